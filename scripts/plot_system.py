"""The figure of a user's system."""

from hhl_convergence.bookkeeping.figures import write_figure
from hhl_convergence.bookkeeping.results import read
from hhl_convergence.plots.convergence import system
from hhl_convergence.plots.style import use_style
from hhl_workflow.job import Job


def run(job: Job) -> None:
    use_style()
    write_figure(system(read(job.input[0]), job.wildcards.system), job.output)
