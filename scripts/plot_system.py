"""The figure of a user's system."""

from job import job

from hhl_convergence.bookkeeping.figures import write_figure
from hhl_convergence.bookkeeping.results import read
from hhl_convergence.plots.convergence import system
from hhl_convergence.plots.style import use_style

with job() as snakemake:
    use_style()
    write_figure(system(read(snakemake.input[0]), snakemake.wildcards.system), snakemake.output)
