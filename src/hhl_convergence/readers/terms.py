"""A Pauli sum, one term a line: `0.25 XZ`, `XZ 0.25`, `XZ, 0.25, 0.0` or `0.25 * X1 Z0`."""

import re
from itertools import islice

from hhl_convergence.capacity import MAX_LISTED_TERMS, check_terms
from hhl_convergence.paulis import LABEL, Terms
from hhl_convergence.readers.cells import number, parse
from hhl_convergence.readers.text import Line, content_lines, excerpt

LOOKED_AT = 20  # lines, to tell a sum from a table
LONGEST_TERM = 10_000  # characters: a numbered letter on each of the most qubits
# A label, or OpenFermion's [] for the identity. A letter inside a word or a number is none.
_LABEL = re.compile(rf"(?<![A-Za-z_])(?<!\d\*(?=I\b))(?<![\d.](?=I\b))(?:{LABEL})(?![\w.])|\[\]")
_PUNCTUATION = re.compile(r"[\[\]{}\"':=*@×·|]")  # around and between the two
_BETWEEN_TERMS = re.compile(r"(?<=[)\]]) *, *(?=[(\[])|, *(?=[\"'][IXYZ])")  # of a list or dict
_SEVERAL = re.compile(r"[IXYZ]\d* +[+-] +(?:[\d.]+[ *]*)?[IXYZ]*[XYZ]\d*\b")
_PARTS = "re(al)?", "im(ag(inary)?)?"
_INDEX = re.compile(r"^\d+[,;\t]")


def read_terms(text: str) -> tuple[Terms, list[str]] | None:
    """The terms and notes on them, or None if the text is no Pauli sum."""
    if not re.search("[XYZ]|II|I[_(]?0", text):  # a lone I is as often the imaginary unit
        return None
    lines = _lines(text)
    fit = [_split(line.text) is not None for line in lines[:LOOKED_AT]]
    if not any(fit):
        if lines and _SEVERAL.search(lines[-1].text[:LONGEST_TERM]):
            raise ValueError(f"{lines[-1].place} is a sum of Pauli terms: give one term a line")
        return None
    titles, lines = lines[: fit.index(True)], lines[fit.index(True) :]
    if 2 * sum(fit) < min(len(lines), LOOKED_AT) or any(_heads_a_table(x.text) for x in titles):
        return None
    check_terms(len(lines), "it", merged=False)
    for title in titles:
        if _like_a_term(title.text.strip()):
            raise _no_term(*title)
    terms = [_term(*line) for line in lines]
    if all(label == "I" for label, _ in terms):
        return None
    header = titles[-1].text.lower() if titles else ""
    real, imaginary = (re.search(rf"(?<![a-z]){part}(?![a-z])", header) for part in _PARTS)
    if real and imaginary and imaginary.start() < real.start():
        raise ValueError(f"{titles[-1].place}: the imaginary parts come first: swap the columns")
    if not real and _could_be_a_matrix(lines):
        raise ValueError(
            "it is ambiguous, a Pauli sum or a 2 × 2 matrix with labelled rows: write each "
            "coefficient as one number, like 1+2i, or take the labels off"
        )
    notes = [f"took {title.place} for a title or header" for title in titles]
    return terms, [*notes, f"took it for {len(terms)} Pauli term(s), with qubit 0 rightmost"]


def _lines(text: str) -> list[Line]:
    """A pasted list or dict is cut into its terms, and pandas' index is taken off."""
    lines: list[Line] = []
    for at, line in islice(content_lines(text), MAX_LISTED_TERMS + LOOKED_AT):
        quoted = re.search("[\"']", line)
        pieces = _BETWEEN_TERMS.split(line, MAX_LISTED_TERMS) if quoted else [line]
        lines += [Line(f"line {at}", piece) for piece in pieces if re.search(r"\w", piece)]
    if lines and re.match(r"[,;\t][^\W\d]", lines[0].text):
        return [Line(place, _INDEX.sub("", line)) for place, line in lines]
    return lines


def _like_a_term(title: str) -> bool:
    """So that no mistyped term, and no constant, is lost for a title."""
    labelled = _LABEL.search(title) and re.search(r"\d", title)
    starts_with_number = re.match(r"[-+(\[ ]*\.?\d", title)
    named_number = re.fullmatch(r"(\S+?[\s:=]+|.*[,;\t] *)[-+(.]*\d[-+.,;\d\seij)]*", title)
    return bool(labelled or starts_with_number or named_number)


def _could_be_a_matrix(lines: list[Line]) -> bool:
    """Two rows of two numbers, labelled like axes or like X1 and X2."""
    rows = [parts for line in lines[:3] if (parts := _split(line.text))]
    labels = " ".join(label for label, _ in rows)
    like_rows = re.fullmatch(r"X [YZ]|Y Z|([XYZ])_?\d \1_?\d", labels)
    return bool(like_rows) and [len(cells) for _, cells in rows] == [2, 2]


def _heads_a_table(title: str) -> bool:
    """Labels above the columns too."""
    cells = re.findall(r"\w+", title)
    return len(cells) > 1 and all(re.fullmatch(LABEL, cell) for cell in cells[-2:])


def _split(line: str) -> tuple[str, list[str]] | None:
    """The label, and the cells of its coefficient: none, one, or the real and imaginary parts."""
    if len(line) > LONGEST_TERM:
        return None
    line = line.strip(" \t,;").removesuffix("+").strip()
    line = re.sub(r"^\+ *(?=-)", "", line)
    if pair := re.fullmatch(r"(?:\w+ *= *)?\[?\((.*[\"'].*)\)\]?", line):  # Python's ("XZ", 0.25)
        line = pair[1]
    if re.search(r"[,;] *[,;]", line):  # an empty cell
        return None
    labels = [found[0] for found in _LABEL.finditer(line)]
    if len(labels) != 1:
        return None
    (label,), rest = labels, _LABEL.sub(" ", line)
    rest = _PUNCTUATION.sub(" ", rest.replace("*^", "e")).strip(" \t,;")
    if rest in ("", "+", "-"):
        cells = [f"{rest}1"]
    elif parse(rest) is not None and not ("," in rest and line.count(",") > 1 and ";" not in line):
        cells = [rest]
    else:
        cells = [cell.strip() for cell in re.split(r";" if ";" in rest else r"\s*,\s+|\s+", rest)]
        cells = cells if len(cells) > 1 else [cell.strip() for cell in rest.split(",")]
    if len(cells) > 2 or any(parse(cell) is None for cell in cells):
        return None
    return "I" if label == "[]" else label, cells


def _term(place: str, line: str) -> tuple[str, complex]:
    if (parts := _split(line)) is None:
        raise _no_term(place, line)
    label, cells = parts
    real, imaginary, *_ = *(number(cell, place) for cell in cells), 0
    return label, real + 1j * imaginary


def _no_term(place: str, line: str) -> ValueError:
    return ValueError(
        f"{place}: {excerpt(line.strip())} is no Pauli term, like the other lines: give one term a "
        "line, like 0.25 XZ or 0.25 * X1 Z0, with I for the identity and # before a title"
    )
