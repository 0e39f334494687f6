# Appendices B and C, and our own proofs of their bounds.


rule bounds:
    """Check every step of Appendices B and C numerically."""
    input:
        marker=MARKER,
    output:
        eps1="results/bound_eps1.csv",
        eps2="results/bound_eps2.csv",
        points="results/bound_points.csv",
        third_sum="results/third_sum.csv",
    log:
        "logs/bounds.log",
    benchmark:
        "logs/bounds.tsv"
    priority: 1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        grid=settings("bounds"),
        code=code("bounds"),
    script:
        script_path("bounds")


rule proofs:
    """Check every step of docs/proofs.md numerically. A violation fails the job."""
    input:
        marker=MARKER,
    output:
        "results/proof_steps.csv",
    log:
        "logs/proofs.log",
    benchmark:
        "logs/proofs.tsv"
    priority: 1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        grid=settings("bounds"),
        code=code("proofs"),
    script:
        script_path("proofs")


rule asymptotics:
    """Sum ε1 and ε2 exactly as T grows, for both signs of λ."""
    input:
        marker=MARKER,
    output:
        orders="results/orders.csv",
        plateau="results/plateau.csv",
        large_t="results/large_t.csv",
        negative_orders="results/negative_orders.csv",
        negative_edge="results/negative_edge.csv",
    log:
        "logs/asymptotics.log",
    benchmark:
        "logs/asymptotics.tsv"
    priority: 1
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        n_c=settings("asymptotics")["n_c"],
        code=code("asymptotics"),
    script:
        script_path("asymptotics")
