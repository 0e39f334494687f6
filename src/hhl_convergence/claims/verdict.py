"""What a claim and a verdict are."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple


class Finding(NamedTuple):
    verdict: str  # confirmed, qualified, contradicted or untestable
    evidence: str
    note: str = ""  # the condition if qualified; the corrected form if contradicted


class Untestable(Exception):
    """The tables cannot settle the claim; the message says why."""


def require(enough: Any, reason: str) -> None:
    if not enough:
        raise Untestable(f"Too little data: it needs {reason}.")


def holds(true: Any, evidence: str) -> Finding:
    return Finding("confirmed" if true else "contradicted", evidence)


def holds_if(always: Any, conditionally: Any, evidence: str, condition: str) -> Finding:
    """Qualified when the claim fails as it stands but holds under the condition."""
    if conditionally and not always:
        return Finding("qualified", evidence, condition)
    return holds(always and conditionally, evidence)


def holds_as_printed(printed: Any, corrected: Any, evidence: str, correction: str) -> Finding:
    """The correction is offered only when it passed the test that the printed form failed."""
    if corrected and not printed:
        return Finding("contradicted", evidence, correction)
    return holds(printed, evidence)


class Claim(NamedTuple):
    id: str
    equations: Sequence[int]
    statement: str
    criterion: str
    figure: str | None
    check: Callable[..., Finding]  # its parameters name the result files that it reads

    def judge(self, results: Mapping[str, Any]) -> dict[str, Any]:
        tables = list(inspect.signature(self.check).parameters)
        try:
            finding = self.check(*(results[name] for name in tables))
        except Untestable as reason:
            finding = Finding("untestable", str(reason))
        except Exception as error:
            error.add_note(f"while judging the claim {self.id}")
            raise
        return {
            "id": self.id,
            "equations": list(self.equations),
            "statement": self.statement,
            "criterion": self.criterion,
            "verdict": finding.verdict,
            "evidence": finding.evidence,
            "condition": finding.note if finding.verdict == "qualified" else "",
            "correction": finding.note if finding.verdict == "contradicted" else "",
            "figure": self.figure,
            "tables": tables,
        }


class Claims(list[Claim]):
    """One topic's claims. `@claims.add(...)` goes on the function that checks one."""

    def add(
        self,
        id: str,
        equations: Sequence[int],
        statement: str,
        criterion: str,
        figure: str | None = None,
    ) -> Callable[[Callable[..., Finding]], None]:
        return lambda check: self.append(Claim(id, equations, statement, criterion, figure, check))
