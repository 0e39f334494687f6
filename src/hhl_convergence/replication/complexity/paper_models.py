"""Section 5's cost models, with every hidden constant set to 1."""

import numpy as np
from scipy.special import lambertw


def clock_size(algorithm: str, kappa: float, error: float) -> float:
    """Return the T that the paper's model needs for this error, or NaN if it has no model."""
    if algorithm == "hhl":
        return kappa / error  # Eq. (19)
    if algorithm == "hhl-improved" or error**2 > 1 / np.e:
        return np.nan
    return -kappa / error**2 * lambertw(-(error**2), -1).real  # inverts ε² = (κ/T) ln(T/κ)


def queries(T: float, kappa: float, kappa_bound: float, sparsity: int) -> float:
    """Return Section 5's query complexity."""
    return sparsity * T * kappa_bound / kappa


def gates(T: float, kappa: float, kappa_bound: float, sparsity: int, dimension: int) -> float:
    """Return Section 5's gate complexity."""
    return (sparsity * np.log2(dimension) + np.log2(T) ** 2) * T * kappa_bound / kappa
