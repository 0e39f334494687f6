"""`plan` and `solve`: any system, in the user's units, to a guaranteed error."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

import numpy as np

from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.running.outcome import squared_norm
from hhl_convergence.running.simulation import run_on, warn_if_slow
from hhl_convergence.solver import trotter
from hhl_convergence.solver.angles import Choice, Planner
from hhl_convergence.solver.clock_size import fixed_clock, other_ways, planner_for, smallest_clock
from hhl_convergence.solver.diagnosis import diagnose
from hhl_convergence.solver.pauli_reduction import reduce_to_paulis
from hhl_convergence.solver.plan import Plan
from hhl_convergence.solver.reduction import Reduction, reduce
from hhl_convergence.solver.request import Request
from hhl_convergence.solver.rounding import rounding
from hhl_convergence.solver.solution import Solution

Announce = Callable[[str], None]


def solve(
    A: Any,
    b: Any,
    tolerance: float | None = None,
    algorithm: str = "hhl-improved",
    backend: str = "aer",
    n_c: int | None = None,
    kappa_bound: float | None = None,
    *,
    evolution: str = "exact",
    spectrum: Any = None,
    least_squares: bool = False,
    rcond: float | None = None,
) -> Solution:
    """Solve Ax = b by simulating the circuit.

    Args:
        A: a matrix, as nested lists, an array, or a SciPy sparse matrix or `LinearOperator`; or a
            Pauli sum, as a Qiskit operator, or a list or dict of terms such as ("XZ", 0.25). The
            rightmost letter is on qubit 0, the least significant bit of an index.
        b: a row or a column, or a circuit that prepares it.
        tolerance: the relative error to guarantee; 1e-3 unless `n_c` is given.
        algorithm: "hhl-improved", "improved", or "tuned", which needs far fewer clock qubits.
        backend: "aer" runs the circuit; "analytic" sums the formulas.
        n_c: fix the number of clock qubits, and get the bound that it gives.
        kappa_bound: κ′, the bound on the condition number that sets the angles; κ by default.
        evolution: "exact" builds exp(iAt) from A's eigenvectors, found classically; "trotter"
            from its Pauli strings, with that error inside the bound.
        spectrum: an interval that holds every eigenvalue, or one for each sign; for a
            non-Hermitian A, every singular value. With it, "trotter" diagonalises nothing.
        least_squares: return A⁺b for an A of any shape, and a b outside its range.
        rcond: singular values up to this share of the largest count as zero.
    """
    options = evolution, spectrum, least_squares, rcond
    return solve_aloud(A, b, Request(tolerance, algorithm, backend, n_c, kappa_bound, *options))


def plan(
    A: Any,
    b: Any,
    tolerance: float | None = None,
    algorithm: str = "hhl-improved",
    backend: str = "aer",
    n_c: int | None = None,
    kappa_bound: float | None = None,
    *,
    evolution: str = "exact",
    spectrum: Any = None,
    least_squares: bool = False,
    rcond: float | None = None,
) -> Plan:
    """The circuit that `solve` would run with these arguments, past any simulator's limits too."""
    options = evolution, spectrum, least_squares, rcond
    return plan_aloud(A, b, Request(tolerance, algorithm, backend, n_c, kappa_bound, *options))


def plan_aloud(
    A: Any,
    b: Any,
    request: Request,
    announce: Announce = lambda _: None,
    backend: str | None = None,
) -> Plan:
    """`plan`, announcing each stage. Given a `backend`, its limits apply."""
    announce("reducing the system")
    reduction = _reduced(A, b, request)
    if request.evolution == "trotter":
        if backend:
            trotter.check_width(reduction.problem, 1, backend)
        backend = None  # the other limits depend on the number of gates

    announce("sizing the clock")
    planner = planner_for(reduction, request.algorithm, request.kappa_bound)
    try:
        parameters, bound = choice = _clock(planner, request, backend)
    except ValueError as refusal:
        explain = request.evolution == "exact" and request.n_c is None
        cause = diagnose(A, b, request.least_squares, request.rcond) if explain else ""
        raise ValueError(". ".join(filter(None, [str(refusal), cause]))) from None

    problem, budget, steps = reduction.problem, None, None
    if isinstance(problem, PauliProblem):
        problem, budget = trotter.with_steps(problem, choice, request.target)
        reduction, bound, steps = replace(reduction, problem=problem), budget.total, problem.steps
    elif backend:
        quicker = ", or ".join(other_ways(planner, backend, request.tolerance or bound))
        warn_if_slow(backend, problem, parameters, f"quicker: {quicker or 'the analytic backend'}")
    return Plan(
        error_bound=float(bound),
        n_c=parameters.n_c,
        t=parameters.t,
        k_min=parameters.k_min,
        kappa=reduction.kappa,
        num_qubits=problem.num_qubits + parameters.n_c + 1,
        steps=reduction.steps,
        kappa_bound=planner.kappa_bound,
        C=parameters.C,
        trotter_steps=steps,
        rank=reduction.rank,
        rank_cut=reduction.rank_cut,
        _reduction=reduction,
        _parameters=parameters,
        _budget=budget,
    )


def solve_aloud(A: Any, b: Any, request: Request, announce: Announce = lambda _: None) -> Solution:
    """A solution is a plan that was run."""
    planned = plan_aloud(A, b, request, announce, request.backend)
    reduction, parameters, budget = planned._reduction, planned._parameters, planned._budget
    announce(f"simulating {planned.num_qubits} qubits")
    if budget:
        if request.backend == "aer":
            trotter.check_length(reduction.problem, parameters, budget)
        x = trotter.run(reduction.problem, parameters, request.backend)
        trotter.check_residual(x, reduction, budget)
    else:
        x = run_on(request.backend, reduction.problem, parameters).x
        if request.backend == "aer":
            check_state(x, reduction.problem, parameters)
    return Solution(
        **{field.name: getattr(planned, field.name) for field in fields(Plan)},
        x=reduction.restore(x),
        success_probability=min(1.0, parameters.C**2 * squared_norm(x)),
        residual=reduction.residual(x),
        _estimate=x,
    )


def _reduced(A: Any, b: Any, request: Request) -> Reduction:
    if request.evolution == "exact":
        return reduce(A, b, request.least_squares, request.rcond, request.spectrum)
    return reduce_to_paulis(A, b, request.spectrum, trotter.room(request.target))


def _clock(planner: Planner, request: Request, backend: str | None) -> Choice:
    if request.n_c is None:
        return smallest_clock(planner, backend, request.target * planner.share)
    tolerance = request.tolerance and request.target * planner.share
    return fixed_clock(planner, backend, int(request.n_c), tolerance)


def check_state(x: np.ndarray, problem: Problem, parameters: Parameters) -> None:
    """Aer can be silently wrong, so its x̃ must match the formulas' to the rounding allowance."""
    expected = run_on("analytic", problem, parameters).x
    deviation = np.linalg.norm(x - expected) / np.linalg.norm(problem.coefficients)
    if not deviation <= (allowed := rounding(problem, parameters.n_c, parameters.C)):
        raise RuntimeError(
            f"Aer and the formulas disagree by {deviation:.1e} of ‖x‖, where rounding explains "
            f"{allowed:.1e}: install the pinned Qiskit and Aer, or use the analytic backend"
        )
