# The user's own experiments and systems, from the config.

from hhl_convergence.pipeline_support.provenance.record import checksum


wildcard_constraints:
    system=r"[\w-]+",
    experiment=r"[\w-]+",


rule experiment_batch:
    """Run a batch of an experiment's random problems, for one combination of its settings."""
    input:
        marker=MARKER,
    output:
        "results/batches/{study}/{first}-{last}.csv",
    log:
        "logs/experiment_batch/{study}_{first}-{last}.log",
    benchmark:
        "logs/experiment_batch/{study}_{first}-{last}.tsv"
    wildcard_constraints:
        study=r"experiment_[\w-]+/[\w.+-]+",
    priority: 2
    conda:
        "../envs/jobs.yaml"
    threads: SETTINGS["threads"]
    resources:
        mem_mb=doubling(lambda wildcards: batch_mb(batch_of(wildcards))),
        runtime=doubling(lambda wildcards: batch_minutes(batch_of(wildcards))),
    params:
        batch=lambda wildcards: asdict(batch_of(wildcards)),
        returned=experiment_digests,
        code=code("experiment_batch"),
    script:
        script_path("experiment_batch")


rule user_system:
    """Run the algorithms on a system from the config."""
    input:
        A=lambda wildcards: in_place(system_file(wildcards, "A")),
        b=lambda wildcards: in_place(system_file(wildcards, "b")),
        marker=MARKER,
    output:
        "results/system_{system}.csv",
    log:
        "logs/user_system/{system}.log",
    benchmark:
        "logs/user_system/{system}.tsv"
    conda:
        "../envs/jobs.yaml"
    threads: SETTINGS["threads"]
    resources:
        **RESOURCES | {"mem_mb": doubling(4 * BASE_MB)},
    params:
        contents=lambda wildcards: [checksum(system_file(wildcards, part)) for part in "Ab"],
        choices=lambda wildcards: [split_choice(system(wildcards)[part])[1] for part in "Ab"],
        settings=lambda wildcards: {
            k: system(wildcards)[k] for k in ("n_c", "k_min", "kappa_bound")
        },
        algorithms=system_algorithms,
        returned=system_digests,
        code=code("user_system"),
    script:
        script_path("user_system")
