"""Group the claims that were not confirmed into findings, with one finding for each cause."""

from pathlib import Path
from typing import Any

import yaml

CONSEQUENCES = ("result", "proof", "condition", "misprint")  # the most serious first
OPTIONAL = ("code", "figure", "summary", "clarification")  # None where a cause does not give them
CAUSES: dict[str, dict[str, Any]] = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_bytes())


def weigh(claim: dict[str, Any]) -> dict[str, str]:
    """Return the `finding` that a judged claim belongs to, and its `consequence`."""
    if claim["verdict"] == "confirmed":
        return {"consequence": "", "finding": ""}
    if claim["verdict"] == "untestable":  # it depends on an assumption that we did not check
        return {"consequence": "condition", "finding": ""}
    for name, cause in CAUSES.items():
        # A known cause applies only if the claim passed with the condition or the correction.
        if claim["id"] in cause["claims"] and (claim["condition"] or claim["correction"]):
            return {"consequence": cause["consequence"], "finding": name}
    in_a_proof = claim["section"] in ("B", "C")
    return {"consequence": "proof" if in_a_proof else "result", "finding": claim["id"]}


def findings(claims: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Return the findings of the weighed claims, with the most serious first."""
    found = []
    for name in dict.fromkeys([*CAUSES, *(claim["finding"] for claim in claims)]):
        if shared := [claim for claim in claims if name and claim["finding"] == name]:
            cause = CAUSES.get(name) or _unexplained(shared[0])
            finding = {"id": name, **cause, "claims": [claim["id"] for claim in shared]}
            found.append(finding | {key: finding.get(key) for key in OPTIONAL})
    return sorted(found, key=lambda finding: CONSEQUENCES.index(finding["consequence"]))


def _unexplained(claim: dict[str, Any]) -> dict[str, Any]:
    """Describe a failed claim whose cause is not listed in findings.yaml."""
    section = claim["section"]
    return {
        "consequence": claim["consequence"],
        "title": f"`{claim['id']}` fails, for no cause that we know",
        "place": f"{'Appendix' if section.isalpha() else 'Section'} {section}",
        "printed": claim["statement"],
        "corrected": "We have no correction to offer.",
        "example": claim["evidence"],
    }
