"""Read a user's A and b, detecting each format from the content. No file is ever run as code."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from hhl_convergence.model.capacity import MAX_DIMENSION, MAX_VECTOR, system_qubits
from hhl_convergence.model.notices import warn
from hhl_convergence.solver.inputs.operands import is_circuit, qubits_of, state_of
from hhl_convergence.solver.inputs.paulis import as_pauli_sum, is_numbered, mirrored
from hhl_convergence.solver.readers.archives import ZIP_MARKS, read_file, unzip
from hhl_convergence.solver.readers.chosen_paths import split_choice
from hhl_convergence.solver.readers.circuit_files import QPY_MARK, is_qasm, read_qasm, read_qpy
from hhl_convergence.solver.readers.contents import Contents, Wanted
from hhl_convergence.solver.readers.decoding import decode
from hhl_convergence.solver.readers.matlab import is_mat, read_mat
from hhl_convergence.solver.readers.matrix_market import is_market, read_market
from hhl_convergence.solver.readers.numpy_files import read_npy, read_npz
from hhl_convergence.solver.readers.pauli_sums import read_sum_or_matrix
from hhl_convergence.solver.readers.plain_text import read_text
from hhl_convergence.solver.readers.unread import describe_archive, refuse_foreign
from hhl_convergence.solver.readers.workbook import WORKBOOK_MEMBER, read_workbook


class System(NamedTuple):
    """A linear system as it was read from two files."""

    A: Any  # an array, or a Pauli sum
    b: Any  # a flat array, or a circuit
    notes: list[str]  # what in the files was skipped, chosen or assumed


def read_system(
    A_path: str | Path,
    b_path: str | Path,
    rectangular: bool = False,
    order: str | None = None,
    if_not_square: str = ", or solve with --least-squares",
) -> System:
    """Read A and b from two files, or raise a ValueError that names the file and the fault.

    With `rectangular`, A may have any shape. `order` says whether qubit 0 is the least ("little")
    or the most ("big") significant bit. None means "little", with a warning if the text seems to
    come from a library that uses "big". `if_not_square` is the advice for an A of another shape.
    """
    A = _read(A_path, Wanted(any_shape=rectangular, if_not_square=if_not_square))
    if isinstance(A.values, list):
        b = _read_for_terms(A, A_path, b_path)
    else:
        b = _read(b_path, Wanted(vector_size=len(A.values), decimal_comma=A.decimal_comma))
    notes = [f"{A_path}: {note}" for note in A.notes] + [f"{b_path}: {note}" for note in b.notes]
    if A.row_labels != b.row_labels and sorted(A.row_labels) == sorted(b.row_labels):
        notes.append(
            f"{b_path}: matched its rows to A's by position, though the two files list the same "
            "labels in another order: reorder the rows if the labels should match"
        )
    matrix, vector = A.values, b.values if is_circuit(b.values) else b.values.ravel()
    if isinstance(matrix, list):
        side = "leftmost" if order == "big" else "rightmost"
        notes.append(f"{A_path}: took it for {len(matrix)} Pauli term(s), with qubit 0 {side}")
    if order == "big":
        matrix, vector = _from_big_endian(matrix, vector)
    elif order is None and (library := A.big_endian_library) and _order_matters(matrix, vector):
        warn(
            f"{A_path} looks like {library}'s text, where qubit 0 is the most significant bit "
            "of an index, but was read with qubit 0 as the least significant: give "
            f"--qubit-order big for {library}'s order, or --qubit-order little to keep this one"
        )
    return System(matrix, vector, notes)


def _read_for_terms(A: Contents, A_path: str | Path, b_path: str | Path) -> Contents:
    """Read the b of a Pauli sum. It may have more qubits than numbered terms mention."""
    with _naming(A_path):
        least = as_pauli_sum(A.values).num_qubits
    try:
        return _read(b_path, Wanted(vector_size=2**least))
    except ValueError as error:
        message = f"{error} ({A_path} was read as a Pauli sum on {least} qubit(s))"
    if is_numbered(A.values):
        for qubits in range(least + 1, system_qubits(MAX_VECTOR) + 1):
            with suppress(ValueError):
                return _read(b_path, Wanted(vector_size=2**qubits))
    raise ValueError(message)


def _from_big_endian(A: Any, b: Any) -> tuple[Any, Any]:
    """Convert a system to Qiskit's qubit order. A label such as XZ means X ⊗ Z in both orders."""
    if isinstance(A, list):
        qubits = as_pauli_sum(A, qubits_of(b)).num_qubits
        A = [(mirrored(label, qubits), value) for label, value in A]
    return A, b.reverse_bits() if is_circuit(b) else b


def _order_matters(terms: list, b: Any) -> bool:
    other_terms, other_b = _from_big_endian(terms, b)
    one, other = (as_pauli_sum(each, qubits_of(b)) for each in (terms, other_terms))
    if dict(one.to_list()) != dict(other.to_list()):
        return True
    if not is_circuit(b):
        return False
    if 2**b.num_qubits <= MAX_DIMENSION:
        return not np.allclose(state_of(b), state_of(other_b), rtol=0, atol=1e-14)
    return b != other_b


@contextmanager
def _naming(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ValueError(f"{path}: cannot be read ({error.strerror}): check the path") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def _read(path: str | Path, wanted: Wanted) -> Contents:
    file, choice = split_choice(str(path))
    with _naming(path):
        contents = _read_bytes(read_file(file), wanted._replace(choice=choice))
        if isinstance(contents.values, np.ndarray):
            wanted.check(contents.values)
        elif wanted.name == "A" and is_circuit(contents.values):
            raise ValueError("this is a circuit, but A cannot be one: give a matrix or a Pauli sum")
    return contents


def _read_bytes(data: bytes, wanted: Wanted) -> Contents:
    if data.startswith(QPY_MARK) and b"\0" in data[:64]:
        wanted.refuse_choice()
        return Contents(read_qpy(data))
    if data.startswith(np.lib.format.MAGIC_PREFIX):
        wanted.refuse_choice()
        return Contents(read_npy(data))
    if data.startswith(ZIP_MARKS):
        members = unzip(data)
        if WORKBOOK_MEMBER in members:
            return read_workbook(data, members, wanted._replace(decimal_comma=False))
        if all(name.endswith(".npy") for name in members):
            return read_npz(data, members, wanted)
        raise ValueError(f"this is {describe_archive(list(members))}")
    if is_mat(data):
        return read_mat(data, wanted)
    refuse_foreign(data)
    text = decode(data)
    if is_market(text) or is_qasm(text):
        wanted.refuse_choice()
        return Contents(read_market(text) if is_market(text) else read_qasm(text))
    if wanted.vector_size and wanted.vector_size > MAX_VECTOR:
        raise ValueError(
            f"A is on {system_qubits(wanted.vector_size)} qubits, and a b of numbers may have up "
            f"to {MAX_VECTOR} entries: give a circuit, in OpenQASM or QPY"
        )
    if wanted.name == "b" or wanted.choice:
        return read_text(text, wanted)
    return read_sum_or_matrix(text, wanted)
