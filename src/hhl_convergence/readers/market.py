"""Matrix Market files. SciPy's reader takes 1,5 or 1/3 for 1 in silence, so it is not used."""

import numpy as np

from hhl_convergence.capacity import check_dimension
from hhl_convergence.readers.cells import number
from hhl_convergence.readers.text import content_lines

_FIELDS = {"real": 1, "double": 1, "integer": 1, "complex": 2, "pattern": 0}  # numbers per entry
_MIRRORS = {
    "general": None,
    "symmetric": np.positive,
    "skew-symmetric": np.negative,
    "hermitian": np.conj,
}


def read_market(text: str) -> np.ndarray:
    match text.lstrip()[:200].splitlines()[0].lower().split()[1:]:
        case ["matrix", "array" | "coordinate" as layout, field, symmetry] if (
            field in _FIELDS and symmetry in _MIRRORS
        ):
            sparse, mirror = layout == "coordinate", _MIRRORS[symmetry]
        case _:
            raise ValueError(
                "line 1: write the banner like '%%MatrixMarket matrix coordinate real general'"
            )
    lines = content_lines(text)
    at, sizes = next(lines, (2, ""))
    rows, columns, *declared = _integers(sizes.split(), 2 + sparse, at)
    check_dimension(f"line {at}: the matrix", (rows, columns))
    if mirror and rows != columns:
        raise ValueError(f"line {at}: a {symmetry} matrix must be square: mend the sizes")

    below = symmetry == "skew-symmetric"
    places = [(i, j) for j in range(columns) for i in range(j + below if mirror else 0, rows)]
    expected, width = declared[0] if sparse else len(places), 2 * sparse + _FIELDS[field]
    if expected > 4 * rows * columns:
        raise ValueError(f"line {at}: {expected} entries do not fit {rows} × {columns}: mend it")
    matrix, count = np.zeros((rows, columns), dtype=complex), 0
    given = set()
    for count, (at, line) in enumerate(lines, start=1):
        cells = line.split()
        if count > expected:
            raise ValueError(
                f"line {at}: more than the {expected} entries declared: mend the sizes"
            )
        if len(cells) != width:
            raise ValueError(f"line {at}: {len(cells)} values: give {width} for a {field} entry")
        i, j = (n - 1 for n in _integers(cells[:2], 2, at)) if sparse else places[count - 1]
        if not (0 <= i < rows and 0 <= j < columns):
            raise ValueError(f"line {at}: the entry is outside the matrix: count indices from 1")
        if mirror and i != j and (j, i) in given:
            raise ValueError(f"line {at}: both triangles are given: declare the matrix general")
        parts = [number(cell, f"line {at}") for cell in cells[2 * sparse :]] or [1]
        value = parts[0] + 1j * sum(parts[1:])
        given.add((i, j))
        matrix[i, j] += value  # repeated entries add up, as in SciPy and MATLAB
        if mirror and i != j:
            matrix[j, i] += mirror(value)
    if count < expected:
        raise ValueError(f"it ends after {count} of its {expected} entries: save it again, whole")
    return matrix


def _integers(cells: list[str], count: int, at: int) -> list[int]:
    if len(cells) != count or not all(cell.isdecimal() and len(cell) < 30 for cell in cells):
        raise ValueError(f"line {at}: give {count} whole numbers here")
    return [int(cell) for cell in cells]
