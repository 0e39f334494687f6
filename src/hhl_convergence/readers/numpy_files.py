"""NumPy's .npy and .npz, and SciPy's sparse .npz."""

import io
import math

import numpy as np
from numpy.lib import format as npy

from hhl_convergence.inputs.capacity import check_dimension
from hhl_convergence.readers.archives import check_size, parsing
from hhl_convergence.readers.choice import choose, refuse_choice
from hhl_convergence.readers.table import Table, check_array, densify

_SPARSE_MEMBERS = {"format.npy", "shape.npy", "data.npy"}


def read_npy(data: bytes) -> np.ndarray:
    check_array(*_header(data))
    with parsing(".npy file"):
        return np.atleast_2d(np.load(io.BytesIO(data), allow_pickle=False))


def read_npz(
    data: bytes, members: dict[str, bytes], choice: str | None, length: int | None
) -> Table:
    if members.keys() >= _SPARSE_MEMBERS:
        refuse_choice(choice)
        return Table(_read_sparse(data, members))
    name, notes = choose([member.removesuffix(".npy") for member in members], choice, length)
    return Table(read_npy(members[f"{name}.npy"]), notes)


def _read_sparse(data: bytes, members: dict[str, bytes]) -> np.ndarray:
    from scipy.sparse import load_npz

    for shape, dtype in map(_header, members.values()):
        check_size(math.prod(shape) * dtype.itemsize, "its declared size")
    check_dimension("the sparse matrix", tuple(read_npy(members["shape.npy"]).flat))
    with parsing("sparse .npz file"):
        sparse = load_npz(io.BytesIO(data))  # which never unpickles
    return densify(sparse)


def _header(data: bytes) -> tuple[tuple[int, ...], np.dtype]:
    stream = io.BytesIO(data)
    with parsing(".npy file"):
        first_version = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if first_version else npy.read_array_header_2_0
        shape, _, dtype = read_header(stream)
    return shape, dtype
