"""The sweep of κ, κ′ and T."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.scaling import exponents, sweep
from hhl_workflow.job import Job


def run(job: Job) -> None:
    table = sweep(**job.params.settings)
    write_table(table, job.output.sweep)
    write_table(exponents(table), job.output.exponents)
