"""The four algorithms on a user's system."""

from job import job

from hhl_convergence.bookkeeping.results import write_table
from hhl_convergence.readers.systems import read_system
from hhl_convergence.studies.convergence import on_system

with job() as snakemake:
    A, b, notes = read_system(snakemake.input.A, snakemake.input.b)
    print(*notes, sep="\n")
    write_table(on_system(A, b, snakemake.params.n_c, snakemake.params.k_min), snakemake.output[0])
