"""Layouts of text that are known but not read, so that a refusal gives the true cause."""

import re

from hhl_convergence.readers.decoding import Line
from hhl_convergence.readers.table import MAX_ROWS

# Octave saves these as indices or limits, which could pass for a dense table.
_OCTAVE_PACKED = re.compile(
    r"# type: (sparse[\w ]*|\w*range|(?:\w+ )*(?:diagonal|permutation|u?int\d+) matrix)"
)
_ELLIPSIS = re.compile(r"(?<![A-Za-z.])(?:\.\.\.|[…⋮⋯⋱]|<<\d+>>)")
_TRIPLET = re.compile(  # the value may have an imaginary part in a fourth column
    r"\s*\(?(\d{1,9})(?:\.0+(?:e\+00)?)?[\s,;]+(\d{1,9})(?:\.0+(?:e\+00)?)?\)?[\s,;]+"
    r"(?:-> )?([^\s,;]+)(?:[\s,;]+[^\s,;]+)?\s*"
)
_SHAPE = re.compile(r"\s*(\d{1,9})(?:[\s,]+(\d{1,9}))?\s*")
_BANNER = "'%%MatrixMarket matrix coordinate real general'"
_LAYOUTS = {
    r"(?im)^[RCPI][SUHZR][AE]( +\d+){3,4} *\n *\(": (
        "this is the Harwell-Boeing or Rutherford-Boeing layout: "
        "fetch the matrix as Matrix Market, or convert it with scipy.io.hb_read and mmwrite"
    ),
    r"(?i)\A\s*<(!doctype|html|\?xml)": "this is a web page or XML: give the matrix's own file",
    r"\\begin\{\w+\}": "this is LaTeX: give one row of plain numbers to a line",
    r"(?m)^ *\[\d+,?\] .*\n +(\[,\d+\]|\[\d+\] )": (
        "this is R's display, wrapped over lines: save the matrix with write.csv"
    ),
    r"\A\s*(\w+\s*=\s*)?([\w.]+\()?[\[{][\s\[{]*[-+.\d]+[\s,;]+[-+.\d]": (
        "its brackets are never closed, or more than the matrix is written, and nothing is "
        "evaluated: give the whole matrix alone"
    ),
}


def refuse_octave_packed(text: str) -> None:
    if octave := _OCTAVE_PACKED.search(text):
        raise ValueError(f"it holds Octave's type {octave[1]!r}: save it with -v7 instead")


def refuse_truncated(text: str) -> None:
    if ellipsis := _ELLIPSIS.search(text):
        raise ValueError(
            f"it is truncated, or continued, at {ellipsis[0]!r}: write every entry with no "
            "dots between, or save the matrix to a file with numpy.save or the like"
        )


def explain(lines: list[Line], error: ValueError) -> ValueError:
    """The error to give for lines that did not read as a table."""
    text = "\n".join(line.text for line in lines[:MAX_ROWS])
    refuse_truncated(text)
    for pattern, message in _LAYOUTS.items():
        if re.search(pattern, text):
            return ValueError(message)
    entries = _triplets(lines)
    if _has_sizes(entries):
        return ValueError(f"this is Matrix Market with no banner: begin it with one like {_BANNER}")
    if _begins_with_shape(lines):
        return ValueError(
            f"{error}; or, if {lines[0].place} gives the shape, remove it, or make the file Matrix "
            "Market, column after column, with '%%MatrixMarket matrix array real general' above it"
        )
    if len(entries) > 1:
        return ValueError(
            f"{error}; or, if these are triplets of row, column and value, count from 1 and begin "
            f"the file with the lines {_BANNER} and 'ROWS COLUMNS {len(entries)}'"
        )
    return error


def could_be_triplets(lines: list[Line]) -> bool:
    """Whether a table is also the list of entries of a matrix with no empty row or column."""
    entries = _triplets(lines)
    if _has_sizes(entries):
        entries = entries[1:]
    if len(entries) < 2 or any(value == "0" for _, _, value in entries):
        return False
    places = {(i, j) for i, j, _ in entries}
    rows, columns = {i for i, _ in places}, {j for _, j in places}
    counted = min(rows) <= 1 and max(rows) - min(rows) + 1 == len(rows)
    return len(places) == len(entries) and rows == columns and counted


def _triplets(lines: list[Line]) -> list[tuple[int, int, str]]:
    """Row, column and value of each line below the titles; nothing if any line differs."""
    entries = []
    for line in lines:
        if entry := _TRIPLET.fullmatch(line.text):
            entries.append((int(entry[1]), int(entry[2]), entry[3]))
        elif entries or re.match(r"\s*[-+.\d]", line.text):
            return []
    return entries


def _begins_with_shape(lines: list[Line]) -> bool:
    """Whether a first line such as `3 3` or `3` counts the numbers below it."""
    if len(lines) < 2 or not (shape := _SHAPE.fullmatch(lines[0].text)):
        return False
    rows, count = int(shape[1]), len(lines[1].text.replace(",", " ").split()) * (len(lines) - 1)
    return count in ((rows * int(shape[2]),) if shape[2] else (rows, rows**2))


def _has_sizes(entries: list[tuple[int, int, str]]) -> bool:
    """Whether the first is Matrix Market's line of sizes for the others."""
    if len(entries) < 2:
        return False
    (rows, columns, count), *others = entries
    inside = all(1 <= i <= rows and 1 <= j <= columns for i, j, _ in others)
    return inside and count == str(len(others))
