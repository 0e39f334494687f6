"""Join a study's batches."""

from hhl_convergence.bookkeeping.results import join_tables
from hhl_workflow.job import Job


def run(job: Job) -> None:
    join_tables(job.input, job.output[0])
