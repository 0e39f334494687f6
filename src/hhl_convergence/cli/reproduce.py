"""`hhl-convergence reproduce`: hand over to Snakemake, from a checkout or from a wheel."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from hhl_convergence.bookkeeping.workspace import check_writable


def reproduce(directory: str, cores: str, rest: Sequence[str]) -> None:
    package = Path(__file__).resolve().parents[1]
    packaged = package / "pipeline" / "Snakefile"
    snakefile = packaged if packaged.exists() else package.parents[1] / "Snakefile"
    check_writable(Path(directory))
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(snakefile)]
    command += ["--directory", directory, "--cores", cores, *rest]
    # No bytecode, so that nothing is written into site-packages.
    os.execve(sys.executable, command, os.environ | {"PYTHONDONTWRITEBYTECODE": "1"})
