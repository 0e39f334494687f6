"""The page for referees."""

from pathlib import Path

from job import job

from hhl_convergence.bookkeeping.page import render
from hhl_convergence.bookkeeping.results import read_all, write_text

with job() as snakemake:
    template = Path(__file__).parents[1] / "workflow/report/replication.md.jinja"
    page = render(template, figures=snakemake.params.figures, **read_all(snakemake.input))
    write_text(page, snakemake.output[0])
