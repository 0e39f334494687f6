"""Join a study's batches."""

from job import job

from hhl_convergence.bookkeeping.results import join_tables

with job() as snakemake:
    join_tables(snakemake.input, snakemake.output[0])
