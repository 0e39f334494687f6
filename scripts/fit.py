"""Fit the data of Figure 2."""

from _job import job_environment

with job_environment(snakemake):
    from hhl_convergence.pipeline_support.files.results import read, write_json, write_table
    from hhl_convergence.replication.figure2 import fit

    grid = read(snakemake.input.table)
    window, k_min = snakemake.params.window, snakemake.params.k_min
    table = fit.sensitivity(grid, window)
    summary = fit.summary(grid, table, window, k_min) | fit.large_t(grid, k_min)
    write_table(table, snakemake.output.sensitivity)
    write_json(summary, snakemake.output.summary)
