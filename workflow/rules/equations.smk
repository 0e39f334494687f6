# Appendix A, and the paper's other exact formulas.


rule equations:
    """Compare Appendix A's states, and the paper's other exact formulas, with Aer."""
    input:
        marker=MARKER,
    output:
        equations="results/equations.csv",
        examples="results/examples.json",
        clock_states="results/clock_states.csv",
        clock_tails="results/clock_tails.csv",
    log:
        "logs/equations.log",
    benchmark:
        "logs/equations.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        seed=SEED,
        code=code("equations"),
    script:
        script_path("equations")
