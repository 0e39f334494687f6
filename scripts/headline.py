"""Print the results of a target such as figure2, on the screen and in its log."""

from _job import job_environment

with job_environment(snakemake):
    from hhl_convergence.pipeline_support.files.results import read_all
    from hhl_convergence.pipeline_support.report.summary import show
    from hhl_convergence.replication.headlines import headline

    text = ""
    for result, files in snakemake.input.items():
        tables = read_all(file for file in files if file.endswith((".csv", ".json")))
        text += headline(result, files, tables, snakemake.params.config)
    print(text)

show(text)
