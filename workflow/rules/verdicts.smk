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
        tables=EVIDENCE,
        stamp=stamp("claims"),
    output:
        json="results/claims.json",
        table="results/claims.csv",
        findings="results/findings.json",
    log:
        "logs/claims.log",
    benchmark:
        "logs/claims.tsv"
    priority: 1
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        code=code("claims", PACKAGE / "claims/findings.yaml"),
    script:
        script_path("claims")


rule replication:
    """Write the pages for referees."""
    input:
        tables=[rules.claims.output.json, rules.claims.output.findings, *EVIDENCE],
        stamp=stamp("replication"),
    output:
        expand("docs/{page}.md", page=PAGES),
    log:
        "logs/replication.log",
    benchmark:
        "logs/replication.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=tables_mb,
        runtime=BASE_MINUTES,
    params:
        figures=FIGURES,
        code=code("replication", *TEMPLATES, PACKAGE / "running/simulation.py"),
    script:
        script_path("replication")


rule provenance:
    """Record what produced all the above."""
    input:
        files=[
            *EVIDENCE,
            *rules.tuning.output,
            *rules.trotter.output,
            "results/noise.csv",
            *expand("results/system_{name}.csv", name=SYSTEMS),
            *ALL_FIGURES,
            *rules.claims.output,
            *rules.replication.output,
        ],
        stamp=stamp("provenance"),
    output:
        "results/provenance.json",
    log:
        "logs/provenance.log",
    benchmark:
        "logs/provenance.tsv"
    localrule: True
    conda:
        "../envs/jobs.yaml"
    resources:
        mem_mb=SNAKEMAKE_MB,
        runtime=BASE_MINUTES,
    params:
        settings=SETTINGS,
        code=code("provenance"),
    script:
        script_path("provenance")
