"""What produced the results."""

import json
import platform
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from hhl_convergence import __version__
from hhl_convergence.bookkeeping.ledger import checksum

LIBRARIES = ("qiskit", "qiskit-aer", "numpy", "scipy", "pandas", "matplotlib", "lmfit", "mpmath")


def versions() -> dict[str, str]:
    """All that the provenance credits. A change in any of them outdates every result."""
    own = {"python": platform.python_version(), "hhl-convergence": __version__}
    return own | {name: metadata.version(name) for name in ("snakemake", *LIBRARIES)}


def provenance(config: dict[str, Any], root: Path, files: Iterable[str]) -> dict[str, Any]:
    own = next(iter(metadata.distributions(name="hhl-convergence")), None)
    if (root / ".git").exists():
        commit = _git(root, "rev-parse", "HEAD")
        modified = bool(_git(root, "status", "--porcelain", "--", ".", ":!figures", ":!docs"))
    else:  # pip records the commit of a package that it installs from a git URL
        origin = json.loads((own and own.read_text("direct_url.json")) or "{}")
        commit, modified = origin.get("vcs_info", {}).get("commit_id"), None
    return {
        "versions": versions(),
        "platform": f"{platform.system()} {platform.machine()}",
        "commit": commit,
        "uncommitted_changes": modified,
        "seed": config["seed"],
        "config": config,
        "sha256": {file: checksum(file) for file in sorted(files)},
    }


def _git(root: Path, *arguments: str) -> str | None:
    command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None
