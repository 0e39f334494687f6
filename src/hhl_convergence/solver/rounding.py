"""The allowance for floating-point error."""

import math

from hhl_convergence.arrays import EPSILON
from hhl_convergence.problem import Problem


def rounding(problem: Problem, n_c: int, C: float) -> float:
    """In x, relative to ‖x‖ ≥ 1. It is a tested estimate, not a derived worst case.

    Each gate moves the state by a few ε, a dense one by √d times that, and reading x divides
    by C. Any part of b in the null space is rotated by at most 1.
    """
    gates = n_c * (n_c + 6) + (2 * n_c + 1) * math.sqrt(2 * problem.d)
    in_state = 4 * EPSILON * gates + problem.outside_range
    return in_state * max(1 / C, 1) + spectrum_rounding(problem)


def spectrum_rounding(problem: Problem) -> float:
    """The eigensolver is exact for a matrix some dε away, which costs a factor κ."""
    return 16 * problem.d * EPSILON * problem.kappa
