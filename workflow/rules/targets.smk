# One target for each result of the paper, as in: snakemake --cores 2 figure2
#
# A target has no output, so it always runs, and replication/headlines.py prints its verdict from
# the tables. Above each file stand the rule that makes it, whose script is scripts/RULE.py, and the
# function in hhl_convergence that does the work.


FORMATS = ".png", ".pdf"
PAPER = {
    # plot: replication.circuit_drawings
    "figure1": multiext("figures/circuit", *FORMATS),
    "figure2": [
        # fit_grid: replication.figure2.grid.error_grid
        "results/fit_grid.csv",
        # fit: replication.figure2.fit.summary
        "results/fit.json",
        # fit: replication.figure2.fit.sensitivity
        "results/fit_sensitivity.csv",
        # plot: replication.figure2.plot.fit
        *multiext("figures/fit", *FORMATS),
    ],
    "figure3": [
        # simulate_batch: replication.figure3.study.figure3_study
        "results/simulation.csv",
        # plot: replication.figure3.plot.convergence
        *multiext("figures/convergence", *FORMATS),
    ],
    "figure4": multiext("figures/circuit_evolution", *FORMATS),
    "figure5": multiext("figures/circuit_rotation", *FORMATS),
    # equations: replication.appendix_a.equations.equations
    "appendix_a": ["results/equations.csv"],
    "appendix_b": [
        # bounds: replication.appendices_b_c.appendix_b.STEPS
        "results/bound_eps1.csv",
        # asymptotics: replication.appendices_b_c.asymptotics.orders
        "results/orders.csv",
        # plot: replication.appendices_b_c.plot.bound_eps1
        *multiext("figures/bound_eps1", *FORMATS),
    ],
    "appendix_c": [
        # bounds: replication.appendices_b_c.appendix_c.STEPS
        "results/bound_eps2.csv",
        # asymptotics: replication.appendices_b_c.asymptotics.plateau
        "results/plateau.csv",
        # asymptotics: replication.appendices_b_c.asymptotics.orders
        "results/orders.csv",
        # plot: replication.appendices_b_c.plot.bound_eps2
        *multiext("figures/bound_eps2", *FORMATS),
    ],
    "negative_eigenvalues": [
        # simulate_batch: replication.negative_eigenvalues.study.section7_study
        "results/negative.csv",
        # simulate_batch: replication.negative_eigenvalues.study.unsigned_control
        "results/negative_unsigned.csv",
        # plot: replication.negative_eigenvalues.plot.negative_eigenvalues
        *multiext("figures/negative_eigenvalues", *FORMATS),
    ],
}


rule paper:
    """All of the paper's own results: Figures 1 to 5, Appendices A to C, and Section 7."""
    input:
        **PAPER,
    log:
        "logs/paper.log",
    localrule: True
    conda:
        "../envs/jobs.yaml"
    params:
        config=SETTINGS,
    script:
        script_path("headline")


use rule paper as figure1 with:
    """Figure 1: draw the HHL circuit."""
    input:
        figure1=PAPER["figure1"],
    log:
        "logs/figure1.log",


use rule paper as figure2 with:
    """Figure 2: tabulate the error terms ε1 and ε2, and fit them to a(λtT)⁻² with lmfit."""
    input:
        figure2=PAPER["figure2"],
    log:
        "logs/figure2.log",


use rule paper as figure3 with:
    """Figure 3: run random problems on Aer, with and without postselecting the clock."""
    input:
        figure3=PAPER["figure3"],
    log:
        "logs/figure3.log",


use rule paper as figure4 with:
    """Figure 4: draw the circuit of the controlled evolution."""
    input:
        figure4=PAPER["figure4"],
    log:
        "logs/figure4.log",


use rule paper as figure5 with:
    """Figure 5: draw the circuit of the controlled rotation."""
    input:
        figure5=PAPER["figure5"],
    log:
        "logs/figure5.log",


use rule paper as appendix_a with:
    """Appendix A: compare the state after each stage of the circuit with the paper's formula."""
    input:
        appendix_a=PAPER["appendix_a"],
    log:
        "logs/appendix_a.log",


use rule paper as appendix_b with:
    """Appendix B: check each step of the bound on ε1 for the uniform clock."""
    input:
        appendix_b=PAPER["appendix_b"],
    log:
        "logs/appendix_b.log",


use rule paper as appendix_c with:
    """Appendix C: check each step of the bounds on ε2, which does not tend to 0."""
    input:
        appendix_c=PAPER["appendix_c"],
    log:
        "logs/appendix_c.log",


use rule paper as negative_eigenvalues with:
    """Section 7: repeat Figure 3 with eigenvalues of both signs."""
    input:
        negative_eigenvalues=PAPER["negative_eigenvalues"],
    log:
        "logs/negative_eigenvalues.log",


use rule paper as experiments with:
    """The config's own experiments, such as those of config/examples/robustness.yaml."""
    input:
        experiments=expand(
            [
                "results/experiment_{name}.csv",
                "figures/experiment_{name}.png",
                "figures/experiment_{name}.pdf",
            ],
            name=[each["name"] for each in SETTINGS["experiments"]],
        ),
    log:
        "logs/experiments.log",
