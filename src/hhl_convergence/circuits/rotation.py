"""The controlled rotation of Eqs. (7) and (33), in two constructions. Qubits: clock, flag."""

from typing import Self

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit.circuit.library import RYGate

from hhl_convergence.circuits.synthesis import append_multiplexed
from hhl_convergence.parameters import Parameters


def rotation_angles(parameters: Parameters) -> np.ndarray:
    """The RY angle 2θ(k) of each clock state, with sin θ = k_min/k."""
    T, k_min = parameters.T, parameters.k_min
    k = np.arange(k_min, T // 2 if parameters.signed else T)
    angles = np.zeros(T)
    angles[k] = 2 * np.arcsin(k_min / k)
    if parameters.signed:
        angles[T - k] = -angles[k]
    return angles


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


def multiplexed_rotation(parameters: Parameters) -> QuantumCircuit:
    n_c = parameters.n_c
    circuit = QuantumCircuit(n_c + 1, name="rotation")
    circuit.append(MultiplexedRY(rotation_angles(parameters)), [n_c, *range(n_c)], copy=False)
    return circuit


def rotation_per_k(parameters: Parameters) -> QuantumCircuit:
    """Figure 5: one multi-controlled rotation for each clock value."""
    n_c = parameters.n_c
    circuit = QuantumCircuit(n_c + 1, name="rotation")
    for k, angle in enumerate(rotation_angles(parameters)):
        if angle:
            circuit.append(rotation_at(k, angle, n_c), circuit.qubits)
    return circuit


def rotation_at(k: int, angle: float, n_c: int) -> Gate:
    return RYGate(angle).control(n_c, ctrl_state=k, annotated=False)
