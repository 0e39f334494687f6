"""Whatever a caller passes as A or b, as checked complex arrays."""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from hhl_convergence.capacity import MAX_DIMENSION, check_dimension, system_qubits
from hhl_convergence.notices import warn

EPSILON = float(np.finfo(float).eps)


def as_matrix(A: Any, name: str = "A") -> np.ndarray:
    matrix = _as_array(_from_qiskit(A, name, state=False), name)
    if matrix.size == 1:
        return matrix.reshape(1, 1)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{name} has shape {matrix.shape}: give a square matrix")
    return matrix


def as_system(A: Any, b: Any) -> tuple[np.ndarray, np.ndarray]:
    """A square A and a flat, non-zero b of the same size; b may come as a row or a column."""
    matrix, vector = as_matrix(A), _as_array(_from_qiskit(b, "b", state=True), "b")
    d = len(matrix)
    if vector.size != d or vector.shape not in ((), (d,), (d, 1), (1, d)):
        raise ValueError(
            f"b has shape {vector.shape} but A is {d} × {d}: give one row or column of {d} numbers"
        )
    if not vector.any():
        raise ValueError("b is zero, and no quantum state encodes that: give a non-zero b")
    if not matrix.any():
        raise ValueError("A is zero, so b is outside its range: give a non-zero A")
    _warn_of_label_order(A, b)
    return matrix, vector.ravel()


def binary_scale(array: np.ndarray) -> tuple[np.ndarray, int]:
    """Split off a power of two, exactly, so that norms neither overflow nor underflow."""
    _, exponent = np.frexp(max(abs(array.real).max(), abs(array.imag).max()))
    return times_power_of_two(array, -int(exponent)), int(exponent)


def times_power_of_two(array: np.ndarray, exponent: int) -> np.ndarray:
    parts = np.ascontiguousarray(array, dtype=complex).view(float)
    with np.errstate(over="ignore"):
        return np.ldexp(parts, exponent).view(complex)


def _as_array(value: Any, name: str) -> np.ndarray:
    if hasattr(value, "shape"):
        check_dimension(name, tuple(value.shape))
    elif isinstance(value, list | tuple):
        check_dimension(name, (len(value),))
    if np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries: fill them with numbers")
    try:
        array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
    except ValueError:
        raise ValueError(f"{name} has rows of different lengths: make them equal") from None
    try:
        if array.dtype.kind not in "biufcO":
            raise TypeError
        array = array.astype(complex)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must hold only numbers, within floating-point range") from None
    if array.size == 0:
        raise ValueError(f"{name} is empty: give at least one number")
    if not np.isfinite(array).all():
        place = ", ".join(map(str, np.argwhere(~np.isfinite(np.atleast_1d(array)))[0]))
        raise ValueError(f"{name}[{place}] is NaN or infinite: replace it with a finite number")
    return array


def _is_a(value: Any, library: str, name: str) -> bool:
    """`isinstance` with no import: a caller who has such an object has loaded its library."""
    return isinstance(value, getattr(sys.modules.get(library), name, ()))


def _from_qiskit(value: Any, name: str, state: bool) -> Any:
    """A circuit's state or unitary. Qiskit's states and operators turn into arrays themselves."""
    qubits, most = getattr(value, "num_qubits", None), system_qubits(MAX_DIMENSION)
    if not isinstance(qubits, int):
        return value
    if qubits > most:
        raise ValueError(f"{name} has {qubits} qubits, past the limit: up to {most} fit")
    if getattr(value, "parameters", None):
        raise ValueError(f"{name} has unbound parameters: give them values with assign_parameters")
    if not _is_a(value, "qiskit", "QuantumCircuit"):
        return value

    from qiskit.exceptions import QiskitError
    from qiskit.quantum_info import Operator, Statevector

    _check_not_random(value, name)
    try:
        return (Statevector if state else Operator)(value).data
    except QiskitError as error:
        raise ValueError(
            f"{name} is a circuit that Qiskit cannot evaluate ({error.message}): "
            "build it from unitary gates"
        ) from None


def _check_not_random(circuit: Any, name: str) -> None:
    """Qiskit would draw one outcome of a reset in silence. `initialize` resets unused qubits."""
    used: set[int] = set()
    for operation, qubits in _operations(circuit, list(range(circuit.num_qubits))):
        if operation == "measure":
            raise ValueError(
                f"{name} is a circuit with measurements, which leave no single state: "
                "take them out, as remove_final_measurements does"
            )
        if operation == "reset" and used.intersection(qubits):
            raise ValueError(
                f"{name} is a circuit that resets a qubit in use, which may leave no single "
                "state: reset or initialize each qubit only before its first gate"
            )
        if operation not in ("reset", "barrier", "delay"):
            used.update(qubits)


def _operations(circuit: Any, qubits: list[int]) -> Iterator[tuple[str, list[int]]]:
    """The name and qubits of each operation, looking inside any that is not a unitary gate."""
    for step in circuit.data:
        operation, on = step.operation, [qubits[circuit.find_bit(q).index] for q in step.qubits]
        unitary = _is_a(operation, "qiskit.circuit", "Gate")
        if not unitary and getattr(operation, "definition", None):
            yield from _operations(operation.definition, on)
        else:
            yield operation.name, on


def _warn_of_label_order(A: Any, b: Any) -> None:
    """pandas would match b to A's rows by label, where arrays match by position."""
    if not (_is_a(A, "pandas", "DataFrame") and hasattr(b, "axes")):
        return
    rows, labels = list(A.index), list(max(b.axes, key=len))
    if labels != rows and Counter(labels) == Counter(rows):
        warn(
            "b has the labels of A's rows in another order, and entries are matched by position: "
            "to match them by label, reorder b first, as with b.loc[A.index]"
        )
