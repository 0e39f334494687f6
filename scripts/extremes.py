"""The costliest b, and large or poor bounds on κ."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.extremes import kappa_bounds, worst_case
from hhl_workflow.job import Job


def run(job: Job) -> None:
    write_table(worst_case(), job.output.worst_case)
    write_table(kappa_bounds(), job.output.kappa_bounds)
