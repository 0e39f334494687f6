"""Figure 2's data."""

import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from hhl_convergence.bookkeeping.job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import write_table
    from hhl_convergence.studies.fit_grid import error_grid

    write_table(error_grid(**snakemake.params.grid), snakemake.output[0])
