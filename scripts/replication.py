"""Write the article and its two companion pages, each from the template of its name."""

from pathlib import Path

from _job import job_environment

with job_environment(snakemake):
    from hhl_convergence.pipeline_support.config.differences import differences
    from hhl_convergence.pipeline_support.files.results import read_all, write_text
    from hhl_convergence.pipeline_support.provenance.record import versions
    from hhl_convergence.pipeline_support.report.templates import render, standalone

    params = snakemake.params
    values = read_all(snakemake.input.tables) | {
        "figures": params.figures,
        "config": params.config,
        "differences": differences(params.config, params.default),
        "versions": versions(),
    }
    for page in snakemake.output.pages:
        write_text(render(Path(params.sources, f"{Path(page).name}.jinja"), **values), page)
    for copy in snakemake.output.proofs:
        source = Path(params.sources, Path(copy).name)
        write_text(standalone(source.read_text(encoding="utf-8")), copy)
