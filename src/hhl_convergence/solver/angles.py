"""The choice of parameters for one clock size: with the paper's angles, or with tuned ones.

With the clock postselected, the component of x along eigenvector j comes out multiplied by
1 + ε1(λ_j) (Eq. 25), so the relative error is at most the largest |ε1|, whatever b is.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hhl_convergence.inputs.capacity import MAX_TUNED_CLOCK, largest_clock, largest_tuned_clock
from hhl_convergence.inputs.parameters import TAPERED, Parameters, paper_k_min, t_limit
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.solver.rounding import rounding
from hhl_convergence.theory import tuning
from hhl_convergence.theory.response import respond
from hhl_convergence.theory.worst_error import worst_error

# The values of t tried, as fractions of its limit. A larger t resolves the smallest eigenvalue
# better, but brings the largest nearer to wrapping around the clock.
T_FRACTIONS = (1 / 2, 3 / 4, 7 / 8, 15 / 16, 63 / 64)
# The shares of the tolerance that a tuned design is asked for, until rounding fits in the rest.
SHARES = (0.9, 0.5, 0.1)
CLOCK_SHARE = 0.5  # of the tolerance, beside a product formula
TINY_CLOCK = 5  # sizes that cost nothing to tune, and may do for a κ′ near 1


class Choice(NamedTuple):
    parameters: Parameters
    error_bound: float


@dataclass(frozen=True)
class Planner(ABC):
    problem: Problem | PauliProblem
    clock: str
    signed: bool
    kappa_bound: float

    @abstractmethod
    def choose(self, n_c: int, tolerance: float | None = None) -> Choice | None:
        """One that meets the tolerance, if there is any. With none, the most accurate."""

    @abstractmethod
    def forecast(self, n_c: int, kappa_bound: float | None = None) -> float:
        """The error to expect. It serves to refuse early, never as the bound."""

    @abstractmethod
    def floor(self, n_c: int) -> float:
        """The rounding allowance to expect."""

    @property
    def share(self) -> float:
        """Of the user's tolerance. A product formula gets what the clock leaves."""
        return CLOCK_SHARE if isinstance(self.problem, PauliProblem) else 1.0

    def largest(self, backend: str | None) -> int:
        """The n_c that this backend can run or, with none, that can be designed."""
        if isinstance(self.problem, PauliProblem):
            return MAX_TUNED_CLOCK  # bounding ε1 on an interval is as hard as tuning
        limit = largest_tuned_clock if self.clock == TAPERED else largest_clock
        return limit(backend or "analytic", self.problem.d)

    def needed(self, tolerance: float) -> int:
        """The n_c to expect."""
        return next(n_c for n_c in range(2, 1000) if self.forecast(n_c) <= tolerance or n_c == 999)

    def _with_rounding(self, parameters: Parameters, eps1: float) -> Choice:
        return Choice(parameters, eps1 + rounding(self.problem, parameters.n_c, parameters.C))


class PaperAngles(Planner):
    """Section 2's k_min, and the t that gives this spectrum the smallest bound."""

    def choose(self, n_c: int, tolerance: float | None = None) -> Choice | None:
        options = [self._parameters(n_c, each) for each in T_FRACTIONS]
        # The smallest eigenvalue alone gives a lower bound, which rules most of them out.
        floors = [self._bounded(each, np.array([1 / self.problem.kappa])) for each in options]
        best, wanted = None, tolerance or math.inf
        for parameters, floor in sorted(floors, key=lambda choice: choice.error_bound):
            if floor <= wanted and (choice := self._worst(parameters)).error_bound <= wanted:
                best, wanted = choice, choice.error_bound
        return best

    def _worst(self, parameters: Parameters) -> Choice:
        """Over the eigenvalues where they are known, and otherwise over their whole interval."""
        if isinstance(self.problem, PauliProblem):
            return self._with_rounding(
                parameters, worst_error(parameters, self.problem.kappa).bound
            )
        return self._bounded(parameters, np.unique(abs(self.problem.support)))  # ε1 is even

    def _bounded(self, parameters: Parameters, eigenvalues: np.ndarray) -> Choice:
        eps1 = respond(eigenvalues / parameters.step, parameters).eps1
        return self._with_rounding(parameters, float(abs(eps1).max()))

    def forecast(self, n_c: int, kappa_bound: float | None = None) -> float:
        """ε1 tends to (π/X)² for the sine clock, and stays below 1.9/X (docs/large-t.md)."""
        t = T_FRACTIONS[-1] * t_limit(self.signed)
        X = math.ldexp(t / (kappa_bound or self.problem.kappa), n_c)
        return (math.pi / X) ** 2 if self.clock == "sine" else 1.9 / X

    def floor(self, n_c: int) -> float:
        return rounding(self.problem, n_c, self._parameters(n_c, T_FRACTIONS[-1]).C)

    def _parameters(self, n_c: int, fraction: float) -> Parameters:
        t = fraction * t_limit(self.signed)
        return Parameters(n_c, t, self.clock, paper_k_min(t, n_c, self.kappa_bound), self.signed)


class TunedAngles(Planner):
    """The design is given κ′ alone. The problem enters only the rounding allowance."""

    def choose(self, n_c: int, tolerance: float | None = None) -> Choice | None:
        X = tuning.resolution(self.kappa_bound, self.signed, n_c)
        if tolerance and n_c > TINY_CLOCK and tuning.futile_resolution(tolerance) > X:
            return None
        tuner = tuning.Tuner(self.kappa_bound, self.signed, n_c)
        if tolerance is None:
            return self._with_rounding(*tuner.most_accurate())
        for share in SHARES:
            design = tuner.within(share * tolerance)
            if design and (choice := self._with_rounding(*design)).error_bound <= tolerance:
                return choice
        return None

    def forecast(self, n_c: int, kappa_bound: float | None = None) -> float:
        X = tuning.resolution(kappa_bound or self.kappa_bound, self.signed, n_c)
        return tuning.expected_error(X)

    def floor(self, n_c: int) -> float:
        return rounding(self.problem, n_c, 1 / (2 * self.kappa_bound))
