"""Figure 2's fits."""

from hhl_convergence.bookkeeping.results import read, write_json, write_table
from hhl_convergence.studies import fit
from hhl_workflow.job import Job


def run(job: Job) -> None:
    grid, window = read(job.input[0]), job.params.window
    table = fit.sensitivity(grid, window)
    summary = fit.summary(grid, table, window) | fit.large_t(grid, job.params.k_min)
    write_table(table, job.output.sensitivity)
    write_json(summary, job.output.summary)
