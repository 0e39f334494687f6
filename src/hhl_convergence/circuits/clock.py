"""The gates that act on the clock alone. Qubit 0 is the least significant."""

from math import pi

import numpy as np
from qiskit import QuantumCircuit
from qiskit.synthesis import synth_qft_full

from hhl_convergence.circuits.multiplexer import append_real_state


def prepare_clock(n_c: int, clock: str, beta: float = 0) -> QuantumCircuit:
    circuit = QuantumCircuit(n_c, name="clock")
    if clock == "uniform":
        circuit.h(range(n_c))  # Eq. (5)
    elif clock == "sine":
        _append_sine(circuit)
    else:
        _append_kaiser(circuit, beta)
    return circuit


def _append_sine(circuit: QuantumCircuit) -> None:
    """Eq. (4), from n_c − 1 controlled rotations.

    Split τ into its top bit and the rest, τ′. Eq. (4) is then uniform in τ′, with the top
    qubit in the state sin φ |0⟩ + cos φ |1⟩, and φ = π(τ′ + 1/2)/T is linear in the bits of τ′.
    """
    T, top = 2**circuit.num_qubits, circuit.num_qubits - 1
    circuit.ry(pi - pi / T, top)
    for bit in range(top):
        circuit.h(bit)
        circuit.cry(-2 * pi * 2**bit / T, bit, top)


def _append_kaiser(circuit: QuantumCircuit, beta: float) -> None:
    """The window is symmetric, so prepare its first half and mirror that: about T/2 CX gates."""
    T, top = 2**circuit.num_qubits, circuit.num_qubits - 1
    append_real_state(circuit, np.kaiser(2 * T + 1, beta)[1:T:2])
    circuit.h(top)
    for bit in range(top):
        circuit.cx(top, bit)


def fourier(n_c: int) -> QuantumCircuit:
    """The paper's QFT, with kernel exp(−2πiτk/T): the inverse of Qiskit's."""
    return synth_qft_full(n_c, inverse=True, name="fourier")
