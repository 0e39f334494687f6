"""Section 5's costs."""

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import read_all, write_table
    from hhl_convergence.studies.cost import cost

    write_table(cost(**read_all(snakemake.input.tables)), snakemake.output[0])
