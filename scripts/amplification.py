"""Amplitude amplification on Aer."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.amplification import amplification
from hhl_workflow.job import Job


def run(job: Job) -> None:
    rounds, cases = amplification(**job.params.settings, seed=job.params.seed)
    write_table(rounds, job.output.rounds)
    write_table(cases, job.output.cases)
