"""Figure 2's data."""

from job import job

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.grid import error_grid

with job() as snakemake:
    write_table(error_grid(**snakemake.params.grid), snakemake.output[0])
