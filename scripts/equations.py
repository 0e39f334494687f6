"""The paper's exact formulas against Aer."""

from job import job

from hhl_convergence.bookkeeping.results import write_json, write_table
from hhl_convergence.studies.equations import equations, examples

with job() as snakemake:
    write_table(equations(snakemake.params.seed), snakemake.output.equations)
    write_json(examples(snakemake.params.seed), snakemake.output.examples)
