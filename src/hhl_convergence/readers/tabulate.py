"""From rows of cells to numbers, whether the rows come from text, brackets or a sheet."""

import re
from contextlib import suppress

import numpy as np

from hhl_convergence.inputs.capacity import MAX_DIMENSION
from hhl_convergence.readers.cells import number
from hhl_convergence.readers.columns import chosen_columns
from hhl_convergence.readers.labels import Body, check_not_ragged, set_labels_aside
from hhl_convergence.readers.rows import Row
from hhl_convergence.readers.table import ANY_SHAPE, PAST_THE_LIMIT, Table, fits, wanted

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def read_grid(
    rows: list[Row],
    length: int | None,
    decimal_comma: bool = False,
    labels: bool = True,
    choice: str | None = None,
) -> Table:
    """`decimal_comma` tells which decimal mark to expect, and `labels` whether any may occur."""
    if not rows:
        raise ValueError("there are no numbers in it: give one row of the matrix to a line")
    if choice:
        rows, note = chosen_columns(rows, choice)
        return _numbers(Body(rows, False, [note]), length, decimal_comma)
    rows = _trimmed(rows, length)
    if not labels:
        check_not_ragged(rows)
        return _numbers(Body(rows, False, []), length, decimal_comma)
    try:
        return _numbers(set_labels_aside(rows, length), length, decimal_comma)
    except ValueError:
        # True and False are labels where only that gives the right shape.
        words = [row.with_truths_as_words() for row in rows]
        if length != ANY_SHAPE and words != rows:
            with suppress(ValueError):
                return _numbers(set_labels_aside(words, length), length, decimal_comma)
        raise


def _trimmed(rows: list[Row], length: int | None) -> list[Row]:
    """Without the empty columns on either side."""
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows)
    if max(row.width for row in rows) - margin - 1 > max(MAX_DIMENSION, length or 0):
        raise ValueError(PAST_THE_LIMIT)
    return [row.only(range(margin, row.width)) for row in rows]


def _numbers(found: Body, length: int | None, decimal_comma: bool) -> Table:
    body, indexed, notes = found
    cells = [
        (row.place_of(column), row.cells[column])
        for row in body
        for column in range(indexed, len(row.cells))
    ]
    values = np.reshape([number(cell, place) for place, cell in cells], (len(body), -1))
    height, width = values.shape
    if not fits(height, width, length):
        raise ValueError(
            f"from {body[0].place} it holds {height} × {width} numbers"
            + "".join(f" ({note})" for note in notes[-2:])
            + f": give {wanted(height, width, length)}"
        )
    row_labels = tuple(row.cells[0] for row in body if indexed)
    return Table(values, tuple(notes), _has_decimal_commas(dict(cells), decimal_comma), row_labels)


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
