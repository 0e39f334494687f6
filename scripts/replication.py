"""The pages for referees, each from the template of its name."""

from pathlib import Path

from hhl_convergence.bookkeeping.page import render
from hhl_convergence.bookkeeping.results import read_all, write_text
from hhl_workflow.job import Job


def run(job: Job) -> None:
    results = read_all(job.input)
    for page in job.output:
        template = Path(__file__).parents[1] / f"workflow/report/{Path(page).name}.jinja"
        write_text(render(template, figures=job.params.figures, **results), page)
