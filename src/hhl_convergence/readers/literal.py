"""Matrices in brackets, as pasted from Python, JSON, MATLAB, Julia or Mathematica.

    literal = {title} [name "="] group {group} ["'" | ".'" | ".T"] [";"]
    group   = opening bracket, {group | entries}, closing bracket

A group of entries is a row, or several rows between semicolons. Nothing is evaluated.
"""

import re
from typing import NamedTuple

from hhl_convergence.inputs.capacity import MAX_DIMENSION
from hhl_convergence.readers.cells import SPELLINGS, parse
from hhl_convergence.readers.decoding import Line, excerpt
from hhl_convergence.readers.delimited import CELL_LENGTH, read_delimited
from hhl_convergence.readers.table import MAX_ROWS, PAST_THE_LIMIT, Table, fits
from hhl_convergence.readers.unread_layouts import refuse_truncated

MAX_DEPTH = 8  # array([[…]]) needs three
_CLOSERS = {"[": "]", "{": "}", "(": ")"}
# Only names that leave the numbers as they are: diag([1, 2]) is not [1, 2].
_CONSTRUCTOR = (
    r"(?:\w+\.)?(?i:array|asarray|matrix|tensor)(?=\(\s*[\[(])|(?:Float|ComplexF|Int)\d+(?=\[)"
)
_START = re.compile(
    r"\s*(?:>>>? *|(?:In ?|Out)\[\d+\] ?:?=? *)?(?:\w+\s*(?::?=|<-)\s*)?"
    rf"(?P<constructor>{_CONSTRUCTOR})?(?=[\[{{]|\(\s*[-+.\d(\[])"
)
_ENDING = re.compile(r"(?P<closer>[\]})]) ?(?P<transpose>\.?'|\.T)?\s*;?\Z")
# A bracket, unless it is one of a pair of parentheses around a single number.
_BRACKET = re.compile(r"\([^\[\]{}(),]*\)|(?P<bracket>[\[\]{}()])")
_SPELLINGS = [
    (r",\s*(?:dtype|shape|device|requires_grad)=(?:\([\d, ]*\)|[\w.:'\"]+)", ""),
    *SPELLINGS,
    (r'(?<![\w*."])(?<![\d.] )(?:im|[ijI])\b', "1i"),  # a bare unit is not a label here
    (r"(?<=[\d.] )im\b", "1i"),
    (r"\A\[ *\.\.\. *\n", "["),  # MATLAB's continuation, where it cannot stand for entries
]
_OVER_IMAGINARY = re.compile(r"/ ?[\d.]+(?:[ij]|im)\b")  # 1/2j is −0.5j to a program
_NUMPY_REAL = r"\d+\.\d*(?:e[+-]\d+)?"
_NUMPY_COMPLEX_ROW = re.compile(rf"(?:-?{_NUMPY_REAL} ?[+-]{_NUMPY_REAL}j(?: |$))+")


class Group(NamedTuple):
    opener: str
    items: list["Group | str"]


def is_literal(lines: list[Line]) -> bool:
    """A table may begin with a bracket, in a title, but can only end with one around a number."""
    ending = _ENDING.search(lines[-1].text.rstrip()) if lines else None
    if ending and "\\end{" in lines[-1].text:  # LaTeX
        return False
    if not ending or ending["closer"] != ")":
        return bool(ending)
    inside = lines[-1].text.rpartition("(")[2].rstrip("; \t").removesuffix(")")
    one_number = "," not in inside and parse(inside.strip()) is not None
    return (
        not one_number
        and parse(f"({inside})") is None
        and any(_START.match(line.text) for line in lines)
    )


def read_literal(lines: list[Line], length: int | None, decimal_comma: bool) -> Table:
    titles, text, transpose = _strip_surroundings(lines)
    _check_size(text, length)
    if fraction := _OVER_IMAGINARY.search(text):
        raise ValueError(
            f"{excerpt(fraction[0])} is ambiguous, as the imaginary unit may be above or below the "
            "line: write the fraction as a decimal"
        )
    for spelling, plain in _SPELLINGS:
        text = re.sub(spelling, plain, text)
    refuse_truncated(text)
    notes = [f"took {title.place} for a title or header" for title in titles]

    rows = _rows(_parse(text))
    if len(rows) == 1 and (unwrapped := _lines_as_rows(text)):
        if not length or len(unwrapped) >= length:
            rows = unwrapped
        elif len(unwrapped) > 1:
            notes.append(f"took the {len(unwrapped)} lines in brackets for one wrapped row")
    rows = _close_numpy_gaps(rows, length)
    if any(" " in row and "," not in row for row in rows):  # MATLAB lets commas and spaces mix
        rows = [row.replace(", ", " ") for row in rows]

    numbered = [Line(f"row {at}", row) for at, row in enumerate(rows, start=1)]
    # A label in brackets is in quotes. A bare word is a symbol, and must not be set aside.
    table = read_delimited(numbered, length, decimal_comma, labels='"' in text).noting(*notes)
    if transpose:
        values = table.values.conj() if transpose == "'" else table.values
        table = table._replace(values=values.T)
    return table


