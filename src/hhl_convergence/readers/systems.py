"""Read a user's A and b. The format is told from the content; nothing is unpickled or evaluated."""

import io
from pathlib import Path
from tokenize import TokenError
from typing import NamedTuple

import numpy as np

from hhl_convergence.capacity import MAX_FILE_BYTES, check_dimension
from hhl_convergence.readers.delimited import Table, read_delimited
from hhl_convergence.readers.market import read_market
from hhl_convergence.readers.text import decode


class System(NamedTuple):
    A: np.ndarray
    b: np.ndarray
    notes: list[str]  # what in the files was taken for labels


def read_system(A_path: str | Path, b_path: str | Path) -> System:
    A = _read(A_path)
    b = _read(b_path, len(A.values), A.decimal_comma)
    notes = [
        f"{path}: {note}" for path, table in ((A_path, A), (b_path, b)) for note in table.notes
    ]
    return System(A.values, b.values.ravel(), notes)


def _read(path: str | Path, length: int | None = None, decimal_comma: bool = False) -> Table:
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise ValueError(f"it is past the limit: files up to {MAX_FILE_BYTES >> 20} MiB fit")
        if data.startswith(np.lib.format.MAGIC_PREFIX):
            table = Table(_read_npy(data))
        elif (text := decode(data)).lstrip()[:20].lower().lstrip("%").startswith("matrixmarket"):
            table = Table(read_market(text))
        else:
            table = read_delimited(text, length, decimal_comma)
        _check(table.values, length)
    except OSError as error:
        raise ValueError(f"{path}: cannot be read ({error.strerror}): check the path") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    return table


def _read_npy(data: bytes) -> np.ndarray:
    stream, npy = io.BytesIO(data), np.lib.format
    damaged = ValueError("the .npy file is damaged or cut short: save it again with numpy.save")
    try:
        first = npy.read_magic(stream) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(
            stream
        )
    except (ValueError, SyntaxError, TokenError):
        raise damaged from None
    check_dimension("the array", shape)
    if dtype.kind not in "biufc" or len(shape) > 2:
        raise ValueError(
            f"it holds {len(shape)} dimension(s) of {dtype}, and nothing is unpickled: "
            "save a plain matrix or vector of numbers"
        )
    try:
        return np.atleast_2d(np.load(io.BytesIO(data), allow_pickle=False))
    except (ValueError, EOFError):
        raise damaged from None


def _check(values: np.ndarray, length: int | None) -> None:
    check_dimension("it", values.shape)
    rows, columns = values.shape
    if length is None and rows != columns:
        raise ValueError(f"it holds {rows} × {columns} numbers: give a square matrix")
    if length is not None and sorted(values.shape) != [1, length]:
        raise ValueError(
            f"it holds {rows} × {columns} numbers: give one row or column of {length}, to match A"
        )
    for row, column in np.argwhere(~np.isfinite(values))[:1] + 1:
        raise ValueError(
            f"row {row}, column {column} is NaN or infinite: replace it with a finite number"
        )
    if not values.any():
        raise ValueError(f"every entry is zero: give a non-zero {'b' if length else 'A'}")
