"""The small tables as web pages, for Snakemake's report."""

from pathlib import Path

from hhl_convergence.bookkeeping.results import write_text
from hhl_convergence.bookkeeping.view import as_html
from hhl_workflow.job import Job


def run(job: Job) -> None:
    for table, page in zip(job.input, job.output, strict=True):
        write_text(as_html(Path(table)), page)
