"""Fit the power law of Figure 2, a X⁻² with X = λtT, to the error terms of any clock."""

from __future__ import annotations

import lmfit
import numpy as np
import pandas as pd
from lmfit.model import ModelResult

from hhl_convergence.model.algorithms import AngleFunction
from hhl_convergence.model.clocks import ClockLike
from hhl_convergence.model.notices import warn
from hhl_convergence.model.parameters import is_real, whole_number
from hhl_convergence.replication.figure2.grid import grid_points
from hhl_convergence.theory.response import error_terms

FEWEST_POINTS = 10
TOLERANCES = {"xtol": 1e-12, "ftol": 1e-12}


def power_law(X: np.ndarray, a: float, exponent: float) -> np.ndarray:
    return a * X**-exponent


def log_power_law(X: np.ndarray, a: float, exponent: float) -> np.ndarray:
    return np.log(abs(power_law(X, a, exponent)))


def fit_law(
    X: np.ndarray, eps: np.ndarray, weighting: str = "plain", free_exponent: bool = False
) -> ModelResult:
    """Fit the power law by least squares.

    The residual is the difference if the weighting is "plain", the difference times X² if it is
    "relative", and the difference of the logarithms if it is "logarithmic".
    """
    start = _starting_values(X, eps, free_exponent)
    if weighting == "logarithmic":
        return lmfit.Model(log_power_law).fit(np.log(eps), start, X=X, fit_kws=TOLERANCES)
    weights = X**2 if weighting == "relative" else None
    return lmfit.Model(power_law).fit(eps, start, X=X, weights=weights, fit_kws=TOLERANCES)


def _starting_values(X: np.ndarray, eps: np.ndarray, free_exponent: bool) -> lmfit.Parameters:
    """Estimate both parameters from the data, since the fit can overflow from a distant start."""
    exponent = 2.0
    if free_exponent:
        exponent = -np.polyfit(np.log(X[eps != 0]), np.log(abs(eps[eps != 0])), 1)[0]
    shape = X**-exponent
    a = shape @ eps / (shape @ shape)
    return lmfit.create_params(a=a, exponent={"value": exponent, "vary": free_exponent})


def least_X(k_min: int) -> float:
    """Return the X above which Section 2's condition holds, that k_min < X/4π."""
    return 4 * np.pi * k_min


def range_warning(X: pd.Series, k_min: int) -> str | None:
    """Return a warning if these fitted points include some at which the law does not hold."""
    count = (least_X(k_min) >= X).sum()
    if not count:
        return None
    return (
        "The fit range includes points where the law does not hold, which distort the fit: "
        f"{count:,} of {len(X):,} have X ≤ 4πk_min = {least_X(k_min):.1f}, against Section 2's "
        "condition."
    )


def fit_error_terms(
    clock: ClockLike = "sine",
    angles: AngleFunction | None = None,
    k_min: int = 1,
    X_min: float = 100,
    free_exponent: bool = False,
) -> tuple[ModelResult, ModelResult]:
    """Fit ε1 and ε2 of any clock to a X⁻², where X = λtT, as the paper's Figure 2 does.

    The data are the paper's grid of 50 values of λ in (0, 1), 50 values of t in (0.1π, π), and
    n_c from 3 to 9. The fit is by unweighted least squares. The data has no noise, so the standard
    errors understate how much the result depends on `X_min`.

    Args:
        clock: "sine", Eq. (4), "uniform", Eq. (5), or any other clock that `Algorithm` takes.
        angles: None for Eq. (7), or a function of k and k_min, as for `Algorithm`.
        k_min: the smallest clock value that is rotated.
        X_min: only the points with X above this are fitted. The paper states no fit range, and
            the default was found by scanning for its values.
        free_exponent: fit the exponent too, in place of fixing it at 2.

    Returns:
        lmfit's `ModelResult` for ε1 and for ε2. Their parameters are `a` and `exponent`, and the
        values of X are in `userkws["X"]`.

    Raises:
        ValueError: if an argument is invalid, or `X_min` leaves fewer than 10 points.

    Warns:
        UserWarning: if the fit range includes points with X ≤ 4πk_min, where the law does not hold.

    Examples:
        >>> import hhl_convergence as hc
        >>> eps1, eps2 = hc.fit_error_terms()
        >>> print(f"{eps1.params['a'].value:.3f} and {eps2.params['a'].value:.3f}")
        9.935 and 31.549
    """
    grid = pd.concat(grid_points())
    if not (is_real(X_min) and (X_min < grid.X).sum() >= FEWEST_POINTS):
        highest = grid.X.nlargest(FEWEST_POINTS).min()
        raise ValueError(
            f"X_min = {X_min!r} must be a number below {np.floor(highest):g}, so that at least "
            f"{FEWEST_POINTS} points of the grid are fitted"
        )
    if free_exponent not in (True, False):
        raise ValueError(f"free_exponent = {free_exponent!r} must be True or False")
    points = grid[X_min < grid.X]
    smallest = points.n_c.min()
    k_min = whole_number(
        "k_min", k_min, 2**smallest - 1, f", since X_min = {X_min:g} includes n_c = {smallest}"
    )
    terms = error_terms(points.eigenvalue, points.t, points.n_c, clock, k_min, angles=angles)
    if warning := range_warning(points.X, k_min):
        warn(f"{warning} Raise X_min to leave them out.")
    eps1, eps2 = (
        fit_law(points.X.to_numpy(), each, "plain", bool(free_exponent)) for each in terms
    )
    return eps1, eps2
