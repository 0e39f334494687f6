"""Design the `tuned` circuit, this project's own (docs/tuned.md). It sees no eigenvalue, nor b."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from hhl_convergence.inputs.parameters import TAPERED, Parameters, t_limit
from hhl_convergence.theory.angle_fit import AngleFit
from hhl_convergence.theory.worst_error import worst_error

BETAS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20)  # at 20 the tails are at rounding level
HEIGHTS = tuple(n / 16 for n in range(4, 16))  # the values of κ′C tried
FINEST = 1e-12  # an error below this is rounding, and is traded for a larger C
LEAST_GAP = 1 / 256  # so that the large angles at small k do not leak round to λ = 1


class Design(NamedTuple):
    parameters: Parameters
    error_bound: float  # on |ε1|, for any eigenvalue with 1/κ′ ≤ |λ| ≤ 1


def tuned_t(kappa_bound: float, signed: bool) -> float:
    """The top of the spectrum is at least as far from wrapping around as the bottom is from 0."""
    return t_limit(signed) / (1 + max(1 / kappa_bound, LEAST_GAP))


def resolution(kappa_bound: float, signed: bool, n_c: int) -> float:
    """X = tT/κ′, which decides the error."""
    return math.ldexp(tuned_t(kappa_bound, signed) / kappa_bound, n_c)


def expected_error(X: float) -> float:
    """What every tested design at this X has beaten: X = 6 + 1.5 ln(1/error)."""
    return math.exp((6 - X) / 1.5)


def futile_resolution(error: float) -> float:
    """An X that falls short of this error, unless κ′ is near 1."""
    return 1 + math.log(1 / error)


class Tuner:
    """The designs for one κ′ and one clock size. They differ in C, and so in their error."""

    def __init__(self, kappa_bound: float, signed: bool, n_c: int) -> None:
        self.kappa_bound, t = kappa_bound, tuned_t(kappa_bound, signed)
        # A wider peak would reach from the spectrum across 0. A little more pays at a large κ′.
        widest = resolution(kappa_bound, signed, n_c) / 2 + math.log(kappa_bound) / 2 + 2
        self.fits = [
            AngleFit(Parameters(n_c, t, TAPERED, signed=signed, beta=beta), kappa_bound)
            for beta in BETAS
            if beta <= widest
        ]
        self._solve = cache(AngleFit.solve)

    def design(self, height: float, fits: Sequence[AngleFit] = ()) -> Design:
        """For C = height/κ′, with the β of the smallest sampled error."""
        fit = min(fits or self.fits, key=lambda fit: self._solve(fit, height)[0])
        parameters = fit.tuned(height, self._solve(fit, height)[1])
        return Design(parameters, worst_error(parameters, self.kappa_bound).bound)

    def within(self, error: float) -> Design | None:
        """The design of the largest C, and so success probability, that meets this error."""
        fits, best = self.fits, None
        low, high, index = 0, len(HEIGHTS), 0
        while low < high:  # try the lowest first, and then bisect
            # A β that misses the error at one height misses it at a greater one too.
            able = [fit for fit in fits if self._solve(fit, HEIGHTS[index])[0] <= error]
            if able and (design := self.design(HEIGHTS[index], able)).error_bound <= error:
                fits, best, low = able, design, index + 1
            else:
                high = index
            index = (low + high) // 2
        return best

    def most_accurate(self) -> Design:
        least = self.design(HEIGHTS[0])
        return self.within(max(1.1 * least.error_bound, FINEST)) or least
