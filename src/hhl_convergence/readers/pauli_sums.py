"""Find a Pauli sum in a text: below its titles, beside an index, or as a library prints it."""

import re
from itertools import islice

from hhl_convergence.inputs.capacity import MAX_LISTED_TERMS, check_terms
from hhl_convergence.inputs.paulis import LABEL
from hhl_convergence.readers.decoding import Line, content_lines, excerpt
from hhl_convergence.readers.sum_grammar import NUMBER, STRING, NoSum, Term, parse_sum
from hhl_convergence.readers.table import Table
from hhl_convergence.readers.unread_layouts import refuse_truncated

LOOKED_AT = 20  # lines, to tell a sum from a table
LONGEST_TERM = 10_000  # characters: a numbered letter on each of the most qubits
MAX_LINES = 4 * MAX_LISTED_TERMS + LOOKED_AT  # indented JSON takes four for each term
FORM = "like 2 I + 0.25 X1 Z0, or 0.25 XZ on each line, with I for the identity"

# What programs write around the grammar, each with its plain form.
_SPELLINGS = [
    (r'"([-+]?\d+),(\d+)"', r"\1.\2"),
    (r"[\"']", " "),
    (r"\A\s*\w+ *=(?= *\S)", ""),
    (r"\A\s*<SparseObservable with [\w ]+:(.*)>\s*\Z", r"\1"),
    (r"\A\s*SparsePauliOp\.from_list", ""),
    (r"(?:qml\.)?Pauli([XYZ])\((?:wires=\[)?(\d+)\]?\)", r"\1(\2)"),
    (r"(?:qml\.)?Identity\((?:wires=)?|\bI\((?=[\[)])", "I("),
    (r"\bI\((?:\[[\d, ]*\])?\)", "I"),
]
_QISKIT = re.compile(r"SparsePauliOp\(\s*\[([^\]]*)\],\s*(?:coeffs *= *)?\[([^\]]*)\]\s*\)")
# These make qubit 0 the most significant bit.
_BIG_ENDIAN = {"OpenFermion": r"\[[XYZ]\d+[ \]]", "PennyLane": r"[XYZ]\((?:wires=\[)?\d"}
_UNREAD = {
    r"\d\)?\*[XYZ]\([q(a-z]": "Cirq, which rounds its coefficients. Add --qubit-order big, and",
    r"[\d)] +[XYZ] \d+ [XYZ+(-]|\) +[XYZ] \d+$": "Qulacs. Please",
    r"^\[[-+.\deij]+\] *[IXYZ]+$|^\([-+.\deij]+\) \+ .*[XYZ]\d": "CUDA-Q. Please",
}
_A_STRING = re.compile(rf"(?<![A-Za-z_]){STRING}")
_A_TERM = re.compile(
    rf"(?<![\w.]){NUMBER}[ \t*@,;]*\(?{STRING}|"
    rf"(?<![A-Za-z_]){STRING}(?:[ \t,;:]+{NUMBER}){{1,2}}[\s,;)\]}}]*(?:$|[,;] *[(\[IXYZ])"
)
_INDEX = re.compile(r"\s*(\d{1,9})(?:[:.)]?\s+|[,;](?!\d))(.*)")
_REAL, _IMAGINARY = (rf"(?i)(?<![a-z]){word}(?![a-z])" for word in ("re(al)?", "im(ag(inary)?)?"))


def read_pauli_sum(text: str) -> Table | None:
    """A table whose values are the terms, or None if the text is no Pauli sum."""
    if not any(letter in text for letter in "XYZ"):  # a lone I is as often the imaginary unit
        return None
    lines = [Line(f"line {at}", line) for at, line in islice(content_lines(text), MAX_LINES + 1)]
    head = [line.text[:LONGEST_TERM] for line in lines[:LOOKED_AT]]
    if not any(_A_STRING.search(line) or "Pauli" in line for line in head):
        return None
    lines, notes = _without_index(_from_qiskit(lines))
    try:
        titles, terms = _below_titles(lines)
    except NoSum as fault:
        _refuse_if_meant(head, lines[fault.position])
        return None
    if len(lines) > MAX_LINES:
        check_terms(len(lines), "it", merged=False)
    if not any(re.search("[XYZ]", term.label) for term in terms):
        return None
    if any(term.numbers == 2 for term in terms):
        if not _are_complex_parts(terms, titles):
            return None
        notes.append("took two numbers after a label for the real and the imaginary part")
    notes += [f"took {title.place} for a title or header" for title in titles]
    body = "\n".join(line.text for line in lines[len(titles) :])
    return Table(
        [(term.label, term.value) for term in terms],
        tuple(notes),
        dialect=next((name for name, mark in _BIG_ENDIAN.items() if re.search(mark, body)), ""),
    )


