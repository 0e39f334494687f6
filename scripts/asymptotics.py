"""Exact sums as T grows. Each output is named for the function that makes it."""

from job import job

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies import asymptotics

with job() as snakemake:
    for name, path in snakemake.output.items():
        write_table(getattr(asymptotics, name)(snakemake.params.n_c), path)
