"""Read a user's A and b. The format is told from the content; nothing is unpickled or evaluated."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hhl_convergence.inputs.capacity import (
    MAX_FILE_BYTES,
    MAX_VECTOR,
    check_dimension,
    system_qubits,
)
from hhl_convergence.inputs.chosen_paths import split_choice
from hhl_convergence.inputs.notices import warn
from hhl_convergence.inputs.paulis import as_pauli_sum, is_numbered
from hhl_convergence.readers.archives import ZIP_MARKS, check_size, decompress, unzip
from hhl_convergence.readers.choice import refuse_choice
from hhl_convergence.readers.circuit_files import QPY_MARK, is_qasm, read_qasm, read_qpy
from hhl_convergence.readers.decoding import decode
from hhl_convergence.readers.matlab import is_mat, read_mat
from hhl_convergence.readers.matrix_market import is_market, read_market
from hhl_convergence.readers.numpy_files import read_npy, read_npz
from hhl_convergence.readers.pauli_sums import read_pauli_sum
from hhl_convergence.readers.plain_text import read_text
from hhl_convergence.readers.qubit_order import from_big_endian, order_matters
from hhl_convergence.readers.table import ANY_SHAPE, Table, fits, wanted
from hhl_convergence.readers.unread_formats import describe_archive, refuse_foreign
from hhl_convergence.readers.workbook import WORKBOOK_MEMBER, read_workbook


class System(NamedTuple):
    A: Any  # an array, or a Pauli sum
    b: Any  # a flat array, or a circuit
    notes: list[str]  # what in the files was set aside, chosen or assumed


def read_system(
    A_path: str | Path, b_path: str | Path, rectangular: bool = False, order: str | None = None
) -> System:
    """`order` is that of numbered qubits, "little" or "big". With none, it is little."""
    A = _read(A_path, ANY_SHAPE if rectangular else None)
    if isinstance(A.values, list):
        b = _read_for_terms(A, A_path, b_path)
    else:
        b = _read(b_path, len(A.values), A.decimal_comma)
    notes = [
        f"{path}: {note}" for path, table in ((A_path, A), (b_path, b)) for note in table.notes
    ]
    if A.row_labels != b.row_labels and sorted(A.row_labels) == sorted(b.row_labels):
        notes.append(
            f"{b_path}: matched its rows to A's by position, though their labels are A's in "
            "another order: reorder the rows if the labels should match"
        )
    matrix, vector = A.values, b.values.ravel() if _is_array(b) else b.values
    if isinstance(matrix, list):
        side = "leftmost" if order == "big" else "rightmost"
        notes.append(f"{A_path}: took it for {len(matrix)} Pauli term(s), with qubit 0 {side}")
    if order == "big":
        matrix, vector = from_big_endian(matrix, vector)
    elif order is None and A.dialect and order_matters(matrix, vector):
        warn(
            f"{A_path} looks like {A.dialect}'s text, where qubit 0 is the most significant bit "
            "of an index, and was read with qubit 0 the least: give --qubit-order big for "
            f"{A.dialect}'s order, or --qubit-order little to keep this one"
        )
    return System(matrix, vector, notes)


def _read_for_terms(A: Table, A_path: str | Path, b_path: str | Path) -> Table:
    """Terms that number their qubits may leave the highest ones out, and b then tells."""
    with _naming(A_path):
        least = as_pauli_sum(A.values).num_qubits
    try:
        return _read(b_path, 2**least)
    except ValueError as error:
        for qubits in (
            range(least + 1, system_qubits(MAX_VECTOR) + 1) if is_numbered(A.values) else ()
        ):
            with suppress(ValueError):
                return _read(b_path, 2**qubits)
        raise ValueError(
            f"{error} ({A_path} was read as a Pauli sum on {least} qubit(s))"
        ) from None


@contextmanager
def _naming(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ValueError(f"{path}: cannot be read ({error.strerror}): check the path") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _read(path: str | Path, length: int | None, decimal_comma: bool = False) -> Table:
    file, choice = split_choice(str(path))
    with _naming(path):
        with file.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
        check_size(len(data))
        table = _read_content(decompress(data), choice, length, decimal_comma)
        if _is_array(table):
            _check(table.values, length)
        elif not (length or isinstance(table.values, list)):
            raise ValueError("this is a circuit, which only b may be: give a matrix or a Pauli sum")
    return table


def _is_array(table: Table) -> bool:
    return isinstance(table.values, np.ndarray)


def _read_content(
    data: bytes, choice: str | None, length: int | None, decimal_comma: bool
) -> Table:
    if data.startswith(QPY_MARK) and b"\0" in data[:64]:
        refuse_choice(choice)
        return Table(read_qpy(data))
    if data.startswith(np.lib.format.MAGIC_PREFIX):
        refuse_choice(choice)
        return Table(read_npy(data))
    if data.startswith(ZIP_MARKS):
        return _read_archive(data, choice, length)
    if is_mat(data):
        return read_mat(data, choice, length)
    refuse_foreign(data)
    text = decode(data)
    if is_market(text):
        table = Table(read_market(text))
    elif is_qasm(text):
        table = Table(read_qasm(text))
    elif not (length or choice) and (terms := read_pauli_sum(text)):
        table = terms
    elif length and length > MAX_VECTOR:
        raise ValueError(
            f"A is on {system_qubits(length)} qubits, and a b of numbers may have up to "
            f"{MAX_VECTOR} entries: give a circuit, in OpenQASM or QPY"
        )
    else:
        return read_text(text, choice, length, decimal_comma)
    refuse_choice(choice)
    return table


def _read_archive(data: bytes, choice: str | None, length: int | None) -> Table:
    members = unzip(data)
    if WORKBOOK_MEMBER in members:
        return read_workbook(data, members, choice, length)
    if all(name.endswith(".npy") for name in members):
        return read_npz(data, members, choice, length)
    raise ValueError(f"this is {describe_archive(list(members))}")


def _check(values: np.ndarray, length: int | None) -> None:
    check_dimension("it", values.shape, vector=bool(length))
    rows, columns = values.shape
    if not fits(rows, columns, length):
        raise ValueError(
            f"it holds {rows} × {columns} numbers: give {wanted(rows, columns, length)}"
        )
    for row, column in np.argwhere(~np.isfinite(values))[:1] + 1:
        raise ValueError(
            f"row {row}, column {column} is NaN or infinite: replace it with a finite number"
        )
    if not values.any():
        raise ValueError(f"every entry is zero: give a non-zero {'b' if length else 'A'}")
