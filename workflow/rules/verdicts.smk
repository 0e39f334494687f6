# The verdicts, and the pages that present them.


EVIDENCE = [
    *rules.fit_grid.output,
    *rules.fit.output,
    *expand("results/{study}.csv", study=STUDIES),
    *rules.equations.output,
    *rules.bounds.output,
    *rules.asymptotics.output,
    *rules.amplification.output,
    *rules.estimation.output,
    *rules.scaling.output,
    *rules.gate_counts.output,
    *rules.cost.output,
]


rule claims:
    """Judge every claim of the paper from the tables."""
    input:
        EVIDENCE,
    output:
        json="results/claims.json",
        table="results/claims.csv",
    log:
        "logs/claims.log",
    priority: 1
    resources:
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        code=code("claims"),
    run:
        run_script(locals())


rule replication:
    """Write the page for referees."""
    input:
        rules.claims.output.json,
        EVIDENCE,
    output:
        "docs/replication.md",
    log:
        "logs/replication.log",
    resources:
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        figures=FIGURES,
        code=code("replication", ROOT / "workflow/report/replication.md.jinja"),
    run:
        run_script(locals())


rule provenance:
    """Record what produced all the above."""
    input:
        EVIDENCE,
        expand("results/system_{name}.csv", name=SYSTEMS),
        ALL_FIGURES,
        rules.claims.output,
        rules.replication.output,
    output:
        "results/provenance.json",
    log:
        "logs/provenance.log",
    localrule: True
    resources:
        mem_mb=SNAKEMAKE_MB,
        runtime=BASE_MINUTES,
    params:
        settings=SETTINGS,
        code=code("provenance"),
    run:
        run_script(locals())
