"""Draw an experiment from the config, with a panel for each combination of its settings."""

import math
from collections import defaultdict
from textwrap import shorten

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from pandas import DataFrame, to_numeric

from hhl_convergence.model.problem import KAPPA_SLACK
from hhl_convergence.plotting.convergence import MEASURES, laws, legend_below, medians
from hhl_convergence.plotting.horizontal_axis import ALONG_THE_CLOCK, Horizontal
from hhl_convergence.plotting.style import panels
from hhl_convergence.theory.laws import mostly_on_grid

MOST_PANELS_ABREAST = 3
KEY = "Lines are medians over the problems, and bands run from the 10th to the 90th percentile."
LISTED = 25  # characters, of the values at which a warning applies
SYMBOLS = {
    "dimension": "$d$",
    "kappa": r"$\kappa$",
    "kappa_bound": r"$\kappa′$",
    "k_min": r"$k_{\min}$",
    "n_c": "$n_c$",
    "t": "$t$",
}


def experiment(runs: DataFrame, x: str, y: list[str], grid: list[int]) -> Figure:
    """Draw the columns `y` side by side for each combination, against the column `x`.

    `grid` has the number of values of each key that varies between the panels. With two keys, the
    first changes by row.
    """
    axis = Horizontal(x, is_setting=x not in ALONG_THE_CLOCK)
    titles = runs.combination.fillna("").map(lambda label: _title(label, axis))
    combinations = [(str(name), axis.rows(rows)) for name, rows in runs.groupby(titles, sort=False)]
    fitting = max(1, MOST_PANELS_ABREAST // len(y))
    columns = len(y) * (grid[1] if len(grid) == 2 else min(len(combinations), fitting))
    contents = [(name, rows, column) for name, rows in combinations for column in y]
    rows_of_panels = math.ceil(len(contents) / columns)
    height = 2.1 + 1.1 / rows_of_panels  # inches; the legend's share is counted once
    figure, axes = panels(rows_of_panels, columns, height, sharex=True)
    figure.set_figwidth(figure.get_figwidth() * max(1, columns / MOST_PANELS_ABREAST))
    for ax in axes[len(contents) :]:
        ax.remove()

    law: list[Line2D] = []
    for index, (ax, (name, rows, column)) in enumerate(zip(axes, contents, strict=False)):
        if index >= len(y):
            ax.sharey(axes[index % len(y)])
        lines = medians(ax, rows, column, x=axis)
        if column == "infidelity":
            law = laws(ax, rows, axis) or law
        axis.set_up(ax, rows)
        ax.set(title="\n".join(filter(None, [name, *_warnings(rows, axis)])))
        ax.set_ylabel(MEASURES[column][0])

    labels_differ = len({ax.get_xlabel() for ax in figure.axes}) > 1  # in their clock sizes
    for index, ax in enumerate(figure.axes):
        show_x = labels_differ or index + columns >= len(contents)
        show_y = len(y) > 1 or index % columns == 0
        ax.xaxis.label.set_visible(show_x)
        ax.yaxis.label.set_visible(show_y)
        ax.tick_params(which="both", labelbottom=show_x, labelleft=show_y)
    legend_below(figure, lines + law, title=KEY)
    return figure


def _title(combination: str, axis: Horizontal) -> str:
    """Write a label such as "t = π, kappa_bound = 8" in symbols, without the key on the x axis."""
    parts = (part.partition(" = ") for part in combination.split(", "))
    return ", ".join(
        SYMBOLS.get(key, key) + equals + value
        for key, equals, value in parts
        if not (axis.is_setting and key == axis.column)
    )


def _warnings(runs: DataFrame, axis: Horizontal) -> list[str]:
    """List what makes a panel misleading: a κ′ that is too small, or problems on the grid."""
    if not axis.is_setting:
        return [f"{count} of {total} {fault}" for fault, (count, total) in _faults(runs).items()]
    values = defaultdict(list)
    for _, rows in runs.groupby(axis.points(runs)):
        for fault in _faults(rows):
            values[fault].append(axis.tick_label(rows[axis.column].median()))
    symbol = SYMBOLS.get(axis.column, axis.column)
    return [
        f"some problems {fault}\nat {symbol} = {shorten(', '.join(at), LISTED, placeholder=' …')}"
        for fault, at in values.items()
    ]


def _faults(runs: DataFrame) -> dict[str, tuple[int, int]]:
    """Count the problems with each fault, beside the number of all problems."""
    total, found = runs.problem.nunique(), {}
    bounds = to_numeric(runs.kappa_bound, errors="coerce")  # "exact" is never too small
    if count := runs.problem[bounds * runs.lambda_min < 1 - KAPPA_SLACK].nunique():
        found[r"need a larger $\kappa′$"] = count, total
    with_common_t = runs[runs.algorithm != "tuned"]
    if count := mostly_on_grid(with_common_t.groupby("problem").off_clock.min()):
        found["lie on the clock's grid"] = count, total
    return found
