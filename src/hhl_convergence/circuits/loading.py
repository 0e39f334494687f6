"""Prepare b in standard gates, global phase included."""

import numpy as np
from qiskit import QiskitError, QuantumCircuit

from hhl_convergence.circuits.multiplexer import append_real_state, spelled_out
from hhl_convergence.circuits.synthesis import append_diagonal, in_u_and_cx, spell_out_phase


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
    """Its resets were checked to come before any gate, so they do nothing."""
    try:
        flat = in_u_and_cx(b)
    except QiskitError as error:
        raise ValueError(
            f"b is a circuit that Qiskit cannot turn into gates ({error.message}): "
            "build it from unitary gates"
        ) from None
    circuit.global_phase = flat.global_phase
    for step in flat.data:
        if step.name not in ("reset", "barrier", "delay"):
            circuit.append(step.operation, [flat.find_bit(qubit).index for qubit in step.qubits])
