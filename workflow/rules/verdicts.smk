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
    *rules.extremes.output,
    *rules.gate_counts.output,
    *rules.cost.output,
]
PAGES = ["replication", "claims", "figures"]
TEMPLATES = [ROOT / f"workflow/report/{page}.md.jinja" for page in PAGES]


rule claims:
    """Judge every claim of the paper from the tables."""
    input:
        EVIDENCE,
    output:
        json="results/claims.json",
        table="results/claims.csv",
        findings="results/findings.json",
    log:
        "logs/claims.log",
    priority: 1
    resources:
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        code=code("claims", PACKAGE / "claims/findings.yaml"),
    run:
        run_script(locals())


rule replication:
    """Write the pages for referees."""
    input:
        rules.claims.output.json,
        rules.claims.output.findings,
        EVIDENCE,
    output:
        expand("docs/{page}.md", page=PAGES),
    log:
        "logs/replication.log",
    resources:
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        figures=FIGURES,
        code=code("replication", *TEMPLATES, PACKAGE / "running/simulation.py"),
    run:
        run_script(locals())


rule provenance:
    """Record what produced all the above."""
    input:
        EVIDENCE,
        rules.tuning.output,
        "results/noise.csv",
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
