"""Plans for one clock size: with the paper's angles, or with tuned ones.

With the clock postselected, the component of x along eigenvector j comes out multiplied by
1 + ε1(λ_j) (Eq. 25), so the relative error is at most the largest |ε1|, whatever b is.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hhl_convergence.capacity import largest_clock, largest_tuned_clock
from hhl_convergence.parameters import Parameters, paper_k_min, t_limit
from hhl_convergence.problem import Problem
from hhl_convergence.solver.rounding import rounding
from hhl_convergence.theory import tuning
from hhl_convergence.theory.response import respond

# The values of t tried, as fractions of its limit. A larger t resolves the smallest eigenvalue
# better, but brings the largest nearer to wrapping around the clock.
T_FRACTIONS = (1 / 2, 3 / 4, 7 / 8, 15 / 16, 63 / 64)
# The shares of the tolerance that a tuned design is asked for, until rounding fits in the rest.
SHARES = (0.9, 0.5, 0.1)
TINY_CLOCK = 5  # sizes that cost nothing to tune, and may do for a κ′ near 1


class Plan(NamedTuple):
    parameters: Parameters
    error_bound: float


@dataclass(frozen=True)
class Planner(ABC):
    problem: Problem
    clock: str
    signed: bool
    kappa_bound: float

    @abstractmethod
    def plan(self, n_c: int, tolerance: float | None = None) -> Plan | None:
        """One that meets the tolerance, if there is any. With none, the most accurate."""

    @abstractmethod
    def forecast(self, n_c: int, kappa_bound: float | None = None) -> float:
        """The error to expect. It serves to refuse early, never as the bound."""

    @abstractmethod
    def floor(self, n_c: int) -> float:
        """The rounding allowance to expect."""

    def largest(self, backend: str) -> int:
        return largest_clock(backend, self.problem.d)

    def needed(self, tolerance: float) -> int:
        """The n_c to expect."""
        return next(n_c for n_c in range(2, 1000) if self.forecast(n_c) <= tolerance or n_c == 999)

    def _with_rounding(self, parameters: Parameters, eps1: float) -> Plan:
        return Plan(parameters, eps1 + rounding(self.problem, parameters.n_c, parameters.C))


class PaperAngles(Planner):
    """Section 2's k_min, and the t that gives this spectrum the smallest bound."""

    def plan(self, n_c: int, tolerance: float | None = None) -> Plan | None:
        eigenvalues = np.unique(abs(self.problem.support))  # ε1 is even under the signed rule

        def bounded(parameters: Parameters, among: np.ndarray) -> Plan:
            eps1 = respond(among / parameters.step, parameters).eps1
            return self._with_rounding(parameters, float(abs(eps1).max()))

        # The smallest eigenvalue alone gives a lower bound, which rules most choices out.
        floors = [bounded(self._choice(n_c, each), eigenvalues[:1]) for each in T_FRACTIONS]
        best, wanted = None, tolerance or math.inf
        for choice, floor in sorted(floors, key=lambda plan: plan.error_bound):
            if floor <= wanted and (plan := bounded(choice, eigenvalues)).error_bound <= wanted:
                best, wanted = plan, plan.error_bound
        return best

    def forecast(self, n_c: int, kappa_bound: float | None = None) -> float:
        """ε1 tends to (π/X)² for the sine clock, and stays below 1.9/X (docs/large-t.md)."""
        t = T_FRACTIONS[-1] * t_limit(self.signed)
        X = math.ldexp(t / (kappa_bound or self.problem.kappa), n_c)
        return (math.pi / X) ** 2 if self.clock == "sine" else 1.9 / X

    def floor(self, n_c: int) -> float:
        return rounding(self.problem, n_c, self._choice(n_c, T_FRACTIONS[-1]).C)

    def _choice(self, n_c: int, fraction: float) -> Parameters:
        t = fraction * t_limit(self.signed)
        return Parameters(n_c, t, self.clock, paper_k_min(t, n_c, self.kappa_bound), self.signed)


class TunedAngles(Planner):
    """The design is given κ′ alone. The problem enters only the rounding allowance."""

    def plan(self, n_c: int, tolerance: float | None = None) -> Plan | None:
        X = tuning.resolution(self.kappa_bound, self.signed, n_c)
        if tolerance and n_c > TINY_CLOCK and tuning.futile_resolution(tolerance) > X:
            return None
        tuner = tuning.Tuner(self.kappa_bound, self.signed, n_c)
        if tolerance is None:
            return self._with_rounding(*tuner.most_accurate())
        for share in SHARES:
            design = tuner.within(share * tolerance)
            if design and (plan := self._with_rounding(*design)).error_bound <= tolerance:
                return plan
        return None

    def forecast(self, n_c: int, kappa_bound: float | None = None) -> float:
        X = tuning.resolution(kappa_bound or self.kappa_bound, self.signed, n_c)
        return tuning.expected_error(X)

    def floor(self, n_c: int) -> float:
        return rounding(self.problem, n_c, 1 / (2 * self.kappa_bound))

    def largest(self, backend: str) -> int:
        return largest_tuned_clock(backend, self.problem.d)
