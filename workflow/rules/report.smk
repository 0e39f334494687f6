# The provenance, and the web pages of `snakemake --report`, which can show no Markdown or CSV.


RESULTS = [
    *EVIDENCE,
    *rules.claims.output,
    *rules.replication.output,
    *rules.tuning.output,
    *rules.trotter.output,
    "results/noise.csv",
    *expand("results/experiment_{name}.csv", name=EXPERIMENTS),
    *expand("results/system_{name}.csv", name=SYSTEMS),
]


rule provenance:
    """Record what produced every table, figure and page."""
    input:
        files=[*RESULTS, *ALL_FIGURES],
        marker=MARKER,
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
        **RESOURCES,
    params:
        settings=SETTINGS,
        code=code("provenance"),
        origin=lambda wildcards: [
            origin(rules.replication),
            *(origin(rules.plot, figure=name) for name in FIGURES),
            *(origin(rules.plot_system, system=name) for name in SYSTEMS),
            *(origin(rules.plot_experiment, experiment=name) for name in EXPERIMENTS),
        ],
    script:
        script_path("provenance")


TABLES = [file for file in [*RESULTS, *rules.provenance.output] if file.endswith((".csv", ".json"))]
OWN_CATEGORY = {
    "claims.csv": "Verdicts",
    "findings.json": "Verdicts",
    "provenance.json": "Provenance",
}


rule views:
    """Show the article, with its figures and the proofs, and each table as web pages."""
    input:
        tables=TABLES,
        pages=rules.replication.output.pages,
        figures=expand("figures/{name}.png", name=FIGURES),
        marker=MARKER,
    output:
        article=report(
            "report/article.html",
            category="Article",
            labels={"item": "The article and the proofs"},
        ),
        tables=[
            report(
                f"report/{Path(table).name}.html",
                caption="../report/table.rst",
                category=OWN_CATEGORY.get(Path(table).name, "Tables"),
                labels={"item": Path(table).name},
            )
            for table in TABLES
        ],
    log:
        "logs/views.log",
    benchmark:
        "logs/views.tsv"
    localrule: True
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        sources=str(PAGE_SOURCES),
        code=code("views", *PROOF_SOURCES),
        origin=lambda wildcards: origin(rules.provenance),
    script:
        script_path("views")
