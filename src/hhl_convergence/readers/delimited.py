"""CSV, TSV and whitespace text. Titles and labels are set aside; a doubt is an error."""

import csv
import re
from itertools import islice
from typing import NamedTuple

import numpy as np

from hhl_convergence.capacity import MAX_DIMENSION, check_dimension
from hhl_convergence.readers.cells import number, parse
from hhl_convergence.readers.text import content_lines

MAX_LINES, MAX_LINE_LENGTH = MAX_DIMENSION + 100, 128 * MAX_DIMENSION
SPACE = " "
_INTEGER = re.compile(r"[+-]?\d+")
_COMMA_DECIMAL = re.compile(r"\s*[+-]?\d+(,\d+)?([eE][+-]?\d+)?\s*")
# Octave saves these as indices or limits, which could pass for a dense table.
_OCTAVE_PACKED = re.compile(
    r"# type: (sparse[\w ]*|\w*range|(?:\w+ )*(?:diagonal|permutation) matrix)"
)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    values: np.ndarray
    notes: tuple[str, ...] = ()  # what was taken for labels
    decimal_comma: bool = False  # saved where the comma is the decimal mark


def read_delimited(text: str, length: int | None = None, decimal_comma: bool = False) -> Table:
    """A square matrix or, given its `length`, a vector.

    `decimal_comma` tells what the matrix's file showed. It settles a vector's lines like 1,5.
    """
    if octave := _OCTAVE_PACKED.search(text):
        raise ValueError(f"it holds Octave's type {octave[1]!r}: save full(A) with -ascii instead")
    lines = list(islice(content_lines(_unbracket(text)), MAX_LINES + 1))
    if not lines:
        raise ValueError("there are no numbers in it: give one row of the matrix to a line")
    if len(lines) > MAX_LINES or any(len(line) > MAX_LINE_LENGTH for _, line in lines):
        raise ValueError(
            f"it is past the limit: systems up to {MAX_DIMENSION} × {MAX_DIMENSION} fit"
        )
    delimiter = _delimiter([line for _, line in lines])
    last = lines[-(length or 1) :]
    if not (
        delimiter == ","
        and len(last) == (length or len(lines))
        and all(_COMMA_DECIMAL.fullmatch(line) for _, line in last)
    ):
        return _read(lines, delimiter, length, decimal_comma)

    # One column with decimal commas, or two columns of whole numbers?
    try:
        table = _read(lines, ",", length)
    except ValueError:
        if decimal_comma:
            return _read(lines, ";", length, decimal_comma)
    else:
        if not decimal_comma:
            return table
    at, line = next((at, line) for at, line in last if "," in line)
    raise ValueError(
        f"line {at}: {line.strip()!r} is ambiguous, two cells or one with a decimal comma: "
        f"give {'one column' if length else 'a square matrix'}, with decimal points"
    )


def _unbracket(text: str) -> str:
    """Turn a literal such as [1 2; 3 4] or [[1, 2], [3, 4]] into plain rows."""
    if literal := re.fullmatch(r"\s*(?:\w+\s*=\s*)?\[(.*)\]\s*;?\s*", text, re.DOTALL):
        return re.sub(r"(\] ?,?|;)[ \t]*\r?\n?", "\n", literal[1]).replace("[", "")
    return text


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACE:  # MATLAB spaces out 1 + 2i
        line = re.sub(r" ([+-]) +(?=[^\s]*[ij]\b)", r"\1", " ".join(line.split()))
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _delimiter(lines: list[str]) -> str:
    """The one that leaves the least of the last line unread; any line may show a lone column's."""

    def unread(delimiter: str) -> int:
        return sum(len(cell) for cell in _split(lines[-1], delimiter) if parse(cell) is None)

    data = [line for line in lines if not re.search("[a-cf-hk-z]", line.lower())] + lines[-1:]
    present = [mark for mark in ";\t,|" if any(mark in line for line in data)]
    return min([*present, SPACE], key=unread)


