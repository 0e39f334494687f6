"""Give the verdict on a circuit. A stage is blamed only if no reading that fits clears it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from hhl_convergence.diagnosis.judging.faulty_estimation import judge_estimation
from hhl_convergence.diagnosis.judging.faulty_rotation import judge_rotation
from hhl_convergence.diagnosis.judging.final_state import flag_agrees, judge_final_state, other_b
from hhl_convergence.diagnosis.judging.finding import CLOSE, Facts, Finding, Stage
from hhl_convergence.diagnosis.judging.settings import SAME_C, judge_settings
from hhl_convergence.diagnosis.reading.estimation import (
    FITS,
    Reading,
    Spectrum,
    is_cut_cleanly,
    mismatch,
    readings,
    reversed_qubits,
    times_from_entanglement,
    windows,
)
from hhl_convergence.diagnosis.reading.output import TOLERANCE, CircuitOutput, distance, infidelity
from hhl_convergence.diagnosis.reading.rewinding import rewound_readings
from hhl_convergence.diagnosis.reading.rotation import branches_for, read_angles
from hhl_convergence.diagnosis.reading.running import NEVER, Run
from hhl_convergence.simulation.outcome import squared_norm, squared_rejection

EXACT = 1e-10  # an infidelity below this is put down to rounding
CLEARED = "algorithm", "approximate", "parameters"
UNNAMED = "other angles", "own angles", "own signs", "system changed"


def judge(run: Run, output: CircuitOutput, t: float | None, C: float | None) -> Finding:
    """Return the verdict on a circuit, given the t and the C that the user has passed."""
    dirty = squared_norm(output.state[1, 1:]) / output.success
    if dirty > TOLERANCE**2:
        return _dirty_work_qubits(run, output, t, C, dirty)
    x, several = output.problem.x, len(output.main_eigenvalues) > 1
    with_clock = several and infidelity(output.kept, x) < EXACT
    flag_only = with_clock and squared_norm(output.flagged[1:]) < EXACT * output.success

    finding = _stages(run, output, t, C, look_for_faults=not with_clock)
    is_cleared = finding.verdict == "algorithm"
    if not with_clock or (not flag_only and (is_cleared or finding.stage == "uncompute")):
        return finding

    # The output is x, whatever the design. Only its size may still disagree with C.
    described = Finding("unknown", None, "")
    if is_cleared or finding.cause == "other C":
        described = finding
    elif finding.stage == "rotate":  # whose angles happen to suit these eigenvalues
        described = replace(finding, angles=None)
    own_C = float(np.linalg.norm(output.kept) / np.linalg.norm(x))
    if C is None or abs(C / own_C - 1) <= SAME_C:
        return replace(described, verdict="exact", stage=None, cause="exact", facts={})
    facts: Facts = {"found": own_C, "expected": C}
    if finding.cause == "other C" or (flag_only and is_cut_cleanly(run)):
        return replace(described, verdict="bug", stage="rotate", cause="other C", facts=facts)
    return Finding("unknown", None, "other size", facts)  # as after amplitude amplification


def _stages(
    run: Run, output: CircuitOutput, t: float | None, C: float | None, look_for_faults: bool = True
) -> Finding:
    """Judge the stages in their order."""
    finding = _other_system(run, output, t) if output.moved_weight > TOLERANCE else None
    fitting: list[Reading] = []
    if finding is None:
        spectrum = Spectrum(output.distinct, output.b_weights)
        finding = _best(run, output, _readings(run, output, spectrum, t, fitting), t, C)
        if finding and _is_doubtful(run, output, finding):
            finding = None
    if finding is None:
        finding = _from_final_state(run, output, t, C)
    may_be_right = any(not (each.is_sharp and each.encoding.mask) for each in fitting)
    if finding is None and look_for_faults and not may_be_right:
        finding = judge_estimation(run, output, t)
        if finding and finding.verdict == "approximate":
            finding = judge_settings(finding, output, C)
    if finding and finding.stage == "load":
        finding = _if_b_is_close(run, output, finding, t, C) or finding
    return finding or Finding("unknown", None, "unread" if is_cut_cleanly(run) else "unsplit")


def _under(run: Run, output: CircuitOutput, reading: Reading, C: float | None) -> Finding:
    """Judge the later stages, if the phase estimation is as read."""
    peaks = output.main_eigenvalues / reading.step
    free_middle = bool(abs(peaks % reading.T - reading.T / 2).min() >= 1)
    angles = read_angles(reading.by_value, branches_for(peaks), free_middle)
    finding = judge_rotation(output, reading, angles)
    finding = finding or judge_final_state(run, output, reading, angles)
    finding = replace(finding, reading=reading, angles=angles)
    is_right = finding.verdict in ("algorithm", "approximate")
    return judge_settings(finding, output, C) if is_right else finding


def _from_final_state(
    run: Run, output: CircuitOutput, t: float | None, C: float | None
) -> Finding | None:
    """Judge a circuit whose record fits no reading, by rewinding its uncomputation."""
    spectrum = Spectrum(output.distinct, output.b_weights)
    times = [t] if t else times_from_entanglement(run, spectrum, windows(run)[-1], run.powers)[:1]
    for time in times if output.moved_weight <= TOLERANCE else ():
        for reading in rewound_readings(run, output, spectrum, time):
            # On the grid, every clock returns to 0, so the final state shows nothing of it.
            if reading.is_sharp or not flag_agrees(reading, output):
                continue
            finding = _under(run, output, reading, C)
            # Rewinding assumes that the other stages are exact, or the angles come out distorted.
            if finding.cause not in (*UNNAMED, "close angles") and finding.stage != "uncompute":
                return finding
    return None


def _is_doubtful(run: Run, output: CircuitOutput, finding: Finding) -> bool:
    """Return whether the angles may look wrong only because this reading fits by chance."""
    if not (finding.reading and finding.reading.is_sharp and finding.cause in UNNAMED):
        return False
    if not is_cut_cleanly(run):
        return True
    return _is_masked(finding) and judge_estimation(run, output, finding.t) is not None


def _readings(
    run: Run, output: CircuitOutput, spectrum: Spectrum, t: float | None, fitting: list[Reading]
) -> Iterator[Reading]:
    """Yield the readings that fit the record, and what the final state shows of each eigenvalue.

    Those that fit the record are also added to `fitting`, whatever the final state shows.
    """
    keeps_weights = abs(output.final_weights - spectrum.weights).sum() <= 2 * TOLERANCE
    for reading in readings(run, spectrum, t):
        fitting.append(reading)
        if not keeps_weights or flag_agrees(reading, output):
            yield reading


def _best(
    run: Run, output: CircuitOutput, fitting: Iterable[Reading], t: float | None, C: float | None
) -> Finding | None:
    """Return the finding under the kindest reading, and among equals under the plainest."""
    findings = []
    for reading in fitting:
        findings.append(_under(run, output, reading, C))
        is_final = findings[-1].verdict == "algorithm" and not _is_masked(findings[-1])
        if is_final or (not reading.is_sharp and reading.T > 4):
            break

    def rank(finding: Finding) -> tuple[bool | float, ...]:
        assert finding.t
        is_right = finding.verdict in ("algorithm", "approximate") or finding.cause == "other C"
        is_other_t = t is not None and abs(finding.t / t - 1) > FITS
        masked = _is_masked(finding)
        return not is_right, is_right and masked, is_other_t, masked, finding.t

    best = min(findings, key=rank, default=None)
    # With a mask to choose, two clock values can stand for any two, and so suggest any fault.
    if best and best.verdict in ("bug", "parameters") and _is_masked(best) and t is None:
        rivals = {(each.verdict, each.stage) for each in findings if each.cause != "wraps"}
        if len(rivals) > 1:
            return Finding("unknown", None, "ambiguous")
    if best is None or best.verdict != "bug" or best.t == t or best.cause == "other C":
        return best
    # On the grid, the same gates are also exp(iAt) for a longer t, at which they may be right.
    for other in findings:
        if other.cause == "wraps" and other.angles and other.angles.is_reciprocal and other.t:
            if best.cause in UNNAMED:
                return Finding(
                    "unknown", None, "ambiguous t", {"one": best.t or 0, "other": other.t}
                )
            return replace(best, facts=best.facts | {"longer_t": other.t})
    return best


def _is_masked(finding: Finding) -> bool:
    return bool(finding.reading and finding.reading.encoding.mask)


def _other_system(run: Run, output: CircuitOutput, t: float | None) -> Finding | None:
    """Explain, if possible, a final state with other weights on the eigenvalues than b has."""
    problem, final = output.problem, output.final_weights
    if abs(output.weights(run.loaded) - final).sum() <= min(TOLERANCE, output.moved_weight / 100):
        return other_b(output, run.loaded)

    V, b, backwards = problem.eigenvectors, problem.b, reversed_qubits(problem.d)
    others: dict[str, tuple[Stage, np.ndarray, np.ndarray]] = {
        "reversed system": ("load", V[backwards], b[backwards]),
        "reversed A": ("estimate", V[backwards], b),
        "transposed A": ("estimate", V.conj(), b),
    }
    for cause, (stage, vectors, vector) in others.items():
        other = CircuitOutput(output.state, replace(problem, eigenvectors=vectors, b=vector))
        if other.moved_weight <= TOLERANCE:
            finding = _stages(run, other, t, None, look_for_faults=False)
            if finding.verdict in CLEARED or infidelity(other.kept, other.problem.x) < EXACT:
                return Finding("bug", stage, cause, {}, finding.reading, finding.angles)

    for reading in _readings(run, output, Spectrum(output.distinct, final), t, []):
        if abs(output.weights(b[backwards]) - final).sum() <= TOLERANCE:
            return replace(other_b(output, b[backwards]), reading=reading)
        if mismatch(final, output.b_weights) <= CLOSE:  # take the nearest b with these weights
            scales = np.sqrt(final / np.maximum(output.b_weights, NEVER))[output.place]
            return other_b(output, V @ (problem.beta * scales))
        facts: Facts = {"found": final, "expected": output.b_weights}
        return Finding("bug", "load", "other weights", facts, reading)
    return None


def _if_b_is_close(
    run: Run, output: CircuitOutput, finding: Finding, t: float | None, C: float | None
) -> Finding | None:
    """If the loaded b is nearly the given one, judge the circuit for the b that it loads."""
    problem, loaded = output.problem, finding.facts.get("found")
    if not (finding.cause.startswith("other b") and isinstance(loaded, np.ndarray)):
        return None
    if not TOLERANCE / 10 < (deviation := distance(loaded, problem.b)) <= CLOSE:
        return None
    other = replace(problem, b=loaded / np.linalg.norm(loaded))
    rest = _stages(run, CircuitOutput(output.state, other), t, C)
    if rest.verdict not in ("algorithm", "approximate"):
        return rest
    facts: Facts = {
        "found": loaded,
        "deviation": deviation,
        "effect": infidelity(other.x, problem.x),
    }
    return replace(rest, verdict="approximate", stage="load", cause="close b", facts=facts)


def _dirty_work_qubits(
    run: Run, output: CircuitOutput, t: float | None, C: float | None, share: float
) -> Finding:
    """Judge a circuit whose work qubits do not end at 0, unless an earlier stage is at fault."""
    weights = (abs(output.state[1]) ** 2).sum(axis=(1, 2))
    bits = np.arange(len(weights))[:, None] >> np.arange(len(run.work_names)) & 1
    names = [
        name
        for name, ones in zip(run.work_names, weights @ bits, strict=True)
        if ones > TOLERANCE**2 * output.success / len(run.work_names)
    ]
    facts: Facts = {"names": ", ".join(names[:4]), "share": share}
    finding = _stages(run, output, t, C)
    if finding.verdict == "bug" and finding.stage != "uncompute":
        return finding
    is_x = squared_rejection(output.flagged, output.problem.x) < EXACT * output.success
    if finding.t is None and not is_x:  # as with a block encoding, whose qubits are postselected
        return Finding("unknown", None, "work qubits unread", facts)
    if share < 1e-3:
        return finding
    return replace(finding, verdict="bug", stage="uncompute", cause="work qubits", facts=facts)
