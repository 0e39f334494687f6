"""CX gates per block."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.gate_counts import gate_counts
from hhl_workflow.job import Job


def run(job: Job) -> None:
    write_table(gate_counts(job.params.n_c), job.output[0])
