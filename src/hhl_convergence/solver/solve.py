"""`solve`: any square system, in the user's units, to a guaranteed error."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hhl_convergence.arrays import as_system
from hhl_convergence.capacity import BACKENDS, system_qubits
from hhl_convergence.parameters import ALGORITHMS, Parameters, check_choice, is_real, whole_number
from hhl_convergence.problem import Problem
from hhl_convergence.running.simulation import run_on, warn_if_slow
from hhl_convergence.solver.diagnosis import diagnose
from hhl_convergence.solver.planning import fixed_plan, other_ways, planner_for, smallest_plan
from hhl_convergence.solver.reduction import reduce
from hhl_convergence.solver.rounding import rounding
from hhl_convergence.solver.solution import Solution

DEFAULT_TOLERANCE = 1e-3


def solve(
    A: Any,
    b: Any,
    tolerance: float | None = None,
    algorithm: str = "hhl-improved",
    backend: str = "aer",
    n_c: int | None = None,
    kappa_bound: float | None = None,
) -> Solution:
    """Solve Ax = b by simulating the circuit. exp(iAt) and the spectrum are computed classically.

    Args:
        A: any square matrix: nested lists, an array, a SciPy sparse matrix or a Qiskit operator.
        b: a row or a column in the range of A, or a circuit that prepares it.
        tolerance: the relative error to guarantee; 1e-3 unless `n_c` is given.
        algorithm: "hhl-improved", "improved", or "tuned", which needs far fewer clock qubits.
        backend: "aer" runs the circuit; "analytic" sums the formulas.
        n_c: fix the number of clock qubits, and get the bound that it gives.
        kappa_bound: κ′, the bound on the condition number that sets the angles; κ by default.
    """
    return solve_aloud(A, b, tolerance, algorithm, backend, n_c, kappa_bound, lambda stage: None)


def solve_aloud(
    A: Any,
    b: Any,
    tolerance: float | None,
    algorithm: str,
    backend: str,
    n_c: int | None,
    kappa_bound: float | None,
    announce: Callable[[str], None],
) -> Solution:
    """`solve`, announcing each stage as it begins."""
    _check_options(tolerance, algorithm, backend)
    tolerance = tolerance and float(tolerance)
    announce("finding the spectrum")
    A, b = as_system(A, b)
    reduction = reduce(A, b)
    problem = reduction.problem

    announce("sizing the clock")
    planner = planner_for(problem, algorithm, kappa_bound)
    if n_c is not None:
        parameters, bound = fixed_plan(planner, backend, whole_number("n_c", n_c, 10**6), tolerance)
    else:
        try:
            parameters, bound = smallest_plan(planner, backend, tolerance or DEFAULT_TOLERANCE)
        except ValueError as refusal:
            raise ValueError(". ".join(filter(None, [str(refusal), diagnose(A, b)]))) from None

    num_qubits = system_qubits(problem.d) + parameters.n_c + 1
    quicker = ", or ".join(other_ways(planner, backend, tolerance or bound))
    warn_if_slow(backend, problem, parameters, f"quicker: {quicker or 'the analytic backend'}")
    announce(f"simulating {num_qubits} qubits")
    branch = run_on(backend, problem, parameters)
    if backend == "aer":
        check_state(branch.x, problem, parameters)
    return Solution(
        x=reduction.restore(branch.x),
        error_bound=bound,
        success_probability=branch.postselect(clock=True).success_probability,
        n_c=parameters.n_c,
        t=parameters.t,
        k_min=parameters.k_min,
        kappa=problem.kappa,
        num_qubits=num_qubits,
        steps=reduction.steps,
        kappa_bound=planner.kappa_bound,
        C=parameters.C,
        _reduction=reduction,
        _parameters=parameters,
        _estimate=branch.x,
    )


def _check_options(tolerance: float | None, algorithm: str, backend: str) -> None:
    check_choice("algorithm", algorithm, ALGORITHMS)
    check_choice("backend", backend, BACKENDS)
    if not ALGORITHMS[algorithm].postselects_clock:
        raise ValueError(
            f"algorithm = {algorithm!r} leaves the system entangled with the clock, so there is no "
            "pure vector x to read: choose improved, hhl-improved or tuned, or study it with "
            "simulate()"
        )
    if tolerance is not None and not (is_real(tolerance) and 0 < tolerance < 1):
        raise ValueError(f"tolerance = {tolerance!r} is a relative error: choose one in (0, 1)")


def check_state(x: np.ndarray, problem: Problem, parameters: Parameters) -> None:
    """Aer can be silently wrong, so its x̃ must match the formulas' to the rounding allowance."""
    expected = run_on("analytic", problem, parameters).x
    deviation = np.linalg.norm(x - expected) / np.linalg.norm(problem.coefficients)
    if not deviation <= (allowed := rounding(problem, parameters.n_c, parameters.C)):
        raise RuntimeError(
            f"Aer and the formulas disagree by {deviation:.1e} of ‖x‖, where rounding explains "
            f"{allowed:.1e}: install the pinned Qiskit and Aer, or use the analytic backend"
        )
