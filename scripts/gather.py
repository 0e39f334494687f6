"""Join a study's batches."""

import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from hhl_convergence.bookkeeping.job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import join_tables

    join_tables(snakemake.input.batches, snakemake.output[0])
