"""Where the workflow's own files are."""

from pathlib import Path


def pipeline_folder() -> Path:
    """Return the Snakefile's folder, inside the installed package or at the checkout's root."""
    package = Path(__file__).resolve().parents[2]
    return package / "pipeline" if (package / "pipeline").is_dir() else package.parents[1]
