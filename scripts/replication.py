"""The page for referees."""

from pathlib import Path

from hhl_convergence.bookkeeping.page import render
from hhl_convergence.bookkeeping.results import read_all, write_text
from hhl_workflow.job import Job


def run(job: Job) -> None:
    template = Path(__file__).parents[1] / "workflow/report/replication.md.jinja"
    page = render(template, figures=job.params.figures, **read_all(job.input))
    write_text(page, job.output[0])
