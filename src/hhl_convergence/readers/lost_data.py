"""Where A may have any shape, nothing confirms a label. So none may look like data."""

import re
from collections import Counter

from hhl_convergence.readers.cells import number, parse
from hhl_convergence.readers.decoding import excerpt
from hhl_convergence.readers.rows import Row

_MISSING = re.compile(r"(?i)|#?n/?a|n\.[ad]\.|<na>|null|none|nil|missing|[-.?*]+|#[\w/]+[!?]")
_QUANTITY = re.compile(r"[-+<>≤≥~(=$€£¥ ]*\.?\d")  # such as 3%, $5, <0.1 or 2 kg
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_ANSWERS = {"yes", "no", "y", "n", "t", "f", "on", "off"}
_MEND = "write it as a number, take it out, or choose the columns by name, as FILE:NAME,NAME"


def check_header(header: list[Row], body: list[Row]) -> None:
    """A row of the table's width must name its columns."""
    full = [row for row in header if len(row.cells) == len(body[0].cells)]
    for row in full:
        others = [index for index, cell in enumerate(row.cells) if parse(cell) is None]
        nameless = all(_like_data(row.cells[index]) for index in others)
        numbers_under_a_header = row is not full[0] and len(others) < len(row.cells)
        if others and (nameless or numbers_under_a_header) and not _by_pandas(row, full, body):
            number(row.cells[others[0]], row.place_of(others[0]))  # which says what is wrong


def check_row_labels(body: list[Row]) -> None:
    """Words in the first column must be names, and so differ from each other."""
    counts = Counter(row.cells[0].lower() for row in body)
    for row in body:
        cell = row.cells[0]
        if _like_data(cell) or counts[cell.lower()] > 1 or counts.keys() <= _ANSWERS:
            raise ValueError(
                f"{row.place_of(0)}: {excerpt(cell)} is not a number, but its column could be "
                f"data, since A may have any shape: {_MEND}"
            )


def _like_data(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell) or _QUANTITY.match(cell)) and not _DATE.match(cell)


def _by_pandas(row: Row, full: list[Row], body: list[Row]) -> bool:
    """An empty corner beside 0, 1, 2, …, above an index with no fractions."""
    counts = row.cells == ["", *map(str, range(len(row.cells) - 1))]
    fractions = any(re.fullmatch(r"[-+]?\d*[.,]\d+", below.cells[0]) for below in body)
    return counts and row is full[0] and not fractions
