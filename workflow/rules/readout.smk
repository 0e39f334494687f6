# Section 4: from the state to an answer.


rule amplification:
    """Run amplitude amplification, with the success probability known and unknown."""
    input:
        marker=MARKER,
    output:
        rounds="results/amplification_rounds.csv",
        cases="results/amplification.csv",
    log:
        "logs/amplification.log",
    benchmark:
        "logs/amplification.tsv"
    priority: 1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        settings=settings("amplification"),
        seed=SEED,
        code=code("amplification"),
    script:
        script_path("amplification")


rule estimation:
    """Estimate ‖x‖ by amplitude estimation, and x†Mx from shots."""
    input:
        marker=MARKER,
    output:
        norm_estimation="results/norm_estimation.csv",
        norm_resolution="results/norm_resolution.csv",
        repetitions="results/repetitions.csv",
        observable_shots="results/observable_shots.csv",
        observable_bias="results/observable_bias.csv",
    log:
        "logs/estimation.log",
    benchmark:
        "logs/estimation.tsv"
    priority: 1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        settings=settings("estimation"),
        seed=SEED,
        code=code("estimation"),
    script:
        script_path("estimation")
