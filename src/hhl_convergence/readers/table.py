"""What the readers share: the table that they return, and the shape that is wanted of it.

Throughout, `length` is None while A is read, or `ANY_SHAPE` if A need not be square,
and A's number of rows while b is read.
"""

from typing import Any, NamedTuple

import numpy as np

from hhl_convergence.inputs.arrays import as_flat_square
from hhl_convergence.inputs.capacity import MAX_DIMENSION, check_dimension

PAST_THE_LIMIT = f"it is past the limit: systems up to {MAX_DIMENSION} × {MAX_DIMENSION} fit"
TITLES = 100  # lines
MAX_ROWS = MAX_DIMENSION + TITLES
ANY_SHAPE = 0
NUMERIC_KINDS = "biufc"  # NumPy's booleans, integers, reals and complex numbers


class Table(NamedTuple):
    values: Any  # an array; or else Pauli terms for A, or a circuit for b
    notes: tuple[str, ...] = ()  # what was set aside, chosen or assumed
    decimal_comma: bool = False  # saved where the comma is the decimal mark
    row_labels: tuple[str, ...] = ()
    dialect: str = ""  # of Pauli terms: the library, if its qubit 0 is the most significant bit

    def noting(self, *notes: str) -> "Table":
        return self._replace(notes=(*notes, *self.notes))


def fits(height: int, width: int, length: int | None) -> bool:
    if length is None:
        return height == width
    return length == ANY_SHAPE or sorted((height, width)) == [1, length]


def wanted(height: int, width: int, length: int | None) -> str:
    if length:
        column = "; FILE:NAME chooses a column" * (height == length and width > 1)
        return f"one row or column of {length}, to match A{column}"
    return f"a square matrix, or solve with --least-squares{as_flat_square((height, width))}"


def check_array(shape: tuple[int, ...], dtype: np.dtype) -> None:
    """Judge a stored array by what it declares, before it is loaded or made dense."""
    check_dimension("the array", shape)
    if dtype.kind not in NUMERIC_KINDS or len(shape) > 2:
        raise ValueError(
            f"it holds {len(shape)} dimension(s) of {dtype}, and nothing is unpickled: "
            "save a plain matrix or vector of numbers"
        )
    if 0 in shape:
        raise ValueError("the array is empty: save one that holds numbers")


def densify(sparse: Any) -> np.ndarray:
    check_array(sparse.shape, sparse.dtype)
    if hasattr(sparse, "check_format"):
        try:  # toarray trusts the indices, and would write outside the matrix
            sparse.check_format(full_check=True)
            if (np.diff(sparse.indptr) < 0).any():
                raise ValueError
        except ValueError:
            raise ValueError("the sparse matrix's indices are damaged: save it again") from None
    return np.atleast_2d(sparse.toarray())
