"""Laws for large T at fixed λt and k_min: Theorems 4, 6 and 7 of this project's docs/proofs.md."""

import numpy as np
from numpy import cos, pi, sin
from numpy.typing import ArrayLike

from hhl_convergence.model.clocks import PAPER_CLOCKS, SINE
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem

A1 = pi**2  # the limit of X² ε1 for the sine clock, where X = λtT
# Fits and verdicts use only the SIZES largest clocks, and only points with λtT above RESOLVED.
SIZES = 5
RESOLVED = 200
ON_GRID = 1e-12  # an `off_clock` below this is 0 up to rounding, for any clock that fits


def tail(
    phase: np.ndarray, k_min: ArrayLike, signed: bool = False
) -> tuple[np.ndarray, np.ndarray]:
    """Return the amplitude with which X² ε2 (sine clock) and ε2 (uniform clock) oscillate."""
    from scipy.special import zeta  # slow to import, and some jobs need only the constants

    g = np.sinc(phase / (2 * pi)) ** -2
    inverse_squares = (1 + signed) * zeta(2, k_min)  # the sum of 1/k² over rotated k
    return 2 * inverse_squares * (cos(phase / 2) * g) ** 2, inverse_squares * g / pi**2


def error_terms(eigenvalues: np.ndarray, parameters: Parameters) -> tuple[np.ndarray, np.ndarray]:
    """Return the leading terms of ε1 and ε2, for the paper's two clocks."""
    phase = eigenvalues * parameters.t
    X = phase * parameters.T
    sine, uniform = tail(phase, parameters.k_min, parameters.signed)
    if parameters.clock == SINE:
        return A1 / X**2, (3 * A1 + sine * cos(X / 2) ** 2) / X**2
    return np.zeros_like(X), uniform * sin(X / 2) ** 2


def infidelity(problem: Problem, parameters: Parameters, postselect_clock: bool) -> float:
    """Return the leading term of the infidelity, or NaN where there is none, as for `improved`."""
    if parameters.table or (postselect_clock and parameters.clock != SINE):
        return np.nan
    weights = problem.weights[problem.eigenvalues != 0]
    if parameters.clock not in PAPER_CLOCKS:
        leak = weights @ _stall(problem.support, parameters)
        return float(leak / (1 + leak))
    eps1, eps2 = error_terms(problem.support, parameters)
    if postselect_clock:
        spread = weights @ (eps1 - weights @ eps1) ** 2
        return float(spread / (1 + spread))
    leak = weights @ (eps2 - 2 * eps1)
    return float(leak / (1 + leak))


def _stall(eigenvalues: np.ndarray, parameters: Parameters) -> np.ndarray:
    """Return Theorem 4's limit of ε2, or NaN if the window's end values are too small to set it."""
    from hhl_convergence.theory.theorems import Symbols, measure_window  # it imports SciPy

    window = measure_window(parameters.clock_state)
    if abs(window.first) + abs(window.last) <= window.V0:
        return np.full(len(eigenvalues), np.nan)
    peaks = abs(eigenvalues) / parameters.step
    x = Symbols(parameters.T, peaks, parameters.k_min, parameters.signed, window)
    return x.zeta * x.g * x.h * x.psi


def sines_squared(problem: Problem, parameters: Parameters) -> np.ndarray:
    """Return Eq. (22)'s sin²(λtT/2), which is 0 on the clock's grid and 1 half-way between."""
    return sin(pi * problem.eigenvalues / parameters.step) ** 2


def off_clock(problem: Problem, parameters: Parameters) -> float:
    """Return S, the mean of sin²(λtT/2) with each eigenvalue weighted by its share of ‖x‖²."""
    return float(problem.weights @ sines_squared(problem, parameters))


def power_law(x: ArrayLike, y: ArrayLike) -> tuple[float, float]:
    """Return the exponent of y ∝ xⁿ and its standard error, by a line through the logarithms."""
    (slope, _), covariance = np.polyfit(np.log(x), np.log(y), 1, cov=True)
    return slope, np.sqrt(covariance[0, 0])


def mostly_on_grid(off_clocks: ArrayLike) -> int:
    """Given each problem's `off_clock`, count those on the grid if they are most, or else 0."""
    on_grid = np.asarray(off_clocks) < ON_GRID
    return int(on_grid.sum()) if 2 * on_grid.sum() > on_grid.size else 0
