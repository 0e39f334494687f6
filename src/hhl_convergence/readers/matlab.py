"""MATLAB's .mat files up to -v7, through SciPy."""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

from hhl_convergence.inputs.capacity import MAX_FILE_BYTES
from hhl_convergence.readers.archives import check_size, parsing
from hhl_convergence.readers.choice import choose
from hhl_convergence.readers.table import NUMERIC_KINDS, Table, check_array, densify

# From version 5, a file is a header and then elements, each led by a tag of its type and size.
_HEADER_BYTES, _TAG_BYTES = 128, 8
_BYTE_ORDERS = {b"\x00\x01IM": "<", b"\x01\x00MI": ">"}  # how the header ends
_MATRIX, _COMPRESSED = 14, 15
_PLAIN_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}  # of numbers and characters
_SPARSE_CLASS, _OPAQUE_CLASS = 5, 17  # matrices whose dimensions do not count their entries
_MAX_NAME_BYTES = 64


def is_mat(data: bytes) -> bool:
    return _byte_order(data) is not None or _is_version_4(data)


def read_mat(data: bytes, choice: str | None, length: int | None) -> Table:
    from scipy.io import loadmat

    if order := _byte_order(data):
        _check_sizes(data, order)
    with parsing(".mat file"):
        variables = loadmat(io.BytesIO(data), spmatrix=False)
        # An A that is not numeric stays, or another variable would be taken in its place.
        arrays = {
            name: value
            for name, value in _fields(variables)
            if value.dtype.kind in NUMERIC_KINDS or name in ("A", "b", choice)
        }
    name, notes = choose(arrays, choice, length)
    array = arrays[name]
    if array.dtype.kind not in NUMERIC_KINDS:
        raise ValueError(f"{name!r} is text, a cell array or an object: save a numeric matrix")
    if hasattr(array, "toarray"):
        return Table(densify(array), notes)
    check_array(array.shape, array.dtype)
    return Table(array, notes)


def _fields(variables: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each variable, and each field of a struct under a name such as Problem.A."""
    for name, value in variables.items():
        if name.startswith("__") or not hasattr(value, "dtype"):  # SciPy's own additions
            continue
        if value.dtype.names and value.shape == (1, 1):
            fields = {field: value[0, 0][field] for field in value.dtype.names}
            yield from _fields(fields, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _byte_order(data: bytes) -> str | None:
    return _BYTE_ORDERS.get(data[:_HEADER_BYTES][_HEADER_BYTES - 4 :])


def _is_version_4(data: bytes) -> bool:
    """It has no mark, but begins with five small integers, which no text does."""
    for order in "<>":
        if len(data) > struct.calcsize(header := f"{order}5I"):
            kind, rows, _, is_complex, name_bytes = struct.unpack_from(header, data)
            # The thousands of `kind` are 0 or 1, for the byte order.
            if kind < 2000 and rows and is_complex <= 1 and 1 < name_bytes <= _MAX_NAME_BYTES:
                return True
    return False


def _check_sizes(data: bytes, order: str) -> None:
    """SciPy unpacks and allocates whatever a file declares, so the sizes are checked first."""
    total = 0
    for variable in _variables(memoryview(data)[_HEADER_BYTES:], order):
        total += len(variable)
        check_size(total, "unpacked, it")
        with parsing(".mat file"):
            _check_elements(variable, order)


def _variables(data: memoryview, order: str) -> Iterator[memoryview]:
    with parsing(".mat file"):
        while data:
            kind, size = struct.unpack_from(f"{order}2I", data)
            variable, data = data[: _TAG_BYTES + size], data[_TAG_BYTES + size :]
            if kind == _COMPRESSED:
                packed = variable[_TAG_BYTES:]
                variable = memoryview(zlib.decompressobj().decompress(packed, MAX_FILE_BYTES + 1))
            yield variable


def _check_elements(data: memoryview, order: str) -> None:
    for kind, content in _elements(data, order):
        if kind == _MATRIX and content:
            parts = (part for _, part in _elements(content, order))
            matrix_class = struct.unpack_from(f"{order}I", next(parts))[0] & 0xFF
            if matrix_class not in (_SPARSE_CLASS, _OPAQUE_CLASS):
                shape = np.frombuffer(next(parts), f"{order}u4").tolist()
                if math.prod(shape) > len(content):
                    raise ValueError("more entries are declared than stored")
            _check_elements(content, order)
        elif kind != _MATRIX and kind not in _PLAIN_TYPES:
            raise ValueError("SciPy would crash on this type")


def _elements(data: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    while data:
        kind, size = struct.unpack_from(f"{order}2I", data)
        start = _TAG_BYTES
        if kind >> 16:  # up to four bytes fit in the tag itself, after half-length type and size
            kind, size, start = kind & 0xFFFF, kind >> 16, _TAG_BYTES // 2
        if start + size > len(data) and kind != _MATRIX:  # Octave overstates a matrix's size
            raise ValueError("more bytes are declared than stored")
        yield kind, data[start : start + size]
        data = data[math.ceil((start + size) / _TAG_BYTES) * _TAG_BYTES :]
