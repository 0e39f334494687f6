"""A Pauli sum, one term a line: `0.25 XZ`, `XZ 0.25`, `XZ, 0.25, 0.0` or `0.25 * X1 Z0`."""

import re
from itertools import islice

from hhl_convergence.capacity import MAX_LISTED_TERMS, check_terms
from hhl_convergence.paulis import LABEL
from hhl_convergence.readers.cells import number
from hhl_convergence.readers.table import Table
from hhl_convergence.readers.term import LABEL_IN_TEXT, LONGEST_TERM, Term, split_term
from hhl_convergence.readers.text import Line, content_lines, excerpt

LOOKED_AT = 20  # lines, to tell a sum from a table
_PASTED = re.compile(r"""\s*(\w+ *= *)?[\[{(].*["']|\s*["']\w+["'] *:""")  # a list or a dict
_BETWEEN_ITEMS = re.compile(r"""(?<=[)\]]) *, *(?=[(\[])|, *(?=["'][^"']+["'] *:)""")
_SEVERAL = re.compile(r"[IXYZ]\d* +[+-] +(?:[\d.]+[ *]*)?[IXYZ]*[XYZ]\d*\b")
_INDEX = re.compile(r"\s*(\d+)(?:[:.)]?\s+|[,;](?!\d))(.*)")
_REAL, _IMAGINARY = (rf"(?i)(?<![a-z]){word}(?![a-z])" for word in ("re(al)?", "im(ag(inary)?)?"))


def read_pauli_sum(text: str) -> Table | None:
    """A table whose values are the terms, or None if the text is no Pauli sum."""
    if not any(letter in text for letter in "XYZ"):  # a lone I is as often the imaginary unit
        return None
    lines, notes = _without_index(_lines(text))
    fit = [split_term(line.text) is not None for line in lines[:LOOKED_AT]]
    if not any(fit):
        if lines and _SEVERAL.search(lines[-1].text[:LONGEST_TERM]):
            raise ValueError(f"{lines[-1].place} is a sum of Pauli terms: give one term a line")
        return None
    titles, lines = lines[: fit.index(True)], lines[fit.index(True) :]
    parsed = [split_term(line.text) for line in lines]
    terms = [term for term in parsed if term]
    labelled = [line.text for line in lines if LABEL_IN_TEXT.search(line.text[:LONGEST_TERM])]
    if 2 * len(labelled) <= len(lines) > len(terms) and all(term.bare for term in terms):
        return None  # a table, under a title that looks like a term
    if 2 * len(labelled) < len(lines) or not re.search("[XYZ]", "".join(labelled)):
        return None
    if any(len(term.cells) == 2 for term in terms):
        if not _are_complex_parts(terms, titles):
            return None
        notes.append("took two numbers after a label for the real and the imaginary part")

    check_terms(len(lines), "it", merged=False)
    strays = [line for line, term in zip(lines, parsed, strict=True) if not term]
    for place, stray in [title for title in titles if _like_a_term(title.text.strip())] + strays:
        raise ValueError(
            f"{place}: {excerpt(stray.strip())} is no Pauli term, like the other lines: give one "
            "term a line, like 0.25 XZ or 0.25 * X1 Z0, with I for the identity, and # before a "
            "title"
        )
    values = [(term.label, _value(term, line)) for term, line in zip(terms, lines, strict=True)]
    notes += [f"took {title.place} for a title or header" for title in titles]
    return Table(
        values, (*notes, f"took it for {len(terms)} Pauli term(s), with qubit 0 rightmost")
    )


def _lines(text: str) -> list[Line]:
    """A pasted list or dict is cut into its items."""
    lines = []
    for at, line in islice(content_lines(text), MAX_LISTED_TERMS + LOOKED_AT):
        pieces = _BETWEEN_ITEMS.split(line, MAX_LISTED_TERMS) if _PASTED.match(line) else [line]
        lines += [Line(f"line {at}", piece) for piece in pieces if re.search(r"\w", piece)]
    return lines


def _without_index(lines: list[Line]) -> tuple[list[Line], list[str]]:
    """Take off a count from 0 or 1, such as pandas', if a whole term follows each number."""
    start = next((i for i, line in enumerate(lines) if _INDEX.match(line.text)), len(lines))
    body: list[Line] = []
    for place, text in lines[start:]:
        indexed = _INDEX.match(text)
        term = indexed and split_term(indexed[2])
        if not (indexed and term) or term.bare or int(indexed[1][:9]) - len(body) not in (0, 1):
            return lines, []
        body.append(Line(place, indexed[2]))
    return (lines[:start] + body, ["took column 1 for row labels"]) if body[1:] else (lines, [])


def _are_complex_parts(terms: list[Term], titles: list[Line]) -> bool:
    """Whether two numbers after each label are one coefficient, or a row of a labelled table."""
    place, header = titles[-1] if titles else Line("", "")
    real, imaginary = re.search(_REAL, header), re.search(_IMAGINARY, header)
    if imaginary and real and imaginary.start() < real.start():
        raise ValueError(f"{place}: the imaginary parts come first: swap the columns")
    if imaginary:
        return True
    names = re.findall(r"\w+", header)
    if re.search("(?i)pauli|coef", header) and len(names) == 3:
        raise ValueError(f"{place}: the last column is no imaginary part: name it im, or remove it")
    labels = " ".join(term.label for term in terms[:3])
    like_rows = re.fullmatch(r"[XYZ] [XYZ]|([XYZ])_?\d \1_?\d", labels)
    empty_corner = re.match(r'\s|"*[,;]', header)
    labels_above = all(re.fullmatch(LABEL, name) for name in names)
    if len(names) == 2 and (like_rows or empty_corner or labels_above):
        return False
    if like_rows:
        raise ValueError(
            "it is ambiguous, a Pauli sum or a 2 × 2 matrix with labelled rows: write each "
            "coefficient as one number, like 1+2i, or take the labels off"
        )
    return True


def _like_a_term(title: str) -> bool:
    """So that no mistyped term, and no constant, is lost for a title."""
    labelled = LABEL_IN_TEXT.search(title) and re.search(r"\d", title)
    starts_with_number = re.match(r"[-+(\[ ]*\.?\d", title)
    named_number = re.fullmatch(r"(\S+?[\s:=]+|.*[,;\t] *)[-+(.]*\d[-+.,;\d\seij)]*", title)
    return bool(labelled or starts_with_number or named_number)


def _value(term: Term, line: Line) -> complex:
    real, imaginary, *_ = *(number(cell, line.place) for cell in term.cells), 0
    return real + 1j * imaginary
