"""What it costs to amplify a success probability."""

import numpy as np


def amplified(probability: float, rounds: np.ndarray) -> np.ndarray:
    """The success probability after m rounds: sin²((2m + 1)θ), where sin²θ = p."""
    return np.sin((2 * rounds + 1) * np.arcsin(np.sqrt(probability))) ** 2


def expected_calls(probability: float) -> float:
    """Calls to the circuit or its inverse per success, at the best number of rounds."""
    rounds = np.arange(int(min(1 / np.sqrt(probability), 1e6)) + 1)
    return float(1 / np.max(amplified(probability, rounds) / (2 * rounds + 1)))


def polynomial_degree(kappa: float, error: float) -> int:
    """The least degree of a polynomial within this relative error of 1/λ for 1/κ ≤ |λ| ≤ 1.

    The best of degree 2n − 1 errs by 1/cosh(n ln((κ + 1)/(κ − 1))): arXiv:2109.04248.
    """
    return 2 * int(np.ceil(np.arccosh(1 / error) / np.log((kappa + 1) / (kappa - 1)))) - 1
