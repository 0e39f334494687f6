"""The horizontal axis of a convergence plot: the clock size, a cost, or a varied setting."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Self
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogFormatter, MaxNLocator
from pandas import DataFrame

from hhl_convergence.model.setting_names import shown
from hhl_convergence.plotting.style import CLOCK_LABEL

ALONG_THE_CLOCK = {
    "n_c": CLOCK_LABEL,
    "evolution_time": "evolution time of one run",
    "cost": r"cost: evolution time / $\sqrt{p}$",
}
SETTINGS = {
    "t": "time step $t$",
    "kappa": r"condition number $\kappa$",
    "kappa_bound": r"bound $\kappa′$",
    "dimension": "dimension $d$",
    "problems": "number of problems",
    "seed": "seed",
}
# k_min is a setting too, but a bound κ′ makes it grow with the clock.
LABELS = ALONG_THE_CLOCK | SETTINGS | {"k_min": r"cut $k_{\min}$"}
LINEAR = ("n_c", "t", "seed")
ACROSS = 40  # the characters of tick labels that fit across a small panel
MOST_SEEDS = 25  # from this many seeds on, only some get a tick
DIGITS = 9  # values that agree to these are one point, since a computed κ has rounding errors

# The clock sizes, and the values of a setting, that all calls so far have drawn on these axes.
_DRAWN_ON: WeakKeyDictionary[Axes, tuple[set[int], set[float]]] = WeakKeyDictionary()


class Horizontal(NamedTuple):
    """A column on the horizontal axis, with a point for each clock size or for each value."""

    column: str = "n_c"
    is_setting: bool = False

    @classmethod
    def of(cls, table: DataFrame, column: str) -> Self:
        """Take the column for a setting if it is a known one, or if it does not follow n_c."""
        if column in ALONG_THE_CLOCK or column in SETTINGS:
            return cls(column, column in SETTINGS)
        return cls(column, table.groupby("n_c")[column].median().nunique() == 1)

    def rows(self, table: DataFrame) -> DataFrame:
        """Return the rows that are drawn."""
        if not self.is_setting:
            return table
        return table[(table.n_c == table.n_c.max()) & table[self.column].notna()]

    def points(self, rows: DataFrame) -> np.ndarray:
        """Return the point of a line that each row belongs to."""
        values = rows[self.column if self.is_setting else "n_c"]
        if values.dtype.kind == "f":
            values = values.map(lambda value: float(f"{value:.{DIGITS}g}"))
        return values.to_numpy()

    def positions(self, rows: DataFrame) -> np.ndarray:
        """Return the place of each point on the axis."""
        by_point = rows[self.column].groupby(self.points(rows))
        return (by_point.first() if self.column == "n_c" else by_point.median()).to_numpy()

    def set_up(self, ax: Axes, rows: DataFrame) -> None:
        """Give the axis its scale, its ticks and its label, once the rows have been drawn."""
        if self.column not in LINEAR and (rows[self.column] > 0).any():
            ax.set_xscale("log")
        if self.column == "n_c":
            ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        text = LABELS.get(self.column, self.column)
        if self.is_setting:
            sizes, values = _DRAWN_ON.setdefault(ax, (set(), set()))
            sizes.update(rows.n_c)
            values.update(self.positions(rows))
            self._tick_each_value(ax, np.array(sorted(values)))
            clock = "$n_c$" if self.column in LABELS else "n_c"
            text += f", at {clock} = {' and '.join(map(str, sorted(sizes)))}"
        ax.set_xlabel(text, parse_math=self.column in LABELS)

    def _tick_each_value(self, ax: Axes, values: np.ndarray) -> None:
        """Put a tick at each value that has been drawn, unless the labels would collide."""
        labels = [self.tick_label(value) for value in values.tolist()]
        if self.column == "seed":  # a seed is only a name, so the seeds are spaced evenly
            ax.set_xscale("function", functions=_even_spacing(values))
            step = 1 + len(values) // MOST_SEEDS
            is_long = len(labels) * len(labels[-1]) > ACROSS / 2
            ax.set_xticks(values[::step], labels[::step], rotation=90 if is_long else 0)
            ax.set_xlim(values[0] - 0.5, values[-1] + 0.5)
            return
        ax.set_xscale(ax.get_xscale())  # which forgets the ticks of an earlier call
        places = ax.xaxis.get_transform().transform(values)
        room = ACROSS * np.diff(places) / (np.ptp(places) or 1)
        if (room >= max(map(len, labels))).all():
            ax.set_xticks(values, labels)
            ax.set_xticks([], minor=True)
        elif ax.get_xscale() == "log":
            ax.xaxis.set_minor_formatter(LogFormatter())  # 4 in place of 4 × 10⁰

    def tick_label(self, value: float) -> str:
        exact = shown(self.column, value)
        return exact if "π" in exact or float(value).is_integer() else f"{value:g}"


def _even_spacing(values: np.ndarray) -> tuple[Callable, Callable]:
    """Return the map from these sorted values to 0, 1, 2, …, and its inverse."""
    ends = np.array([values[0] - 1, *values, values[-1] + 1])  # with room for the axis's margins
    places = np.arange(-1, len(values) + 1)
    return partial(np.interp, xp=ends, fp=places), partial(np.interp, xp=places, fp=ends)


BY_CLOCK_SIZE = Horizontal()
