"""Find the titles, headers and totals in a table, and decide whether column 1 labels the rows.

The expected shape normally confirms that the right cells were skipped. For least squares, A may
have any shape, so a row or column that could be either data or labels is an error.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from hhl_convergence.solver.readers.cells import GROUPED, MISSING, is_invalid_number, number, parse
from hhl_convergence.solver.readers.contents import Wanted
from hhl_convergence.solver.readers.decoding import excerpt

_INTEGER = re.compile(r"[+-]?\d+")
_FRACTION = re.compile(r"[+-]?\d*[.,]\d+(e[+-]?\d+)?")
_ANSWERS = {"yes", "no", "y", "n", "t", "f", "on", "off"}
_STATISTIC = r"(sub)?total[es]?|s[uo]m(s|m?[ae])?|gesamt\w*|overall|[σ∑]|means?|averages?|avg"
_STATISTIC += r"|mittelwert|moyenne|promedio|media|median|variance|std|st\.? ?dev|deviation"
_SUMMARY = re.compile(rf"(?i)^\W*({_STATISTIC})(?![^\W_]|-)|[ _-]({_STATISTIC})\W*$")
# These words could also be ordinary row names, so they count as a summary only in the last row.
_LAST_SUMMARY = re.compile(r"(?i)(all|count|m(in|ax)(imum)?|range|s\.?d|sem|var)\W*")


class Row(NamedTuple):
    """A row of a table, before its cells are read as numbers."""

    place: str  # such as "line 3"
    cells: list[str]
    quoted_name: bool = False  # only its first cell was in quotes, as R writes a row's name
    margin: int = 0  # the number of empty columns that were removed on the left

    @property
    def width(self) -> int:
        """The number of cells up to the last that is not empty."""
        return next((count for count in range(len(self.cells), 0, -1) if self.cells[count - 1]), 0)

    def place_of(self, index: int) -> str:
        return f"{self.place}, column {self.margin + index + 1}"


class Body(NamedTuple):
    """The rows and columns of a table that hold its numbers."""

    rows: list[Row]
    columns: Sequence[int]
    notes: list[str]


def set_labels_aside(rows: list[Row], wanted: Wanted) -> Body:
    """Return the part of a table that holds its numbers, with notes on what was skipped."""
    named_rows = _has_named_rows(rows)
    header, body = _split_header(rows, named_rows)
    check_not_ragged(body)
    notes = [f"took {row.place} for a title or header" for row in header]
    height, width = len(body), len(body[0].cells)
    first_unnamed = wanted.any_shape and bool(header) and len(header[-1].cells) == width - 1 > 1
    has_index = _has_index(header, body, first_unnamed, misfit=not wanted.fits(height, width))
    indexed = width > 1 and (named_rows or has_index)
    if wanted.any_shape:
        _check_header(header, body)
        _check_thousands(body)
        if named_rows and not has_index and not first_unnamed:
            _check_row_names(body)
        if header and (empty := [cell for cell in header[-1].cells[width:] if cell]):
            names = excerpt(", ".join(empty))
            notes.append(f"left out {names} of {header[-1].place}, which has no numbers below it")

    # pandas labels rows and columns 0, 1, 2, …, and only the shape distinguishes these from data.
    first = 1 if indexed else 0
    top_counts = _counts(body[0].cells[first:], 0)
    below = [cell for row in body[1:] for cell in row.cells[first:]]
    stands_out = top_counts and bool(below) and not any(map(_INTEGER.fullmatch, below))
    unconfirmed = top_counts and wanted.any_shape and width > 1 and not header
    if unconfirmed and stands_out:
        raise ValueError(
            f"{body[0].place} is ambiguous, since it could be pandas' labels or data when A may "
            "have any shape: save with header=False, or write those numbers like 0.0"
        )
    if wanted.fits(height, width - first):
        if unconfirmed or stands_out:
            notes.append(f"took {body[0].place} for data, though it is like pandas' labels")
    elif wanted.fits(height - 1, width - first) and top_counts:
        _check_labels_stand_out(body, body[0].place)
        notes.append(f"took {body.pop(0).place} for column labels")
    elif not indexed and wanted.fits(height, width - 1) and _counts(_first_column(body), 0):
        _check_labels_stand_out(body, "column 1")
        indexed = True

    if indexed:
        notes.append("took column 1 for row labels")
    elif wanted.any_shape and height > 1 and _counts(_first_column(body), 0, 1):
        notes.append("took column 1 for data, though it counts the rows")
    return Body(body, range(1 if indexed else 0, width), notes)


def could_be_indexed(body: list[Row]) -> bool:
    """Return whether column 1 could hold row labels: distinct values that are not decimals."""
    _check_thousands(body)
    column = _first_column(body)
    has_fractions = any(map(_FRACTION.fullmatch, column))
    like_decimals = all(len(x.cells) == 2 and _INTEGER.fullmatch("".join(x.cells)) for x in body)
    is_named = body[0].quoted_name or _counts(column, 0, 1)
    return len(set(column)) == len(body) and not has_fractions and (is_named or not like_decimals)


def _check_thousands(body: list[Row]) -> None:
    """Refuse neighbouring cells such as 1 and 000, which could be the single number 1,000."""
    for row in body:
        for left, right in pairwise(row.cells):
            if right.startswith("0") and GROUPED.fullmatch(f"{left} {right}"):
                raise ValueError(
                    f"{row.place}: {left!r} and {right!r} are ambiguous, since they could be two "
                    "cells or one number: write numbers with no thousands separators or leading "
                    "zeros"
                )


def check_summaries(body: list[Row]) -> list[str]:
    """Refuse a row that is labelled as a total or mean. Return a note for an unlabelled one."""
    words = [(row, cell) for row in body for cell in row.cells[: row.width] if parse(cell) is None]
    counts, adds_up = Counter(cell for _, cell in words), _ends_in_sum_or_mean(body)
    *ids, last_id = _first_column(body)
    ends_count = len(ids) > 2 and _counts(ids, 0, 1) and not is_invalid_number(last_id)
    for row, cell in words:
        is_category = counts[cell] > 1 and "total" not in cell.lower()  # such as good or average
        ends_table = row is body[-1] and (adds_up or ends_count or _LAST_SUMMARY.fullmatch(cell))
        if ends_table or (_SUMMARY.search(cell) and not is_category):
            raise ValueError(
                f"{row.place}: {excerpt(cell)} could label a summary of the other rows, which "
                "must not be fitted: take the row out or, if it is data, rename it and move it up"
            )
    return [f"took {body[-1].place} for data, though it sums up the rows above"] if adds_up else []


def _ends_in_sum_or_mean(body: list[Row]) -> bool:
    """Return whether the last row is the sum or the mean of each column.

    To rule out a coincidence, at least two columns must hold more than three different values.
    """
    varied = 0
    for column in zip(*(row.cells for row in body), strict=False):
        values = [value for value in map(parse, column) if value is not None]
        if len(values) == len(body) > 1:
            *above, last = values
            *places, shown = (len(cell.partition(".")[2]) for cell in column)  # decimal places
            rounding = 0.51 * 10**-shown if shown > max(places) else 1e-5 * abs(last)
            if min(abs(last - sum(above)), abs(last - sum(above) / len(above))) > rounding:
                return False
            if len(set(values)) > 3:
                varied += 1
    return varied > 1


def _check_header(header: list[Row], body: list[Row]) -> None:
    """Refuse a row of numbers that would be skipped as a header because of an invalid cell."""
    full = [row for row in header if len(row.cells) == len(body[0].cells)]
    label, *rest = (header[-1].cells if header else []) or [""]
    if rest and all(map(_is_number, rest)) and not _is_number(label) and (full or rest[1:]):
        check_not_ragged([header[-1], *body])  # a labelled row that has lost a cell
    has_fractions = any(map(_FRACTION.fullmatch, _first_column(body)))
    for row in full:
        if row is full[0] and not row.cells[0] and _counts(row.cells[1:], 0) and not has_fractions:
            continue  # pandas' header, above its index
        words = [index for index, cell in enumerate(row.cells) if parse(cell) is None]
        invalid = [index for index in words if is_invalid_number(row.cells[index])]
        may_hold_numbers = row is full[0] and not any(map(MISSING.fullmatch, row.cells[1:]))
        if words and (invalid == words or (len(words) < len(row.cells) and not may_hold_numbers)):
            culprit = (invalid or words)[0]
            number(row.cells[culprit], row.place_of(culprit))  # raises, naming the invalid cell


def _check_row_names(body: list[Row]) -> None:
    """Check that the words in the first column are distinct row names, and not invalid data."""
    counts = Counter(cell.lower() for cell in _first_column(body))
    for row in body:
        cell = row.cells[0]
        if is_invalid_number(cell) or counts[cell.lower()] > 1 or counts.keys() <= _ANSWERS:
            raise ValueError(
                f"{row.place_of(0)}: {excerpt(cell)} is not a number, but its column could be "
                "data, since A may have any shape: write it as a number, take it out, or choose "
                "the columns by name, as FILE:NAME,NAME"
            )


def _has_named_rows(rows: list[Row]) -> bool:
    numeric = [row.cells for row in rows if any(map(_is_number, row.cells[1:2]))]
    return bool(numeric) and not any(_is_number(cells[0]) for cells in numeric)


def _split_header(rows: list[Row], named_rows: bool) -> tuple[list[Row], list[Row]]:
    last = rows[-1]
    start = next((i for i, row in enumerate(rows) if _is_data(row, last, named_rows)), None)
    if start is None:  # there is no row of data, so raise the error for the last row's first cell
        number(last.cells[0] if last.cells else "", f"{last.place}, column 1")
    elif _heads_printed_frame(rows[start], rows[start + 1 :]):
        start += 1
    return rows[:start], rows[start:]


def _heads_printed_frame(row: Row, below: list[Row]) -> bool:
    """Return whether this row is the header 0, 1, 2, … of a printed pandas DataFrame."""
    wider = {len(other.cells) for other in below} == {len(row.cells) + 1}
    return wider and len(below) > 1 and _counts(row.cells, 0) and _counts(_first_column(below), 0)


def _is_data(row: Row, last: Row, named_rows: bool) -> bool:
    first, *rest = row.cells or [""]
    if _is_number(first) or all(parse(cell) is not None for cell in (first, *rest)):
        return True
    if not rest or len(row.cells) != len(last.cells) or not _is_number(rest[0]):
        return False
    return bool(named_rows and first) or not _counts(rest, 0, 1)


def _has_index(header: list[Row], body: list[Row], first_unnamed: bool, misfit: bool) -> bool:
    """Return whether a first column of numbers labels the rows."""
    column, width = _first_column(body), len(body[0].cells)
    if all(row.quoted_name for row in body) and (misfit or (body[1:] and _counts(column, 1))):
        return True
    if not header:
        return False
    above = header[-1].cells
    empty_corner = len(above) == width and not above[0]
    return empty_corner or ((misfit or first_unnamed) and _counts(column, 0, 1))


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
            f"{place} is ambiguous, since it could be pandas' labels or data of the wrong shape: "
            "save with header=False and index=False, or correct the shape"
        )


def _first_column(rows: list[Row]) -> list[str]:
    return [row.cells[0] for row in rows]


def _is_number(cell: str) -> bool:
    """Return whether the cell is a number other than a bare i or j, which is more often a label."""
    return cell.lower() not in ("i", "j") and parse(cell) is not None


def _counts(cells: list[str], *starts: int) -> bool:
    """Return whether the cells count up by one from any of these starts."""
    return any(cells == [str(start + i) for i in range(len(cells))] for start in starts)
