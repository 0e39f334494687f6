# The verdicts, and the pages that present them.


PAPER_RULES = [rules.fit_grid, rules.fit, rules.equations, rules.bounds, rules.proofs]
PAPER_RULES += [rules.asymptotics, rules.amplification, rules.estimation]
PAPER_RULES += [rules.scaling, rules.extremes, rules.gate_counts, rules.cost]
TABLE_RULES = [*PAPER_RULES, rules.tuning, rules.trotter]  # all other tables come in batches

# The tables from which the paper's claims are judged.
EVIDENCE = [
    *(file for each in PAPER_RULES for file in each.output),
    *expand("results/{study}.csv", study=PAPER_STUDIES),
]
PAGES = ["replication", "claims", "figures"]
PAGE_SOURCES = ROOT / "workflow/report"  # a script that came through git has nothing beside it
TEMPLATES = [PAGE_SOURCES / f"{page}.md.jinja" for page in PAGES]
# The pages link to the proofs. A checkout has those in docs/, and any other folder gets a copy.
PROOFS = ["proofs.md", "zones.svg"]
PROOF_SOURCES = [PAGE_SOURCES / name for name in PROOFS]
IN_A_CHECKOUT = Path("docs/tutorial.md").exists()
CLAIM_TEXTS = [PACKAGE / f"replication/claims/{name}.yaml" for name in ("findings", "support")]


rule claims:
    """Judge every claim of the paper from the tables."""
    input:
        tables=EVIDENCE,
        marker=MARKER,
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
        **RESOURCES,
    params:
        code=code("claims", *CLAIM_TEXTS),
        origin=origin_of(*EVIDENCE),
    script:
        script_path("claims")


rule replication:
    """Write the pages for referees."""
    input:
        tables=[rules.claims.output.json, rules.claims.output.findings, *EVIDENCE],
        marker=MARKER,
    output:
        pages=expand("docs/{page}.md", page=PAGES),
        proofs=[] if IN_A_CHECKOUT else expand("docs/{name}", name=PROOFS),
    log:
        "logs/replication.log",
    benchmark:
        "logs/replication.tsv"
    conda:
        "../envs/jobs.yaml"
    resources:
        **RESOURCES,
    params:
        sources=str(PAGE_SOURCES),
        figures=FIGURES,
        config={section: SETTINGS[section] for section in DEFAULT_RUN},
        default=DEFAULT_RUN,
        code=code("replication", *TEMPLATES, *PROOF_SOURCES, PACKAGE / "api/simulate.py"),
        origin=origin(rules.claims),
    script:
        script_path("replication")
