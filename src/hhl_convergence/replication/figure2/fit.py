"""Fit Figure 2, and find how much the constants depend on the fit range and the weighting.

The tables and the config call the lower end of the fit range `window`.
"""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from hhl_convergence.replication.figure2.law import FEWEST_POINTS, fit_law, range_warning
from hhl_convergence.theory import laws

WINDOWS = (0, 4 * np.pi, 30, 50, 100, 200, 400)  # each fit takes the points with X above one
WEIGHTINGS = ("plain", "relative", "logarithmic")
PAPER = {"a1": 9.94, "a2": 31.54}  # reported beside the fits, never fed into one


def fit(
    X: np.ndarray, eps: np.ndarray, window: float, weighting: str, free_exponent: bool = False
) -> dict[str, Any]:
    """Fit the points with X above `window`, and return the parameters, or None if too few."""
    inside = window < X
    if weighting == "logarithmic":
        inside &= eps > 0
    X, eps = X[inside], eps[inside]
    found = dict.fromkeys(["a", "a_stderr", "exponent", "exponent_stderr"]) | {"points": len(X)}
    if len(X) < FEWEST_POINTS:
        return found

    for name, parameter in fit_law(X, eps, weighting, free_exponent).params.items():
        found[name] = parameter.value
        found[f"{name}_stderr"] = parameter.stderr
    return found


def sensitivity(grid: pd.DataFrame, window: float) -> pd.DataFrame:
    """Fit both error terms in every fit range and with every weighting."""
    rows = []
    for term, above, weighting in product(("eps1", "eps2"), sorted({*WINDOWS, window}), WEIGHTINGS):
        found = fit(grid.X.to_numpy(), grid[term].to_numpy(), above, weighting)
        rows.append({"term": term, "window": above, "weighting": weighting, **found})
    return pd.DataFrame(rows).drop(columns=["exponent", "exponent_stderr"])


def summary(grid: pd.DataFrame, table: pd.DataFrame, window: float, k_min: int) -> dict[str, Any]:
    """Return the constants a1 and a2 in the chosen fit range, beside the paper's."""
    found: dict[str, Any] = {
        "window": window,
        "note": "The data has no noise, so the real uncertainty is the spread over fit ranges "
        "and weightings, not the standard error. The paper states no fit range; the default, "
        "X > 100, was found by scanning for the paper's values.",
        "warning": range_warning(grid.X[window < grid.X], k_min),
    }
    for name, term in ("a1", "eps1"), ("a2", "eps2"):
        data = grid.X.to_numpy(), grid[term].to_numpy(), window, "plain"
        fixed = fit(*data)
        resolved = table[(table.term == term) & (table.window >= 4 * np.pi)].a.dropna()
        found |= {
            "points": fixed["points"],
            name: fixed["a"],
            f"{name}_stderr": fixed["a_stderr"],
            f"{name}_paper": PAPER[name],
            f"{name}_spread": [resolved.min(), resolved.max()] if len(resolved) else None,
            f"{name}_free_exponent": fit(*data, free_exponent=True),
        }
    return found


def large_t(grid: pd.DataFrame, k_min: int) -> dict[str, Any]:
    """Return this project's limits of X²ε1 and X²ε2 over the grid's range of λt."""
    oscillation, _ = laws.tail((grid.eigenvalue * grid.t).unique(), k_min)
    band = [3 * laws.A1, 3 * laws.A1 + oscillation.max()]
    return {"k_min": k_min, "a1_limit": laws.A1, "a2_limits": band}
