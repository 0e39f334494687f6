"""Appendices B and C, step by step."""

from job import job

from hhl_convergence.files.results import write_table
from hhl_convergence.studies.bounds import Sweep
from hhl_convergence.theory import appendix_b, appendix_c

with job() as snakemake:
    sweep = Sweep(**snakemake.params.sweep)
    write_table(sweep.check(appendix_b.STEPS), snakemake.output.eps1)
    write_table(sweep.check(appendix_c.STEPS), snakemake.output.eps2)
    write_table(sweep.curves(), snakemake.output.points)