def _terms(lines: list[Line]) -> list[Term]:
    """Here and below, the position of a fault counts lines."""
    text = "\n".join(line.text for line in lines)
    for spelling, plain in _SPELLINGS:
        text = re.sub(spelling, plain, text)
    try:
        return parse_sum(text)
    except NoSum as fault:
        raise NoSum(text.count("\n", 0, fault.position)) from None


def _below_titles(lines: list[Line]) -> tuple[list[Line], list[Term]]:
    for count, line in enumerate(lines[:LOOKED_AT]):
        try:
            return lines[:count], _terms(lines[count:])
        except NoSum as fault:
            if fault.position or _like_a_term(line.text[:LONGEST_TERM].strip()):
                raise NoSum(count + fault.position) from None
    raise NoSum(0)


def _like_a_term(title: str) -> bool:
    """So that no mistyped term, and no constant, is lost for a title."""
    labelled = _A_STRING.search(title) and re.search(r"\d", title)
    starts_with_number = re.match(r"[-+(\[ ]*\.?\d", title)
    named_number = re.fullmatch(r"(\S+?[\s:=]+|.*[,;\t] *)[-+(.]*\d[-+.,;\d\seij)]*", title)
    return bool(labelled or starts_with_number or named_number)


def _refuse_if_meant(head: list[str], fault: Line) -> None:
    """Text that breaks the grammar is a table, unless half of its lines of numbers hold terms."""
    for mark, source in _UNREAD.items():
        if any(re.search(mark, line) for line in head):
            raise ValueError(f"this is a Pauli sum from {source} write it {FORM}")
    numeric = [re.sub("[\"']", " ", line) for line in head if re.search(r"\d", line)]
    terms = [line for line in numeric if _A_TERM.search(line)]
    if terms and 2 * len(terms) >= len(numeric) and re.search("[XYZ]", "".join(numeric)):
        raise ValueError(
            f"{fault.place}: {excerpt(fault.text.strip())} is no Pauli term, or sum of them: write "
            f"a Pauli sum {FORM}, and # before a title"
        )


def _from_qiskit(lines: list[Line]) -> list[Line]:
    """Qiskit prints all the labels, and then all the coefficients. They become a term a line."""
    start = next((i for i, x in enumerate(lines[:LOOKED_AT]) if "SparsePauliOp(" in x.text), None)
    if start is None:
        return lines
    text = "".join(line.text for line in lines[start:]).strip()
    refuse_truncated(text)
    if not (printed := _QISKIT.fullmatch(re.sub(r"\A\w+ *= *", "", text))):
        raise ValueError("give this Pauli sum alone and whole, as print(H) or H.to_list() does")
    labels, values = (re.sub(r"\s", "", part).split(",") for part in printed.groups())
    if len(labels) != len(values):
        raise ValueError(f"it has {len(labels)} labels for {len(values)} coefficients: mend that")
    pairs = zip(labels, values, strict=True)
    return lines[:start] + [Line(lines[start].place, f"{label} {value}") for label, value in pairs]


def _without_index(lines: list[Line]) -> tuple[list[Line], list[str]]:
    """Take off a count from 0 or 1, such as pandas', if a whole term follows each number."""
    start = next((i for i, line in enumerate(lines) if _INDEX.match(line.text)), len(lines))
    body: list[Line] = []
    for place, text in lines[start:]:
        indexed = _INDEX.match(text)
        if not indexed or int(indexed[1]) - len(body) not in (0, 1):
            return lines, []
        body.append(Line(place, indexed[2]))
        try:
            (term,) = _terms(body[-1:])
        except (NoSum, ValueError):  # no term, or several
            return lines, []
        if not term.numbers:
            return lines, []
    return (lines[:start] + body, ["took column 1 for row labels"]) if body[1:] else (lines, [])


def _are_complex_parts(terms: list[Term], titles: list[Line]) -> bool:
    """Whether two numbers after each label are one coefficient, or a row of a labelled table."""
    if not terms[0].numbers and all(term.numbers == 2 for term in terms[1:]):
        return False  # under a header such as X1 X2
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
