# Section 5, and the scalings that it rests on.


rule scaling:
    """Sweep κ, κ′ and T, and fit the exponents."""
    output:
        sweep="results/scaling.csv",
        exponents="results/exponents.csv",
    log:
        "logs/scaling.log",
    resources:
        mem_mb=BASE_MB,
        runtime=scaling_minutes(),
    params:
        settings=settings("scaling"),
        code=code("scaling"),
    run:
        run_script(locals())


rule extremes:
    """The costliest b, and large or poor bounds on κ."""
    output:
        worst_case="results/worst_case.csv",
        kappa_bounds="results/kappa_bounds.csv",
    log:
        "logs/extremes.log",
    resources:
        mem_mb=BASE_MB,
        runtime=BASE_MINUTES,
    params:
        code=code("extremes"),
    run:
        run_script(locals())


rule gate_counts:
    """Count the CX gates of transpiled circuits."""
    output:
        "results/gate_counts.csv",
    log:
        "logs/gate_counts.log",
    resources:
        mem_mb=gate_counts_mb(),
        runtime=gate_counts_minutes(),
    params:
        n_c=settings("scaling")["n_c"],
        code=code("gate_counts"),
    run:
        run_script(locals())


rule cost:
    """What each algorithm needs for a target error."""
    input:
        scaling="results/scaling.csv",
        gate_counts="results/gate_counts.csv",
    output:
        "results/cost.csv",
    log:
        "logs/cost.log",
    resources:
        mem_mb=BASE_MB,
        runtime=BASE_MINUTES,
    params:
        code=code("cost"),
    run:
        run_script(locals())