def _read(
    lines: list[tuple[int, str]], delimiter: str, length: int | None, decimal_comma: bool = False
) -> Table:
    rows = [Row(at, _split(line, delimiter)) for at, line in lines]
    margin = min(next((i for i, c in enumerate(row.cells) if c), 0) for row in rows)
    for row in rows:  # empty columns on either side
        del row.cells[:margin]
        while row.cells and not row.cells[-1]:
            row.cells.pop()
    check_dimension("the table", (max(len(row.cells) for row in rows) - 1,))

    numeric = [row.cells for row in rows if any(map(_is_number, row.cells[1:2]))]
    named_rows = bool(numeric) and not any(_is_number(cells[0]) for cells in numeric)
    start = next((i for i, row in enumerate(rows) if _is_data(row, rows[-1], named_rows)), None)
    if start is None:
        number(rows[-1].cells[0] if rows[-1].cells else "", f"line {rows[-1].line}, column 1")
    header, body = rows[:start], rows[start:]
    notes = [f"took line {row.line} for a title or header" for row in header]
    width = max(len(row.cells) for row in body)
    for row in body:
        if len(row.cells) != width:
            longest = next(other.line for other in body if len(other.cells) == width)
            raise ValueError(
                f"line {row.line}: ragged rows, {len(row.cells)} cell(s) here and {width} on line "
                f"{longest}: fill the empty or missing cell, or remove the extra one"
            )

    def fits(height: int, across: int) -> bool:
        return height == across if length is None else sorted((height, across)) == [1, length]

    first_column = [row.cells[0] for row in body]
    above = header[-1].cells if header else []
    indexed = width > 1 and (
        named_rows
        or (len(above) == width and not above[0])
        or (bool(header) and not fits(len(body), width) and _counts(first_column, (0, 1)))
    )
    # pandas labels rows and columns 0, 1, 2, …, and only the shape tells these from data.
    if not fits(len(body), width - indexed):
        label_row = fits(len(body) - 1, width - indexed) and _counts(body[0].cells[indexed:], (0,))
        label_column = not indexed and fits(len(body), width - 1) and _counts(first_column, (0,))
        if label_row or label_column:
            what = f"line {body[0].line}" if label_row else "column 1"
            if all(_INTEGER.fullmatch(cell) for row in body for cell in row.cells):
                raise ValueError(
                    f"{what} is ambiguous, pandas' labels or data of the wrong shape: "
                    "save with header=False and index=False, or mend the shape"
                )
            if label_row:
                notes.append(f"took line {body.pop(0).line} for column labels")
            else:
                indexed = True
    elif _like_labels([row.cells[indexed:] for row in body]):
        notes.append(f"took line {body[0].line} for data, though it is like pandas' labels")
    if indexed:
        notes.append("took column 1 for row labels")

    cells = {
        f"line {row.line}, column {margin + column + 1}": row.cells[column]
        for row in body
        for column in range(indexed, width)
    }
    values = np.reshape([number(cell, place) for place, cell in cells.items()], (len(body), -1))
    if not fits(*values.shape):
        wanted = f"one row or column of {length}, to match A" if length else "a square matrix"
        raise ValueError(
            f"lines {body[0].line} to {body[-1].line} hold {len(body)} × {values.shape[1]} numbers"
            + "".join(f" ({note})" for note in notes[-2:])
            + f": give {wanted}"
        )
    return Table(
        values, tuple(notes), _has_decimal_commas(cells, decimal_comma or delimiter == ";")
    )


def _is_number(cell: str) -> bool:
    """A bare i or j is more often a label."""
    return cell.lower() not in ("i", "j") and parse(cell) is not None


def _counts(cells: list[str], starts: tuple[int, ...]) -> bool:
    return any(cells == [str(start + i) for i in range(len(cells))] for start in starts)


def _like_labels(rows: list[list[str]]) -> bool:
    """0, 1, 2, … above rows in which no number is written as a whole one."""
    below = [cell for row in rows[1:] for cell in row]
    return bool(below) and _counts(rows[0], (0,)) and not any(map(_INTEGER.fullmatch, below))


def _is_data(row: Row, last: Row, named_rows: bool) -> bool:
    first, *rest = row.cells or [""]
    if _is_number(first) or all(parse(cell) is not None for cell in (first, *rest)):
        return True
    if not rest or len(row.cells) != len(last.cells) or not _is_number(rest[0]):
        return False
    return bool(named_rows and first) or not _counts(rest, (0, 1))


def _has_decimal_commas(cells: dict[str, str], expected: bool) -> bool:
    """Refuse any cell in which a point or a comma might group thousands."""
    marked = {mark: {p: cell for p, cell in cells.items() if mark in cell} for mark in ".,"}
    if marked["."] and marked[","]:
        (place, cell), (other, point) = (next(iter(marked[mark].items())) for mark in ",.")
        raise ValueError(
            f"{place}: {cell!r} is ambiguous beside {point!r} at {other}: "
            "use one decimal mark, and no thousands separators"
        )
    foreign = marked["." if expected else ","]
    if foreign and all(_GROUPED.fullmatch(cell) for cell in foreign.values()):
        place, cell = next(iter(foreign.items()))
        raise ValueError(
            f"{place}: {cell!r} is ambiguous, a decimal or thousands: "
            f"write {cell}0 or {re.sub('[.,]', '', cell)}"
        )
    return bool(marked[","]) or (expected and not marked["."])
