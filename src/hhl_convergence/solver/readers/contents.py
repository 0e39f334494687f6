"""The request that every reader takes (`Wanted`), and the result that it returns (`Contents`)."""

from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np

from hhl_convergence.model.arrays import as_flat_square
from hhl_convergence.model.capacity import MAX_DIMENSION, check_dimension

PAST_THE_LIMIT = f"the array is past the limit of {MAX_DIMENSION} × {MAX_DIMENSION} entries"
MAX_TITLES = 100  # lines above a table
MAX_ROWS = MAX_DIMENSION + MAX_TITLES
MAX_LISTED = 12  # names listed in an error message
NUMERIC_KINDS = "biufc"  # NumPy's booleans, integers, reals and complex numbers


class Wanted(NamedTuple):
    """What a file has to hold: a square A by default, or else an A of any shape, or b."""

    any_shape: bool = False  # A may be rectangular, so its shape cannot show which cells are labels
    if_not_square: str = ""  # further advice, from a caller that can take another shape
    vector_size: int | None = None  # the number of entries of b
    choice: str | None = None  # the array or columns that the path names after a colon
    decimal_comma: bool = False  # the comma is expected as the decimal mark

    @property
    def name(self) -> str:
        return "b" if self.vector_size else "A"

    @property
    def longest_side(self) -> int:
        return max(MAX_DIMENSION, self.vector_size or 0)

    def fits(self, height: int, width: int) -> bool:
        if self.vector_size:
            return sorted((height, width)) == [1, self.vector_size]
        return self.any_shape or height == width

    def misfit(self, height: int, width: int) -> str:
        """Return the error message for an array of the wrong shape."""
        advice = f"a square matrix{self.if_not_square}{as_flat_square((height, width))}"
        if self.vector_size:
            advice = f"one row or column of {self.vector_size}, to match A"
        if height == self.vector_size:
            advice += "; FILE:NAME chooses a column"
        return f"it holds {height} × {width} numbers: give {advice}"

    def check(self, values: np.ndarray) -> None:
        check_dimension("it", values.shape, vector=self.name == "b")
        if not self.fits(*values.shape):
            raise ValueError(self.misfit(*values.shape))
        if not np.isfinite(values).all():
            row, column = np.argwhere(~np.isfinite(values))[0] + 1
            raise ValueError(f"row {row}, column {column} is NaN or infinite: give a finite number")
        if not values.any():
            raise ValueError(f"every entry is zero: give a non-zero {self.name}")

    def choose(self, names: Collection[str]) -> tuple[str, tuple[str, ...]]:
        """Return the name of the array to read, with a note if it is not the expected name.

        This is the name that the user chose. With no choice it is A or b, or else the only name.
        """
        if not names:
            raise ValueError("it holds no array of numbers: save a plain matrix or vector in it")
        requested = self.choice or self.name
        found = matches(names, requested)
        if not found and self.choice is None and len(names) == 1:
            found = list(names)
        if len(found) != 1:
            raise ValueError(
                f"it holds {listed(names)}, and {'several are' if found else 'none is'} named "
                f"{requested!r}: choose one by ending the path with :NAME, or give another file"
            )
        name = found[0]
        return name, (f"took {name!r} for {self.name}",) if name != requested else ()

    def refuse_choice(self) -> None:
        if self.choice:
            raise ValueError(f"it has no names and no header: leave ':{self.choice}' off the path")


class Contents(NamedTuple):
    """What was read from one file."""

    values: Any  # an array; or else Pauli terms for A, or a circuit for b
    notes: tuple[str, ...] = ()  # what was skipped, chosen or assumed
    decimal_comma: bool = False  # the file appears to use the comma as its decimal mark
    row_labels: tuple[str, ...] = ()
    big_endian_library: str = ""  # OpenFermion or PennyLane, if the terms are in its notation

    def noting(self, *notes: str) -> "Contents":
        return self._replace(notes=(*notes, *self.notes))


def listed(names: Collection[str]) -> str:
    shown = ", ".join(map(repr, list(names)[:MAX_LISTED]))
    return f"{shown}, and {len(names) - MAX_LISTED} more" if len(names) > MAX_LISTED else shown


def matches(names: Collection[str], requested: str) -> list[str]:
    """Return the exact matches, or else fields such as Problem.A, or else matches in any case."""
    return (
        [name for name in names if name == requested]
        or [name for name in names if name.endswith(f".{requested}")]
        or [name for name in names if name.lower() == requested.lower()]
    )


def check_array(shape: tuple[int, ...], dtype: np.dtype) -> None:
    """Check a stored array's declared shape and type, before it is loaded or made dense."""
    check_dimension("the array", shape)
    if dtype.kind not in NUMERIC_KINDS or len(shape) > 2:
        raise ValueError(
            f"it holds an array of type {dtype} with {len(shape)} dimension(s): "
            "save a plain matrix or vector of numbers, since Python objects are not unpickled"
        )
    if 0 in shape:
        raise ValueError("the array is empty: save one that holds numbers")


def as_dense(array: Any) -> np.ndarray:
    """Check a stored NumPy array or SciPy sparse array, and return it as a dense one."""
    check_array(array.shape, array.dtype)
    if hasattr(array, "check_format"):
        try:  # toarray trusts the indices, and would write outside the matrix
            array.check_format(full_check=True)
            if (np.diff(array.indptr) < 0).any():
                raise ValueError
        except ValueError:
            raise ValueError("the sparse matrix's indices are damaged: save it again") from None
    return np.atleast_2d(array.toarray()) if hasattr(array, "toarray") else array
