# Appendices B and C.


rule bounds:
    """Try every step of both derivations."""
    output:
        eps1="results/bound_eps1.csv",
        eps2="results/bound_eps2.csv",
        points="results/bound_points.csv",
    log:
        "logs/bounds.log",
    resources:
        mem_mb=BASE_MB,
        runtime=minutes("bounds", 0.005 + 1e-5 * SETTINGS["bounds"]["phases"]),
    params:
        sweep=settings("bounds"),
        code=code("bounds"),
    script:
        "../../scripts/bounds.py"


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
    resources:
        mem_mb=BASE_MB,
        runtime=minutes("asymptotics", 1e-4),
    params:
        n_c=settings("asymptotics")["n_c"],
        code=code("asymptotics"),
    script:
        "../../scripts/asymptotics.py"
