"""Every algorithm on a user's system."""

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.readers.systems import read_system
from hhl_convergence.studies.convergence import on_system
from hhl_workflow.job import Job


def run(job: Job) -> None:
    named = zip((job.input.A, job.input.b), job.params.choices, strict=True)
    A, b, notes = read_system(*(f"{file}:{name}" if name else file for file, name in named))
    print(*notes, sep="\n")
    write_table(on_system(A, b, job.params.n_c, job.params.k_min), job.output[0])
