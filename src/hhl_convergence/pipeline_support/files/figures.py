"""Figure files, the same to the byte on every run."""

from collections.abc import Iterable
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure

from hhl_convergence.pipeline_support.files.results import atomic

_UNDATED = {
    "png": {"Software": None},
    "pdf": dict.fromkeys(["CreationDate", "Creator", "Producer"]),
}


def write_figure(figure: Figure, paths: Iterable[str]) -> None:
    """Write a figure as PNG and PDF."""
    for path in paths:
        kind = Path(path).suffix[1:]
        with atomic(path) as stream:
            figure.savefig(stream, format=kind, metadata=_UNDATED[kind])
        with rc_context({"figure.constrained_layout.use": False}):  # or None means "as in the rc"
            figure.set_layout_engine(None)  # laid out once, which is half the cost of drawing
