"""`solve`: any square system, in the user's units, to a guaranteed error."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hhl_convergence.arrays import as_matrix
from hhl_convergence.capacity import BACKENDS, check_clock, system_qubits
from hhl_convergence.parameters import ALGORITHMS, Parameters, check_choice, is_real, whole_number
from hhl_convergence.problem import Problem
from hhl_convergence.running.simulation import run_on
from hhl_convergence.solver.planning import fixed_plan, rounding, smallest_plan
from hhl_convergence.solver.reduction import Reduction, reduce

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

DEFAULT_TOLERANCE = 1e-3


@dataclass(frozen=True, eq=False)
class Solution:
    """What `solve` found. It holds that ‖x − A⁺b‖/‖A⁺b‖ ≤ `error_bound`."""

    x: np.ndarray
    error_bound: float
    success_probability: float  # of reading flag = 1 and clock = 0 in one run, Eq. (24)
    n_c: int
    t: float
    k_min: int
    kappa: float
    num_qubits: int
    steps: tuple[str, ...]  # what was done to the system
    _reduction: Reduction = field(repr=False)
    _parameters: Parameters = field(repr=False)

    @cached_property
    def circuit(self) -> QuantumCircuit:
        """The circuit in standard gates, on the registers `system`, `clock` and `flag`."""
        from hhl_convergence.circuits.portable import portable_circuit

        check_clock(self.n_c, "aer", self._reduction.problem.d)
        return portable_circuit(self._reduction.problem, self._parameters)

    def read(self, state: Any) -> np.ndarray:
        """x from the final state vector of `circuit`, however that was simulated."""
        state = np.asarray(state)
        if state.shape != (2**self.num_qubits,):
            raise ValueError(
                f"the state has shape {state.shape}: give all {2**self.num_qubits} amplitudes"
            )
        return self._reduction.restore(state[len(state) // 2 :] / self._parameters.C)

    def expectation(self, M: Any) -> float | complex:
        """x†Mx, real for a Hermitian M. It is off by at most (2e + e²)‖M‖‖A⁺b‖², e the bound."""
        M, d = as_matrix(M, "M"), len(self.x)
        if len(M) != d:
            raise ValueError(f"M is {len(M)} × {len(M)}: give a {d} × {d} matrix, to match x")
        value = complex(np.vdot(self.x, M @ self.x))
        return value.real if np.array_equal(M, M.conj().T) else value


def solve(
    A: Any,
    b: Any,
    tolerance: float | None = None,
    algorithm: str = "hhl-improved",
    backend: str = "aer",
    n_c: int | None = None,
) -> Solution:
    """Solve Ax = b by simulating the circuit. exp(iAt) and the spectrum are computed classically.

    Args:
        A: any square matrix: nested lists, an array or a SciPy sparse matrix.
        b: a row or a column in the range of A.
        tolerance: the relative error to guarantee; 1e-3 unless `n_c` is given.
        algorithm: "hhl-improved" or "improved".
        backend: "aer" runs the circuit; "analytic" sums the paper's formulas.
        n_c: fix the number of clock qubits, and get the bound that it gives.
    """
    return solve_aloud(A, b, tolerance, algorithm, backend, n_c, announce=lambda stage: None)


def solve_aloud(
    A: Any,
    b: Any,
    tolerance: float | None,
    algorithm: str,
    backend: str,
    n_c: int | None,
    announce: Callable[[str], None],
) -> Solution:
    """`solve`, announcing each stage as it begins."""
    check_choice("algorithm", algorithm, ALGORITHMS)
    check_choice("backend", backend, BACKENDS)
    clock, postselects_clock = ALGORITHMS[algorithm]
    if not postselects_clock:
        raise ValueError(
            f"algorithm = {algorithm!r} leaves the system entangled with the clock, so there is no "
            "pure vector x to read: choose improved or hhl-improved, or study it with simulate()"
        )
    if tolerance is not None and not (is_real(tolerance) and 0 < tolerance < 1):
        raise ValueError(f"tolerance = {tolerance!r} is a relative error: choose one in (0, 1)")

    announce("finding the spectrum")
    reduction = reduce(A, b)
    problem = reduction.problem
    announce("sizing the clock")
    setting = problem, clock, reduction.signed, backend
    if n_c is None:
        parameters, bound = smallest_plan(*setting, float(tolerance or DEFAULT_TOLERANCE))
    else:
        parameters, bound = fixed_plan(*setting, whole_number("n_c", n_c, 10**6))
        if tolerance is not None and bound > tolerance:
            raise ValueError(
                f"n_c = {n_c} guarantees only {bound:.2g}, not the tolerance {tolerance:g}: "
                "give one of the two, or a larger n_c"
            )

    num_qubits = system_qubits(problem.d) + parameters.n_c + 1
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
        _reduction=reduction,
        _parameters=parameters,
    )


def check_state(x: np.ndarray, problem: Problem, parameters: Parameters) -> None:
    """Aer can be silently wrong, so its x̃ must match the formulas' to the rounding allowance."""
    expected = run_on("analytic", problem, parameters).x
    deviation = np.linalg.norm(x - expected) / np.linalg.norm(problem.coefficients)
    if not deviation <= (allowed := rounding(problem, parameters)):
        raise RuntimeError(
            f"Aer and the formulas disagree by {deviation:.1e} of ‖x‖, where rounding explains "
            f"{allowed:.1e}: install the pinned Qiskit and Aer, or use the analytic backend"
        )
