"""`hhl-convergence reproduce`: run the workflow, from a checkout or an installed package."""

import os
import stat
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from hhl_convergence.pipeline_support.files.location import pipeline_folder
from hhl_convergence.pipeline_support.files.results import check_writable


def reproduce(directory: str, cores: str, rest: Sequence[str]) -> None:
    """Replace this process with Snakemake, passing the arguments `rest` on to it."""
    snakefile = pipeline_folder() / "Snakefile"
    check_writable(Path(directory))
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(snakefile)]
    # Name the profile, since Snakemake would otherwise prefer one in the current folder.
    command += ["--workflow-profile", str(snakefile.parent / "profiles/default/config.yaml")]
    command += ["--directory", directory, "--cores", cores, *rest]
    if stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode):
        # Snakemake's own listings fail if the reader of a pipe, such as `head`, stops early. So
        # they go through one `cat`, and a second one discards whatever the reader left.
        relay = subprocess.Popen("cat; cat >/dev/null", shell=True, stdin=subprocess.PIPE)
        assert relay.stdin
        os.dup2(relay.stdin.fileno(), sys.stdout.fileno())
    os.execv(sys.executable, command)
