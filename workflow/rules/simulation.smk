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
        mem_mb=batch_mb,
        runtime=batch_minutes,
    params:
        seed=SEED,
        settings=random_study,
        study=lambda wildcards: STUDIES[wildcards.study],
        code=code("simulate_batch"),
    run:
        run_script(locals())


rule gather:
    """Join a study's batches."""
    input:
        batches,
    output:
        "results/{study}.csv",
    log:
        "logs/gather/{study}.log",
    wildcard_constraints:
        study="|".join([*STUDIES, "noise"]),
    priority: 1
    localrule: True
    resources:
        mem_mb=SNAKEMAKE_MB,
        runtime=BASE_MINUTES,
    params:
        code=code("gather"),
    run:
        run_script(locals())


rule user_system:
    """Every algorithm on a system from the config."""
    input:
        A=lambda wildcards: system_file(wildcards, "A"),
        b=lambda wildcards: system_file(wildcards, "b"),
    output:
        "results/system_{system}.csv",
    log:
        "logs/user_system/{system}.log",
    threads: SETTINGS["threads"]
    resources:
        mem_mb=system_mb,
        runtime=system_minutes,
    params:
        choices=lambda wildcards: [split_choice(system(wildcards)[part])[1] for part in "Ab"],
        n_c=lambda wildcards: system(wildcards)["n_c"],
        k_min=lambda wildcards: system(wildcards)["k_min"],
        code=code("user_system"),
    run:
        run_script(locals())


rule equations:
    """Appendix A's states, and the other exact formulas, against Aer."""
    output:
        equations="results/equations.csv",
        examples="results/examples.json",
        clock_states="results/clock_states.csv",
    log:
        "logs/equations.log",
    resources:
        mem_mb=BASE_MB,
        runtime=BASE_MINUTES,
    params:
        seed=SEED,
        code=code("equations"),
    run:
        run_script(locals())
