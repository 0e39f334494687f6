# The figures. workflow/report/figures.yaml lists each with its tables and its caption.


ALL_FIGURES = expand(
    "figures/{name}.{format}",
    name=[
        *FIGURES,
        *(f"system_{name}" for name in SYSTEMS),
        *(f"experiment_{name}" for name in EXPERIMENTS),
    ],
    format=["png", "pdf"],
)


wildcard_constraints:
    figure="|".join(FIGURES),


rule plot:
    """Draw one figure from its tables."""
    input:
        tables=lambda wildcards: expand("results/{name}", name=FIGURES[wildcards.figure]["tables"]),
        marker=MARKER,
    output:
        png=report(
            "figures/{figure}.png",
            caption="../report/figure.rst",
            category=lambda wildcards: FIGURES[wildcards.figure]["category"],
            labels=lambda wildcards: {"item": FIGURES[wildcards.figure]["title"]},
        ),
        pdf="figures/{figure}.pdf",
    log:
        "logs/plot/{figure}.log",
    benchmark:
        "logs/plot/{figure}.tsv"
    priority: -1  # so that the figures fill the time in which the verdicts are written
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        entry=lambda wildcards: FIGURES[wildcards.figure],
        code=lambda wildcards: plot_code("plot", FIGURES[wildcards.figure]["module"]),
        origin=lambda wildcards: origin_of(*FIGURES[wildcards.figure]["tables"]),
    script:
        script_path("plot")


rule plot_system:
    """Compare the algorithms on a user's system."""
    input:
        table="results/system_{system}.csv",
        marker=MARKER,
    output:
        png=report(
            "figures/system_{system}.png",
            caption="../report/system.rst",
            category="Your systems",
            labels={"item": "{system}"},
        ),
        pdf="figures/system_{system}.pdf",
    log:
        "logs/plot_system/{system}.log",
    benchmark:
        "logs/plot_system/{system}.tsv"
    priority: -1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        code=plot_code("plot_system", "solver.plots.system"),
        origin=lambda wildcards: origin(rules.user_system, system=wildcards.system),
    script:
        script_path("plot_system")


rule plot_experiment:
    """Draw an experiment, with a panel for each combination."""
    input:
        table="results/experiment_{experiment}.csv",
        marker=MARKER,
    output:
        png=report(
            "figures/experiment_{experiment}.png",
            caption="../report/experiment.rst",
            category="Experiments",
            labels={"item": "{experiment}"},
        ),
        pdf="figures/experiment_{experiment}.pdf",
    log:
        "logs/plot_experiment/{experiment}.log",
    benchmark:
        "logs/plot_experiment/{experiment}.tsv"
    priority: -1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        layout=experiment_layout,
        caption=experiment_caption,  # for the report
        code=plot_code("plot_experiment", "plotting.experiment"),
        origin=lambda wildcards: origin_of(f"experiment_{wildcards.experiment}"),
    script:
        script_path("plot_experiment")
