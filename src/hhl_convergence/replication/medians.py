"""How far a median over random problems can be trusted."""

from collections.abc import Iterable

import numpy as np
from pandas import DataFrame
from scipy.stats import quantile_test

from hhl_convergence.theory.laws import mostly_on_grid


def median_interval(sample: Iterable[float]) -> list[float]:
    """Return two of the values, which enclose the true median with a probability of 95% or more.

    This holds whatever their distribution. If the sample is too small, the list is empty.
    """
    interval = quantile_test(np.array(list(sample), dtype=float)).confidence_interval(0.95)
    return [] if np.isnan(interval).any() else [float(end) for end in interval]


def grid_warning(runs: DataFrame) -> str | None:
    """Return a warning if most problems lie on the grid of the largest clock."""
    last = runs[runs.n_c == runs.n_c.max()]
    count, total = mostly_on_grid(last.groupby("problem").off_clock.min()), last.problem.nunique()
    if not count:
        return None
    return (
        f"At n_c = {last.n_c.max()}, {count} of the {total} problems lie on the clock's grid, "
        "where phase estimation with the Hadamard clock is exact. Their errors are not typical."
    )
