"""Figure 2's fits."""

from job import job

from hhl_convergence.bookkeeping.results import read, write_json, write_table
from hhl_convergence.studies import fit

with job() as snakemake:
    grid, window = read(snakemake.input[0]), snakemake.params.window
    table = fit.sensitivity(grid, window)
    summary = fit.summary(grid, table, window) | fit.large_t(grid, snakemake.params.k_min)
    write_table(table, snakemake.output.sensitivity)
    write_json(summary, snakemake.output.summary)
