"""A matrix as MATLAB and Octave display it: under a common factor, and in blocks of columns."""

import re
from itertools import pairwise

import numpy as np

from hhl_convergence.readers.cells import number
from hhl_convergence.readers.decoding import Line
from hhl_convergence.readers.delimited import read_delimited
from hhl_convergence.readers.table import MAX_ROWS, Table

_FACTOR = re.compile(r"(?:\w+ *= *)?([-+]?\d[\d.eE+\-/^]*) *[*×]")
_HEADING = re.compile(r"Columns? (\d{1,9})(?: (?:through|and|to) (\d{1,9}))?:?")


def is_display(lines: list[Line]) -> bool:
    """One heading alone, such as `Column 2`, is an ordinary header."""
    texts = [line.text.strip() for line in lines[: 2 * MAX_ROWS]]
    headings = sum(bool(_HEADING.fullmatch(text)) for text in texts)
    return headings > 1 or any(map(_FACTOR.fullmatch, texts))


def read_display(lines: list[Line], length: int | None) -> Table:
    factor, notes = 1.0, []
    for index, line in enumerate(lines):
        if common := _FACTOR.fullmatch(line.text.strip()):
            factor = number(re.sub(r"\A10\^", "1e", common[1]), line.place).real
            notes = [f"multiplied by the common factor {factor:g} of {line.place}"]
            lines = lines[:index] + lines[index + 1 :]
            break
        if re.match(r"\s*[-+]?[\d.]+(\s|$)", line.text):  # a factor below numbers is not common
            break
    table = read_delimited(_join_blocks(lines), length, decimal_comma=False)
    with np.errstate(all="ignore"):  # what overflows is refused later, as any infinity is
        return table._replace(values=table.values * factor).noting(*notes)


def _join_blocks(lines: list[Line]) -> list[Line]:
    headings = {
        index: heading
        for index, line in enumerate(lines)
        if (heading := _HEADING.fullmatch(line.text.strip()))
    }
    if not headings:
        return lines
    blocks: list[list[Line]] = []
    last_column = 0
    for start, end in pairwise([*headings, len(lines)]):
        first, last = headings[start].groups()
        blocks.append(lines[start + 1 : end])
        if int(first) != last_column + 1 or len(blocks[-1]) != len(blocks[0]):
            raise ValueError(
                f"{lines[start].place}: these columns do not continue those above: "
                "paste MATLAB's whole display, or save the matrix with writematrix"
            )
        last_column = int(last or first)
    rows = [
        Line(parts[0].place, " ".join(part.text.strip() for part in parts))
        for parts in zip(*blocks, strict=True)
    ]
    return lines[: min(headings)] + rows
