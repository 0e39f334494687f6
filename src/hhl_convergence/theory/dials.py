"""What a clock value says of the eigenvalue. Tuning and its bound need to know no more."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.polynomial import Chebyshev

from hhl_convergence.inputs.clocks import kaiser
from hhl_convergence.inputs.parameters import Parameters, t_limit

LEAST_GAP = 1 / 256  # so that the large angles at small k do not leak round to λ = 1
ODD_POWERS = 5  # of 1/k, in the smooth part of a table


@dataclass(frozen=True)
class Dial(ABC):
    """A map from the clock's peak y to the eigenvalue, for spectra with 1/κ′ ≤ |λ| ≤ 1."""

    kappa_bound: float
    signed: bool

    head_start: ClassVar[float] = 0.0  # in X, by which its best designs can beat the paper's dial

    @property
    @abstractmethod
    def parity(self) -> int:
        """The sign in s(T − k) = ±s(k), or 0 if the two angles are not tied."""

    @abstractmethod
    def parameters(self, n_c: int, beta: float = 0.0) -> Parameters:
        """The tuned circuit, still without its table."""

    @abstractmethod
    def ranges(self, parameters: Parameters) -> list[tuple[float, float]]:
        """The peaks that the spectrum can have, apart from those that the parity mirrors."""

    @abstractmethod
    def reading(self, parameters: Parameters, peak: np.ndarray) -> np.ndarray:
        """The eigenvalue, in units of `parameters.step`."""

    @abstractmethod
    def reach(self, parameters: Parameters, peak: float, order: int) -> float:
        """Up to this peak, that derivative of the reading times f is at most (2π)^order × this."""

    @abstractmethod
    def smooth_tables(self, readings: np.ndarray) -> np.ndarray:
        """A row for each of the few functions that the table is made of, far from any end."""

    @abstractmethod
    def resolution(self, n_c: int) -> float:
        """X: T times the phase between λ = 0 and the nearest eigenvalue. It decides the error."""

    def widest_beta(self, n_c: int) -> float:
        """The largest taper that is worth trying."""
        return math.inf


class LinearDial(Dial):
    """The paper's: exp(iAt) puts the peak at y = λtT/2π."""

    @property
    def t(self) -> float:
        """The top of the spectrum is at least as far from wrapping round as the bottom from 0."""
        return t_limit(self.signed) / (1 + max(1 / self.kappa_bound, LEAST_GAP))

    @property
    def parity(self) -> int:
        return -1 if self.signed else 0

    def parameters(self, n_c: int, beta: float = 0.0) -> Parameters:
        return Parameters(n_c, self.t, kaiser(beta), signed=self.signed)

    def ranges(self, parameters: Parameters) -> list[tuple[float, float]]:
        return [(1 / (self.kappa_bound * parameters.step), 1 / parameters.step)]

    def reading(self, parameters: Parameters, peak: np.ndarray) -> np.ndarray:
        return peak

    def reach(self, parameters: Parameters, peak: float, order: int) -> float:
        return peak + order  # by Leibniz's rule

    def smooth_tables(self, readings: np.ndarray) -> np.ndarray:
        """The odd powers of 1/k, combined into Chebyshev polynomials to keep them apart."""
        u = readings[0] / readings
        domain = [u[-1] ** 2, 1]
        return np.array([u * Chebyshev.basis(n, domain)(u**2) for n in range(ODD_POWERS)])

    def resolution(self, n_c: int) -> float:
        return math.ldexp(self.t / self.kappa_bound, n_c)

    def widest_beta(self, n_c: int) -> float:
        """A wider peak would reach from the spectrum across 0. A little more pays at a large κ′."""
        return self.resolution(n_c) / 2 + math.log(self.kappa_bound) / 2 + 2
