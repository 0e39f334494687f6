# Figure 3, Section 7 and users' systems: circuits on Aer.


rule simulate_batch:
    """Run some of a study's random problems, and check each row against the formulas."""
    output:
        "results/batches/{study}/{first}-{last}.csv",
    log:
        "logs/simulate_batch/{study}_{first}-{last}.log",
    priority: 2
    threads: SETTINGS["threads"]
    resources:
        mem_mb=batch_memory,
        runtime=batch_minutes,
    params:
        seed=SEED,
        settings=random_study,
        study=lambda wildcards: STUDIES[wildcards.study],
        code=code("simulate_batch"),
    script:
        "../../scripts/simulate_batch.py"


rule gather:
    """Join a study's batches."""
    input:
        batches,
    output:
        "results/{study}.csv",
    log:
        "logs/gather/{study}.log",
    priority: 1
    localrule: True
    resources:
        mem_mb=300,
        runtime=5,
    params:
        code=code("gather"),
    script:
        "../../scripts/gather.py"


rule user_system:
    """The four algorithms on a system from the config."""
    input:
        A=lambda wildcards: SYSTEMS[wildcards.system]["A"],
        b=lambda wildcards: SYSTEMS[wildcards.system]["b"],
    output:
        "results/system_{system}.csv",
    log:
        "logs/user_system/{system}.log",
    threads: SETTINGS["threads"]
    resources:
        mem_mb=lambda wildcards: SNAKEMAKE_MB
        + aer_memory_mb(SYSTEMS[wildcards.system]["n_c"][-1], system_dimension(wildcards)),
        runtime=lambda wildcards: aer_minutes(
            SYSTEMS[wildcards.system]["n_c"], system_dimension(wildcards), 2
        ),
    params:
        n_c=lambda wildcards: SYSTEMS[wildcards.system]["n_c"],
        k_min=lambda wildcards: SYSTEMS[wildcards.system]["k_min"],
        code=code("user_system"),
    script:
        "../../scripts/user_system.py"


rule equations:
    """Appendix A's states, and the other exact formulas, against Aer."""
    output:
        equations="results/equations.csv",
        examples="results/examples.json",
    log:
        "logs/equations.log",
    resources:
        mem_mb=BASE_MB,
        runtime=5,
    params:
        seed=SEED,
        code=code("equations"),
    script:
        "../../scripts/equations.py"
