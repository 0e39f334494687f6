"""Read the phase estimation: find t, the window, and how the clock's qubits encode the value k.

A reading fits if Σ |β_j|² |α_k|j|² is the distribution of the clock that Aer recorded.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from hhl_convergence.diagnosis.reading.running import Run
from hhl_convergence.model.clocks import SINE, UNIFORM
from hhl_convergence.theory.amplitudes import probabilities

FITS = 3e-4  # the largest `mismatch` of a fit, which allows for the transpiler's rounding
PRECISE, NEAR = 1e-7, 0.05  # between these two mismatches, t is refined
OCCUPIED = 1e-14  # a clock value with a smaller probability tells nothing about its angle
TURNS = 64  # t is searched for until the largest eigenvalue has wrapped this many times
LENGTH_SLACK = 0.02  # how far a Bloch length may be from its formula, before t is refined
MOST_TIES = 16  # of the highest probability, which are tried as the place of a peak
NO_WEIGHT = 1e-12  # an eigenvalue with a smaller share of ‖b‖² leaves no trace on the clock


def mismatch(one: np.ndarray, other: np.ndarray) -> float:
    """Return the least distance of two states that have these probabilities, from 0 to √2."""
    return float(np.linalg.norm(np.sqrt(one) - np.sqrt(other)))


class Spectrum(NamedTuple):
    """The distinct eigenvalues of A, and the weight that the circuit's b has on each."""

    eigenvalues: np.ndarray
    weights: np.ndarray

    @property
    def present(self) -> "Spectrum":
        rows = self.weights > NO_WEIGHT
        return Spectrum(self.eigenvalues[rows], self.weights[rows])

    @property
    def largest(self) -> float:
        return float(abs(self.present.eigenvalues).max()) or 1.0

    def coherence(self, times: np.ndarray) -> np.ndarray:
        """Return |⟨b|exp(iAt)|b⟩|, the Bloch length of a qubit in |+⟩ that has controlled that."""
        terms = (w * np.exp(1j * value * times) for value, w in zip(*self.present, strict=True))
        return abs(sum(terms, np.zeros(times.shape)))


class Window(NamedTuple):
    name: str  # "uniform", "sine" or "other"
    amplitudes: np.ndarray

    def bloch_lengths(self) -> np.ndarray:
        """Return that of each clock qubit before the evolution, least significant first."""
        bits = range(len(self.amplitudes).bit_length() - 1)
        halves = (self.amplitudes.reshape(-1, 2, 2**bit) for bit in bits)
        return np.array([2 * (each[:, 0] * each[:, 1]).sum() for each in halves])


class Encoding(NamedTuple):
    """How the clock's qubits hold a value k."""

    order: tuple[int, ...]  # the qubit of each bit, least significant first
    sign: int = 1  # with −1 they hold T − k, as after exp(−iAt)
    mask: int = 0  # the qubits that are flipped, by X gates that were merged into other gates

    def places(self) -> np.ndarray:
        """Return for each k its index in the recorded probabilities."""
        places = np.zeros(1, dtype=int)
        for qubit in self.order:
            places = np.concatenate([places, places + 2**qubit])
        return (places if self.sign > 0 else np.roll(places[::-1], 1)) ^ self.mask


def reversed_qubits(size: int) -> np.ndarray:
    """Return each index with the order of its bits reversed."""
    return Encoding(tuple(reversed(range(size.bit_length() - 1)))).places()


@dataclass(frozen=True, eq=False)
class Reading:
    """A phase estimation, beside what was recorded after the rotation."""

    spectrum: Spectrum
    t: float
    window: Window
    encoding: Encoding
    rotated: np.ndarray  # the recorded probabilities, as an array [flag, clock]

    @property
    def T(self) -> int:
        return self.rotated.shape[1]

    @property
    def step(self) -> float:
        """The eigenvalue that one step of the clock stands for."""
        return 2 * np.pi / (self.t * self.T)

    @cached_property
    def shapes(self) -> np.ndarray:
        """|α_k|j|², with a row for each eigenvalue."""
        peaks = self.spectrum.eigenvalues / self.step
        return np.array([probabilities(peak, self.window.amplitudes) for peak in peaks])

    @property
    def expected(self) -> np.ndarray:
        return self.spectrum.weights @ self.shapes

    @cached_property
    def by_value(self) -> np.ndarray:
        """The recorded probabilities, as an array [flag, k]."""
        return self.rotated[:, self.encoding.places()]

    @property
    def found(self) -> np.ndarray:
        return self.by_value.sum(axis=0)

    @property
    def is_sharp(self) -> bool:
        """Whether so few clock values are occupied that other readings may fit as well."""
        return int((self.found > FITS**2).sum()) <= len(self.spectrum.present.weights)


