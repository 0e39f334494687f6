# Appendices B and C.


rule bounds:
    """Try every step of both derivations."""
    output:
        eps1="results/bound_eps1.csv",
        eps2="results/bound_eps2.csv",
        points="results/bound_points.csv",
    log:
        "logs/bounds.log",
    priority: 1
    resources:
        mem_mb=BASE_MB,
        runtime=bounds_minutes(),
    params:
        sweep=settings("bounds"),
        code=code("bounds"),
    run:
        run_script(locals())


rule asymptotics:
    """Exact sums as T grows, for both signs of λ."""
    output:
        orders="results/orders.csv",
        plateau="results/plateau.csv",
        large_t="results/large_t.csv",
        negative_orders="results/negative_orders.csv",
        negative_edge="results/negative_edge.csv",
    log:
        "logs/asymptotics.log",
    priority: 1
    resources:
        mem_mb=BASE_MB,
        runtime=asymptotics_minutes(),
    params:
        n_c=settings("asymptotics")["n_c"],
        code=code("asymptotics"),
    run:
        run_script(locals())
