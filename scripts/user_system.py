"""Run the algorithms on a user's system."""

from _job import job_environment

with job_environment(snakemake):
    from hhl_convergence.pipeline_support.config.algorithms import load_all
    from hhl_convergence.pipeline_support.files.results import write_table
    from hhl_convergence.solver.readers.systems import read_system
    from hhl_convergence.solver.studies.system import on_system

    named = zip((snakemake.input.A, snakemake.input.b), snakemake.params.choices, strict=True)
    A_path, b_path = (f"{file}:{name}" if name else file for file, name in named)
    A, b, notes = read_system(A_path, b_path, if_not_square="")
    print(*notes, sep="\n")
    algorithms = load_all(dict(snakemake.params.algorithms))
    table = on_system(A, b, algorithms=algorithms, **snakemake.params.settings)
    write_table(table, snakemake.output[0])
