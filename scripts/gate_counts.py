"""CX gates per block."""

import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from hhl_convergence.bookkeeping.job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import write_table
    from hhl_convergence.studies.gate_counts import gate_counts

    write_table(gate_counts(snakemake.params.n_c), snakemake.output[0])
