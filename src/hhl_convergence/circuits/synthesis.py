"""Exact circuits of RY, RZ and CX gates for a unitary, global phase included.

Qiskit's own synthesis rounds a two-qubit block to a nearby special one when the infidelity is
below 1e-9, which moves amplitudes by up to 3e-5: too much for a solution guaranteed to 1e-6.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from qiskit import QuantumCircuit
from qiskit.transpiler import PassManager
from qiskit.transpiler.preset_passmanagers import generate_translation_passmanager

# OpenQASM 3 has these with Qiskit's phase. It defines U with another, and Qiskit exports a gate
# that is not in stdgates.inc, such as sxdg, without its global phase (Qiskit/qiskit#12114).
PORTABLE_GATES = ["x", "y", "z", "h", "s", "sdg", "t", "tdg", "p", "rx", "ry", "rz", "cx"]


def append_multiplexed(
    circuit: QuantumCircuit, rotate: Callable, angles: np.ndarray, qubits: Sequence[int]
) -> None:
    """Rotate qubits[0] by angles[k] while the rest hold k: one rotation and one CX per angle.

    The CX gates walk a Gray code, so the angles needed are a Walsh-Hadamard transform. Qiskit's
    UCRYGate does the same, but drops small angles and nests what OpenQASM 3 cannot express.
    """
    target, *controls = qubits
    walsh = np.reshape(angles, (2,) * len(controls))
    for axis in range(len(controls)):
        low, high = np.moveaxis(walsh, axis, 0)
        walsh = np.stack([low + high, low - high], axis) / 2
    gray = [k ^ k >> 1 for k in range(walsh.size)]
    for code, following in zip(gray, gray[1:] + gray[:1], strict=True):
        rotate(float(walsh.flat[code]), target)
        if controls:
            circuit.cx(controls[(code ^ following).bit_length() - 1], target)


def append_diagonal(circuit: QuantumCircuit, angles: np.ndarray, qubits: Sequence[int]) -> None:
    """diag(exp(i angles)): one multiplexed RZ per qubit, and what is left is a global phase."""
    for position in range(len(qubits)):
        low, high = angles[::2], angles[1::2]
        append_multiplexed(circuit, circuit.rz, high - low, qubits[position:])
        angles = (low + high) / 2
    circuit.global_phase += angles[0]


def synthesise(matrix: np.ndarray) -> QuantumCircuit:
    """By recursive cosine-sine decomposition of a block-diagonal matrix."""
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
    """Qiskit's translation alone, which optimises nothing, and loads no vendor's plugin."""
    return generate_translation_passmanager(None, list(gates))


def in_u_and_cx(circuit: QuantumCircuit) -> QuantumCircuit:
    return _translator("u", "cx").run(circuit)


def in_portable_gates(circuit: QuantumCircuit) -> QuantumCircuit:
    """The same unitary, global phase included, in gates that every export keeps."""
    circuit = _translator(*PORTABLE_GATES).run(circuit)
    return spell_out_phase(circuit) if circuit.global_phase else circuit
