"""The paper's exact formulas against Aer."""

from hhl_convergence.bookkeeping.results import write_json, write_table
from hhl_convergence.studies.equations import clock_states, equations, examples
from hhl_workflow.job import Job


def run(job: Job) -> None:
    write_table(equations(job.params.seed), job.output.equations)
    write_table(clock_states(), job.output.clock_states)
    write_json(examples(job.params.seed), job.output.examples)
