"""The gates that depend on the linear system: loading b, and the evolution under A."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import UnitaryGate

from hhl_convergence.capacity import system_qubits
from hhl_convergence.problem import Problem


def loading_matrix(b: np.ndarray) -> np.ndarray:
    """A unitary whose first column is b, phase included."""
    q, r = np.linalg.qr(b[:, None], mode="complete")
    return q * r[0, 0]


def load(problem: Problem) -> QuantumCircuit:
    circuit = QuantumCircuit(system_qubits(problem.d), name="load")
    circuit.append(UnitaryGate(loading_matrix(problem.b), check_input=False), circuit.qubits)
    return circuit


def phases(problem: Problem, t: float, n_c: int) -> np.ndarray:
    """The eigenvalues of exp(iAt)^(2^j), one row per clock qubit j."""
    return np.exp(1j * np.outer(2.0 ** np.arange(n_c), problem.eigenvalues * t))


def evolution(problem: Problem, t: float, n_c: int) -> QuantumCircuit:
    """Eq. (6) as in Figure 4: clock qubit j controls exp(iAt)^(2^j). Qubits: system, clock."""
    d, n, V = problem.d, system_qubits(problem.d), problem.eigenvectors
    circuit = QuantumCircuit(n + n_c, name="evolution")
    for j, diagonal in enumerate(phases(problem, t, n_c)):
        matrix = np.eye(2 * d, dtype=complex)
        matrix[d:, d:] = V * diagonal @ V.conj().T
        circuit.append(UnitaryGate(matrix, check_input=False), [*range(n), n + j], copy=False)
    return circuit
