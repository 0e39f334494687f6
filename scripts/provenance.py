"""Versions, commit, seed and resolved config."""

from pathlib import Path

from job import job

from hhl_convergence.bookkeeping.provenance import provenance
from hhl_convergence.bookkeeping.results import write_json

with job() as snakemake:
    write_json(
        provenance(snakemake.params.settings, Path(__file__).parents[1]), snakemake.output[0]
    )
