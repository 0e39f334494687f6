"""The amplitudes α of phase estimation, Eqs. (9) and (10).

An eigenvalue λ puts their peak at the clock value y = λtT/2π. Everything is written in the
peak's fraction f = y − round(y) and a whole offset j = k − round(y), in which the small
factors of the closed forms are exact, so that they keep their digits beside the 0/0 points.
"""

import numpy as np
from numpy import cos, pi, sin

from hhl_convergence.inputs.parameters import Parameters

_BELOW_HALF = np.nextafter(0.5, 0)


def envelope(fraction: np.ndarray, offset: np.ndarray, T: int, clock: str) -> np.ndarray:
    """α without its phase, for offsets in [−T/2, T/2).

    On a 0/0 point itself f is moved by less than its own rounding, which yields the limit.
    """
    if clock == "uniform" or T == 2:  # on one qubit the two clocks are the same state
        f = np.where(abs(fraction) < 1e-100, 1e-100, fraction)
        return sin(pi * f) / T / sin(pi / T * (f - offset))
    f = np.clip(fraction, -_BELOW_HALF, _BELOW_HALF)
    height = np.sqrt(2) * sin(pi * (0.5 - abs(f))) * sin(pi / (2 * T)) / T
    poles = sin(pi / T * (0.5 - offset + f)) * sin(pi / T * (0.5 + offset - f))
    return height * cos(pi / T * (f - offset)) / poles


def clock_state(parameters: Parameters) -> np.ndarray:
    """The amplitude of each τ."""
    u = (2 * np.arange(parameters.T) + 1) / parameters.T - 1
    if parameters.clock == "sine":
        window = cos(pi * u / 2)
    elif parameters.clock == "uniform":
        window = np.ones(parameters.T)
    else:
        window = np.i0(parameters.beta * np.sqrt((1 - u) * (1 + u)))
    return window / np.linalg.norm(window)


def probabilities(peak: float, state: np.ndarray) -> np.ndarray:
    """|α_k|² for any clock state, by a Fourier transform, where there is no closed form."""
    T, nearest = len(state), round(peak)
    evolved = state * np.exp(2j * pi * (peak - nearest) * np.arange(T) / T)
    return np.roll(abs(np.fft.fft(evolved)) ** 2 / T, nearest)
