"""CX gates per block."""

from job import job

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.studies.gate_counts import gate_counts

with job() as snakemake:
    write_table(gate_counts(snakemake.params.n_c), snakemake.output[0])
