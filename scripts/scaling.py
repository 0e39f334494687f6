"""The sweep of κ, κ′ and T."""

from job import job

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.scaling import exponents, sweep

with job() as snakemake:
    table = sweep(**snakemake.params.settings)
    write_table(table, snakemake.output.sweep)
    write_table(exponents(table), snakemake.output.exponents)
