"""Choose t, k_min and n_c from the spectrum, and bound the error that they leave.

With the clock postselected, the component of x along eigenvector j comes out multiplied by
1 + ε1(λ_j) (Eq. 25), so the relative error is at most the largest |ε1|, whatever b is.
"""

import math
from typing import NamedTuple

import numpy as np

from hhl_convergence.arrays import EPSILON
from hhl_convergence.capacity import check_clock, largest_clock
from hhl_convergence.parameters import Parameters, paper_k_min, t_limit
from hhl_convergence.problem import Problem
from hhl_convergence.theory.response import respond

# The values of t tried, as fractions of its limit. A larger t resolves the smallest eigenvalue
# better, but brings the largest nearer to wrapping around the clock.
T_FRACTIONS = (1 / 2, 3 / 4, 7 / 8, 15 / 16, 63 / 64)
QUICK_CLOCK = 12  # sizes up to this are tried even when the forecast is hopeless


class Plan(NamedTuple):
    parameters: Parameters
    error_bound: float


def plan_for_size(
    problem: Problem, clock: str, signed: bool, n_c: int, wanted: float = math.inf
) -> Plan | None:
    """The t with the smallest bound at this n_c, or None if no bound is within `wanted`."""
    eigenvalues = np.unique(abs(problem.support))  # ε1 is even in λ under the signed rule

    def bound(parameters: Parameters, among: np.ndarray) -> float:
        eps1 = respond(among / parameters.step, parameters).eps1
        return float(abs(eps1).max()) + rounding(problem, parameters)

    times = [fraction * t_limit(signed) for fraction in T_FRACTIONS]
    choices = [Parameters(n_c, t, clock, paper_k_min(t, n_c, problem.kappa), signed) for t in times]
    # The smallest eigenvalue alone gives a lower bound, which rules most choices out.
    floors = {choice: bound(choice, eigenvalues[:1]) for choice in choices}
    best = None
    for choice in sorted(choices, key=floors.__getitem__):
        if floors[choice] <= wanted and (error := bound(choice, eigenvalues)) <= wanted:
            best, wanted = Plan(choice, error), error
    return best


def fixed_plan(problem: Problem, clock: str, signed: bool, backend: str, n_c: int) -> Plan:
    check_clock(n_c, backend, problem.d)
    plan = plan_for_size(problem, clock, signed, n_c)
    assert plan is not None
    return plan


def smallest_plan(
    problem: Problem, clock: str, signed: bool, backend: str, tolerance: float
) -> Plan:
    largest = largest_clock(backend, problem.d)
    floor = rounding(problem, _roomiest(problem, clock, signed, max(largest, 2)))
    needed = next(
        n_c for n_c in range(2, 2000) if forecast(problem.kappa, clock, signed, n_c) <= tolerance
    )
    hopeful = needed <= largest and floor < tolerance
    for n_c in range(1 + signed, (largest if hopeful else min(largest, QUICK_CLOCK)) + 1):
        if plan := plan_for_size(problem, clock, signed, n_c, tolerance):
            return plan

    reachable = 1.3 * (forecast(problem.kappa, clock, signed, largest) + floor)
    kappa = 0.8 * tolerance ** (0.5 if clock == "sine" else 1) / _slope(clock, signed, largest)
    fits = [f"a tolerance of {reachable:.1e}"] if reachable < 0.03 else []
    if kappa >= 1 and 2 * floor * kappa / problem.kappa < tolerance:
        fits.append(f"κ up to about {min(kappa, problem.kappa / 2):.2g}")
    cause = (
        f"needs about {max(needed, largest + 1)} clock qubits, and the {backend} backend takes "
        f"{largest} at this dimension"
        if needed > largest or floor < tolerance / 2
        else f"is within rounding error, up to {floor:.1e}"
    )
    raise ValueError(
        f"a tolerance of {tolerance:g} at κ = {problem.kappa:.3g} {cause}; what would fit: "
        + (", or ".join(fits) or "a looser tolerance together with a smaller κ")
    )


def rounding(problem: Problem, parameters: Parameters) -> float:
    """An allowance for floating-point error in x, relative to ‖x‖ ≥ 1: tested, not derived.

    Each gate moves the state by a few ε, a dense one by √d times that, and reading x divides
    by C. The eigensolver is exact for a matrix some dε away, which costs a factor κ. Any part
    of b in the null space is rotated by at most 1.
    """
    n_c, d = parameters.n_c, problem.d
    gates = n_c * (n_c + 6) + (2 * n_c + 1) * math.sqrt(2 * d)
    in_state = 4 * EPSILON * gates + problem.outside_range
    return in_state * max(1 / parameters.C, 1) + 16 * d * EPSILON * problem.kappa


def forecast(kappa: float, clock: str, signed: bool, n_c: int) -> float:
    """The large-T size of ε1 (docs/large-t.md). It serves to refuse early, never as the bound."""
    return (kappa * _slope(clock, signed, n_c)) ** (2 if clock == "sine" else 1)


def _slope(clock: str, signed: bool, n_c: int) -> float:
    """With X = tT/κ, ε1 tends to (π/X)² for the sine clock and stays below 1.9/X for the other."""
    return math.ldexp(
        (math.pi if clock == "sine" else 1.9) / (T_FRACTIONS[-1] * t_limit(signed)), -n_c
    )


def _roomiest(problem: Problem, clock: str, signed: bool, n_c: int) -> Parameters:
    t = T_FRACTIONS[-1] * t_limit(signed)
    return Parameters(n_c, t, clock, paper_k_min(t, n_c, problem.kappa), signed)
