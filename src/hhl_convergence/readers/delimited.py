"""Lines of cells between commas, semicolons, tabs or spaces. A doubt is an error."""

import csv
import re

from hhl_convergence.inputs.capacity import MAX_DIMENSION
from hhl_convergence.readers.cells import parse
from hhl_convergence.readers.decoding import Line
from hhl_convergence.readers.rows import Row
from hhl_convergence.readers.table import PAST_THE_LIMIT, TITLES, Table
from hhl_convergence.readers.tabulate import read_grid

CELL_LENGTH = 128
SPACE = " "
_COMMA_DECIMAL = re.compile(r"\s*[+-]?\d+(,\d+)?([eE][+-]?\d+)?\s*")
_QUOTED_NAME = re.compile(r'\s*"\d+"[^"]+')


def read_delimited(
    lines: list[Line],
    length: int | None,
    decimal_comma: bool,
    labels: bool = True,
    choice: str | None = None,
) -> Table:
    """A matrix or, given its `length`, a vector; of all the columns, or of a `choice` of them.

    `decimal_comma` tells what the matrix's file showed. It settles a vector's lines like 1,5.
    """
    most = max(MAX_DIMENSION, length or 0)
    if len(lines) > most + TITLES or any(len(line.text) > CELL_LENGTH * most for line in lines):
        raise ValueError(PAST_THE_LIMIT)

    def read(delimiter: str, decimal_comma: bool) -> Table:
        rows = [
            Row(place, _split(text, delimiter), bool(_QUOTED_NAME.fullmatch(text)))
            for place, text in lines
        ]
        return read_grid(rows, length, decimal_comma or delimiter == ";", labels, choice)

    delimiter = _delimiter([line.text for line in lines]) if lines else SPACE
    last = lines[-(length or 1) :]
    if choice or not (
        delimiter == ","
        and len(last) == (length or len(lines))
        and all(_COMMA_DECIMAL.fullmatch(line.text) for line in last)
    ):
        return read(delimiter, decimal_comma)

    # One column with decimal commas, or two columns of whole numbers?
    try:
        table = read(",", decimal_comma=False)
    except ValueError:
        if decimal_comma:
            return read(";", decimal_comma)
    else:
        if not decimal_comma:
            return table
    place, text = next((line for line in last if "," in line.text), last[0])
    raise ValueError(
        f"{place}: {text.strip()!r} is ambiguous, two cells or one with a decimal comma: "
        f"give {'one column' if length else 'the matrix'}, with decimal points"
    )


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACE:  # MATLAB and Julia space out 1 + 2i
        line = re.sub(r" ([+-]) (?=\S*(?:[ijI]|im)\b)", r"\1", " ".join(line.split()))
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _delimiter(lines: list[str]) -> str:
    """The one that leaves the least of the last line unread; any line may show a lone column's."""

    def unread(delimiter: str) -> int:
        return sum(len(cell) for cell in _split(lines[-1], delimiter) if parse(cell) is None)

    def begins_with_number(delimiter: str) -> bool:
        return any(parse(cell) is not None for cell in _split(lines[-1], delimiter)[:1])

    data = [line for line in lines if not re.search("[a-cf-hk-z]", line.lower())] + lines[-1:]
    present = [mark for mark in ";\t,|" if any(mark in line for line in data)]
    marks: list[str] = []
    for mark in *present, SPACE:
        # Where 0;2 000 begins with a number, the space must not make a label of `0;2`.
        if begins_with_number(mark) or not any(map(begins_with_number, marks)):
            marks.append(mark)
    return min(marks, key=unread)