def distribution(spectrum: Spectrum, t: float, window: Window) -> np.ndarray:
    """Return the probability of each clock value after a correct phase estimation."""
    T = len(window.amplitudes)
    total = np.zeros(T)
    for value, weight in zip(*spectrum.present, strict=True):
        total += weight * probabilities(value * t * T / (2 * np.pi), window.amplitudes)
    return total


def readings(run: Run, spectrum: Spectrum, given_t: float | None) -> Iterator[Reading]:
    """Yield the readings that fit the record, first at the given t and then by ascending t."""
    found, choices = run.rotated.sum(axis=0), windows(run)
    ascending = np.sort(found)
    seen: set[tuple[str, str]] = set()

    def trials() -> Iterator[tuple[float, Window]]:
        yield from product([given_t] if given_t else [], choices)
        for each in choices:
            yield from product(times_from_entanglement(run, spectrum, each, run.powers), [each])
        for each in choices:
            yield from product([] if seen else _times_from_peak(run, spectrum, each), [each])

    for rough_t, window in trials():
        t, expected = _refined(spectrum, rough_t, window, ascending)
        # Among very many values of t, one may fit by chance, though not as precisely.
        is_far = rough_t != given_t and t * spectrum.largest > 4 * np.pi
        if is_far and mismatch(np.sort(expected), ascending) > 100 * PRECISE:
            continue
        if (key := (f"{t:.7g}", window.name)) in seen:
            continue
        for encoding in encodings(expected, found, orders(run, spectrum, t, window)):
            seen.add(key)
            yield Reading(spectrum, t, window, encoding, run.rotated)


