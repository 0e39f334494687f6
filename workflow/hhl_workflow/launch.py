"""Start a job. Importing its libraries takes longer than most jobs do, so it is forked from a
process that has them already."""

import multiprocessing
import multiprocessing.spawn  # notes sys.executable now, before the Snakefile quotes it
import sys
import tempfile
from importlib.machinery import ModuleSpec
from pathlib import Path
from typing import Any

from snakemake.exceptions import WorkflowError

from hhl_convergence.bookkeeping.ledger import Ledger
from hhl_workflow.job import Job, work

LONGEST_TEMPORARY_PATH = 70  # the fork server's socket goes there, and its address must be short


def launch(job: Job, scripts: Path, ledger: Ledger, shared: bool) -> None:
    """Run the job and wait for it. `shared` tells that this Snakemake will start others too."""
    context = _context(shared)
    answer, reply = context.Pipe(duplex=False)
    process = context.Process(target=work, args=(job, scripts, ledger, reply))
    process.start()
    reply.close()
    try:
        failure = answer.recv()
    except EOFError:
        failure = "its process was killed, perhaps for want of memory"
    process.join()
    if failure:
        raise WorkflowError(f"{job.rule} failed: {failure}")


def _context(shared: bool) -> Any:
    # Without this, each new process would import Snakemake's command line all over again.
    sys.modules["__main__"].__spec__ = ModuleSpec("__main__", None)
    can_fork = sys.platform == "linux" and len(tempfile.gettempdir()) < LONGEST_TEMPORARY_PATH
    if not (shared and can_fork):
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload(["hhl_workflow.libraries"])
    return multiprocessing.get_context("forkserver")
