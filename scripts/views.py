"""The small tables as web pages, for Snakemake's report."""

from pathlib import Path

from job import job

from hhl_convergence.bookkeeping.results import write_text
from hhl_convergence.bookkeeping.view import as_html

with job() as snakemake:
    for table, page in zip(snakemake.input, snakemake.output, strict=True):
        write_text(as_html(Path(table)), page)
