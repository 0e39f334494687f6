"""`simulate`: one problem in the paper's setting, on either backend."""

from typing import Any

from hhl_convergence.capacity import BACKENDS, check_clock
from hhl_convergence.parameters import ALGORITHMS, Parameters, check_choice
from hhl_convergence.problem import Problem
from hhl_convergence.running import analytic
from hhl_convergence.running.outcome import Branch, Outcome


def simulate(
    A: Any,
    b: Any,
    n_c: int,
    t: float,
    algorithm: str = "improved",
    k_min: int = 1,
    signed: bool = False,
    backend: str = "aer",
) -> Outcome:
    """Run one algorithm and return its `infidelity`, `norm_error` and `success_probability`.

    Args:
        A: Hermitian, with its spectrum in (0, 1], or in [−1, 1] when `signed`.
        b: the right-hand side; its norm does not matter.
        n_c: the number of clock qubits.
        t: the evolution time per clock step, below 2π, or below π when `signed`.
        algorithm: "hhl", "variant", "improved" or "hhl-improved".
        k_min: the smallest clock value that is rotated.
        signed: read the upper half of the clock as negative, Eq. (33).
        backend: "aer" runs the circuit; "analytic" sums the paper's formulas.
    """
    check_choice("algorithm", algorithm, ALGORITHMS)
    check_choice("backend", backend, BACKENDS)
    clock, postselects_clock = ALGORITHMS[algorithm]
    parameters = Parameters(n_c, t, clock, k_min, signed)
    problem = Problem.from_matrix(A, b, signed)
    return run_on(backend, problem, parameters).postselect(postselects_clock)


def run_on(backend: str, problem: Problem, parameters: Parameters) -> Branch:
    check_clock(parameters.n_c, backend, problem.d)
    if backend == "analytic":
        return analytic.branch(problem, parameters)
    from hhl_convergence.running import aer  # Qiskit loads only when a circuit runs

    return next(aer.branches([problem], parameters))
