"""One figure, by the function of its name in the module that figures.yaml gives."""

from importlib import import_module

from hhl_convergence.bookkeeping.figures import write_figure
from hhl_convergence.bookkeeping.results import read_all
from hhl_convergence.plots.style import use_style
from hhl_workflow.job import Job


def run(job: Job) -> None:
    use_style()
    module = import_module(f"hhl_convergence.plots.{job.params.entry['module']}")
    draw = getattr(module, job.wildcards.figure)
    write_figure(draw(**read_all(job.input)), job.output)
