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
        runtime=minutes("scaling", 3e-5 * len(SETTINGS["scaling"]["kappa"])),
    params:
        settings=settings("scaling"),
        code=code("scaling"),
    script:
        "../../scripts/scaling.py"


rule gate_counts:
    """Count the CX gates of transpiled circuits."""
    output:
        "results/gate_counts.csv",
    log:
        "logs/gate_counts.log",
    resources:
        mem_mb=BASE_MB + 2 ** SETTINGS["scaling"]["n_c"]["max"] // 300,
        runtime=minutes("scaling", 2e-4),
    params:
        n_c=settings("scaling")["n_c"],
        code=code("gate_counts"),
    script:
        "../../scripts/gate_counts.py"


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
        runtime=5,
    params:
        code=code("cost"),
    script:
        "../../scripts/cost.py"
