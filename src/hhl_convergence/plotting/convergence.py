"""Draw the errors in a sweep's table against the clock's size, the cost or a setting."""

from weakref import WeakKeyDictionary

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import ScaledTranslation
from pandas import DataFrame, Series

from hhl_convergence.model.notices import warn
from hhl_convergence.plotting.horizontal_axis import BY_CLOCK_SIZE, Horizontal
from hhl_convergence.plotting.style import (
    ALL_LOOKS,
    CLOCK_LABEL,
    DOTTED,
    LAW_LABEL,
    OTHER_ALGORITHMS,
    Look,
    label,
    mark_floor,
    panels,
    text_legend,
)

MEASURES = {
    "infidelity": ("infidelity", r"$1-|\langle x|\tilde{x}\rangle|^2$"),
    "norm_error": ("norm error", r"$|1-\Vert\tilde{x}\Vert^2/\Vert x\Vert^2|$"),
    "system_infidelity": ("system infidelity", r"$1-\langle x|\rho|x\rangle$"),
    "success_probability": ("success probability", "$p$"),
}
# Below these, an error is mostly rounding, which differs between machines.
FLOORS = {"infidelity": 1e-20, "system_infidelity": 1e-20, "norm_error": 1e-10}
BAND = (0.1, 0.9)  # the quantiles between which the spread of the problems is shaded
COLUMN_SIZE = (3.4, 2.7)  # inches: one column of a journal
MARKER_SIZE = 3.5  # points, whatever the user's style, which is seldom made for so small a figure
MOST_NAMES_INSIDE = 4  # a longer legend would cover the lines, and goes below the axes
COLUMN_LEGEND_WIDTH = 48  # the characters that fit across one column
LEGEND_WIDTH = 130  # the characters that fit across a figure
BELOW_LABEL = 3.3  # font sizes, from the axes down to a legend that clears the ticks and the label
KEY_WIDTH = 9  # the characters that a legend's sample of a line takes

# The look of each algorithm's line, which a later call on the same figure takes into account.
_LOOK_OF: WeakKeyDictionary[Line2D, Look] = WeakKeyDictionary()


def plot_convergence(
    table: DataFrame, y: str = "infidelity", ax: Axes | None = None, x: str = "n_c"
) -> Axes:
    """Draw each algorithm's median over the problems, against the clock size or a setting.

    A band runs from the 10th to the 90th percentile. An algorithm has the same colour and marker
    in all the axes of one figure. A further call on the same axes adds to them and to their legend.

    Args:
        table: the result of `sweep`, or of reading a result file with the same columns.
        y: the column to draw, on a logarithmic axis.
        ax: the axes to draw on. With None, a new figure of one journal column is made through
            pyplot. A small figure of your own needs layout="constrained".
        x: the column of the horizontal axis. For a result such as "cost", each clock size gives a
            point, at the median of x on a logarithmic axis. For a setting such as "kappa_bound" or
            "t", each value gives a point, at the table's largest clock size. Another column counts
            as a setting if its median is the same at every clock size.

    Returns:
        The axes that were drawn on.

    Raises:
        ValueError: if the table is empty or lacks a column, or x or y is not a column of numbers.

    Warns:
        UserWarning: if some values cannot be shown, or rows of several settings are pooled.

    Examples:
        >>> import hhl_convergence as hc
        >>> table = hc.sweep(hc.random_problems(5), range(3, 9), backend="analytic")
        >>> ax = hc.plot_convergence(table, y="norm_error", x="cost")
        >>> [line.get_label() for line in ax.lines]
        ['variant', 'improved']

        To see the effect of a poor bound κ′, join the tables of several sweeps:

        >>> import pandas as pd
        >>> problems = hc.random_problems(5, kappa=(2, 4))
        >>> tables = [hc.sweep(problems, 9, kappa_bound=bound) for bound in (8, 32, 128)]
        >>> ax = hc.plot_convergence(pd.concat(tables), x="kappa_bound")
        >>> print(ax.lines[0].get_xdata())
        [  8.  32. 128.]
    """
    _check_table(table, x, y)
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=COLUMN_SIZE, layout="constrained")
    elif not isinstance(ax, Axes):
        raise ValueError(f"ax is a {type(ax).__name__}: give one Matplotlib Axes, or None")
    axis = Horizontal(x) if x in MEASURES else Horizontal.of(table, x)
    rows = axis.rows(table)
    medians(ax, rows, y, x=axis)
    axis.set_up(ax, rows)
    ax.set_ylabel(MEASURES[y][0] if y in MEASURES else y, parse_math=False)
    _warn_of_hidden_values(ax, rows, x, y)
    _warn_of_pooled_or_missing_rows(table, axis)
    _legend_of_all(ax)
    return ax


