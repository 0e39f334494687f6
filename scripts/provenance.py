"""Versions, commit, seed and resolved config, with the checksums of the files that they made."""

from pathlib import Path

from hhl_convergence.bookkeeping.provenance import provenance
from hhl_convergence.bookkeeping.results import write_json
from hhl_workflow.job import Job


def run(job: Job) -> None:
    root = Path(__file__).parents[1]
    write_json(provenance(job.params.settings, root, job.input), job.output[0])
