"""Complex numbers written (re,im), as by Octave, Fortran and C++."""

import re

from hhl_convergence.readers.decoding import Line
from hhl_convergence.readers.table import ANY_SHAPE

_PART = r"([+-]?[\d.][\d.eEdD+-]*)"
_PAIR = re.compile(rf"\( *{_PART} *, *{_PART} *\)")


def are_pairs(lines: list[Line], length: int | None) -> bool:
    """Every entry must be a pair, for `(1,2) 4.0` is a sparse matrix's index and value."""
    first = next((i for i, line in enumerate(lines) if _PAIR.search(line.text)), len(lines))
    rest, count = _PAIR.subn("", "\n".join(line.text for line in lines[first:]))
    # Python's tuples look the same, but only these shapes could fit as rows.
    tuples = (count, length) == (1, 2) if length else count == 2
    if (
        length == ANY_SHAPE
        and count > 2
        and all(len(_PAIR.findall(x.text)) == 1 for x in lines[first:])
    ):
        raise ValueError(
            "each (x, y) is ambiguous, a row or a complex number: write [x, y], or x+yi"
        )
    return count > 0 and not tuples and not re.search(r"\b\d", rest)


def join_pairs(lines: list[Line]) -> list[Line]:
    return [Line(place, _PAIR.sub(_as_sum, text)) for place, text in lines]


def _as_sum(pair: re.Match[str]) -> str:
    real, imaginary = pair.groups()
    return f"({real}{'' if imaginary[0] in '+-' else '+'}{imaginary}j)"
