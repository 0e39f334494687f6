"""Print the results of a target such as figure2, on the screen and in its log."""

from _job import job_environment

with job_environment(snakemake):
    from hhl_convergence.pipeline_support.report.summary import show
    from hhl_convergence.replication.headlines import headline

    text = "".join(headline(result, files) for result, files in snakemake.input.items())
    print(text)

show(text)
