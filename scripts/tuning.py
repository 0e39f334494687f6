"""The worst error of each clock, with the paper's angles and tuned ones."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.tuning import rates, tuning
from hhl_workflow.job import Job


def run(job: Job) -> None:
    table = tuning(**job.params.settings)
    write_table(table, job.output.errors)
    write_table(rates(table), job.output.rates)
