"""Some of the noise study's random problems."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.ensembles import random_problem
from hhl_convergence.studies.noise import noise
from hhl_workflow.job import Job


def run(job: Job) -> None:
    settings = dict(job.params.settings)
    ensemble = settings.pop("dimension"), False, settings.pop("kappa")
    indices = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    problems = {index: random_problem(job.params.seed, index, *ensemble) for index in indices}
    write_table(noise(problems, **settings), job.output[0])
