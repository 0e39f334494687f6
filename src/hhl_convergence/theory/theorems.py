"""The bounds on ε1 and ε2 that docs/proofs.md proves, with that page's symbols and labels.

They are this project's results. Each assumes 1 ≤ K ≤ y/2, and bounds ε1 or E = ε2 − 2ε1.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import log, pi, sin, sqrt
from scipy.special import digamma, polygamma


class Window(NamedTuple):
    """All that the theorems need to know of the clock's amplitudes w."""

    first: Any  # w(0)
    last: Any  # w(T − 1)
    steepness: Any  # δ(1)² + … + δ(T − 1)²
    V: Any
    V0: Any


def measure_window(w: np.ndarray) -> Window:
    """The numbers of any window, from its amplitudes."""
    slope = np.diff(w, prepend=0, append=0)
    inside = slope[1:-1]
    V, V0 = (abs(np.diff(each, prepend=0, append=0)).sum() for each in (slope, inside))
    return Window(w[0], w[-1], (inside**2).sum(), V, V0)


def uniform_window(T: int) -> Window:
    """The numbers of Eq. (5), in closed form."""
    end = 1 / sqrt(T)
    return Window(end, end, steepness=0.0, V=4 * end, V0=0.0)


def sine_window(T: int) -> Window:
    """The numbers of Eq. (4), from the proof of (6a)."""
    end = sqrt(2 / T) * sin(pi / (2 * T))
    V = 8 * end * np.cos(pi / T)
    return Window(end, end, steepness=2 * end**2 * (T - 2), V=V, V0=V)


class Symbols:
    """The abbreviations of docs/proofs.md. All arguments but T may be arrays."""

    def __init__(self, T: int, y: Any, K: Any, signed: Any, window: Window) -> None:
        self.T, self.y, self.K, self.zeta = T, y, K, np.where(signed, 2, 1)
        self.phi = 2 * pi * y / T
        self.is_hadamard = window.steepness == 0

        # Each sine is taken of the distance to its nearest zero, so that it keeps its digits there.
        fraction = y - np.rint(y)
        sine, cosine = sin(pi * fraction), sin(pi * (0.5 - abs(fraction)))
        half_sine, half_cosine = sin(pi * np.minimum(y, T - y) / T), sin(pi * (T / 2 - y) / T)
        self.s = sine**2
        self.g = (self.phi / 2 / half_sine) ** 2
        self.G = self.phi / 2 / np.where(signed, np.minimum(half_sine, half_cosine), half_sine)
        self.psi = polygamma(1, K)
        self.ell = 1 + log(y / K)

        first, last = window.first, window.last
        self.h = T * (((first + last) * sine) ** 2 + ((first - last) * cosine) ** 2) / (2 * pi) ** 2
        self.B, self.B0 = (T * sqrt(T) * V / (2 * pi) ** 2 for V in (window.V, window.V0))
        self.mu = -T * first * last * sine * cosine / pi
        self.v = self.h * T + (T / (2 * pi)) ** 2 * window.steepness

        sigma = y / (2 * self.G)  # its least value in the tail
        self.Q = np.minimum(self.B / sigma, sqrt(self.h) + self.B0 / sigma) ** 2
        self.Q_low = np.maximum(0, sqrt(self.h) - self.B0 / sigma) ** 2
        self.omega = 6 * self.G**3 * self.ell / y
        near = (2 + self.phi**2) * (self.v + 2 * self.B**2 * (1 + log(y)))
        self.rho = self.G**4 * (near + 26 * self.B**2) / y


class Interval(NamedTuple):
    """The least and the largest value that a theorem allows."""

    low: Any
    high: Any

    @property
    def size(self) -> Any:
        """The bound on the absolute value."""
        return np.maximum(abs(self.low), abs(self.high))


def _around(centre: Any, radius: Any) -> Interval:
    return Interval(centre - radius, centre + radius)


