"""Some of a study's random problems, on Aer."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.ensembles import random_problem
from hhl_convergence.studies.convergence import convergence
from hhl_workflow.job import Job


def run(job: Job) -> None:
    settings, study = dict(job.params.settings), job.params.study
    ensemble = settings.pop("dimension"), study["section"] == "negative", settings.pop("kappa")
    indices = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    problems = {index: random_problem(job.params.seed, index, *ensemble) for index in indices}
    table = convergence(problems, **settings, signed=study["signed"], clocks=study["clocks"])
    write_table(table, job.output[0])
