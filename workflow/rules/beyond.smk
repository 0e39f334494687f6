# This project's own studies: tuned angles, noise, and the evolution in gates.

from hhl_convergence.pipeline_support.batches.resources import noise_mb, noise_minutes


rule tuning:
    """Find the worst error of each clock, with the paper's angles and with tuned ones."""
    input:
        marker=MARKER,
    output:
        errors="results/tuning.csv",
        rates="results/tuning_rates.csv",
    log:
        "logs/tuning.log",
    benchmark:
        "logs/tuning.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        settings=settings("tuning"),
        code=code("tuning"),
    script:
        script_path("tuning")


rule noise_batch:
    """Run a batch of random problems with a depolarising error after each CX gate."""
    input:
        marker=MARKER,
    output:
        "results/batches/noise/{first}-{last}.csv",
    log:
        "logs/noise_batch/{first}-{last}.log",
    benchmark:
        "logs/noise_batch/{first}-{last}.tsv"
    priority: 2
    conda:
        "../envs/jobs.yaml"
    threads: SETTINGS["threads"]
    resources:
        mem_mb=doubling(noise_mb(NOISE)),
        runtime=doubling(lambda wildcards: noise_minutes(NOISE, len(problems_of(wildcards)))),
    params:
        seed=SEED,
        settings=NOISE,
        code=code("noise_batch"),
    script:
        script_path("noise_batch")


rule trotter:
    """Find the error and count the gates with a product formula, and with a quantum walk."""
    input:
        marker=MARKER,
    output:
        errors="results/trotter.csv",
        gates="results/trotter_gates.csv",
        tolerances="results/tolerance_gates.csv",
        walk="results/walk.csv",
    log:
        "logs/trotter.log",
    benchmark:
        "logs/trotter.tsv"
    priority: 2
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        settings=settings("trotter"),
        code=code("trotter"),
    script:
        script_path("trotter")
