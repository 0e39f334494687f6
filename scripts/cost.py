"""Section 5's costs."""

import sys

sys.path.insert(0, f"{snakemake.scriptdir}/../src")

from hhl_convergence.bookkeeping.job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import read_all, write_table
    from hhl_convergence.studies.cost import cost

    write_table(cost(**read_all(snakemake.input.tables)), snakemake.output[0])
