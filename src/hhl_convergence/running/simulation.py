"""One problem in the paper's setting: `simulate` it on either backend, or get its circuit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from hhl_convergence.inputs.capacity import BACKENDS, SLOW_SECONDS, aer_seconds, check_clock
from hhl_convergence.inputs.notices import warn_of_long_run
from hhl_convergence.inputs.parameters import ALGORITHMS, Parameters, check_choice
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.running import analytic
from hhl_convergence.running.outcome import Branch, Outcome

if TYPE_CHECKING:
    from qiskit import QuantumCircuit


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
    check_choice("backend", backend, BACKENDS)
    problem, parameters = _setting(A, b, n_c, t, algorithm, k_min, signed, backend)
    if backend == "aer" and (seconds := aer_seconds(parameters.n_c, problem.d)) > SLOW_SECONDS:
        warn_of_long_run(seconds, "the analytic backend")
    return run_on(backend, problem, parameters).postselect(ALGORITHMS[algorithm].postselects_clock)


def hhl_circuit(
    A: Any,
    b: Any,
    n_c: int,
    t: float,
    algorithm: str = "improved",
    k_min: int = 1,
    signed: bool = False,
) -> QuantumCircuit:
    """Figure 1 in standard gates, with no measurement.

    Its registers are `system`, `clock` and `flag`, least significant first. Its `metadata` holds
    C, and under "postselect" the value to keep of each register that the algorithm postselects.

    Args:
        A: Hermitian, with its spectrum in (0, 1], or in [−1, 1] when `signed`.
        b: the right-hand side; its norm does not matter.
        n_c: the number of clock qubits.
        t: the evolution time per clock step, below 2π, or below π when `signed`.
        algorithm: "hhl", "variant", "improved" or "hhl-improved".
        k_min: the smallest clock value that is rotated.
        signed: read the upper half of the clock as negative, Eq. (33).
    """
    from hhl_convergence.circuits.exact import blocks_for

    problem, parameters = _setting(A, b, n_c, t, algorithm, k_min, signed, "aer")
    circuit = blocks_for(problem, parameters, portable=True).portable_circuit()
    kept = {"flag": 1, "clock": 0} if ALGORITHMS[algorithm].postselects_clock else {"flag": 1}
    circuit.metadata = {"algorithm": algorithm, "postselect": kept, "C": parameters.C}
    return circuit


def _setting(
    A: Any, b: Any, n_c: int, t: float, algorithm: str, k_min: int, signed: bool, backend: str
) -> tuple[Problem, Parameters]:
    check_choice("algorithm", algorithm, ALGORITHMS)
    if ALGORITHMS[algorithm].tuned:
        raise ValueError(
            f"algorithm = {algorithm!r} chooses its own t and angles: use solve(), with n_c if you "
            "want to fix the clock"
        )
    parameters = Parameters(n_c, t, ALGORITHMS[algorithm].clock, k_min, signed)
    problem = Problem.from_matrix(A, b, signed)
    check_clock(parameters.n_c, backend, problem.d)
    return problem, parameters


def run_on(backend: str, problem: Problem, parameters: Parameters) -> Branch:
    check_clock(parameters.n_c, backend, problem.d)
    if backend == "analytic":
        return analytic.branch(problem, parameters)
    from hhl_convergence.running import aer  # Qiskit loads only when a circuit runs

    return next(aer.branches([problem], parameters))
