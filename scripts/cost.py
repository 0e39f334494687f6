"""Section 5's costs."""

from job import job

from hhl_convergence.bookkeeping.results import read_all, write_table
from hhl_convergence.studies.cost import cost

with job() as snakemake:
    write_table(cost(**read_all(snakemake.input)), snakemake.output[0])
