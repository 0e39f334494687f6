"""What the figures share beside matplotlibrc: panels, labels on lines, colours and markers."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

if TYPE_CHECKING:  # the drawings of circuits do without it
    from pandas import DataFrame

WIDTH = 7.2  # inches: two columns of a journal
NAME_SIZE = 8.5  # points, of a name beside a line
X_LABEL = r"$X=\lambda tT$"
CLOCK_LABEL = "clock qubits $n_c$"
LIGHTEST = 0.7  # of the colour map, whose yellow end is too pale for a line and its name
ROUNDING = 1e-12  # a smaller difference of two numbers near 1 has few digits that can be trusted
FLOOR_NOTE = "or smaller"
OURS = "(this project)"
LAW_LABEL = f"large-$T$ law {OURS}"

Look = Any  # keyword arguments of Axes.plot, whose overloads no dict type satisfies
# Each algorithm has the same colour and marker in every figure. The paper draws the variant with
# green dots and dashes, and its improvement with blue crosses.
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
OTHER_COLOURS = ["#E69F00", "#56B4E9", "#882255", "#555555", "#999933", "#332288"]
OTHER_ALGORITHMS: list[Look] = [
    {"color": color, "marker": marker, "linestyle": linestyle}
    for markers in ("vP<h>p", "h>pvP<", "*X1d+2")
    for linestyle in ("-", "--")
    for color, marker in zip(OTHER_COLOURS, markers, strict=True)
]
# For two series that are not algorithms: the main one, and the one that it is compared with.
DARK: Look = {"color": "0.1", "marker": "o"}
GREY: Look = {"color": "0.45", "marker": "s", "markerfacecolor": "white"}
DOTTED: Look = {"color": "black", "linestyle": ":", "linewidth": 1.1, "zorder": 4}
BOUND: Look = {"color": "black", "linestyle": "-", "linewidth": 0.8, "zorder": 4}


def shades(count: int) -> list[Any]:
    """Return colours for the values of an ordered quantity, from dark for the least."""
    return list(matplotlib.colormaps["viridis"](np.linspace(0, LIGHTEST, count)))


def use_style() -> None:
    """Replace whatever style the user has set, so that the figures are the same everywhere."""
    matplotlib.rc_file(Path(__file__).with_name("matplotlibrc"))


def panels(
    rows: int, columns: int, height: float = 3.1, **options: Any
) -> tuple[Figure, list[Axes]]:
    """Return a figure of the full width, and its axes by rows. `height` is a row's, in inches."""
    figure = Figure(figsize=(WIDTH, rows * height))
    return figure, list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def label(ax: Axes, title: str, x: str, y: str, log: str = "y") -> None:
    """Name a panel and its axes. `log` lists the logarithmic ones."""
    letter = ascii_lowercase[ax.figure.axes.index(ax)]
    ax.set(title=f"({letter}) {title}", xlabel=x, ylabel=y)
    for line in ax.lines:  # a small config may leave a line with one point, which needs a marker
        if np.size(line.get_xdata()) == 1 and line.get_marker() in ("none", "None"):
            line.set(marker="_", markersize=12)
    has_points = any(np.isfinite(line.get_xydata()).all(axis=1).any() for line in ax.lines)
    for name, axis, top in ("x", ax.xaxis, ax.dataLim.xmax), ("y", ax.yaxis, ax.dataLim.ymax):
        if name in log and has_points and top > 0:  # a small config may leave a panel empty
            ax.set(**{f"{name}scale": "log"})
            low, high = axis.get_view_interval()
            axis.set_minor_locator(NullLocator())
            if high < 100 * low:
                axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
                axis.set_major_formatter("{x:g}")
    if x == CLOCK_LABEL:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))


def name_line(line: Line2D, name: str, along: float = 1, side: str = "right") -> None:
    """Write a name beside a line, in its colour.

    Args:
        along: picks the line's point, from its first at 0 to its last at 1.
        side: where the name lies from that point, such as "right", "upper" or "lower left".
    """
    points = np.asarray(line.get_xydata())
    points = points[np.isfinite(points).all(axis=1)]
    if not isinstance(line.axes, Axes) or len(points) == 0:  # a small config may leave a line empty
        return
    dx, ha = {"left": (-5, "right"), "right": (5, "left")}.get(side.split()[-1], (0, "center"))
    dy, va = {"upper": (3, "bottom"), "lower": (-4, "top")}.get(side.split()[0], (0, "center"))
    point = points[round(along * (len(points) - 1))]
    place: Look = {"xytext": (dx, dy), "textcoords": "offset points", "ha": ha, "va": va}
    font: Look = {"color": line.get_color(), "fontsize": NAME_SIZE, "linespacing": 1.1}
    line.axes.annotate(name, point, **place, **font)


def widen(ax: Axes, share: float) -> None:
    """Make room for names on the right, as a share of the x axis, and put no ticks there."""
    scale = ax.xaxis.get_transform()
    low, high = sorted(ax.get_xlim())
    ticks = [tick for tick in ax.get_xticks() if low <= tick <= high]
    left, right = scale.transform(np.array(ax.get_xlim()))
    ax.set_xticks(ticks)
    ax.set_xlim(*scale.inverted().transform(np.array([left, right + share * (right - left)])))


def mark_floor(ax: Axes, floor: float) -> None:
    """If errors that were clipped at a floor reach it, shade a strip below it and say so."""
    if ax.dataLim.ymin > floor or FLOOR_NOTE in [text.get_text() for text in ax.texts]:
        return
    bottom = floor**1.1  # a tenth of the decades from the floor up to 1
    ax.set_yscale("log")
    ax.axhspan(bottom, floor, color="0.92", linewidth=0, zorder=0).sticky_edges.y.append(bottom)
    ax.update_datalim([(1, 1)], updatex=False)
    ax.autoscale_view()
    place: Look = {"transform": ax.get_yaxis_transform(), "va": "center", "ha": "center"}
    ax.text(0.5, floor**1.05, FLOOR_NOTE, fontsize="small", **place)


def text_legend(
    owner: Axes | Figure, lines: list[Line2D], others: Sequence[Artist] = (), **options: Any
) -> Legend:
    """Add a legend of `lines`, and then of `others`.

    The labels of `lines` are shown verbatim, since a user's name may hold $ or start with _.
    """
    entries = [*lines, *others]
    box = owner.legend(entries, [str(each.get_label()) for each in entries], **options)
    for text in box.get_texts()[: len(lines)]:
        text.set(parse_math=False, usetex=False)
    return box


def concise(value: float, stderr: float) -> str:
    """Write a value with the standard error of its last digit, rounded up, as in -0.870(5)."""
    digits = int(np.clip(np.ceil(-np.log10(max(stderr, 1e-9))), 1, 4))
    return f"{value:z.{digits}f}({np.ceil(stderr * 10**digits):.0f})"


def shown_kappa(table: DataFrame) -> float:
    """Return the middle one of the table's condition numbers."""
    kappas = sorted(table.kappa.unique())
    return kappas[(len(kappas) - 1) // 2]
