"""Write the lines with which a run ends."""

import os
import sys
from collections import Counter
from pathlib import Path

from hhl_convergence.pipeline_support.files.results import read


def summary(directory: Path) -> str:
    """Tally the verdicts, if the provenance shows that they belong to the tables beside them."""
    if not (directory / "results/provenance.json").exists():
        return ""
    claims = read(directory / "results/claims.json")
    main = next(claim for claim in claims if claim["id"] == "main-result")
    verdicts = Counter(claim["verdict"] for claim in claims)
    found = Counter(each["consequence"] for each in read(directory / "results/findings.json"))
    result_line = f"The paper's main result: {main['verdict']}."
    if main["verdict"] != "confirmed":
        result_line += f"\n{main['evidence']}"
    return (
        f"\n{result_line}\n"
        f"Of the {len(claims)} claims that we extracted, {verdicts['confirmed']} are confirmed and "
        f"{verdicts['untestable']} untestable.\nThe rest come to {found.total()} findings, "
        f"by consequence: {found['result']} on a result, {found['proof']} on a proof, "
        f"{found['condition']} conditions and {found['misprint']} misprints.\n"
        f"In {directory}, read docs/replication.md; see also figures/ and results/.\n"
    )


def show(text: str) -> None:
    """Print a result. It is not a failure if the reader, such as `head`, has closed the pipe."""
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:  # Python would try to write the rest again on exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
