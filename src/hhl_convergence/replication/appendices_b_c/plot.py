"""Appendices B and C: the exact error terms of the uniform clock, within the proved bounds."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from pandas import DataFrame

from hhl_convergence.plotting.style import OURS, X_LABEL, Look, label, name_line, panels, shades

RULES = {"1": r"$k_\min=1$", "sqrt(y)": r"$\sqrt{X/2\pi}$", "y/2": r"$X/4\pi$"}
EPS1, EPS2 = r"$|\epsilon_1|$", r"$\epsilon_2$"
PHASE = 0.7  # the λt/π that is drawn
SHOWN_K_MIN = {1: "black", 4: "#3B528B", 16: "#21918C"}  # each with its colour

EXACT: Look = {"color": "black", "linewidth": 1.3, "zorder": 3}
PRINTED: Look = {"color": "0.45", "linestyle": "--", "linewidth": 1}
PROVED: Look = {"color": "black", "alpha": 0.16, "linewidth": 0}


def bound_eps1(third_sum: DataFrame, orders: DataFrame) -> Figure:
    """Draw the figure of Appendix B: ε1 and its bounds, its logarithm, and Eq. (48)."""
    figure, (decay, logarithm, third) = panels(1, 3, height=2.9)

    rows = largest_per_clock(orders, "1")
    decay.plot(rows.X, rows.eps1, **EXACT)
    decay.plot(rows.X, rows.total, **PRINTED)
    decay.fill_between(rows.X, 0, rows.proved_eps1, **PROVED)
    label(decay, r"Eq. (20) holds, at $k_\min=1$", X_LABEL, EPS1, "xy")

    for (rule, name), color in zip(RULES.items(), shades(len(RULES)), strict=True):
        rows = largest_per_clock(orders, rule)
        (line,) = logarithm.plot(rows.X, rows.X * rows.eps1, color=color)
        name_line(line, name, side="upper left")
    logarithm.set_ylim(0, 1.15 * logarithm.dataLim.ymax)
    label(logarithm, r"its logarithm depends on $k_\min$", X_LABEL, rf"$X\,${EPS1}", "x")

    for _, rows in third_sum.groupby("n_c"):
        phase = rows.phase / np.pi
        third.plot(phase, rows.X * rows.sum_48, **EXACT)
        third.plot(phase, rows.X * rows.bound_48, **PRINTED)
    third.fill_between(phase, 0, rows.X * rows.proved_48, **PROVED)
    title = r"Eq. (48) fails at small $\lambda t$"
    label(third, title, r"$\lambda t/\pi$", r"$X$ times the third sum", "")

    _key(figure)
    return figure


def bound_eps2(plateau: DataFrame) -> Figure:
    """Draw the figure of Appendix C: ε2 and its bounds, against X and against k_min."""
    figure, (in_T, in_k) = panels(1, 2, height=3.1)
    for k_min, color in SHOWN_K_MIN.items():
        rows = plateau[plateau.k_min == k_min]
        if k_min == 1:  # the bands of the others would overlap this one
            line = eps2_in_band(in_T, rows, "X")
        else:
            (line,) = in_T.plot(rows.X, rows.eps2, **EXACT | {"color": color})
        name_line(line, rf"$k_\min={k_min}$", side="upper left")
    label(in_T, "a longer clock does not lower the error", X_LABEL, EPS2, "xy")
    in_T.set_ylim(bottom=plateau[plateau.k_min.isin(SHOWN_K_MIN)].eps2.min() / 3)

    rows = plateau[plateau.n_c == plateau.n_c.max()]
    eps2_in_band(in_k, rows, "k_min")
    (ceiling,) = in_k.plot(rows.k_min, rows.ceiling, **PRINTED)
    (floor,) = in_k.plot(rows.k_min, rows.floor_appendix_c, **PRINTED)
    name_line(ceiling, "Eqs. (51), (52)", 0.4, "upper right")
    name_line(floor, "Eq. (53)", 0.3, "lower left")
    label(in_k, rf"a larger $k_\min$ does, at $n_c={rows.n_c.max()}$", r"$k_\min$", EPS2, "xy")
    in_k.set_ylim(bottom=rows.eps2.min() / 3)

    _key(figure)
    return figure


def largest_per_clock(orders: DataFrame, rule: str) -> DataFrame:
    """Return the row with the largest |ε1| at each clock size, for one rule for k_min."""
    rows = orders[(orders.k_min_rule == rule) & (orders.phase_over_pi == PHASE)]
    return rows.loc[rows.groupby("n_c").eps1.idxmax()]


def eps2_in_band(ax: Axes, rows: DataFrame, x: str, color: str = "black") -> Line2D:
    """Draw ε2 between its proved bounds. A negative lower bound runs off the axis."""
    low = rows.proved_eps2_low.clip(lower=0)
    ax.fill_between(rows[x], low, rows.proved_eps2_high, **PROVED | {"color": color})
    return ax.plot(rows[x], rows.eps2, **EXACT | {"color": color})[0]


def _key(figure: Figure) -> None:
    handles = [
        Line2D([], [], label="exact", **EXACT),
        Patch(label=f"the range that is proved {OURS}", **PROVED),
        Line2D([], [], label="the paper's bound", **PRINTED),
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
