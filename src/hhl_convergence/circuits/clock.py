"""The gates that act on the clock alone. Qubit 0 is the least significant."""

from math import pi

from qiskit import QuantumCircuit
from qiskit.synthesis import synth_qft_full


def prepare_clock(n_c: int, clock: str) -> QuantumCircuit:
    """Eq. (5), or Eq. (4) from n_c − 1 controlled rotations.

    Split τ into its top bit and the rest, τ′. Eq. (4) is then uniform in τ′, with the top
    qubit in the state sin φ |0⟩ + cos φ |1⟩, and φ = π(τ′ + 1/2)/T is linear in the bits of τ′.
    """
    circuit = QuantumCircuit(n_c, name="clock")
    if clock == "uniform":
        circuit.h(range(n_c))
        return circuit
    T, top = 2**n_c, n_c - 1
    circuit.ry(pi - pi / T, top)
    for bit in range(top):
        circuit.h(bit)
        circuit.cry(-2 * pi * 2**bit / T, bit, top)
    return circuit


def fourier(n_c: int) -> QuantumCircuit:
    """The paper's QFT, with kernel exp(−2πiτk/T): the inverse of Qiskit's."""
    return synth_qft_full(n_c, inverse=True, name="fourier")
