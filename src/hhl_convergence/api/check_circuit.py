"""`check_circuit`, which tells whether a wrong output comes from a bug or from the algorithm."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from hhl_convergence.diagnosis.check import CircuitCheck, check
from hhl_convergence.diagnosis.reading.registers import Register, find_registers
from hhl_convergence.model.parameters import as_scalar, check_time, is_real
from hhl_convergence.model.problem import Problem
from hhl_convergence.solver.inputs.operands import as_system
from hhl_convergence.solver.inputs.types import MatrixLike, VectorLike

if TYPE_CHECKING:
    from qiskit import QuantumCircuit


def check_circuit(
    circuit: QuantumCircuit,
    A: MatrixLike,
    b: VectorLike,
    system: Register = "system",
    clock: Register = "clock",
    flag: Register = "flag",
    t: float | None = None,
    C: float | None = None,
) -> CircuitCheck:
    """Run your own HHL circuit on Aer, and tell whether it is correct, or which stage is not.

    The check reads t, the clock's window, the order of its bits and the rotation's angles from the
    states between the stages. Any choice of these is accepted if the stages agree with each other.

    The result comes from exact states, with no shots or noise, and your circuit is not modified.
    It may have barriers, measurements that no gate follows on the same qubit, and resets or
    `initialize` on qubits that are in |0⟩. The flag may also be measured, reset and used again.
    Any qubit outside the three registers is a work qubit, which should end at 0 and is
    postselected together with the clock.

    For a transpiled circuit, name the registers as in the original circuit. Transpile it without
    its measurements, because optimisation levels 2 and 3 drop phases that they would not show.
    Routing for a device mixes the stages, so give t for such a circuit.

    Args:
        circuit: a Qiskit circuit that starts from |0…0⟩ and prepares b itself.
        A: a Hermitian matrix, in any units and with eigenvalues of either sign. It may be an
            array, a sparse matrix or a Pauli sum.
        b: the right-hand side, as a vector or a circuit. If its length is not a power of two,
            the circuit should pad it with zeros at the end.
        system: the qubits that hold b and then x. Give a register, its name, or a list of qubits
            or indices with the least significant first.
        clock: the qubits of the phase estimation, given in the same way but in any order.
        flag: the qubit that is rotated, and reads 1 in a run that is kept.
        t: the time in your controlled exp(iAt), for the least significant clock qubit. It is
            read from the circuit where possible, and you are told if it differs from this one.
            If it is given, `matches_textbook` compares the circuit with `"variant"` at this t
            and k_min = 1, which is signed if A has a negative eigenvalue.
        C: the constant of your rotation, which gives the flag the amplitude C/λ. For the amplitude
            1/k at the clock value k, it is 2π/(t 2^n_c). Without it, `norm_error` is NaN and `x`
            has norm 1.

    Returns:
        A `CircuitCheck`, which prints as a diagnosis. The global phase of its `with_clock.x` is
        chosen to make the overlap with the exact solution positive.

    Raises:
        ValueError: if A, b, t or C is invalid; if a register is unknown, has the wrong size or
            overlaps another; if the circuit has unbound parameters, classically controlled gates,
            a gate on a measured qubit or a reset that changes the state; if the flag is never 1;
            if the circuit uses more than 26 qubits, or more than fit in memory; or if it is
            expected to take more than 5 minutes.

    Examples:
        >>> import hhl_convergence as hc
        >>> A, b = [[1, -1 / 3], [-1 / 3, 1]], [0, 1]
        >>> circuit = hc.hhl_circuit(A, b, n_c=4, t=2.0, algorithm="variant")  # or your own
        >>> check = hc.check_circuit(circuit, A, b)
        >>> check.verdict
        'algorithm'
        >>> print(f"{check.flag_only.infidelity:.3f}, {check.with_clock.infidelity:.1e}")
        0.123, 5.3e-04
    """
    t, C = as_scalar(t), as_scalar(C)
    if t is not None:
        check_time(t)
    if C is not None and not (is_real(C) and 0 < C < math.inf):
        raise ValueError(f"C = {C!r} must be a positive number, or None if you do not know it")
    matrix, vector = as_system(A, b)
    problem = Problem.from_matrix(matrix, vector, signed=True)
    registers = find_registers(circuit, system, clock, flag, problem.num_qubits)
    return check(circuit, registers, problem, vector, t, C)
