"""The horizontal axis of a convergence plot: the clock size, a cost, or a varied setting."""

from typing import NamedTuple, Self
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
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
MOST_TICKS = 8  # up to this many values of a setting get a tick each
DIGITS = 9  # values that agree to these are one point, since a computed κ has rounding errors

# The clock sizes that have been drawn on these axes against a setting.
_SIZES_ON: WeakKeyDictionary[Axes, set[int]] = WeakKeyDictionary()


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
        if self.column in ("n_c", "seed"):
            ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        text = LABELS.get(self.column, self.column)
        if self.is_setting:
            self._tick_each_value(ax, rows)
            sizes = _SIZES_ON.setdefault(ax, set())
            sizes.update(rows.n_c)
            clock = "$n_c$" if self.column in LABELS else "n_c"
            text += f", at {clock} = {' and '.join(map(str, sorted(sizes)))}"
        ax.set_xlabel(text, parse_math=self.column in LABELS)

    def _tick_each_value(self, ax: Axes, rows: DataFrame) -> None:
        values = self.positions(rows).tolist()
        if ax in _SIZES_ON:  # an earlier call may have drawn other values, so Matplotlib chooses
            ax.set_xscale(ax.get_xscale())
        elif len(values) <= MOST_TICKS:
            ax.set_xticks(values, [self.tick_label(value) for value in values])
            ax.set_xticks([], minor=True)

    def tick_label(self, value: float) -> str:
        exact = shown(self.column, value)
        return exact if "π" in exact else f"{value:g}"


BY_CLOCK_SIZE = Horizontal()
