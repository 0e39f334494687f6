"""The amplitudes α of phase estimation, Eqs. (9) and (10).

An eigenvalue λ puts their peak at the clock value y = λtT/2π. Everything is written in the
peak's fraction f = y − round(y) and a whole offset j = k − round(y), in which the small
factors of the closed forms are exact, so that they keep their digits beside the 0/0 points.
On such a point itself f is moved by less than its own rounding, which yields the limit.
"""

import numpy as np
from numpy import cos, pi, sin
from numpy.lib.stride_tricks import sliding_window_view

_BELOW_HALF = np.nextafter(0.5, 0)


def uniform_envelope(fraction: np.ndarray, offset: np.ndarray, T: int) -> np.ndarray:
    """Return Eq. (10) without its phase."""
    f = np.where(abs(fraction) < 1e-100, 1e-100, fraction)
    return sin(pi * f) / T / sin(pi / T * (f - offset))


def sine_envelope(fraction: np.ndarray, offset: np.ndarray, T: int) -> np.ndarray:
    """Return Eq. (9) without its phase."""
    if T == 2:  # on one qubit the two clocks are the same state
        return uniform_envelope(fraction, offset, T)
    f = np.clip(fraction, -_BELOW_HALF, _BELOW_HALF)
    height = np.sqrt(2) * sin(pi * (0.5 - abs(f))) * sin(pi / (2 * T)) / T
    poles = sin(pi / T * (0.5 - offset + f)) * sin(pi / T * (0.5 + offset - f))
    return height * cos(pi / T * (f - offset)) / poles


# By the clock's name, for offsets in [−T/2, T/2). Any other clock goes through `by_offset`.
CLOSED_FORMS = {"uniform": uniform_envelope, "sine": sine_envelope}


def evolution(fraction: np.ndarray, T: int) -> np.ndarray:
    """Return exp(2πi fτ/T) for τ = 0, ..., T − 1, with a row for each fraction f."""
    # The phases of τ's high and low bits multiply, so only about 2√T exponentials are needed.
    stride = 2 ** (T.bit_length() // 2)
    rate = (2j * pi / T * fraction)[:, None, None]
    high, low = np.exp(rate * np.arange(0, T, stride)[:, None]), np.exp(rate * np.arange(stride))
    return (high * low).reshape(len(fraction), T)


def rolled(values: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    """Return a row for each shift s, which holds values[(s + j) mod T] at each offset j."""
    T = len(values)
    return sliding_window_view(np.concatenate([values, values]), T)[shifts % T]


def by_offset(fraction: np.ndarray, state: np.ndarray) -> np.ndarray:
    """Return |α|² for any clock state by a Fourier transform, at the offsets j = 0, ..., T − 1."""
    T = len(state)
    alpha = np.fft.fft(state * evolution(fraction, T))
    return (alpha.real**2 + alpha.imag**2) / T


def probabilities(peak: float, state: np.ndarray) -> np.ndarray:
    """Return |α_k|² for any clock state, at k = 0, ..., T − 1."""
    nearest = round(peak)
    return np.roll(by_offset(np.array([peak - nearest]), state)[0], nearest)
