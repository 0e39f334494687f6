"""Join a study's batches."""

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import join_tables

    join_tables(snakemake.input.batches, snakemake.output[0])
