"""Gates that the other qubits choose between, and their exact forms in rotations and CX."""

from collections.abc import Callable, Sequence
from typing import Self

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit.circuit.library import RYGate


class MultiplexedRY(Gate):
    """RY(angles[k]) on qubit 0 while the other qubits hold k.

    Aer runs it as its native `multiplexer`. Qiskit's UCGate would too, but checks every block
    in Python, which takes longer than the simulation, and decomposes into three times the CX.
    """

    def __init__(self, angles: np.ndarray) -> None:
        cos, sin = np.cos(angles / 2), np.sin(angles / 2)
        blocks = np.stack([cos, -sin, sin, cos], axis=1).astype(complex).reshape(-1, 2, 2)
        super().__init__("multiplexer", len(angles).bit_length(), list(blocks))
        self.angles = angles

    def validate_parameter(self, parameter: np.ndarray) -> np.ndarray:
        return parameter

    def inverse(self, annotated: bool = False) -> Self:
        return type(self)(-self.angles)

    def _define(self) -> None:
        circuit = QuantumCircuit(self.num_qubits)
        append_multiplexed(circuit, circuit.ry, self.angles, range(self.num_qubits))
        self.definition = circuit


def append_real_state(circuit: QuantumCircuit, amplitudes: np.ndarray) -> None:
    """Take the lowest qubits from 0 to this state, normalised, at about one CX per amplitude."""
    count = len(amplitudes).bit_length() - 1
    for bit in reversed(range(count)):
        # Given the higher bits, share the amplitude between this bit's two values.
        halves = amplitudes.reshape(-1, 2, 2**bit)
        low, high = (np.linalg.norm(halves, axis=2) if bit else halves[..., 0]).T
        angles = 2 * np.arctan2(high, low)
        gate = MultiplexedRY(angles) if len(angles) > 1 else RYGate(angles[0])
        circuit.append(gate, range(bit, count), copy=False)


def spelled_out(block: QuantumCircuit) -> QuantumCircuit:
    """Return the circuit with RY and CX gates in place of each multiplexer."""
    circuit = block.copy_empty_like()
    for step in block:
        if isinstance(step.operation, MultiplexedRY):
            circuit.compose(step.operation.definition, step.qubits, inplace=True)
        else:
            circuit.append(step)
    return circuit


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
    """Apply diag(exp(i angles)), as one multiplexed RZ per qubit and a global phase."""
    for position in range(len(qubits)):
        low, high = angles[::2], angles[1::2]
        append_multiplexed(circuit, circuit.rz, high - low, qubits[position:])
        angles = (low + high) / 2
    circuit.global_phase += angles[0]


def append_blocks(circuit: QuantumCircuit, blocks: np.ndarray, qubits: Sequence[int]) -> None:
    """Apply the 2 × 2 unitary blocks[k] to qubits[0] while the rest hold k.

    With the first column (a, c), a block is diag(a/|a|, c/|c|) RY diag(1, exp(iφ)), where its
    determinant gives φ.
    """
    columns = blocks[:, :, 0]
    phases = np.angle(columns)
    phi = np.angle(np.linalg.det(blocks)) - phases.sum(axis=1)
    angles = 2 * np.arctan2(abs(columns[:, 1]), abs(columns[:, 0]))
    append_diagonal(circuit, np.column_stack([np.zeros_like(phi), phi]).ravel(), qubits)
    append_multiplexed(circuit, circuit.ry, angles, qubits)
    append_diagonal(circuit, phases.ravel(), qubits)
