"""The allowance for floating-point error."""

import math

from hhl_convergence.inputs.arrays import EPSILON
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.inputs.problem import Problem


def rounding(problem: Problem | PauliProblem, n_c: int, C: float) -> float:
    """In x, relative to ‖x‖. It is a tested estimate, not a derived worst case.

    Each gate moves the state by a few ε, a dense one by √d times that, and reading x divides
    by C. The gates of a product formula are allowed for once their number is known.
    """
    gates = n_c * (n_c + 6)
    if isinstance(problem, PauliProblem):
        return 4 * EPSILON * gates * max(1 / C, 1)
    in_state = 4 * EPSILON * (gates + (2 * n_c + 1) * math.sqrt(2 * problem.d))
    if not problem.signed:  # only an odd table sends b's part in the null space to 0
        in_state += problem.outside_range
    return in_state * max(1 / C, 1) / problem.inside_range + spectrum_rounding(problem)


def spectrum_rounding(problem: Problem) -> float:
    """The eigensolver is exact for a matrix some dε away, which costs a factor κ.

    That also turns the range, by more if a cut has a narrow gap, and lets in some of the rest of b.
    """
    let_in = problem.kappa * problem.outside_range / problem.inside_range
    return 16 * problem.d * EPSILON * problem.kappa * (1 + let_in) / problem.gap
