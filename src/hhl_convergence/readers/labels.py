"""Which rows of a table are titles or headers, and whether its first column labels the rows."""

import re
from typing import NamedTuple

from hhl_convergence.readers.cells import number, parse
from hhl_convergence.readers.lost_data import check_header, check_row_labels
from hhl_convergence.readers.rows import Row
from hhl_convergence.readers.table import ANY_SHAPE, fits

_INTEGER = re.compile(r"[+-]?\d+")


class Body(NamedTuple):
    rows: list[Row]
    indexed: bool  # the first column holds labels
    notes: list[str]


def set_labels_aside(rows: list[Row], length: int | None) -> Body:
    named_rows = _has_named_rows(rows)
    header, body = _split_header(rows, named_rows)
    check_not_ragged(body)
    notes = [f"took {row.place} for a title or header" for row in header]
    height, width = len(body), len(body[0].cells)
    indexed = width > 1 and (named_rows or _has_index(header, body, length))
    if length == ANY_SHAPE:
        check_header(header, body)
        if named_rows and not _has_index(header, body, length) and not _unnamed(header, width):
            check_row_labels(body)

    # pandas labels rows and columns 0, 1, 2, …, and only the shape tells these from data.
    if length == ANY_SHAPE and width > 1 and not header and _counts(body[0].cells[indexed:], 0):
        if _like_labels([row.cells[indexed:] for row in body]):
            raise ValueError(
                f"{body[0].place} is ambiguous, pandas' labels or data, since A may have any "
                "shape: save with header=False, or write those numbers like 0.0"
            )
        notes.append(f"took {body[0].place} for data, though it is like pandas' labels")
    elif fits(height, width - indexed, length):
        if _like_labels([row.cells[indexed:] for row in body]):
            notes.append(f"took {body[0].place} for data, though it is like pandas' labels")
    elif fits(height - 1, width - indexed, length) and _counts(body[0].cells[indexed:], 0):
        _check_labels_stand_out(body, body[0].place)
        notes.append(f"took {body.pop(0).place} for column labels")
    elif not indexed and fits(height, width - 1, length) and _counts(_first_column(body), 0):
        _check_labels_stand_out(body, "column 1")
        indexed = True

    if indexed:
        notes.append("took column 1 for row labels")
    elif length == ANY_SHAPE and height > 1 and _counts(_first_column(body), 0, 1):
        notes.append("took column 1 for data, though it counts the rows")
    return Body(body, indexed, notes)


def _has_named_rows(rows: list[Row]) -> bool:
    numeric = [row.cells for row in rows if any(map(_is_number, row.cells[1:2]))]
    return bool(numeric) and not any(_is_number(cells[0]) for cells in numeric)


def _split_header(rows: list[Row], named_rows: bool) -> tuple[list[Row], list[Row]]:
    last = rows[-1]
    start = next((i for i, row in enumerate(rows) if _is_data(row, last, named_rows)), None)
    if start is None:  # the last row does not begin with a number, and this says so
        number(last.cells[0] if last.cells else "", f"{last.place}, column 1")
    elif _heads_printed_frame(rows[start], rows[start + 1 :]):
        start += 1
    return rows[:start], rows[start:]


def _heads_printed_frame(row: Row, below: list[Row]) -> bool:
    """pandas prints 0, 1, 2, … above and beside the numbers, with no cell in the corner."""
    wider = {len(other.cells) for other in below} == {len(row.cells) + 1}
    return wider and len(below) > 1 and _counts(row.cells, 0) and _counts(_first_column(below), 0)


def _is_data(row: Row, last: Row, named_rows: bool) -> bool:
    first, *rest = row.cells or [""]
    if _is_number(first) or all(parse(cell) is not None for cell in (first, *rest)):
        return True
    if not rest or len(row.cells) != len(last.cells) or not _is_number(rest[0]):
        return False
    return bool(named_rows and first) or not _counts(rest, 0, 1)


def _has_index(header: list[Row], body: list[Row], length: int | None) -> bool:
    """Whether a first column of numbers labels the rows."""
    column, width = _first_column(body), len(body[0].cells)
    misfit = not fits(len(body), width, length)
    if all(row.quoted_name for row in body) and (misfit or (body[1:] and _counts(column, 1))):
        return True
    if not header:
        return False
    above = header[-1].cells
    misfit |= length == ANY_SHAPE and _unnamed(header, width)
    empty_corner = len(above) == width and not above[0]
    return empty_corner or (misfit and _counts(column, 0, 1))


def _unnamed(header: list[Row], width: int) -> bool:
    """Whether the header names every column but the first."""
    return bool(header) and len(header[-1].cells) == width - 1 > 1


def check_not_ragged(body: list[Row]) -> None:
    longest = max(body, key=lambda row: len(row.cells))
    for row in body:
        if len(row.cells) != len(longest.cells):
            raise ValueError(
                f"{row.place}: ragged rows, {len(row.cells)} cell(s) here and {len(longest.cells)} "
                f"on {longest.place}: fill the empty or missing cell, or remove the extra one"
            )


def _check_labels_stand_out(body: list[Row], place: str) -> None:
    if all(_INTEGER.fullmatch(cell) for row in body for cell in row.cells):
        raise ValueError(
            f"{place} is ambiguous, pandas' labels or data of the wrong shape: "
            "save with header=False and index=False, or mend the shape"
        )


def _like_labels(rows: list[list[str]]) -> bool:
    """0, 1, 2, … above rows in which no number is written as a whole one."""
    below = [cell for row in rows[1:] for cell in row]
    return bool(below) and _counts(rows[0], 0) and not any(map(_INTEGER.fullmatch, below))


def _first_column(rows: list[Row]) -> list[str]:
    return [row.cells[0] for row in rows]


def _is_number(cell: str) -> bool:
    """A bare i or j is more often a label."""
    return cell.lower() not in ("i", "j") and parse(cell) is not None


def _counts(cells: list[str], *starts: int) -> bool:
    return any(cells == [str(start + i) for i in range(len(cells))] for start in starts)
