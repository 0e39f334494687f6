"""Section 5's costs."""

from hhl_convergence.bookkeeping.results import read_all, write_table
from hhl_convergence.studies.cost import cost
from hhl_workflow.job import Job


def run(job: Job) -> None:
    write_table(cost(**read_all(job.input)), job.output[0])
