"""Figure 2's data."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.grid import error_grid
from hhl_workflow.job import Job


def run(job: Job) -> None:
    write_table(error_grid(**job.params.grid), job.output[0])
