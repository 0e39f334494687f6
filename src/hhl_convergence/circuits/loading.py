"""Prepare b in standard gates, global phase included."""

import numpy as np
from qiskit import QiskitError, QuantumCircuit
from qiskit.circuit import Operation
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import Operator, SparsePauliOp

from hhl_convergence.circuits.multiplexer import append_real_state, spelled_out
from hhl_convergence.circuits.synthesis import (
    append_diagonal,
    in_portable_gates,
    spell_out_phase,
    synthesise,
)

MAX_SYNTHESISED_QUBITS = 8  # a dense gate on so many takes 100,000 CX gates


def portable_load(b: np.ndarray | QuantumCircuit, num_qubits: int) -> QuantumCircuit:
    """On the lowest qubits, from its entries or from the user's own circuit."""
    circuit = QuantumCircuit(num_qubits)
    if isinstance(b, QuantumCircuit):
        _append_circuit(circuit, b)
    elif b.imag.any():
        append_real_state(circuit, abs(b))
        append_diagonal(circuit, np.angle(b), range(len(b).bit_length() - 1))
    else:
        append_real_state(circuit, b.real)
    return spell_out_phase(spelled_out(circuit))


def _append_circuit(circuit: QuantumCircuit, b: QuantumCircuit) -> None:
    """b is unrolled. Our own gates stand for those that Qiskit would only approximate."""
    exact = b.copy_empty_like()
    for step in b.data:
        if step.name == "initialize":
            block = portable_load(np.array(step.params), len(step.qubits))
            exact.compose(block, step.qubits, inplace=True)
        elif step.name == "unitary" or _is_inexact_evolution(step.operation):
            exact.compose(_synthesised(step.operation), step.qubits, inplace=True)
        else:
            exact.append(step)
    try:
        circuit.compose(in_portable_gates(exact), range(b.num_qubits), inplace=True)
    except QiskitError as error:
        raise ValueError(
            f"b is a circuit that Qiskit cannot turn into gates ({error.message}): "
            "build it from unitary gates"
        ) from None


def _is_inexact_evolution(operation: Operation) -> bool:
    """Its matrix is the exponential, but its gates are a product formula."""
    if not isinstance(operation, PauliEvolutionGate):
        return False
    terms = operation.operator
    return not (isinstance(terms, SparsePauliOp) and len(terms.group_commuting()) == 1)


def _synthesised(operation: Operation) -> QuantumCircuit:
    if operation.num_qubits > MAX_SYNTHESISED_QUBITS:
        raise ValueError(
            f"b has a gate {operation.name!r} on {operation.num_qubits} qubits, which Qiskit would "
            "only approximate: transpile b first, and its gates are then taken for what is meant"
        )
    return synthesise(Operator(operation).data)
