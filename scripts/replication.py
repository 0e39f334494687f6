"""The page for referees."""

from job import job

from pathlib import Path
from hhl_convergence.files.page import render
from hhl_convergence.files.results import read_all, write_text

with job() as snakemake:
    template = Path(__file__).parents[1] / "workflow/report/replication.md.jinja"
    page = render(template, figures=snakemake.params.figures, **read_all(snakemake.input))
    write_text(page, snakemake.output[0])
