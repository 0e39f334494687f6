"""Make a working directory fit to run in, whatever became of the last run."""

import fcntl
import os
import tempfile
from contextlib import suppress
from pathlib import Path

OUTPUT_FOLDERS = ("results", "figures", "docs", "report", "logs")


def check_writable(directory: Path) -> None:
    for folder in directory, *(directory / name for name in (*OUTPUT_FOLDERS, ".snakemake")):
        nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
        try:
            tempfile.TemporaryFile(dir=nearest).close()
        except OSError as error:
            raise ValueError(
                f"cannot write in {nearest} ({error.strerror}): make it a writable folder, "
                "or choose another with --directory"
            ) from None


def clear_killed_run(directory: Path) -> None:
    """Remove the locks and partial files of a run that was killed.

    Every run holds a shared lock from the operating system, which dies with it. So whoever can
    take that lock exclusively is alone, and what is left over is stale.
    """
    (directory / ".snakemake").mkdir(exist_ok=True)
    alive = os.open(directory / ".snakemake" / "alive", os.O_CREAT | os.O_RDWR, 0o666)
    with suppress(OSError):  # another run is alive, or the file system has no locks
        fcntl.flock(alive, fcntl.LOCK_EX | fcntl.LOCK_NB)
        for pattern in ".snakemake/locks/*", *(f"{name}/**/.*.partial" for name in OUTPUT_FOLDERS):
            for stale in directory.glob(pattern):
                stale.unlink()
    with suppress(OSError):
        fcntl.flock(alive, fcntl.LOCK_SH)


def outdate_committed(directory: Path) -> None:
    """Date the results that came with a clone before their scripts, so that they are recomputed.

    They are known by lacking what a run would have left beside them.
    """
    companions = {png: png.with_suffix(".pdf") for png in directory.glob("figures/*.png")}
    companions[directory / "docs/replication.md"] = directory / "results/claims.json"
    for result, companion in companions.items():
        if not companion.exists():
            with suppress(OSError):
                os.utime(result, (1, 1))
