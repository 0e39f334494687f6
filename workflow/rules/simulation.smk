# Figure 3 and Section 7: random problems × algorithms × clock sizes, in batches of problems.


wildcard_constraints:
    first=r"\d+",
    last=r"\d+",


rule simulate_batch:
    """Run a batch of random problems on Aer, and check each row against the formulas."""
    input:
        marker=MARKER,
    output:
        "results/batches/{study}/{first}-{last}.csv",
    log:
        "logs/simulate_batch/{study}_{first}-{last}.log",
    benchmark:
        "logs/simulate_batch/{study}_{first}-{last}.tsv"
    wildcard_constraints:
        study="|".join(PAPER_STUDIES),
    priority: 2
    conda:
        "../envs/jobs.yaml"
    threads: SETTINGS["threads"]
    resources:
        mem_mb=doubling(lambda wildcards: batch_mb(batch_of(wildcards))),
        runtime=doubling(lambda wildcards: batch_minutes(batch_of(wildcards))),
    params:
        batch=lambda wildcards: asdict(batch_of(wildcards)),
        code=code("simulate_batch"),
    script:
        script_path("simulate_batch")


rule gather:
    """Join a study's batches into one table."""
    input:
        batches=lambda wildcards: list(batches(wildcards)),
        marker=MARKER,
    output:
        "results/{study}.csv",
    log:
        "logs/gather/{study}.log",
    benchmark:
        "logs/gather/{study}.tsv"
    wildcard_constraints:
        study="|".join([*PAPER_STUDIES, "noise", r"experiment_[\w-]+"]),
    priority: 1
    localrule: True
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        contents=lambda wildcards: [[file, *rows] for file, rows in batches(wildcards).items()],
        code=code("gather"),
        origin=origin_of_batches,
    script:
        script_path("gather")
