"""One job in its own process: its script, with a log, a limit on threads and a ledger entry."""

import os
import resource
import runpy
import sys
import time
import traceback
from contextlib import redirect_stderr, redirect_stdout
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from hhl_convergence.bookkeeping.ledger import Ledger
from hhl_convergence.bookkeeping.results import remove_partial


class Job(NamedTuple):
    """What a script's `run` is given. The fields are those of the rule."""

    rule: str
    input: Any
    output: Any
    params: Any
    wildcards: Any
    threads: int
    log: Any


def work(job: Job, scripts: Path, ledger: Ledger, reply: Connection) -> None:
    """Run the job, and reply with None or with one line on why it failed."""
    started, path = time.monotonic(), Path(job.log[0])
    with path.open("w", encoding="utf-8") as log, redirect_stdout(log), redirect_stderr(log):
        try:
            script = runpy.run_path(str(scripts / f"{job.params.code['script']}.py"))
            limit_threads(job.threads)
            remove_partial(job.output)
            with ledger.recording(dict(job.params.items()), job.input, job.output):
                script["run"](job)
            print(f"done: {time.monotonic() - started:.1f} s, {peak_mb()} MB at the peak")
            failure = None
        except (Exception, KeyboardInterrupt) as error:
            traceback.print_exc()
            failure = f"{str(error) or type(error).__name__} (details in {path})"
    reply.send(failure)


def limit_threads(threads: int) -> None:
    """Aer and Qiskit each have a pool. BLAS gets one thread: its rounding depends on the count."""
    os.environ["RAYON_NUM_THREADS"] = str(threads)
    threadpool_limits({"openmp": threads, "blas": 1})


def peak_mb() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak >> (20 if sys.platform == "darwin" else 10)
