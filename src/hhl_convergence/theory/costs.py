"""Section 5's cost models, with every hidden constant set to 1, and the cost of amplification."""

import numpy as np
from scipy.special import lambertw


def clock_size(algorithm: str, kappa: float, error: float) -> float:
    """The T that the paper's model asks for; NaN where it has none."""
    if algorithm == "hhl":
        return kappa / error  # Eq. (19)
    if algorithm == "hhl-improved" or error**2 > 1 / np.e:
        return np.nan
    return -kappa / error**2 * lambertw(-(error**2), -1).real  # inverts ε² = (κ/T) ln(T/κ)


def queries(T: float, kappa: float, kappa_bound: float, sparsity: int) -> float:
    return sparsity * T * kappa_bound / kappa


def gates(T: float, kappa: float, kappa_bound: float, sparsity: int, dimension: int) -> float:
    return (sparsity * np.log2(dimension) + np.log2(T) ** 2) * T * kappa_bound / kappa


def amplified(probability: float, rounds: np.ndarray) -> np.ndarray:
    """The success probability after m rounds: sin²((2m + 1)θ), where sin²θ = p."""
    return np.sin((2 * rounds + 1) * np.arcsin(np.sqrt(probability))) ** 2


def expected_calls(probability: float) -> float:
    """Calls to the circuit or its inverse per success, at the best number of rounds."""
    rounds = np.arange(int(min(1 / np.sqrt(probability), 1e6)) + 1)
    return float(1 / np.max(amplified(probability, rounds) / (2 * rounds + 1)))
