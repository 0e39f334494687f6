"""Design the `tuned` circuit, this project's own (docs/tuned.md). It sees no eigenvalue, nor b."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.theory.angle_fit import AngleFit
from hhl_convergence.theory.dials import Dial
from hhl_convergence.theory.worst_error import worst_error

BETAS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20)  # at 20 the tails are at rounding level
HEIGHTS = tuple(n / 16 for n in range(4, 16))  # the values of κ′C tried
FINEST = 1e-12  # an error below this is rounding, and is traded for a larger C


class Design(NamedTuple):
    parameters: Parameters
    error_bound: float  # on the relative error in x, and so on |ε1| for any eigenvalue


def expected_error(X: float) -> float:
    """What every tested design at this X has beaten: X = 6 + 1.5 ln(1/error)."""
    return math.exp((6 - X) / 1.5)


def futile_resolution(error: float) -> float:
    """An X that falls short of this error, unless κ′ is near 1."""
    return 1 + math.log(1 / error)


class Tuner:
    """The designs for one dial and one clock size. They differ in C, and so in their error."""

    def __init__(self, dial: Dial, n_c: int) -> None:
        betas = [beta for beta in BETAS if beta <= dial.widest_beta(n_c)]
        self.dial, self.fits = dial, [AngleFit(dial.parameters(n_c, beta), dial) for beta in betas]
        self._solve = cache(AngleFit.solve)

    def design(self, height: float, fits: Sequence[AngleFit] = ()) -> Design:
        """For C = height/κ′, with the β of the smallest sampled error."""
        fit = min(fits or self.fits, key=lambda fit: self._solve(fit, height)[0])
        parameters = fit.tuned(height, self._solve(fit, height)[1])
        return Design(parameters, worst_error(parameters, self.dial).bound)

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
