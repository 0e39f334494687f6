"""Judge the final state, under one reading of the phase estimation and of the angles."""

from itertools import product

import numpy as np

from hhl_convergence.diagnosis.judging.finding import CLOSE, Facts, Finding
from hhl_convergence.diagnosis.judging.settings import misplaced
from hhl_convergence.diagnosis.reading.estimation import Reading, mismatch, reversed_qubits
from hhl_convergence.diagnosis.reading.output import TOLERANCE, CircuitOutput, distance, infidelity
from hhl_convergence.diagnosis.reading.rewinding import hadamards
from hhl_convergence.diagnosis.reading.rotation import (
    Angles,
    is_angle_reciprocal,
    sines,
    with_signs,
)
from hhl_convergence.diagnosis.reading.running import Run
from hhl_convergence.simulation.outcome import histogram, squared_norm

IMPRECISE = 1e-6  # a reading with a larger mismatch fits, but its estimation is not exact


def tolerance(output: CircuitOutput) -> float:
    """Return how far the amplitudes with flag = 1 may be from the formulas, for their norm.

    The transpiler's rounding does not shrink with that norm, so it counts for more in a small one.
    """
    return float(np.clip(TOLERANCE / np.sqrt(output.success), 2 * TOLERANCE, 30 * TOLERANCE))


def flag_agrees(reading: Reading, output: CircuitOutput) -> bool:
    """Return whether each eigenvalue sets the flag as often as under this reading.

    This tells readings apart that give two eigenvalues of equal weight each other's clock values.
    """
    expected = reading.spectrum.weights * (reading.shapes @ sines(reading.by_value) ** 2)
    difference = np.linalg.norm(np.sqrt(expected) - np.sqrt(output.flagged_weights))
    return bool(difference <= 10 * tolerance(output) * np.sqrt(output.success))


def kept_state(output: CircuitOutput, reading: Reading, table: np.ndarray) -> np.ndarray:
    """Return the amplitudes with flag = 1 and clock = 0 after a right uncomputation, Eq. (25)."""
    problem = output.problem
    return problem.eigenvectors @ (problem.beta * (reading.shapes @ table)[output.place])


def judge_final_state(run: Run, output: CircuitOutput, reading: Reading, angles: Angles) -> Finding:
    """Compare the final state with the formulas for the angles that were read."""
    size, allowed = np.sqrt(output.success), tolerance(output)
    tables = _sign_choices(angles)
    states = [kept_state(output, reading, table) for table in tables]
    errors = np.array([distance(output.kept, state) / size for state in states])
    best = int((errors > errors.min() + allowed / 10).argmin())  # the first of the best
    if errors[best] <= allowed and output.moved_weight <= TOLERANCE:
        peaks = output.main_eigenvalues / reading.step
        signs = np.sign(tables[best][np.rint(peaks).astype(int) % reading.T] * peaks)
        if signs.min() < 0 < signs.max() and misplaced(output, reading, angles) is None:
            return Finding("bug", "rotate", "no minus sign")
        if angles.is_reciprocal:
            return Finding("algorithm", None, "algorithm")
        usual = kept_state(output, reading, np.copysign(angles.nearest, tables[best]))
        facts = {"deviation": angles.deviation, "effect": infidelity(output.kept, usual)}
        cause = "small angles" if is_angle_reciprocal(reading.by_value) else "close angles"
        return Finding("approximate", "rotate", cause, dict(facts))

    if errors[best] <= CLOSE and mismatch(reading.expected, reading.found) > IMPRECISE:
        facts = {"deviation": errors[best], "effect": infidelity(output.kept, states[best])}
        return Finding("approximate", "estimate", "nearly exact estimation", dict(facts))

    # Each eigenvalue may still be kept as often as it should be, with only its phase wrong.
    sizes = np.sqrt(output.weights(output.kept))
    for table, state in zip(tables, states, strict=True):
        same_sizes = np.linalg.norm(sizes - np.sqrt(output.weights(state))) <= allowed * size
        if same_sizes and output.moved_weight <= TOLERANCE:
            finding = _other_phases(run, output, reading.shapes @ table, state)
            # On the grid, an angle with the wrong sign leaves such a phase too.
            is_open = finding.stage == "uncompute" and reading.is_sharp
            return Finding("unknown", None, "system changed") if is_open else finding
    norms = np.linalg.norm(states, axis=1)
    is_restored = abs(norms - np.linalg.norm(sizes)).min() <= allowed * size
    if is_restored and (output.moved_weight > TOLERANCE or errors.min() > CLOSE):
        return Finding("unknown", None, "system changed")
    if not angles.is_reciprocal and errors.min() <= 4 * CLOSE:  # its signs may be irregular
        return Finding("unknown", None, "own signs")
    return _uncomputation(run, output, reading, states, float(errors[0]))


