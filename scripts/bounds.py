"""Check Appendices B and C, step by step."""

from _job import job_environment

with job_environment(snakemake):
    from hhl_convergence.pipeline_support.files.results import write_table
    from hhl_convergence.replication.appendices_b_c import appendix_b, appendix_c
    from hhl_convergence.replication.appendices_b_c.bounds import TrialGrid, third_sum_curves

    grid = TrialGrid(**snakemake.params.grid)
    write_table(grid.check(appendix_b.STEPS), snakemake.output.eps1)
    write_table(grid.check(appendix_c.STEPS), snakemake.output.eps2)
    write_table(grid.curves(), snakemake.output.points)
    write_table(third_sum_curves(), snakemake.output.third_sum)
