"""What the command says on standard error while it works."""

import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

CLEAR_LINE = "\r\x1b[K"


@contextmanager
def plain_warnings() -> Iterator[None]:
    """One line each, with no Python file or line number."""

    def show(message: Warning | str, *place: object) -> None:
        start = CLEAR_LINE if sys.stderr.isatty() else ""
        print(f"{start}hhl-convergence: {message}", file=sys.stderr, flush=True)

    with warnings.catch_warnings():
        warnings.showwarning = show  # type: ignore[assignment]
        yield


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """On a terminal, keep one line that tells the stage and the time gone by."""
    if not sys.stderr.isatty():
        yield lambda stage: None
        return
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python would wait for Aer to finish
    started, done, current = time.monotonic(), threading.Event(), ""

    def show(stage: str) -> None:
        nonlocal current
        current, elapsed = stage, time.monotonic() - started
        print(f"{CLEAR_LINE}{stage}... {elapsed:.0f} s", end="", file=sys.stderr, flush=True)

    def tick() -> None:
        while not done.wait(0.5):
            show(current)

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield show
    finally:
        done.set()
        ticker.join()
        print(CLEAR_LINE, end="", file=sys.stderr, flush=True)
