"""Appendices B and C, step by step."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.paper import appendix_b, appendix_c
from hhl_convergence.studies.bounds import Sweep
from hhl_workflow.job import Job


def run(job: Job) -> None:
    sweep = Sweep(**job.params.sweep)
    write_table(sweep.check(appendix_b.STEPS), job.output.eps1)
    write_table(sweep.check(appendix_c.STEPS), job.output.eps2)
    write_table(sweep.curves(), job.output.points)
