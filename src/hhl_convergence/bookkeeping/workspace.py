"""Make sure of a working directory: that it can be written, and that no other run is writing."""

import errno
import fcntl
import os
import tempfile
import zlib
from collections.abc import Iterable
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


def lock(directory: Path, reading: Iterable[str], writing: Iterable[str]) -> None:
    """Claim files until this process ends, however it ends, so that no lock is ever left behind.

    Each file is one byte of a lock file, which the operating system locks.
    """
    (directory / ".snakemake").mkdir(exist_ok=True)
    locks = os.open(directory / ".snakemake/hhl-convergence.lock", os.O_CREAT | os.O_RDWR, 0o666)
    modes = dict.fromkeys(reading, fcntl.LOCK_SH) | dict.fromkeys(writing, fcntl.LOCK_EX)
    for file, mode in modes.items():
        try:
            fcntl.lockf(locks, mode | fcntl.LOCK_NB, 1, zlib.crc32(os.fsencode(file)))
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):  # any other: no locks are to be had
                raise ValueError(
                    f"another run is using {file}: wait for it, or choose another --directory"
                ) from None
