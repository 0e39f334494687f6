"""Judge a circuit whose clock fits no correct phase estimation.

A mistake is named only if its formula gives the recorded distribution. Otherwise the estimation is
blamed only if the rotation is the usual one, which no other estimation would suit.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import cast

import numpy as np
from scipy.optimize import least_squares, minimize_scalar

from hhl_convergence.diagnosis.judging.final_state import kept_state
from hhl_convergence.diagnosis.judging.finding import CLOSE, Facts, Finding
from hhl_convergence.diagnosis.reading.estimation import (
    FITS,
    OCCUPIED,
    Encoding,
    Reading,
    Spectrum,
    Window,
    encodings,
    first_power_times,
    is_cut_cleanly,
    mismatch,
    orders,
    reversed_qubits,
    times_from_entanglement,
    windows,
)
from hhl_convergence.diagnosis.reading.output import TOLERANCE, CircuitOutput, infidelity
from hhl_convergence.diagnosis.reading.rotation import (
    Angles,
    branches_for,
    read_angles,
    sines,
    values,
    with_signs,
)
from hhl_convergence.diagnosis.reading.running import Run

LARGEST_SEARCH = 256  # clock values, up to which every mask and every whole power is tried
MOST_TIMES = 4  # the smallest values of t that are tried for each mistake
# The estimates are close if they lie within this share of the right ones, on average.
CLOSE_ESTIMATES, SAME_ESTIMATES = 0.15, 0.05
OTHER_SHAPE = 0.3  # a larger mismatch is a fault, if the output is far off as well
COMMUTES = 1e-6  # an evolution that moves less weight between the eigenvalues commutes with A
PLAINLY_WRONG = 0.1  # an infidelity that no design on purpose is taken to have


def judge_estimation(run: Run, output: CircuitOutput, given_t: float | None) -> Finding | None:
    """Return what is wrong with the phase estimation, or None if that cannot be told."""
    spectrum = Spectrum(output.distinct, output.b_weights)
    tables = _tables(run, output)
    is_usual = bool(tables) and tables[0][1].is_reciprocal
    if not (is_cut_cleanly(run) or (is_usual and tables[0][1].support > 2)):
        return None
    by_distance = _how_far(run, output, spectrum, given_t, tables)
    # With angles of its own, the design may estimate something else on purpose, such as λ − λ_min.
    is_wrong = is_usual or infidelity(output.kept, output.problem.x) > PLAINLY_WRONG
    if not is_wrong or output.moved_weight > COMMUTES:
        return by_distance
    labels = [encoding for encoding, _ in tables] or [Encoding(each) for each in orders(run)]
    labels += [each._replace(sign=-each.sign) for each in labels]  # a signed table suits both
    # With t free too, phases could explain a few sharp values, or any small error in two.
    is_nearly_right = by_distance and cast(float, by_distance.facts["shift"]) <= SAME_ESTIMATES / 2
    has_two = len(output.main_eigenvalues) == 2
    for window in windows(run):
        if finding := _other_powers(run, spectrum, window, given_t):
            return finding
        if finding := _lost_phases(run, spectrum, window, given_t, labels):
            assert finding.reading
            is_open = not given_t and (finding.reading.is_sharp or (has_two and is_nearly_right))
            return by_distance if is_open else finding
    return by_distance


def _tables(run: Run, output: CircuitOutput) -> list[tuple[Encoding, Angles]]:
    """Return the encodings under which the angles are c/k, or else those where they are close."""
    T, branches = len(run.window), branches_for(output.main_eigenvalues)
    plain = [Encoding(order) for order in orders(run)]
    top = int((sines(run.rotated) * (run.rotated.sum(axis=0) > OCCUPIED)).argmax())
    masked = (  # the largest angle belongs to some low value
        each._replace(mask=top ^ int(place))
        for each in plain
        for place in each.places()[1 : T // 2 + 1 if T <= LARGEST_SEARCH else 1]
    )

    def fit(encoding: Encoding) -> tuple[Encoding, Angles]:
        angles = read_angles(run.rotated[:, encoding.places()], branches)
        if angles.branch in (branches[0], "signed") or branches[0] == "signed":
            return encoding, angles
        return fit(encoding._replace(sign=-1)) if encoding.sign > 0 else (encoding, angles)

    fits = sorted(map(fit, plain), key=lambda pair: pair[1].deviation)
    if exact := [pair for pair in fits if pair[1].is_reciprocal and pair[1].support > 1]:
        return exact
    for pair in map(fit, masked):
        if pair[1].is_reciprocal and pair[1].support > 2:
            return [pair]
    return [pair for pair in fits if pair[1].deviation <= CLOSE and pair[1].support > 1]


def _with_phases(
    spectrum: Spectrum, window: np.ndarray, times: np.ndarray, phases: np.ndarray
) -> np.ndarray:
    """Return the clock's distribution if its bit m evolves for times[m], and adds phases[m]."""
    total = np.zeros(len(window))
    for value, weight in zip(*spectrum.present, strict=True):
        state = np.ones(1)
        for factor in np.exp(1j * (value * times + phases)):
            state = np.concatenate([state, factor * state])
        total += weight * abs(np.fft.fft(window * state, norm="ortho")) ** 2
    return total


