# Every figure, table and verdict of the replication: snakemake --cores N


report: "workflow/report/workflow.rst"


include: "workflow/rules/setup.smk"  # reads config/config.yaml, and checks it
include: "workflow/rules/common.smk"
include: "workflow/rules/estimates.smk"
include: "workflow/rules/fit.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/bounds.smk"
include: "workflow/rules/readout.smk"
include: "workflow/rules/complexity.smk"
include: "workflow/rules/beyond.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/verdicts.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        ALL_FIGURES,
        "results/claims.json",
        rules.replication.output,
        "results/provenance.json",
        rules.views.output,


rule paper:
    """Just the paper's own figures and bounds."""
    input:
        PAPER_FIGURES,


onstart:
    claim_directory()


onsuccess:
    check_results()
    print_summary()
