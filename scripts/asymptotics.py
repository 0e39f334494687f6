"""Exact sums as T grows. Each output is named for the function that makes it."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies import asymptotics
from hhl_workflow.job import Job


def run(job: Job) -> None:
    for name, path in job.output.items():
        write_table(getattr(asymptotics, name)(job.params.n_c), path)