def _sign_choices(angles: Angles) -> list[np.ndarray]:
    """Return the table with each sign for 0, T/2 and the upper half, the usual signs first."""
    usual, half = with_signs(angles, angles.found), len(angles.found) // 2
    groups = np.s_[half + 1 :], np.s_[half : half + 1], np.s_[:1]
    tables = []
    for signs in product(*((1, -1) if usual[group].any() else (1,) for group in groups)):
        tables.append(usual.copy())
        for group, sign in zip(groups, signs, strict=True):
            tables[-1][group] *= sign
    return tables


def _other_phases(
    run: Run, output: CircuitOutput, gains: np.ndarray, expected: np.ndarray
) -> Finding:
    """Judge a circuit that gives the right output for another b, with the same weights."""
    if run.measures_system and abs(histogram(output.kept) - histogram(expected)).max() <= TOLERANCE:
        return Finding("unknown", None, "unmeasured phases")
    V, gains = output.problem.eigenvectors, gains[output.place]
    is_kept = abs(gains) > TOLERANCE * abs(gains).max()
    implied = V @ np.divide(
        V.conj().T @ output.kept, gains, out=output.problem.beta.copy(), where=is_kept
    )
    if distance(run.loaded, output.problem.b) <= 10 * TOLERANCE:
        if distance(implied, output.problem.b) <= CLOSE:  # as a product formula leaves them too
            return Finding("unknown", None, "system changed")
        return Finding("bug", "uncompute", "later phases", {"found": implied})
    certain = distance(run.loaded, implied) <= 10 * TOLERANCE
    return other_b(output, implied, "other b" if certain else "other b or later phases")


def other_b(output: CircuitOutput, found: np.ndarray, cause: str = "other b") -> Finding:
    """Return the finding that the circuit loads this vector in place of b."""
    b = output.problem.b
    if distance(found, b[reversed_qubits(len(b))]) <= 10 * TOLERANCE:
        cause = "reversed b"
    return Finding("bug", "load", cause, {"found": found})


def _uncomputation(
    run: Run, output: CircuitOutput, reading: Reading, states: list[np.ndarray], error: float
) -> Finding:
    """Say what the gates after the rotation do in place of undoing the estimation."""
    clock = (abs(output.state[1]) ** 2).sum(axis=(0, 2))
    facts: Facts = {
        "found": clock[0] / output.success,
        "expected": squared_norm(states[0]) / output.success,
        "deviation": error,
        "effect": infidelity(output.kept, states[0]),
    }
    if abs(clock - run.rotated[1]).sum() <= TOLERANCE * output.success:
        return Finding("bug", "uncompute", "no uncomputation", facts)
    mended = hadamards(output.state[1, 0].T)[:, 0]
    if min(distance(mended, state) for state in states) <= tolerance(output) * np.sqrt(
        output.success
    ):
        return Finding("bug", "uncompute", "last hadamards", facts)
    if error <= CLOSE:
        return Finding("approximate", "uncompute", "close uncomputation", facts)
    return Finding("bug", "uncompute", "other uncomputation", facts)