def _other_powers(
    run: Run, spectrum: Spectrum, window: Window, given_t: float | None
) -> Finding | None:
    """Try the powers in reverse, and powers that are not 1, 2, 4, …."""
    found, usual = run.rotated.sum(axis=0), run.powers
    # A Fourier transform without its swaps sees the window's bits in reverse too.
    mirrored = window.amplitudes[reversed_qubits(len(found))]
    for t, powers in _power_trials(run, spectrum, window, given_t):
        for each, amplitudes in (powers, window.amplitudes), (powers[::-1], mirrored):
            expected = _with_phases(spectrum, amplitudes, t * each, np.zeros(len(each)))
            for encoding in encodings(expected, found, orders(run)):
                reading = Reading(spectrum, t, window, encoding, run.rotated)
                if np.array_equal(each, usual) or (encoding.mask and reading.is_sharp):
                    continue
                cause = "reversed powers" if np.array_equal(each, usual[::-1]) else "other powers"
                return Finding("bug", "estimate", cause, {"powers": each, "usual": usual}, reading)
    return None


def _power_trials(
    run: Run, spectrum: Spectrum, window: Window, given_t: float | None
) -> Iterator[tuple[float, np.ndarray]]:
    usual, n_c, T = run.powers, len(run.powers), len(run.window)
    common = usual, usual[::-1], np.arange(1.0, n_c + 1), np.ones(n_c)
    if given_t:
        yield from product([given_t], common)
    for powers in common:
        yield from product(
            times_from_entanglement(run, spectrum, window, powers)[:MOST_TIMES], [powers]
        )
    if window.name == "uniform" and T <= LARGEST_SEARCH:  # read each qubit's power on its own
        times = [given_t] if given_t else first_power_times(run, spectrum, window)[: 4 * n_c]
        for t, order in product(times, orders(run)[::2]):
            errors = abs(
                spectrum.coherence(t * np.arange(T + 1)) - run.bloch_lengths[list(order), None]
            )
            fits = errors < FITS
            if fits.any(axis=1).all():
                is_usual = fits[np.arange(n_c), usual.astype(int)]
                least_best = (errors <= errors.min(axis=1, keepdims=True) + 1e-9).argmax(axis=1)
                yield t, np.where(is_usual, usual, least_best)


def _lost_phases(
    run: Run, spectrum: Spectrum, window: Window, given_t: float | None, labels: list[Encoding]
) -> Finding | None:
    """Try the right powers, each with an unknown phase on its clock qubit."""
    powers = run.powers
    times = [given_t] if given_t else times_from_entanglement(run, spectrum, window, powers)
    for t, encoding in product(times[:MOST_TIMES], labels):
        reading = Reading(spectrum, t, window, encoding, run.rotated)
        if window.name == "uniform":
            phases = _fitted_phases(spectrum, t * powers, reading.found, np.zeros(0))
        else:
            phases = _small_phases(reading, t * powers)
        if phases is not None and abs(phases).max() > CLOSE:
            return Finding(
                "bug", "estimate", "lost phase", {"phases": phases}, reading, read_t=bool(given_t)
            )
    return None


def _small_phases(reading: Reading, times: np.ndarray) -> np.ndarray | None:
    """Return the phases near 0 that give the recorded distribution, for any window, or None."""

    def differences(phases: np.ndarray) -> np.ndarray:
        expected = _with_phases(reading.spectrum, reading.window.amplitudes, times, phases)
        return np.sqrt(expected) - np.sqrt(reading.found)

    if reading.T > LARGEST_SEARCH:
        return None
    fit = least_squares(differences, np.zeros(len(times)), max_nfev=12)
    return fit.x if np.linalg.norm(fit.fun) <= FITS else None


def _fitted_phases(
    spectrum: Spectrum, times: np.ndarray, found: np.ndarray, known: np.ndarray
) -> np.ndarray | None:
    """Return phases that give this distribution, which end in the `known` ones, or else None.

    The lowest r bits of k depend on only the r highest powers, so the phases are found in turn.
    """
    bits = len(known) + 1
    if bits > len(times):
        return known
    marginal, window = found.reshape(-1, 2**bits).sum(axis=0), np.full(2**bits, 2 ** (-bits / 2))
    # The distribution is linear in the cosine and the sine of the next phase.
    at_0, at_90, at_180 = (
        _with_phases(spectrum, window, times[-bits:], np.append(phase, known))
        for phase in (0, np.pi / 2, np.pi)
    )
    mean = (at_0 + at_180) / 2
    terms = np.array([at_0 - mean, at_90 - mean, mean - marginal])
    gram = terms @ terms.T

    def error(phase: np.ndarray) -> np.ndarray:
        factors = np.array([np.cos(phase), np.sin(phase), np.ones_like(phase)])
        return (factors * (gram @ factors)).sum(axis=0)

    grid, width = np.linspace(-np.pi, np.pi, 360, endpoint=False, retstep=True)
    errors = error(grid)
    minima = grid[(errors <= np.roll(errors, 1)) & (errors <= np.roll(errors, -1))]
    for start in sorted(minima, key=abs)[:2]:
        best = minimize_scalar(
            error, bounds=(start - width, start + width), options={"xatol": 1e-9}
        )
        if best.fun < (FITS / 10) ** 2:
            phases = _fitted_phases(spectrum, times, found, np.append(best.x, known))
            if phases is not None:
                return phases
    return None


