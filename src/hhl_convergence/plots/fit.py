"""Figure 2."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import CLOUD, DOTTED, OURS, X_LABEL, label, panels, shared_legend


def fit(fit_grid: DataFrame, fit: dict[str, Any]) -> Figure:
    figure, axes = panels(2, 2, height=2.7)
    inside, outside = (
        fit_grid[side] for side in (fit["window"] < fit_grid.X, fit["window"] >= fit_grid.X)
    )
    ends = np.array([max(1, fit_grid.X.min()), fit_grid.X.max()])
    limits = {1: [fit["a1_limit"]], 2: fit["a2_limits"]}
    for i, top, bottom in zip(limits, axes[:2], axes[2:], strict=True):
        term, a = f"eps{i}", fit[f"a{i}"]
        clouds = {
            f"in the fit, $X>{fit['window']:g}$": (inside, "C0", "o"),
            r"left out, $\epsilon>0$": (outside[outside[term] > 0], "0.6", "x"),
            r"left out, $\epsilon<0$": (outside[outside[term] < 0], "C3", "v"),
        }
        for name, (rows, color, marker) in clouds.items():
            top.plot(rows.X, abs(rows[term]), color=color, marker=marker, **CLOUD)
            bottom.plot(
                rows.X, rows.X**2 * rows[term], color=color, marker=marker, label=name, **CLOUD
            )
        found = "too few points to fit"
        if a is not None:
            top.plot(ends, a / ends**2, color="C4")
            bottom.axhline(a, color="C4", label="fit of $aX^{-2}$")
            found = rf"$a_{i}={a:.3f}\pm{fit[f'a{i}_stderr'] or 0:.3f}$"
        for index, limit in enumerate(limits[i]):
            bottom.axhline(limit, label=None if index else f"large-$T$ laws {OURS}", **DOTTED)
        label(
            top, f"{found}; the paper has {fit[f'a{i}_paper']}", X_LABEL, rf"$|\epsilon_{i}|$", "xy"
        )
        label(bottom, "the same points, close up", X_LABEL, rf"$X^2\epsilon_{i}$", "x")
        bottom.set(
            xlim=(min(10, ends[1] / 2), 1.2 * ends[1]),
            ylim=(0.8 * limits[i][0], 1.25 * limits[i][-1]),
        )
    shared_legend(axes[2], 5)
    figure.suptitle(
        "The paper states no window: the default, $X>100$, was found by scanning for its values.",
        fontsize="small",
    )
    return figure
