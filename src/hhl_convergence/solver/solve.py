"""`plan` and `solve`: any system, in the user's units, to a guaranteed error."""

from collections.abc import Callable
from dataclasses import fields
from typing import Any

from hhl_convergence.inputs.capacity import SLOW_SECONDS, PastLimit
from hhl_convergence.inputs.notices import warn_of_long_run
from hhl_convergence.running.outcome import squared_norm
from hhl_convergence.solver.advice import Adviser
from hhl_convergence.solver.angles import angles_for
from hhl_convergence.solver.clock_size import Sizing
from hhl_convergence.solver.evolutions import EVOLUTIONS, Evolution
from hhl_convergence.solver.plan import Plan
from hhl_convergence.solver.request import Request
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
            from its Pauli strings, with that error inside the bound. "walk" has a qubitised walk
            on those strings in its place, which makes no error, and goes with "tuned" alone.
        spectrum: an interval that holds every eigenvalue, or one for each sign; for a
            non-Hermitian A, every singular value. With it, "trotter" and "walk" diagonalise
            nothing.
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
    """The circuit that `solve` would run, with its bound. Nothing is simulated.

    Args:
        A: a matrix or a Pauli sum. `solve` describes this and the other arguments in full.
        b: a row or a column, or a circuit that prepares it.
        tolerance: the relative error to guarantee; 1e-3 unless `n_c` is given.
        algorithm: "hhl-improved", "improved" or "tuned".
        backend: changes nothing, since a plan may go past any simulator's limits.
        n_c: fix the number of clock qubits, and get the bound that it gives.
        kappa_bound: κ′, the bound on the condition number that sets the angles; κ by default.
        evolution: "exact", "trotter" or "walk".
        spectrum: an interval that holds every eigenvalue, or one for each sign.
        least_squares: aim at A⁺b for an A of any shape, and a b outside its range.
        rcond: singular values up to this share of the largest count as zero.
    """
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
    reduced = EVOLUTIONS[request.evolution].of(A, b, request)
    announce("sizing the clock")
    try:
        angles = angles_for(reduced, request.algorithm, request.kappa_bound)
        evolution = Sizing(angles, request, backend).settled()
        seconds = evolution.aer_seconds() if backend == "aer" else 0
    except PastLimit as refusal:
        raise ValueError(_explained(refusal, A, b, request, reduced, backend)) from None
    if seconds > SLOW_SECONDS:
        quicker = Adviser(A, b, request, reduced, seconds / 2).other_ways(backend)
        warn_of_long_run(seconds, ", or ".join(quicker))

    reduction, parameters = evolution.reduction, evolution.parameters
    return Plan(
        error_bound=evolution.error_bound,
        n_c=parameters.n_c,
        t=parameters.t,
        k_min=parameters.k_min,
        kappa=reduction.kappa,
        num_qubits=evolution.num_qubits,
        steps=reduction.steps,
        kappa_bound=angles.phase_map.kappa_bound,
        C=parameters.C,
        trotter_steps=evolution.steps,
        rank=reduction.rank,
        rank_cut=reduction.rank_cut,
        _evolution=evolution,
    )


def solve_aloud(A: Any, b: Any, request: Request, announce: Announce = lambda _: None) -> Solution:
    """A solution is a plan that was run."""
    planned = plan_aloud(A, b, request, announce, request.backend)
    announce(f"simulating {planned.num_qubits} qubits")
    x, reduction = planned._evolution.run(request.backend), planned._evolution.reduction
    return Solution(
        **{field.name: getattr(planned, field.name) for field in fields(Plan)},
        x=reduction.restore(x),
        success_probability=min(1.0, planned.C**2 * squared_norm(x)),
        residual=reduction.residual(x),
        _estimate=x,
    )


def _explained(
    refusal: PastLimit, A: Any, b: Any, request: Request, reduced: Evolution, backend: str | None
) -> str:
    adviser = Adviser(A, b, request, reduced)
    fits = ", or ".join([*adviser.other_ways(backend), *adviser.easier_requests(backend)])
    causes = reduced.diagnosis(A, b, request) if request.n_c is None else []
    message = f"{refusal}; what would fit: {fits}" if fits else str(refusal)
    return ". ".join(filter(None, [message, " ".join(causes).strip()]))
