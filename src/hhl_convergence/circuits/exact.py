"""Load b, and evolve exactly under A by means of its eigenvectors."""

from collections.abc import Iterable, Iterator
from typing import Self

import numpy as np
from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import CircuitInstruction, Gate
from qiskit.circuit.library import DiagonalGate, UnitaryGate

from hhl_convergence.circuits.hhl import Blocks, blocks_around
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem


class Diagonal(Gate):
    """A diagonal unitary, which Aer runs natively.

    Qiskit's DiagonalGate checks its entries, which for a small clock takes longer than the run.
    """

    def __init__(self, entries: np.ndarray) -> None:
        super().__init__("diagonal", len(entries).bit_length() - 1, entries.tolist())

    def validate_parameter(self, parameter: complex) -> complex:
        return parameter

    def inverse(self, annotated: bool = False) -> Self:
        return type(self)(np.conj(self.params))

    def _define(self) -> None:
        self.definition = DiagonalGate(self.params).definition


def blocks_for_each(problems: Iterable[Problem], parameters: Parameters) -> Iterator[Blocks]:
    """Yield the blocks of Figure 1 for each problem, in the gates that Aer runs fastest."""
    n_c, t, blocks = parameters.n_c, parameters.t, blocks_around(parameters)
    for problem in problems:
        forward, backward = evolution(problem, t, n_c), evolution(problem, t, n_c, undo=True)
        yield blocks(load(problem), forward, backward)


def blocks_for(problem: Problem, parameters: Parameters) -> Blocks:
    return next(blocks_for_each([problem], parameters))


def load(problem: Problem) -> QuantumCircuit:
    """Return a circuit of one gate whose first column is b, phase included."""
    q, r = np.linalg.qr(problem.b[:, None], mode="complete")
    circuit = QuantumCircuit(problem.num_qubits, name="load")
    circuit.append(_unitary(q * r[0, 0]), circuit.qubits, copy=False)
    return circuit


def phases(problem: Problem, t: float, n_c: int) -> np.ndarray:
    """Return the eigenvalues of exp(iAt)^(2^j), one row per clock qubit j."""
    return np.exp(1j * np.outer(2.0 ** np.arange(n_c), problem.eigenvalues * t))


def evolution(problem: Problem, t: float, n_c: int, undo: bool = False) -> QuantumCircuit:
    """Return Eq. (6) on the system and the clock, whose qubit j controls exp(iAt)^(2^j) (Figure 4).

    Each power is V D V† with a diagonal D. Between neighbours V†V cancels, and so it does between
    the evolution and its undoing. So the system is left in the eigenbasis until then.

    For d = 2, and so for Figure 3, Aer runs the same unitary as `circuits/template.py` builds it.
    """
    n, V = problem.num_qubits, problem.eigenvectors
    qubits = QuantumRegister(n + n_c, "q")
    system, clock = qubits[:n], qubits[n:]
    powers = phases(problem, -t if undo else t, n_c)
    controlled = np.hstack([np.ones_like(powers), powers])
    steps = [
        CircuitInstruction(Diagonal(entries), [*system, control])
        for control, entries in zip(clock, controlled, strict=True)
    ]
    change = CircuitInstruction(_unitary(V if undo else V.conj().T), system)
    in_order = [*steps, change] if undo else [change, *steps]
    return QuantumCircuit.from_instructions(in_order, qubits=qubits, name="evolution")


def _unitary(matrix: np.ndarray) -> UnitaryGate:
    """Return a gate for a copy of the matrix, since Aer 0.18 silently misreads a read-only one."""
    return UnitaryGate(matrix.copy(), check_input=False)
