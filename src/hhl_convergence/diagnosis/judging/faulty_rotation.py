"""Judge the sizes of the angles, under one reading of the phase estimation."""

import numpy as np

from hhl_convergence.diagnosis.judging.final_state import kept_state
from hhl_convergence.diagnosis.judging.finding import CLOSE, Facts, Finding
from hhl_convergence.diagnosis.reading.estimation import Encoding, Reading
from hhl_convergence.diagnosis.reading.output import TOLERANCE, CircuitOutput, infidelity
from hhl_convergence.diagnosis.reading.rotation import (
    Angles,
    branches_for,
    is_angle_reciprocal,
    is_one_rotation_per_qubit,
    read_angles,
    values,
    with_signs,
)

# Angles that fit no known mistake may be the user's own choice. They are not blamed if they move
# the output by less than the first infidelity, or by less than the second while being near c/k.
HARMLESS, NEARLY_HARMLESS, NEAR = 1e-3, 1e-2, 0.25


def judge_rotation(output: CircuitOutput, reading: Reading, angles: Angles) -> Finding | None:
    """Return the fault in the angles, or None if they are c/k or close to it."""
    eigenvalues, encoding = output.main_eigenvalues, reading.encoding
    facts = _worst_angles(reading, angles, eigenvalues)
    backwards = reading.rotated[:, Encoding(encoding.order[::-1], 1, encoding.mask).places()]
    mistakes = {
        "half angles": read_angles(reading.by_value, change=lambda s: 2 * s * np.sqrt(1 - s**2)),
        "bit order": read_angles(backwards),
        "inverted flag": read_angles(reading.by_value[::-1]),
    }
    for cause, corrected in mistakes.items():
        # Any table is c/k on a single value, and so on two of which one is cut or left out.
        explains_more = not angles.is_reciprocal or corrected.support > angles.support == 1
        if corrected.is_reciprocal and corrected.support > 1 and explains_more:
            return Finding("bug", "rotate", cause, facts)

    if angles.deviation <= CLOSE:
        if angles.branch == "signed" or angles.branch == branches_for(eigenvalues)[0]:
            return None
        if (eigenvalues < 0).any():
            return Finding("bug", "rotate", "unsigned", facts | {"eigenvalue": eigenvalues[0]})
        if angles.is_reciprocal:
            return Finding("bug", "estimate", "sign", facts)

    if is_one_rotation_per_qubit(reading.rotated[:, encoding._replace(sign=1).places()]):
        return Finding("bug", "rotate", "per qubit", facts)
    usual = kept_state(output, reading, with_signs(angles, angles.nearest))
    effect, x = infidelity(output.kept, usual), output.problem.x
    if is_angle_reciprocal(reading.by_value) and effect <= CLOSE:
        return None
    allowed = NEARLY_HARMLESS if angles.deviation <= NEAR else HARMLESS
    if effect < allowed or infidelity(output.kept, x) < min(CLOSE, infidelity(usual, x)):
        return Finding("unknown", None, "own angles", facts)
    return Finding("bug", "rotate", "other angles", facts)


def _worst_angles(reading: Reading, angles: Angles, eigenvalues: np.ndarray) -> Facts:
    """Return the amplitudes at the three likeliest clock values, beside some that follow 1/k."""
    k = values(reading.T, branches_for(eigenvalues)[0])
    likeliest = [
        each
        for each in np.argsort(-reading.found)[:4]
        if each and reading.found[each] > TOLERANCE**2
    ]
    shown = np.array(sorted(likeliest[:3], key=lambda each: abs(k[each])), dtype=int)
    found = angles.found[shown]
    products = (found * abs(k[shown]))[found > TOLERANCE**2]
    expected = (products[0] if len(products) else 1) / abs(k[shown])
    return {"k": k[shown], "found": found, "expected": expected, "deviation": angles.deviation}
