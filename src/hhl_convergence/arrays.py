"""Whatever a caller passes as A or b, as checked complex arrays."""

from typing import Any

import numpy as np

from hhl_convergence.capacity import check_dimension

EPSILON = float(np.finfo(float).eps)


def as_matrix(A: Any, name: str = "A") -> np.ndarray:
    matrix = _as_array(A, name)
    if matrix.size == 1:
        return matrix.reshape(1, 1)
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{name} has shape {matrix.shape}: give a square matrix")
    return matrix


def as_system(A: Any, b: Any) -> tuple[np.ndarray, np.ndarray]:
    """A square A and a flat, non-zero b of the same size; b may come as a row or a column."""
    matrix, vector = as_matrix(A), _as_array(b, "b")
    d = len(matrix)
    if vector.size != d or vector.shape not in ((), (d,), (d, 1), (1, d)):
        raise ValueError(
            f"b has shape {vector.shape} but A is {d} × {d}: give one row or column of {d} numbers"
        )
    if not vector.any():
        raise ValueError("b is zero, and no quantum state encodes that: give a non-zero b")
    if not matrix.any():
        raise ValueError("A is zero, so b is outside its range: give a non-zero A")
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
