"""The grammar of a Pauli sum in text, with no quotes. Nothing is executed.

    sum     = item {item}, each on a new line, or after a comma, a semicolon or a sign
    item    = string joint number [joint number]        XZ 0.25     XZ: 0.25     XZ, 0.25, 0.0
            | number joint string                       0.25, XZ
            | product                                   0.25 XZ     -(0.25 * X(1)) @ Z(0)
    product = {"+" | "-"} factor {["*" | "@"] factor}
    factor  = number | string | opening bracket, sum, closing bracket

So a list of pairs is a sum of sums of one term each, however it is indented.
"""

import re
from typing import NamedTuple

from hhl_convergence.inputs.capacity import MAX_PAULI_QUBITS, check_terms
from hhl_convergence.inputs.paulis import LABEL
from hhl_convergence.readers.cells import parse

MAX_DEPTH = 20
_CLOSERS = {"(": ")", "[": "]", "{": "}"}

# These only tell where a number ends. `cells.parse` reads it.
_REAL = r"(?:nan|inf|\.?\d(?:[\d./`]|(?:[eEdD]|\*\^)[-+]?\d|,\d){0,400})"
_PLAIN = rf"(?:{_REAL}(?:(?: ?[-+] ?{_REAL}?)?\*?(?:im|[ij]))?|[ij])(?![a-z])"
NUMBER = rf"(?:[-+]?{_PLAIN}|(?:np\.\w+)?\((?![^()]*,) *[-+]? ?{_PLAIN} *\))"
STRING = rf"(?:(?:{LABEL})(?![\w.])|\[(?:{LABEL})?\]|\(\))"  # empty brackets are the identity
_JOINT = r"(?:[ \t]*[,;:|]\s*|[ \t]+)"
_END = r"(?=[ \t]*(?:[,;)\]}]|\+?[ \t]*(?:\n|\Z)))"

_STRING_FIRST = re.compile(
    rf"(?P<string>{STRING})(?P<joint>{_JOINT})(?P<number>{NUMBER})"
    rf"(?:[ \t]*[,;| \t][ \t]*(?P<imaginary>{NUMBER}))?{_END}"
)
_NUMBER_FIRST = re.compile(
    rf"(?P<number>{NUMBER})[ \t]*(?P<joint>[,;:|])\s*(?P<string>{STRING}){_END}"
)
_A_NUMBER, _A_STRING = re.compile(rf"(?:[-+] (?=[\d.]))?{NUMBER}"), re.compile(STRING)
_SIGNS = re.compile(r"(?:[-+](?! ?[\d.])\s*)*")  # a number takes its own, as in -1+2i
_TIMES, _OPENER = re.compile("[*@×·]"), re.compile(r"[(\[{]")
_SPACES, _BETWEEN_ITEMS = re.compile(r"[ \t]*"), re.compile(r"[\s,;]*")
_AFTER_ITEM = re.compile(r"(?=[-+,;\n)\]}]|\Z)")
_AFTER_SUM = re.compile(r"(?=[)\]}])|\+?\s*\Z")
_MORE_CELLS = re.compile(r"[,;]+[ \t]*[^\s,;]")


class Term(NamedTuple):
    label: str  # empty while it is only a factor
    value: complex
    numbers: int  # that were written: 0 for a bare string, 2 for real and imaginary parts


class NoSum(Exception):
    """The text leaves the grammar at this position."""

    def __init__(self, position: int) -> None:
        self.position = position


def parse_sum(text: str) -> list[Term]:
    parser = _Parser(text)
    terms = parser.sum(depth=0)
    parser.expect(parser.position == len(text))
    return terms


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Move past the pattern and any spaces behind it, if it comes next."""
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
            if pattern is not _SPACES:
                self.take(_SPACES)
        return found

    def expect(self, condition: object) -> None:
        if not condition:
            raise NoSum(self.position)

    def sum(self, depth: int) -> list[Term]:
        terms: list[Term] = []
        while self.take(_BETWEEN_ITEMS) and not self.take(_AFTER_SUM):
            item = self.pair() or self.product(depth)
            self.expect(self.take(_AFTER_ITEM) and all(term.label for term in item))
            # Bare strings between commas are a header, or lack their coefficients.
            self.expect(item[-1].numbers or not self.take(_MORE_CELLS))
            terms += item
            check_terms(len(terms), "it", merged=False)
        self.expect(terms)
        return terms

    def pair(self) -> list[Term]:
        if not (found := self.take(_STRING_FIRST) or self.take(_NUMBER_FIRST)):
            return []
        cells = [cell for cell in (found["number"], found.groupdict().get("imaginary")) if cell]
        if "," in found["joint"]:  # which is then no decimal mark
            cells = ",".join(cells).split(",")
        parts = [self.number(cell) for cell in cells]
        label = _label(found["string"])
        if len(parts) == 1:
            return [Term(label, parts[0], 1)]
        self.expect(found.re is _STRING_FIRST and len(parts) == 2)
        self.expect(not (parts[0].imag or parts[1].imag))
        return [Term(label, parts[0] + 1j * parts[1], 2)]

    def product(self, depth: int) -> list[Term]:
        terms = self.factor(depth)
        for _ in range(2 * MAX_PAULI_QUBITS):
            if self.take(_AFTER_ITEM):
                break
            spelled = self.take(_TIMES)
            factor = self.factor(depth)
            self.expect(spelled or factor[0].label)  # 2 3 X0 and X 1 are no products
            check_terms(len(terms) * len(factor), "it", merged=False)
            terms = [self.times(left, right) for left in terms for right in factor]
        return terms

    def factor(self, depth: int) -> list[Term]:
        signs = self.take(_SIGNS)
        sign = -1 if signs and signs[0].count("-") % 2 else 1
        if number := self.take(_A_NUMBER):
            return [Term("", sign * self.number(number[0]), 1)]
        if string := self.take(_A_STRING):
            return [Term(_label(string[0]), sign, 0)]
        opener = self.take(_OPENER)
        if not opener or depth == MAX_DEPTH:
            raise NoSum(self.position)
        terms = self.sum(depth + 1)
        self.expect(self.take(re.compile(re.escape(_CLOSERS[opener[0]]))))
        return [term._replace(value=sign * term.value) for term in terms]

    def times(self, left: Term, right: Term) -> Term:
        """Strings multiply only if they number their qubits."""
        labels = [label for label in (left.label, right.label) if label]
        if len(labels) == 2 and "I" in labels:
            labels.remove("I")
        self.expect(len(labels) < 2 or not any(map(str.isalpha, labels)))
        return Term(" ".join(labels), left.value * right.value, max(left.numbers, right.numbers))

    def number(self, text: str) -> complex:
        value = parse(re.sub(r"\A\( *(.*?) *\)\Z", r"\1", text))
        if value is None:
            raise NoSum(self.position)
        return value


def _label(string: str) -> str:
    return (string[1:-1] if string[0] in "[(" else string) or "I"