def _strip_surroundings(lines: list[Line]) -> tuple[list[Line], str, str | None]:
    """The lines above the literal, its text from bracket to bracket, and its mark of transpose."""
    for index, line in enumerate(lines):
        if start := _START.match(line.text):
            text = "\n".join(each.text for each in lines[index:])[start.end() :].rstrip()
            ending = _ENDING.search(text)
            if ending is None:
                break
            return lines[:index], text[: ending.end("closer")], ending["transpose"]
        if not _is_title(line.text):
            break
    refuse_truncated(line.text)
    raise _not_evaluated(line.text)


def _check_size(text: str, length: int | None) -> None:
    """Too many rows, or more text than the rows could hold, is refused before it is parsed."""
    rows = text.count("]") + text.count("}")
    longest = CELL_LENGTH * max(MAX_DIMENSION, length or 0)
    if rows > MAX_ROWS or len(text) > longest * (rows + sum(map(text.count, ";\n)"))):
        raise ValueError(f"{PAST_THE_LIMIT}, as a list of rows of numbers")


def _is_title(text: str) -> bool:
    """Words, a prompt or `A =`; not a factor or a line that opens a bracket."""
    opens = sum(map(text.count, _CLOSERS)) != sum(map(text.count, _CLOSERS.values()))
    return (
        bool(re.match(r"\s*([^\W\d]|>)", text))
        and not opens
        and not re.search(r"([-+*/\\]|\.\.\.)\s*$", text)
    )


def _parse(text: str) -> Group:
    """The brackets' tree, under a root that stands for the whole text."""
    open_groups, position, count = [Group("", [])], 0, 0
    for match in _BRACKET.finditer(text):
        if not (bracket := match["bracket"]):
            continue
        current = open_groups[-1]
        current.items.append(text[position : match.start()])
        position = match.end()
        if bracket in _CLOSERS:
            open_groups.append(Group(bracket, []))
            current.items.append(open_groups[-1])
            count += 1
        elif bracket != _CLOSERS.get(open_groups.pop().opener):
            raise ValueError(f"a {bracket!r} matches no opening bracket: paste the whole matrix")
        if len(open_groups) > MAX_DEPTH:
            raise ValueError("its brackets nest too deeply: give a list of rows of numbers")
        if count > MAX_ROWS * MAX_DEPTH:
            raise ValueError(f"{PAST_THE_LIMIT}, as a list of rows of numbers")
    if len(open_groups) > 1:
        raise ValueError(f"a {open_groups[-1].opener!r} is never closed: paste the whole matrix")
    open_groups[0].items.append(text[position:])
    return open_groups[0]


def _rows(group: Group) -> list[str]:
    """A group's items alternate, from text to text with a group between each two."""
    texts = [item for item in group.items if isinstance(item, str)]
    blocks = [_rows(item) for item in group.items if isinstance(item, Group)]
    rows = _split_rows(texts[0])
    for before, block, after in zip(texts, blocks, texts[1:], strict=False):
        # Whatever touches a bracket is a function or an operator, as in Sqrt[2] or [1 2]/2.
        if before.rstrip()[-1:] not in ",;":
            raise _not_evaluated(before.split()[-1])
        if after.lstrip()[:1] not in ",;":
            raise _not_evaluated(after.split()[0])
        rows += block + _split_rows(after.lstrip().removeprefix(","))
    if blocks and not any(";" in text for text in texts) and len(rows) > sum(map(len, blocks)):
        raise ValueError("it has numbers beside rows in brackets: put each row in brackets")
    if any(len(block) > 1 for block in blocks) and not all(";" in gap for gap in texts[1:-1]):
        raise ValueError("it holds three dimensions, or blocks side by side: give a list of rows")
    return rows


def _split_rows(text: str) -> list[str]:
    """Semicolons end rows. So do line ends, where there are semicolons as in MATLAB."""
    rows = re.split(r"[;\n]" if ";" in text else ";", text, maxsplit=3 * MAX_ROWS)
    return [_one_line(row) for row in rows if row.strip(", \t\n")]


def _lines_as_rows(text: str) -> list[str]:
    """MATLAB's reading of one pair of square brackets, in which each line is a row."""
    flat = re.fullmatch(r"\[([^\[\]{}]*)\]", text)
    return _split_rows(flat[1] + ";") if flat else []


def _one_line(text: str) -> str:
    return re.sub(r"\s{2,}|\n", " ", text.strip())


def _close_numpy_gaps(rows: list[str], length: int | None) -> list[str]:
    """NumPy prints one number as `1.5 -2.5j`, which is two numbers to MATLAB."""
    if not rows or not all(_NUMPY_COMPLEX_ROW.fullmatch(row) for row in rows):
        return rows
    bare_point = any(re.search(r"\.\D", row) for row in rows)  # NumPy's own way to write 2.0
    if not bare_point and all(fits(len(rows), row.count(" ") + 1, length) for row in rows):
        return rows
    return [re.sub(r"(?<!j) ", "", row) for row in rows]


def _not_evaluated(text: str) -> ValueError:
    return ValueError(
        f"{excerpt(text.strip())} is more than numbers in brackets, and nothing is evaluated: "
        "give the entries themselves, like [[1, 2], [3, 4]]"
    )
