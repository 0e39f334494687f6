"""Any text but Matrix Market: a table, a literal in brackets, or MATLAB's display."""

import re

from hhl_convergence.inputs.capacity import MAX_DIMENSION
from hhl_convergence.readers.choice import choose
from hhl_convergence.readers.complex_pairs import are_pairs, join_pairs
from hhl_convergence.readers.decoding import Line, content_lines
from hhl_convergence.readers.delimited import read_delimited
from hhl_convergence.readers.literal import is_literal, read_literal
from hhl_convergence.readers.matlab_display import is_display, read_display
from hhl_convergence.readers.table import PAST_THE_LIMIT, Table
from hhl_convergence.readers.unread_layouts import could_be_triplets, explain, refuse_octave_packed
from hhl_convergence.readers.variables import is_json_object, split_variables

# Each entry may have a line or brackets to itself. Far more of either is refused unread.
_MAX_LINES = 2 * MAX_DIMENSION**2  # of one array
_MAX_MARKS = 2 * _MAX_LINES  # of the whole file
# What gets copied along with the numbers: an empty prompt, or the line under a pandas Series.
_CHATTER = re.compile(r">>>?|julia>|(Name: .*, )?dtype: \w+")


def read_text(text: str, choice: str | None, length: int | None, decimal_comma: bool) -> Table:
    if any(text.count(mark) > _MAX_MARKS for mark in "\n([{"):
        raise ValueError(PAST_THE_LIMIT)
    variables = split_variables(text)
    if len(variables) > 1 or is_json_object(text) or (variables and choice):
        name, notes = choose(variables, choice, length)
        return _read_array(variables[name], length, decimal_comma).noting(*notes)
    return _read_array(text, length, decimal_comma, choice)


def _read_array(
    text: str, length: int | None, decimal_comma: bool, columns: str | None = None
) -> Table:
    if text.strip().count("\n") > _MAX_LINES:
        raise ValueError(PAST_THE_LIMIT)
    refuse_octave_packed(text)
    lines = [
        Line(f"line {at}", line)
        for at, line in content_lines(text)
        if not _CHATTER.fullmatch(line.strip())
    ]
    if columns:
        return read_delimited(lines, length, decimal_comma, choice=columns)
    if are_pairs(lines, length):
        table = _read_lines(join_pairs(lines), length, decimal_comma=False)
        return table.noting("took each (x, y) for the complex number x + iy")
    return _read_lines(lines, length, decimal_comma)


def _read_lines(lines: list[Line], length: int | None, decimal_comma: bool) -> Table:
    if is_literal(lines):
        return read_literal(lines, length, decimal_comma)
    try:
        if is_display(lines):
            return read_display(lines, length)
        table = read_delimited(lines, length, decimal_comma)
    except ValueError as error:
        raise explain(lines, error) from None
    if could_be_triplets(lines):
        return table.noting(
            "took it for a dense table, though it could be triplets of row, column and value, "
            "which need a Matrix Market banner"
        )
    return table
