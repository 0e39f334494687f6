"""‖x‖ and x†Mx from shots on Aer."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.estimation import estimation
from hhl_workflow.job import Job


def run(job: Job) -> None:
    tables = estimation(**job.params.settings, seed=job.params.seed)
    for name, path in job.output.items():
        write_table(tables[name], path)