def eps1_of_any_clock(x: Symbols) -> Interval:
    """Theorem 1, (1a)."""
    peak = 2 * (x.zeta + x.y / x.T) * x.v / x.y**2
    tail = x.Q * (x.zeta * x.ell + 4 * x.K / x.y) / x.y
    return _around(-x.mu / x.y, x.G**2 * (peak + tail))


def outside_tail(x: Symbols) -> Any:
    """The bound (1c) on E − Λ."""
    return (1 + x.zeta) ** 2 * x.G**2 * x.v / x.y**2


def E_of_any_clock(x: Symbols) -> Interval:
    """Theorem 1, (1b)."""
    return Interval(0, outside_tail(x) + (x.zeta * x.G) ** 2 * x.Q * x.psi)


def eps1_of_hadamard(x: Symbols) -> Interval:
    """Theorem 2, (2a)."""
    zones = x.zeta * (x.ell + 3) + 5 + 4 * x.K / x.y
    return _around(-x.mu / x.y, x.G**2 * x.h * zones / x.y)


def eps1_with_logarithm(x: Symbols) -> Interval:
    """Theorem 2, (2c)."""
    H = digamma(np.ceil(x.y / 2)) - digamma(x.K)
    return _around(((2 - x.zeta) * x.g * x.h * H - x.mu) / x.y, 14 * x.zeta * x.G**3 * x.h / x.y)


def E_of_hadamard(x: Symbols) -> Interval:
    """Theorem 3, (3a) and (3b)."""
    return Interval(
        x.zeta * x.h * (x.psi - polygamma(1, x.T / x.zeta)),
        x.G**2 * x.h * ((2 * x.zeta - 1) * x.psi + (3 * x.zeta + 1) / x.y),
    )


def E_of_stall(x: Symbols) -> Interval:
    """Theorem 4, (4a) and (4b)."""
    return Interval(
        x.zeta * x.Q_low * (x.g * x.psi - x.omega),
        x.zeta * x.Q * (x.g * x.psi + x.omega) + outside_tail(x),
    )


def eps1_of_smooth_clock(x: Symbols) -> Interval:
    """Theorem 5, (5a)."""
    return _around((x.v - x.y * x.mu) / x.y**2, x.rho / x.y**2)


def smooth_tail(x: Symbols) -> Any:
    """The bound (5c) on y²Λ."""
    return x.zeta * x.G**4 * x.B**2 * (x.psi + 6 * x.ell / x.y)


def E_of_smooth_clock(x: Symbols) -> Interval:
    """Theorem 5, (5b) with (5c)."""
    return Interval((x.v - 3 * x.rho) / x.y**2, (x.v + 3 * x.rho + smooth_tail(x)) / x.y**2)


def third_sum(s: Any, y: Any) -> Any:
    """Theorem 9: a bound on the third sum of Eq. (45)."""
    return s / (pi**2 * y)


def best_intervals(x: Symbols) -> tuple[Interval, Interval]:
    """Where ε1 and ε2 must lie for one window, by all the theorems together."""
    for_eps1 = [eps1_of_any_clock, eps1_of_smooth_clock]
    for_E = [E_of_any_clock, E_of_stall, E_of_smooth_clock]
    if x.is_hadamard:
        for_eps1 += [eps1_of_hadamard, eps1_with_logarithm]
        for_E += [E_of_hadamard]
    eps1 = _intersection([theorem(x) for theorem in for_eps1])
    E = _intersection([theorem(x) for theorem in for_E])
    return eps1, Interval(E.low + 2 * eps1.low, E.high + 2 * eps1.high)


def _intersection(intervals: list[Interval]) -> Interval:
    lows = np.broadcast_arrays(*(each.low for each in intervals))
    highs = np.broadcast_arrays(*(each.high for each in intervals))
    return Interval(np.max(lows, axis=0), np.min(highs, axis=0))
