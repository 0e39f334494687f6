"""The success probability and the cost of amplitude amplification."""

import numpy as np


def amplified(probability: float, rounds: np.ndarray) -> np.ndarray:
    """Return the success probability after m rounds: sin²((2m + 1)θ), where sin²θ = p."""
    return np.sin((2 * rounds + 1) * np.arcsin(np.sqrt(probability))) ** 2


def expected_calls(probability: float) -> float:
    """Return the calls to the circuit or its inverse per success, at the best number of rounds."""
    rounds = np.arange(int(min(1 / np.sqrt(probability), 1e6)) + 1)
    return float(1 / np.max(amplified(probability, rounds) / (2 * rounds + 1)))
