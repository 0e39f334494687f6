"""Some of a study's random problems, on Aer."""

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import write_table
    from hhl_convergence.inputs.clocks import as_clock
    from hhl_convergence.inputs.ensembles import random_problem
    from hhl_convergence.studies.convergence import convergence

    settings, study = dict(snakemake.params.settings), snakemake.params.study
    ensemble = settings.pop("dimension"), study["section"] == "negative", settings.pop("kappa")
    indices = range(int(snakemake.wildcards.first), int(snakemake.wildcards.last) + 1)
    problems = {index: random_problem(snakemake.params.seed, index, *ensemble) for index in indices}
    table = convergence(
        problems, **settings, signed=study["signed"], clocks=list(map(as_clock, study["clocks"]))
    )
    write_table(table, snakemake.output[0])
