"""What produced the results."""

import json
import platform
import subprocess
from importlib import metadata
from pathlib import Path
from typing import Any

LIBRARIES = ("snakemake", "qiskit", "qiskit-aer", "numpy", "scipy", "pandas", "matplotlib")


def provenance(config: dict[str, Any], root: Path) -> dict[str, Any]:
    own = next(iter(metadata.distributions(name="hhl-convergence")), None)
    versions = {"python": platform.python_version(), "hhl-convergence": own and own.version}
    versions |= {name: metadata.version(name) for name in (*LIBRARIES, "lmfit", "mpmath")}
    if (root / ".git").exists():
        commit = _git(root, "rev-parse", "HEAD")
        modified = bool(_git(root, "status", "--porcelain", "--", ".", ":!figures", ":!docs"))
    else:  # pip records the commit of a package that it installs from a git URL
        origin = json.loads((own and own.read_text("direct_url.json")) or "{}")
        commit, modified = origin.get("vcs_info", {}).get("commit_id"), None
    return {
        "versions": versions,
        "platform": f"{platform.system()} {platform.machine()}",
        "commit": commit,
        "uncommitted_changes": modified,
        "seed": config["seed"],
        "config": config,
    }


def _git(root: Path, *arguments: str) -> str | None:
    command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return None
