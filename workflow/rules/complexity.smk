# Section 5, and the scalings that it rests on.


rule scaling:
    """Sweep κ, κ′ and T, and fit the exponents."""
    input:
        marker=MARKER,
    output:
        sweep="results/scaling.csv",
        exponents="results/exponents.csv",
    log:
        "logs/scaling.log",
    benchmark:
        "logs/scaling.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        settings=settings("scaling"),
        code=code("scaling"),
    script:
        script_path("scaling")


rule extremes:
    """Try the costliest b, loose or wrong bounds on κ, and eigenvalues on the clock's grid."""
    input:
        marker=MARKER,
    output:
        worst_case="results/worst_case.csv",
        kappa_bounds="results/kappa_bounds.csv",
        awkward="results/awkward.csv",
    log:
        "logs/extremes.log",
    benchmark:
        "logs/extremes.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        code=code("extremes"),
    script:
        script_path("extremes")


rule gate_counts:
    """Count the CX gates of transpiled circuits."""
    input:
        marker=MARKER,
    output:
        "results/gate_counts.csv",
    log:
        "logs/gate_counts.log",
    benchmark:
        "logs/gate_counts.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        n_c=settings("scaling")["n_c"],
        code=code("gate_counts"),
    script:
        script_path("gate_counts")


rule cost:
    """Find the cost at which each algorithm reaches a target error."""
    input:
        tables=["results/scaling.csv", "results/gate_counts.csv"],
        marker=MARKER,
    output:
        "results/cost.csv",
    log:
        "logs/cost.log",
    benchmark:
        "logs/cost.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        code=code("cost"),
        origin=[origin(rules.scaling), origin(rules.gate_counts)],
    script:
        script_path("cost")
