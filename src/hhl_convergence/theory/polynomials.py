"""The degree of a polynomial that inverts a matrix to a given error."""

import numpy as np

SAMPLES = 4000  # of a series' error, which has a few dozen extremes


def polynomial_degree(kappa: float, error: float) -> int:
    """Return the least degree of a polynomial with this relative error from 1/λ on 1/κ ≤ |λ| ≤ 1.

    The best of degree 2n − 1 errs by 1/cosh(n ln((κ + 1)/(κ − 1))): arXiv:2109.04248.
    """
    return 2 * int(np.ceil(np.arccosh(1 / error) / np.log((kappa + 1) / (kappa - 1)))) - 1


def definite_degree(kappa: float, error: float) -> int:
    """Return the least degree for 1/κ ≤ λ ≤ 1 alone, where the error is a Chebyshev polynomial."""
    return int(np.ceil(np.arccosh(1 / error) / np.arccosh((kappa + 1) / (kappa - 1)))) - 1


def series_degree(centre: float, radius: float, kappa: float, error: float) -> int:
    """Return the degree at which 1/λ's Chebyshev series on centre ± radius has this relative error.

    With λ = c + Λ cos φ, s = √(c² − Λ²) and q = (s − c)/Λ, it is (1 + 2 Σ qʲ cos jφ)/s.
    """
    eigenvalues = np.linspace(max(1 / kappa, centre - radius), min(1, centre + radius), SAMPLES)
    phases = np.arccos(((eigenvalues - centre) / radius).clip(-1, 1))
    s = np.sqrt(centre**2 - radius**2)
    degree, series = 0, np.full(SAMPLES, 1 / s)
    while abs(eigenvalues * series - 1).max() > error:
        degree += 1
        series += 2 / s * ((s - centre) / radius) ** degree * np.cos(degree * phases)
    return degree
