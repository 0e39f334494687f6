"""Every algorithm on a user's system."""

from _job import logged

with logged(snakemake):
    from hhl_convergence.bookkeeping.results import write_table
    from hhl_convergence.readers.systems import read_system
    from hhl_convergence.studies.convergence import on_system

    named = zip((snakemake.input.A, snakemake.input.b), snakemake.params.choices, strict=True)
    A_path, b_path = (f"{file}:{name}" if name else file for file, name in named)
    A, b, notes = read_system(A_path, b_path)
    print(*notes, sep="\n")
    write_table(on_system(A, b, snakemake.params.n_c, snakemake.params.k_min), snakemake.output[0])
