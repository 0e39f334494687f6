"""Judge t and C, for a circuit whose stages are right or close to it."""

from dataclasses import replace

import numpy as np

from hhl_convergence.diagnosis.judging.finding import CLOSE, Finding
from hhl_convergence.diagnosis.reading.estimation import (
    Reading,
)
from hhl_convergence.diagnosis.reading.output import TOLERANCE, CircuitOutput
from hhl_convergence.diagnosis.reading.rotation import (
    Angles,
)

SAME_C = 0.01  # a given C may be rounded by this much
BELOW = 0.2  # a peak this many steps below the first rotated value counts as below it
LAST_PART, SPILL = 0.9, 0.1  # in this part of the range, a peak may spill this much over the wrap


def judge_settings(finding: Finding, output: CircuitOutput, C: float | None) -> Finding:
    """Return the fault in C or in the places of the eigenvalues, or else the given finding."""
    reading, angles = finding.reading, finding.angles
    assert reading and angles
    found, own_C = misplaced(output, reading, angles), angles.c * reading.step
    slack = SAME_C + 2 * angles.deviation + (0 if finding.t else 3 * CLOSE)  # t may be rough
    if C and abs(C / own_C - 1) > slack and not (found and found.cause == "wraps"):
        # A smaller C belongs to a longer evolution, which would also lift the lowest eigenvalue.
        if found and found.cause == "too low" and own_C > C:
            found = replace(found, facts=found.facts | {"t_for_C": reading.t * own_C / C})
        else:
            found = Finding("bug", "rotate", "other C", {"found": own_C, "expected": C})
    return (
        replace(found, reading=reading, angles=angles, read_t=finding.read_t) if found else finding
    )


def misplaced(output: CircuitOutput, reading: Reading, angles: Angles) -> Finding | None:
    """Return the finding for an eigenvalue that lies outside the clock's range, or at its edge."""
    T, eigenvalues = reading.T, output.main_eigenvalues
    peaks = abs(eigenvalues) / reading.step
    limit = T // 2 if angles.branch == "signed" else T
    if peaks.max() > T // 2 - 1 and not angles.nearest[T // 2] and abs(peaks - T / 2).min() < BELOW:
        limit = T // 2  # a table that leaves T/2 out is signed, even if no value above shows that
    top = {"eigenvalue": eigenvalues[peaks.argmax()], "peak": peaks.max(), "limit": limit}
    if peaks.max() >= limit * (1 - 1e-9):
        return Finding("parameters", None, "wraps", dict(top))
    first = max(angles.first, angles.c)
    if peaks.min() < first - BELOW:
        low = {"eigenvalue": eigenvalues[peaks.argmin()], "peak": peaks.min(), "limit": first}
        return Finding("parameters", None, "too low", dict(low))
    # The part of the top eigenvalue's amplitude that comes from the far side of the wrap.
    way = int(np.sign(top["eigenvalue"]))
    across = way * (limit + np.arange(max(1, T // 4))) % T
    shape = reading.shapes[np.searchsorted(reading.spectrum.eigenvalues, top["eigenvalue"])]
    spill = shape[across] @ angles.found[across] * peaks.max() / angles.c
    if peaks.max() > limit - 1 + TOLERANCE or (peaks.max() > LAST_PART * limit and spill > SPILL):
        return Finding("parameters", None, "near wrap", dict(top))
    return None