def _check_table(table: DataFrame, x: str, y: str) -> None:
    if not isinstance(table, DataFrame) or table.empty:
        raise ValueError("table must be a DataFrame with at least one row, as sweep() returns")
    for column in "n_c", "algorithm":
        if column not in table:
            raise ValueError(f"the table has no column {column!r}: give one as sweep() returns it")
    numbers = table.select_dtypes("number", exclude=["complex", "timedelta"]).columns
    for axis, column in ("x", x), ("y", y):
        if not (isinstance(column, str) and (column in numbers or column == "n_c")):
            raise ValueError(
                f"{axis} = {column!r} is not a column of numbers in the table: choose from "
                f"{', '.join(map(str, numbers))}"
            )
    if table[x][table.n_c == table.n_c.max()].isna().all():
        raise ValueError(f"x = {x!r} is empty at the largest clock size: choose another column")
    if table.algorithm.isna().any():
        raise ValueError("some rows have no algorithm: label them, or leave them out")


def _warn_of_pooled_or_missing_rows(table: DataFrame, axis: Horizontal) -> None:
    rows, x = axis.rows(table), axis.column
    keys = ["problem", "n_c", "algorithm", *([x] if axis.is_setting else [])]
    if "problem" in rows and rows.duplicated(keys).any():
        warn(
            "the table has several rows for one problem, n_c and algorithm, and they are pooled: "
            "if it holds several combinations, draw each on axes of its own"
        )
    if axis.is_setting and rows[x].nunique() < table[x].nunique(dropna=False):
        warn(
            f"only the rows with n_c = {table.n_c.max()} and a number for {x} are drawn, which "
            f"leaves out some values of {x}"
        )


def _warn_of_hidden_values(ax: Axes, table: DataFrame, x: str, y: str) -> None:
    for column, scale in (x, ax.get_xscale()), (y, ax.get_yscale()):
        hidden = (table[column] < 0) | (floored(table, column) <= 0)
        if scale == "log" and hidden.any():
            warn(
                f"{hidden.sum()} of {len(table)} values of {column} are negative or zero, which a "
                "logarithmic axis cannot show: draw their absolute values, or make the axis linear"
            )


