"""What the figures share, beside matplotlibrc: panels, legends and the look of each series."""

from __future__ import annotations

from pathlib import Path
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator
from matplotlib.transforms import offset_copy

if TYPE_CHECKING:  # the drawings of circuits do without it
    from pandas import DataFrame

WIDTH = 7.2  # inches: two columns of a journal
X_LABEL = r"$X=\lambda tT$"
CLOCK_LABEL = "clock qubits $n_c$"
LIGHTEST = 0.8  # of the colour map, whose yellow end is too pale for a line
OURS = "(this project)"
LAW_LABEL = f"large-$T$ law {OURS}"

Look = Any  # keyword arguments of Axes.plot, whose overloads no dict type satisfies
# An algorithm's colour and its marker stand for nothing else, in any figure. The paper draws the
# variant with green dots and dashes, and its improvement with blue crosses.
LOOKS: dict[str, Look] = {
    "hhl": {"color": "#D55E00", "marker": "s", "linestyle": "-."},
    "variant": {"color": "#009E73", "marker": "o", "linestyle": "--"},
    "improved": {"color": "#0072B2", "marker": "x", "linestyle": "-"},
    "hhl-improved": {"color": "#CC79A7", "marker": "^", "linestyle": (0, (5, 1, 1, 1, 1, 1))},
}
ALL_LOOKS: dict[str, Look] = LOOKS | {
    "tuned": {"color": "#4B0082", "marker": "D", "linestyle": "-", "markersize": 3}
}
# For a user's own algorithms, in turn. The colours are from Paul Tol's and Okabe and Ito's schemes.
OTHER_ALGORITHMS: list[Look] = [
    {"color": color, "marker": marker, "linestyle": linestyle}
    for linestyle in ("-", "--")
    for color, marker in zip(
        ["#E69F00", "#56B4E9", "#882255", "#555555", "#999933", "#332288"], "vP<h>p", strict=True
    )
]
# For any other series.
SERIES: list[Look] = [
    {"color": "0.25", "marker": "v", "linestyle": "-"},
    {"color": "#E0A800", "marker": "1", "linestyle": "-.", "markersize": 7},
    {"color": "#30C5D8", "marker": "*", "linestyle": "--", "markersize": 4.5},
    {"color": "#7A4419", "marker": "<", "linestyle": (0, (5, 1, 1, 1, 1, 1))},
    {"color": "0.62", "marker": ">", "linestyle": "-"},
]
DOTTED: Look = {"color": "black", "linestyle": ":", "linewidth": 1.1, "zorder": 4}
BOUND: Look = {"color": "black", "linestyle": "-", "linewidth": 0.8, "zorder": 4}
CLOUD: Look = {"linestyle": "none", "markersize": 1.5, "markeredgewidth": 0.4, "rasterized": True}


def shades(count: int) -> list[Any]:
    """Colours for the values of an ordered quantity, from the least, dark, to the greatest."""
    return list(matplotlib.colormaps["viridis"](np.linspace(0, LIGHTEST, count)))


def use_style() -> None:
    """Replace whatever style the user has set, so that the figures are the same everywhere."""
    matplotlib.rc_file(Path(__file__).with_name("matplotlibrc"))


def panels(
    rows: int, columns: int, height: float = 3.1, **sharing: Any
) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(WIDTH, rows * height))
    return figure, list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)


def label(ax: Axes, title: str, x: str, y: str, log: str = "y") -> None:
    """Name a panel and its axes. `log` lists the logarithmic ones."""
    letter = ascii_lowercase[ax.figure.axes.index(ax)]
    ax.set(title=f"({letter}) {title}", xlabel=x, ylabel=y)
    for name, axis, top in ("x", ax.xaxis, ax.dataLim.xmax), ("y", ax.yaxis, ax.dataLim.ymax):
        if name in log and top > 0:  # a small config may leave a panel empty
            ax.set(**{f"{name}scale": "log"})
            low, high = axis.get_view_interval()
            axis.set_minor_locator(NullLocator())
            if high < 100 * low:
                axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
                axis.set_major_formatter("{x:g}")
    if x == CLOCK_LABEL:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))


def legend(ax: Axes, columns: int = 2) -> None:
    """Below the panel, where it can cover no data."""
    below = offset_copy(ax.transAxes, ax.get_figure(root=True), y=-29, units="points")
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=below, ncols=columns)
        _enlarge_dots(ax.get_legend())


def shared_legend(ax: Axes, columns: int) -> None:
    """One panel's legend, below the whole figure."""
    handles, labels = ax.get_legend_handles_labels()
    _enlarge_dots(ax.figure.legend(handles, labels, loc="outside lower center", ncols=columns))


def text_legend(owner: Axes | Figure, lines: list[Line2D], **options: Any) -> Legend:
    """A legend whose labels are shown as they are, since a user's may hold $ or start with _."""
    box = owner.legend(lines, [str(line.get_label()) for line in lines], **options)
    for text in box.get_texts():
        text.set(parse_math=False, usetex=False)
    return box


def _enlarge_dots(box: Any) -> None:
    for line in box.get_lines():
        line.set(markersize=4, markeredgewidth=0.7, alpha=1, rasterized=False)


def concise(value: float, stderr: float) -> str:
    """−0.870(5): the standard error in the last digit, rounded up."""
    digits = int(np.clip(np.ceil(-np.log10(max(stderr, 1e-9))), 1, 4))
    return f"${value:z.{digits}f}({np.ceil(stderr * 10**digits):.0f})$"


def shown_kappa(table: DataFrame) -> float:
    kappas = sorted(table.kappa.unique())
    return kappas[(len(kappas) - 1) // 2]
