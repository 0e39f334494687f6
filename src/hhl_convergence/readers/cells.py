"""One number, as people and programs write it: -1/3, 1,5, 2e-3, 1+2i, (1+2j), 2im, True."""

import cmath
import re

from hhl_convergence.readers.decoding import excerpt

_DECIMAL = r"(?:[0-9]+(?:\.[0-9]*|,[0-9]+)?|\.[0-9]+)(?:[ed][+-]?[0-9]+)?|nan|inf(?:inity)?"
_MAGNITUDE = rf"(?:{_DECIMAL})(?: ?/ ?(?:{_DECIMAL}))?"
_REAL = re.compile(rf"([+-]?) ?({_MAGNITUDE})")
_COMPLEX = re.compile(
    rf"(?:([+-]?) ?({_MAGNITUDE}) ?(?=[+-]))?(\+?-|\+|) ?({_MAGNITUDE})?\*?(?:[ij]|im)"
)
# Fortran drops the E to make room for an exponent of three digits: 0.1129-141.
_FORTRAN = re.compile(r"([+-]?[0-9]?\.[0-9]{3,})([+-][1-3][0-9]{2})")
# Programs' own ways to write a number, each with its plain form.
SPELLINGS = [
    (r"np\.(?:float|int|complex)\d+\(([^()]*)\)", r"\1"),  # NumPy's scalars
    (r"(?<=[\d.])`[\d.]*", ""),  # Mathematica's precision,
    (r"(?<=[\d.])\*\^", "e"),  # its exponent
    (r"\((\d+)[ *]I\)/(\d+)", r"\1/\2i"),  # and its imaginary numbers
    (r"(?<![\w*])(?<![\d.] )I/(\d+)", r"1/\1i"),
    (r"(?<=[\d.]) I\b", "i"),
    (r"(?<=\d)//(?=\d)", "/"),  # Julia's fractions
]
LONGEST_CELL = 400
TRUTH_VALUES = {"true": 1 + 0j, "false": 0j}


def parse(cell: str) -> complex | None:
    """The cell's value, possibly not finite; None if it is not a number."""
    if len(cell) > LONGEST_CELL:
        return None
    if (value := _parse_plain(cell.lower())) is not None:
        return value
    for spelling, plain in SPELLINGS:
        cell = re.sub(spelling, plain, cell)
    return _parse_plain(cell.lower())


def _parse_plain(cell: str) -> complex | None:
    if cell in TRUTH_VALUES:
        return TRUTH_VALUES[cell]
    if real := _REAL.fullmatch(cell):
        return complex(_signed(*real.groups()))
    if fortran := _FORTRAN.fullmatch(cell):
        return complex(float("e".join(fortran.groups())))
    # Only around a complex number are brackets NumPy's; (5) might be an accountant's −5.
    bare = cell[1:-1].strip() if cell[:1] + cell[-1:] == "()" else cell
    if bare != "im" and (parts := _COMPLEX.fullmatch(bare)):  # a bare im labels imaginary parts
        return complex(_signed(parts[1] or "", parts[2] or "0"), _signed(parts[3], parts[4] or "1"))
    return None


def number(cell: str, place: str) -> complex:
    if not cell:
        raise ValueError(f"{place}: the cell is empty: fill it, with 0 if that is meant")
    value = parse(cell)
    shown = excerpt(cell)
    if value is None:
        raise ValueError(
            f"{place}: {shown} is not a number: write it like -1.5, 2e-3, 1/3 or 1+2i, "
            "with no units or thousands separators"
        )
    if not cmath.isfinite(value):
        raise ValueError(f"{place}: {shown} is NaN or infinite: replace it with a finite number")
    return value


def _signed(sign: str, magnitude: str) -> float:
    above, _, below = magnitude.replace(",", ".").replace("d", "e").partition("/")
    denominator = float(below or 1)
    value = float(above) / denominator if denominator else cmath.nan
    return -value if "-" in sign else value
