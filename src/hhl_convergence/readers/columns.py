"""The columns of a table that `data.csv:x1,x2` chooses by their header."""

from hhl_convergence.readers.choice import choose, matches
from hhl_convergence.readers.rows import Row
from hhl_convergence.readers.table import TITLES


def chosen_columns(rows: list[Row], choice: str) -> tuple[list[Row], str]:
    """The rows below the header, with every other cell left out, and a note of it."""
    start, columns = _header(rows, choice)
    header, *body = rows[start:]
    if not body:
        raise ValueError(f"there are no numbers below the header on {header.place}: add them")
    # R and pandas may give the column of row labels no cell in the header.
    shift = all(row.width == header.width + 1 for row in body)
    for row in body:
        if len(row.cells) < header.width + shift or row.width > header.width + shift:
            raise ValueError(
                f"{row.place}: {row.width} cell(s) here and {header.width} in the header on "
                f"{header.place}: give each column one name, and each row one cell for it"
            )
    names = ", ".join(repr(header.cells[column]) for column in columns)
    note = f"took the column(s) {names} under {header.place}"
    note += ", and column 1 for row labels, as it has no name" * shift
    return [row.only([column + shift for column in columns]) for row in body], note


def _header(rows: list[Row], choice: str) -> tuple[int, list[int]]:
    """The first row that has these names, and their places in it. A name may hold a comma."""
    names = [name.strip() for name in choice.split(",")]
    candidates = [(start, row) for start, row in enumerate(rows[:TITLES]) if row.cells]
    # A title may hold the names among its words, but is seldom as wide as the table.
    candidates.sort(key=lambda pair: len(rows[-1].cells) - len(pair[1].cells) not in (0, 1))
    for start, row in candidates:
        for sought in [choice], names:
            if all(matches(row.cells, name) for name in sought):
                return start, [row.cells.index(choose(row.cells, name, 0)[0]) for name in sought]
    _, header = candidates[0]
    missing = next(name for name in names if not matches(header.cells, name))
    listed = ", ".join(map(repr, header.cells[:12]))
    raise ValueError(
        f"no column is named {missing!r}, and {header.place} holds {listed}: choose among the "
        f"names of its header, or leave {':' + choice!r} off the path"
    )
