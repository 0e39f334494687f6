"""Exact circuits of RY, RZ and CX gates for a unitary, global phase included.

Qiskit's own synthesis rounds a two-qubit block to a nearby special one when the infidelity is
below 1e-9, which moves amplitudes by up to 3e-5: too much for a solution guaranteed to 1e-6.
"""

from functools import cache

import numpy as np
from qiskit import QuantumCircuit
from qiskit.transpiler import PassManager
from qiskit.transpiler.preset_passmanagers import generate_translation_passmanager

from hhl_convergence.circuits.multiplexer import append_diagonal, append_multiplexed

# OpenQASM 3 has these with Qiskit's phase. It defines U with another, and Qiskit exports a gate
# that is not in stdgates.inc, such as sxdg, without its global phase (Qiskit/qiskit#12114).
PORTABLE_GATES = ["x", "y", "z", "h", "s", "sdg", "t", "tdg", "p", "rx", "ry", "rz", "cx"]


def synthesise(matrix: np.ndarray) -> QuantumCircuit:
    """Return the circuit for a unitary, by recursive cosine-sine decomposition."""
    from scipy.linalg import cossin  # slow to import, and a run on Aer does without it

    qubits = list(range(len(matrix).bit_length() - 1))
    circuit = QuantumCircuit(len(qubits))

    def append(blocks: list[np.ndarray]) -> None:
        half = len(blocks[0]) // 2
        if not half:
            append_diagonal(circuit, np.angle(blocks).ravel(), qubits)
            return
        left, angles, right = zip(
            *(cossin(block, half, half, separate=True) for block in blocks), strict=True
        )
        target = half.bit_length() - 1
        order = [target, *(qubit for qubit in qubits if qubit != target)]
        append([block for pair in right for block in pair])
        append_multiplexed(circuit, circuit.ry, 2 * np.ravel(angles), order)
        append([block for pair in left for block in pair])

    append([matrix])
    return circuit


def spell_out_phase(circuit: QuantumCircuit) -> QuantumCircuit:
    """Turn the global phase into gates, since OpenQASM export drops it and x needs it."""
    phase, circuit.global_phase = float(circuit.global_phase), 0
    circuit.p(2 * phase, 0)
    circuit.rz(-2 * phase, 0)
    return circuit


@cache
def _translator(*gates: str) -> PassManager:
    """Return passes that translate gates, with no optimisation and no vendor's plugin."""
    return generate_translation_passmanager(None, list(gates))


def in_u_and_cx(circuit: QuantumCircuit) -> QuantumCircuit:
    return _translator("u", "cx").run(circuit)


def in_portable_gates(circuit: QuantumCircuit) -> QuantumCircuit:
    """Return the same unitary, global phase included, in gates that every export keeps."""
    circuit = _translator(*PORTABLE_GATES).run(circuit)
    return spell_out_phase(circuit) if circuit.global_phase else circuit
