"""Figure 2: the sine clock's error terms, and their fits of a/X²."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame, Series

from hhl_convergence.plotting.style import (
    DOTTED,
    LAW_LABEL,
    LOOKS,
    NAME_SIZE,
    X_LABEL,
    Look,
    label,
    panels,
)
from hhl_convergence.replication.figure2.law import least_X

LARGE_X = {1: "tends to a constant", 2: "keeps oscillating"}
POINTS: Look = {"linestyle": "none", "marker": "o", "markeredgewidth": 0, "rasterized": True}
FITTED: Look = POINTS | {"color": "#35568F"}
LEFT_OUT: Look = POINTS | {"color": "#C3C8D0"}
FIT: Look = {"color": LOOKS["hhl"]["color"], "zorder": 5}  # the paper's fits are orange too


def fit(fit_grid: DataFrame, fit: dict[str, Any]) -> Figure:
    """Draw Figure 2: ε1 and ε2 with their fits, and below them the same points times X²."""
    figure, axes = panels(2, 2, height=2.5, height_ratios=[3, 2])
    axes[1].sharey(axes[0])
    limits = {1: [fit["a1_limit"]], 2: fit["a2_limits"]}
    for i, top, bottom in zip(limits, axes[:2], axes[2:], strict=True):
        X, eps, symbol = fit_grid.X, fit_grid[f"eps{i}"], rf"\epsilon_{i}"
        resolved = least_X(fit["k_min"]) < X
        _points(top, X, abs(eps), fit["window"], size=3)
        _points(bottom, X[resolved], (X**2 * eps)[resolved], fit["window"], size=1.5)
        _mark_negative(top, X, eps, symbol)

        a, result = fit[f"a{i}"], "too few points to fit"
        if a is not None:
            ends = np.array([2, 1.5 * X.max()])
            top.plot(ends, abs(a) / ends**2, linewidth=0.9, label="the fit", **FIT)
            bottom.axhline(a, label="the fit, $a/X^2$", **FIT)
            result = f"our fit: $a_{i}={a:.2f}$"
        for limit in limits[i]:
            bottom.axhline(limit, label=LAW_LABEL, **DOTTED | {"linewidth": 1.4})

        values = f"{result}\nthe paper: $a_{i}={fit[f'a{i}_paper']}$"
        top.text(0.05, 0.07, values, transform=top.transAxes, multialignment="right")
        label(top, rf"${symbol}$ falls like $a_{i}/X^2$", X_LABEL, f"$|{symbol}|$", "xy")
        label(bottom, f"$X^2{symbol}$ {LARGE_X[i]}", X_LABEL, f"$X^2{symbol}$", "x")
    figure.align_ylabels()
    figure.legend(handles=axes[2].lines, loc="outside lower center", ncols=4, markerscale=3)
    if fit["warning"]:
        figure.suptitle("The fit range includes points where the law does not hold.")
    return figure


def _points(ax: Axes, X: Series, y: Series, window: float, size: float) -> None:
    """Draw the points, dark inside the fit range and pale outside it."""
    fitted = window < X
    ax.plot(X[~fitted], y[~fitted], markersize=min(size, 2), label="left out", **LEFT_OUT)
    ax.plot(X[fitted], y[fitted], markersize=size, label=f"fitted, $X>{window:g}$", **FITTED)


def _mark_negative(ax: Axes, X: Series, eps: Series, symbol: str) -> None:
    """Label the negative branch at small X, since a logarithmic axis cannot show its sign."""
    negative = eps < 0
    if negative.any():
        middle = np.sqrt(X[negative].min() * X[negative].max()), abs(eps[negative]).max()
        below: Look = {
            "xytext": (0, -7),
            "textcoords": "offset points",
            "va": "top",
            "ha": "center",
        }
        ax.annotate(f"${symbol}<0$", middle, color="0.4", fontsize=NAME_SIZE, **below)
