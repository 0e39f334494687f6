"""Which end of an index qubit 0 is, in numbered Pauli terms and in a circuit for b."""

from typing import Any

import numpy as np

from hhl_convergence.inputs.arrays import is_circuit, qubits_of, state_of
from hhl_convergence.inputs.capacity import MAX_DIMENSION
from hhl_convergence.inputs.paulis import as_pauli_sum, mirrored


def from_big_endian(A: Any, b: Any) -> tuple[Any, Any]:
    """The same system in Qiskit's order. A label such as XZ is X ⊗ Z in both."""
    if isinstance(A, list):
        qubits = as_pauli_sum(A, qubits_of(b)).num_qubits
        A = [(mirrored(label, qubits), value) for label, value in A]
    return A, b.reverse_bits() if is_circuit(b) else b


def order_matters(terms: list, b: Any) -> bool:
    other_terms, other_b = from_big_endian(terms, b)
    one, other = (as_pauli_sum(each, qubits_of(b)) for each in (terms, other_terms))
    if dict(one.to_list()) != dict(other.to_list()):
        return True
    if not is_circuit(b):
        return False
    if 2**b.num_qubits <= MAX_DIMENSION:
        return not np.allclose(state_of(b), state_of(other_b), rtol=0, atol=1e-14)
    return b != other_b
