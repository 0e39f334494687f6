"""Figure 2."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    CLOUD,
    DOTTED,
    OURS,
    SERIES,
    X_LABEL,
    label,
    panels,
    shared_legend,
)

RESOLVED = 4 * np.pi  # Section 2's condition on X, at k_min = 1


def fit(fit_grid: DataFrame, fit: dict[str, Any]) -> Figure:
    figure, axes = panels(2, 2, height=2.7)
    fitted, ends = fit["window"] < fit_grid.X, np.array([1, fit_grid.X.max()])
    limits = {1: [fit["a1_limit"]], 2: fit["a2_limits"]}
    for i, top, bottom in zip(limits, axes[:2], axes[2:], strict=True):
        term, a, symbol = fit_grid[f"eps{i}"], fit[f"a{i}"], rf"\epsilon_{i}"
        clouds = {
            f"fitted, $X>{fit['window']:g}$": (fitted, SERIES[4]),
            "left out, positive": (~fitted & (term > 0), SERIES[3]),
            "left out, negative": (~fitted & (term < 0), SERIES[2]),
        }
        for name, (chosen, look) in clouds.items():
            X, eps = fit_grid.X[chosen], term[chosen]
            top.plot(X, abs(eps), label=name, **look | CLOUD)
            bottom.plot(X[X > RESOLVED], (X**2 * eps)[X > RESOLVED], label=name, **look | CLOUD)
        if a is not None:
            line = {"color": SERIES[1]["color"], "zorder": 3}
            top.plot(ends, a / ends**2, **line)
            bottom.axhline(a, label="the fit", **line)
        for index, limit in enumerate(limits[i]):
            bottom.axhline(limit, label=None if index else f"large-$T$ laws {OURS}", **DOTTED)
        top.text(0.04, 0.05, _values(fit, i), transform=top.transAxes)
        label(top, f"${symbol}$ at the paper's points", X_LABEL, f"$|{symbol}|$", "xy")
        label(bottom, r"all points with $X>4\pi$, times $X^2$", X_LABEL, f"$X^2{symbol}$", "x")
    shared_legend(axes[2], 5)
    note = "The paper states no window. We found $X>100$ by scanning for its constants."
    figure.suptitle(note, fontsize="medium")
    return figure


def _values(fit: dict[str, Any], i: int) -> str:
    """The data has no noise, so the uncertainty is the spread over windows and weightings."""
    a, spread = fit[f"a{i}"], fit[f"a{i}_spread"]
    lines = [f"the paper: $a_{i}={fit[f'a{i}_paper']}$"]
    lines.append("too few points to fit" if a is None else f"this fit: {a:.2f}")
    if spread:
        lines.append(rf"our fits within $X>4\pi$: {spread[0]:.2f} to {spread[1]:.2f}")
    return "\n".join(lines)
