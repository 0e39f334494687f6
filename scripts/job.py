"""What every script runs inside: a log, a limit on threads, and a one-line error."""

import gc
import os
import resource
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

gc.disable()  # or a short job spends a fifth of its time seeking garbage among its imports


@contextmanager
def job() -> Iterator[Any]:
    """Yield the object that Snakemake puts in a script's globals."""
    snakemake = vars(sys.modules["__main__"])["snakemake"]
    gc.freeze()
    gc.enable()
    # Snakemake limits OpenMP, and so Aer. Qiskit has a pool of its own, and BLAS gets one thread
    # because its rounding depends on how many it has.
    os.environ["RAYON_NUM_THREADS"] = str(snakemake.threads)
    threadpool_limits(1, user_api="blas")
    started, path = time.monotonic(), Path(snakemake.log[0])
    with path.open("w", encoding="utf-8") as log, redirect_stdout(log), redirect_stderr(log):
        try:
            yield snakemake
        except Exception as error:
            traceback.print_exc()
            sys.exit(f"{snakemake.rule} failed: {error} (details in {path})")
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        peak_mb = peak >> (20 if sys.platform == "darwin" else 10)
        print(f"done: {time.monotonic() - started:.1f} s after imports, {peak_mb} MB at the peak")