def _legend_of_all(ax: Axes) -> None:
    """Add a legend of every algorithm on these axes, and of whatever the user has labelled."""
    ours = [line for line in ax.lines if line in _LOOK_OF]
    others = [each for each in ax.get_legend_handles_labels()[0] if each not in ours]
    entries = [*ours, *others]
    place: Look = {"loc": "best"}
    if len(entries) > MOST_NAMES_INSIDE:
        longest = max(len(str(each.get_label())) for each in entries)
        abreast = max(1, COLUMN_LEGEND_WIDTH // (longest + KEY_WIDTH // 2))
        inches = BELOW_LABEL * ax.xaxis.label.get_fontproperties().get_size_in_points() / 72
        lowered = ax.transAxes + ScaledTranslation(0, -inches, ax.figure.dpi_scale_trans)
        place = {"loc": "upper right", "bbox_to_anchor": (1, 0), "bbox_transform": lowered}
        place["ncols"] = abreast
    tight: Look = {"labelspacing": 0.2, "columnspacing": 0.8, "handletextpad": 0.4, "borderpad": 0}
    text_legend(ax, ours, others, fontsize="small", frameon=False, **place, **tight)


def medians(
    ax: Axes, runs: DataFrame, column: str, band: bool = True, x: Horizontal = BY_CLOCK_SIZE
) -> list[Line2D]:
    """Draw a line for each algorithm, on a logarithmic axis, and return the lines."""
    values, lines = floored(runs, column), []
    for name in runs.algorithm.unique():
        look, chosen = _look(ax, str(name)), (runs.algorithm == name).to_numpy()
        by_point = values[chosen].groupby(x.points(runs[chosen]))
        positions = x.positions(runs[chosen])
        if band:
            low, high = (by_point.quantile(share) for share in BAND)
            ax.fill_between(positions, low, high, color=look["color"], alpha=0.15, linewidth=0)
        (line,) = ax.plot(positions, by_point.median(), **{"markersize": MARKER_SIZE} | look)
        line.set_label(str(name))
        _LOOK_OF[line] = look
        lines.append(line)
    if (values > 0).any():
        ax.set_yscale("log")
    if column in FLOORS:
        mark_floor(ax, FLOORS[column])
    return lines


def _look(ax: Axes, name: str) -> Look:
    """Choose an algorithm's colour, marker and dashes.

    It gets its fixed look, or the one that it has elsewhere in the figure, unless these axes show
    that look already. Otherwise it gets the first of those that the figure uses least.
    """
    figure = ax.get_figure(root=True)
    assert figure is not None
    drawn = [line for each in figure.axes for line in each.lines if line in _LOOK_OF]
    own = [ALL_LOOKS[name]] if name in ALL_LOOKS else []
    own += [_LOOK_OF[line] for line in drawn if line.get_label() == name]
    taken = [_LOOK_OF[line] for line in drawn if line.axes is ax]
    for look in own:
        if look not in taken:
            return look
    return min(OTHER_ALGORITHMS, key=[_LOOK_OF[line] for line in drawn].count)


def floored(runs: DataFrame, column: str) -> Series:
    return runs[column].clip(lower=FLOORS.get(column))


def laws(ax: Axes, runs: DataFrame, x: Horizontal = BY_CLOCK_SIZE) -> list[Line2D]:
    """Draw the median of the large-T law of each algorithm that has one. Return one such line."""
    lines = []
    for _, rows in runs.dropna(subset="large_t_infidelity").groupby("algorithm"):
        law = rows.groupby(x.points(rows)).large_t_infidelity.median()
        shown = law.where(law > FLOORS["infidelity"])
        lines += ax.plot(x.positions(rows), shown, label=LAW_LABEL, scaley=False, **DOTTED)
    return lines[:1]


def side_by_side(runs: DataFrame, columns: list[str]) -> Figure:
    """Draw a panel for each of these columns, with the large-T laws in the first."""
    figure, axes = panels(1, len(columns), height=3.1)
    for ax, column in zip(axes, columns, strict=True):
        lines = medians(ax, runs, column)
        label_panel(ax, column)
    legend_below(figure, lines + laws(axes[0], runs))
    return figure


def label_panel(ax: Axes, column: str) -> None:
    title, formula = MEASURES[column]
    label(ax, title, CLOCK_LABEL, formula)


def legend_below(figure: Figure, lines: list[Line2D], title: str | None = None) -> None:
    widths = [len(str(line.get_label())) + KEY_WIDTH for line in lines]
    abreast = len(lines) if sum(widths) <= LEGEND_WIDTH else max(1, LEGEND_WIDTH // max(widths))
    law = [line for line in lines if line.get_label() == LAW_LABEL]
    names = [line for line in lines if line not in law]
    text_legend(figure, names, law, loc="outside lower center", ncols=abreast, title=title)
