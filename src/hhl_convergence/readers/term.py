"""One Pauli term: a label, with its coefficient on one side. Nothing is multiplied out."""

import re
from typing import NamedTuple

from hhl_convergence.paulis import LABEL
from hhl_convergence.readers.cells import parse

LONGEST_TERM = 10_000  # characters: a numbered letter on each of the most qubits
# A label, in quotes or brackets or bare, or OpenFermion's [] for the identity.
LABEL_IN_TEXT = re.compile(rf"""["'\[]?(?<![A-Za-z_])(?P<label>{LABEL})(?![\w.])["'\]]?|\[\]""")
# One item of a pasted list or dict, with any of the brackets around the whole.
_ITEM = re.compile(r"""(?:\w+ *= *)?(?:\[?\((.*)\)\]?|\[{1,2}(.*?)\]{1,2}|\{?(.*?)\}?)""")
_JOINT = " \t,;:*@×·|"


class Term(NamedTuple):
    label: str
    cells: list[str]  # the coefficient, or its real and imaginary parts
    bare: bool = False  # no more than a sign was written


def split_term(line: str) -> Term | None:
    if len(line) > LONGEST_TERM:
        return None
    line = line.strip(" \t,;").removesuffix("+").strip()
    if re.search("[\"']", line) and (item := _ITEM.fullmatch(line)):
        line = next(group for group in item.groups() if group is not None)
    found = list(LABEL_IN_TEXT.finditer(line))
    if len(found) != 1 or re.search(r"[,;] *[,;]", line):  # which is an empty cell
        return None
    label = found[0]["label"] or "I"
    before, after = line[: found[0].start()].rstrip(_JOINT), line[found[0].end() :].lstrip(_JOINT)
    if not after and before in ("", "+", "-"):
        return Term(label, [f"{before}1"], bare=True)
    if before and after:
        return None
    cells = _cells(after, line) if after else [_factor(before)]
    return Term(label, cells) if all(parse(cell) is not None for cell in cells) else None


def _factor(text: str) -> str:
    """A coefficient before its label, as in `+ (-0.5) * XZ`."""
    text = re.sub(r"^\+ *(?=[-(])", "", text)
    inner = text[1:-1] if text[:1] + text[-1:] == "()" else text
    return inner.strip('"')


def _cells(text: str, line: str) -> list[str]:
    """After its label, a coefficient may come as two real numbers."""
    delimiter = ";" if ";" in line else "," if "," in line.replace(text, "") else r"\s+"
    cells = [cell.strip(' "') for cell in re.split(delimiter, text)]
    values = [parse(cell) for cell in cells]
    if len(cells) == 2 and all(value is not None and not value.imag for value in values):
        return cells
    return [text.strip('"')]
