# Every figure, table and verdict of the replication: snakemake --cores N


include: "workflow/Snakefile"


rule default:
    """Snakemake takes no default target from an included file."""
    input:
        rules.all.input,