def windows(run: Run) -> list[Window]:
    """Return the initial states that the clock may have had."""
    T = len(run.window)
    uniform, sine = (Window(clock.name, clock.amplitudes(T)) for clock in (UNIFORM, SINE))
    if run.window_is_product:
        return [uniform]
    others = []
    for order in orders(run):
        values = np.sqrt(run.window[Encoding(order).places()])
        is_tapered = (
            np.allclose(values, values[::-1]) and np.diff(values[: T // 2]).min(initial=0) > -FITS
        )
        if is_tapered and not any(np.allclose(values, w.amplitudes) for w in (uniform, sine)):
            others.append(Window("other", values))
    return [*others[:1], sine, uniform]


def orders(
    run: Run, spectrum: Spectrum | None = None, t: float = 0, window: Window | None = None
) -> list[tuple[int, ...]]:
    """Return the likely orders of the clock's bits, each also in reverse.

    They are the order that the user gave, that of the circuit's qubits and, for a known phase
    estimation, that of the powers which the qubits control.
    """
    n_c = len(run.clock_order)
    found = [np.arange(n_c), np.array(run.clock_order)]
    if spectrum and window:
        lengths = window.bloch_lengths() * spectrum.coherence(t * run.powers)
        if np.diff(np.sort(lengths)).min(initial=1) > FITS:
            found.append(np.argsort(run.bloch_lengths)[np.argsort(np.argsort(lengths))])
    return list(dict.fromkeys(tuple(each[::way].tolist()) for each in found for way in (1, -1)))


def encodings(
    expected: np.ndarray, found: np.ndarray, orders: Sequence[tuple[int, ...]]
) -> Iterator[Encoding]:
    """Yield each encoding under which two distributions agree, first those with no mask."""
    if mismatch(np.sort(expected), np.sort(found)) > FITS:
        return
    highest = np.flatnonzero(found > found.max() - 2 * FITS)[:MOST_TIES]
    for masked, sign, order in product((False, True), (1, -1), orders):
        places = Encoding(order, sign).places()
        for mask in set((highest ^ places[expected.argmax()]).tolist()) - {0} if masked else [0]:
            if mismatch(expected, found[places ^ mask]) <= FITS:
                yield Encoding(order, sign, mask)


def _refined(
    spectrum: Spectrum, t: float, window: Window, ascending: np.ndarray
) -> tuple[float, np.ndarray]:
    """Return the best t near this one, and its distribution. `ascending` is the sorted record."""
    expected = distribution(spectrum, t, window)
    if not PRECISE < mismatch(np.sort(expected), ascending) < NEAR:
        return t, expected
    one_step = 2 * np.pi / (spectrum.largest * len(ascending))  # moves the top peak by one value

    def squared(shift: float) -> float:
        moved = distribution(spectrum, t + shift * one_step, window)
        return mismatch(np.sort(moved), ascending) ** 2

    reach = min(2 * NEAR, t / one_step / 2)
    t += one_step * minimize_scalar(squared, bounds=(-reach, reach), options={"xatol": 1e-9}).x
    return t, distribution(spectrum, t, window)


def times_from_entanglement(
    run: Run, spectrum: Spectrum, window: Window, powers: np.ndarray
) -> list[float]:
    """Return each t at which these powers give the clock's qubits their recorded Bloch lengths.

    These lengths depend on neither the order of the qubits, the sign of t nor the Fourier
    transform. They are all 1 if b is an eigenvector, which then leaves t open.
    """
    times = first_power_times(run, spectrum, window)
    lengths = window.bloch_lengths() * spectrum.coherence(np.outer(times, powers))
    errors = abs(np.sort(lengths, axis=1) - np.sort(run.bloch_lengths)).max(axis=1, initial=0)
    return times[errors < min(LENGTH_SLACK, 100 * errors.min(initial=1) + FITS)].tolist()


def first_power_times(run: Run, spectrum: Spectrum, window: Window) -> np.ndarray:
    """Return each t at which exp(iAt) itself explains the Bloch length of some clock qubit."""
    if len(spectrum.present.weights) == 1:
        return np.zeros(0)
    targets = np.unique(run.bloch_lengths.round(12)) / window.bloch_lengths()[0]
    return _times_with_coherence(*map(tuple, (*spectrum.present, targets)))


@lru_cache(maxsize=4)  # each mistake that is tried asks for the same times
def _times_with_coherence(
    eigenvalues: tuple[float, ...], weights: tuple[float, ...], wanted: tuple[float, ...]
) -> np.ndarray:
    spectrum, targets = Spectrum(np.array(eigenvalues), np.array(weights)), np.array(wanted)
    grid, width = np.linspace(0, 2 * np.pi * TURNS / spectrum.largest, 512 * TURNS, retstep=True)
    errors = abs(spectrum.coherence(grid) - targets[:, None])
    bounded = np.pad(errors, [(0, 0), (1, 1)], constant_values=np.inf)
    is_least = (errors <= bounded[:, :-2]) & (errors <= bounded[:, 2:])
    rows, columns = np.nonzero(is_least & (errors < spectrum.largest * width))
    times, targets = grid[columns], targets[rows, None]
    for _ in range(40):  # each round halves the interval around each local minimum
        width /= 2
        nearby = abs(times[:, None] + width * np.array([0, -1, 1]))
        best = abs(spectrum.coherence(nearby) - targets).argmin(axis=1)
        times = np.take_along_axis(nearby, best[:, None], axis=1).ravel()
    times = np.sort(times[times > FITS * grid[1]])
    return times[np.diff(times, prepend=0) > PRECISE * times]


def _times_from_peak(run: Run, spectrum: Spectrum, window: Window) -> list[float]:
    """Return the best t for each way in which the heaviest eigenvalue may make the highest peak."""
    found, (eigenvalues, weights) = run.rotated.sum(axis=0), spectrum.present
    T, heaviest = len(found), eigenvalues[weights.argmax()]
    if not heaviest:
        return []
    count = min(int(24 * spectrum.largest / abs(heaviest)), 1000)  # so that one of them is NEAR
    times = []
    for order, sign in product(orders(run), (1, -1)):
        by_value = found[Encoding(order, sign).places()]
        peak = by_value.argmax() * np.sign(heaviest) % T + np.linspace(-0.55, 0.55, count | 1)
        trials = peak[peak > 0] * 2 * np.pi / (T * abs(heaviest))
        # The two values beside a peak hold most of its weight, which rules out most trials.
        below = np.floor(np.outer(trials, eigenvalues) * T / (2 * np.pi)).astype(int)
        trials = trials[(by_value[below % T] + by_value[(below + 1) % T] > weights / 2).all(axis=1)]
        errors = [mismatch(distribution(spectrum, t, window), by_value) for t in trials]
        if min(errors, default=1) < NEAR:
            times.append(float(trials[np.argmin(errors)]))
    return sorted(times)


def is_cut_cleanly(run: Run) -> bool:
    """Return whether the gates that were taken for the rotation leave the clock's values alone."""
    return mismatch(np.sort(run.estimated), np.sort(run.rotated.sum(axis=0))) <= FITS