def _how_far(
    run: Run,
    output: CircuitOutput,
    spectrum: Spectrum,
    given_t: float | None,
    tables: list[tuple[Encoding, Angles]],
) -> Finding | None:
    """Judge the estimates by their distance from the right ones, as the rotation reads them."""
    known = [
        each
        for each in windows(run)
        if run.window_is_product
        or mismatch(np.sort(each.amplitudes**2), np.sort(run.window)) <= FITS
    ]
    trials = [
        (*_nearest(Reading(spectrum, 1.0, window, encoding, run.rotated), angles, given_t), angles)
        for window, (encoding, angles) in product(known, tables)
    ]
    if not trials:
        return None
    shift, reading, angles = min(trials, key=lambda trial: trial[0])
    usual = kept_state(output, reading, with_signs(angles, _completed(angles)))
    effect = infidelity(output.kept, usual)
    facts: Facts = {"shift": shift, "effect": effect, "moved": output.moved_weight}
    # A product formula moves weight between the eigenvalues, and a shortened QFT has the right
    # powers. Any other displacement has to be small to pass for an approximation.
    powers = run.powers
    is_formula = output.moved_weight > COMMUTES
    is_usual_kind = is_formula or times_from_entanglement(run, spectrum, reading.window, powers)
    allowed = CLOSE_ESTIMATES if is_usual_kind else SAME_ESTIMATES
    suits = angles.branch in ("signed", branches_for(output.main_eigenvalues)[0])
    if shift <= allowed and effect <= CLOSE and suits:
        return Finding("approximate", "estimate", "close estimation", facts, reading, angles, False)
    # Another b would displace the estimates too, but then the final weights would explain them.
    as_loaded = replace(reading, spectrum=Spectrum(output.distinct, output.final_weights))
    if not angles.is_reciprocal or _shift(as_loaded, angles) < min(allowed, shift / 3):
        return None
    is_far = shift > allowed or mismatch(reading.expected, reading.found) > OTHER_SHAPE
    if not (is_far or output.moved_weight > CLOSE) or effect <= (CLOSE if is_formula else CLOSE**2):
        return None
    if given_t:
        reading = replace(reading, t=given_t)
    k = values(reading.T, angles.branch)
    likeliest = np.argsort(-reading.found)[:3]
    likeliest = likeliest[reading.found[likeliest] > TOLERANCE]
    facts |= {
        "k": k[likeliest],
        "found": reading.found[likeliest],
        "expected": reading.expected[likeliest],
    }
    facts["at"] = f"t = {reading.t:.6g}" if given_t else f"the nearest t, {reading.t:.3g}"
    return Finding("bug", "estimate", "other estimation", facts, reading, angles, False)


def _completed(angles: Angles) -> np.ndarray:
    """Return the table, with c/k on the rotated values that were not occupied."""
    k = abs(values(len(angles.found), angles.branch))
    due = np.minimum(1, angles.c / np.maximum(k, 1)) * (k > 0)
    return np.where((angles.found == 0) & (k >= angles.first), due, angles.nearest)


def _nearest(reading: Reading, angles: Angles, given_t: float | None) -> tuple[float, Reading]:
    """Return the correct estimation that is nearest to the record, with its `_shift`."""
    if given_t:
        given = replace(reading, t=given_t)
        if (shift := _shift(given, angles)) <= CLOSE_ESTIMATES:
            return shift, given
    eigenvalues, weights = reading.spectrum
    mean_k = abs(values(reading.T, angles.branch)) @ reading.found
    start = 2 * np.pi * mean_k / (reading.T * (abs(eigenvalues) @ weights))
    best = minimize_scalar(
        lambda factor: _shift(replace(reading, t=start * factor), angles),
        bounds=(0.75, 1.25),
        options={"xatol": 1e-3},
    )
    # With a t to go by, another t does not excuse the estimates.
    return (np.inf if given_t else best.fun), replace(reading, t=start * best.x)


def _shift(reading: Reading, angles: Angles) -> float:
    """Return how far the estimates lie from the right ones on average, for their average size."""
    k = values(reading.T, angles.branch)
    moved = abs(np.cumsum((reading.found - reading.expected)[np.argsort(k)])).sum()
    return float(moved / (abs(k) @ reading.expected or 1))
