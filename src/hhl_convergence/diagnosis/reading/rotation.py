"""Read the rotation: compare the flag's amplitude at each clock value k with c/k.

Only |sin θ| is used here, since a phase on the clock cannot be told from a sign of the angle. The
signs follow from the final state.
"""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

import numpy as np

from hhl_convergence.diagnosis.reading.estimation import OCCUPIED

# Which value the clock state k stands for: k itself, k − T in the upper half, or always k − T.
Branch = Literal["positive", "signed", "negative"]
BRANCHES: tuple[Branch, ...] = ("positive", "signed", "negative")

SAME = 1e-4  # a table with a smaller `deviation` is c/k
FULL = 1 - 1e-9  # a larger |sin θ| is taken for 1
UNROTATED = 0.01  # a clock value with less than this share of its due amplitude is not rotated


class Angles(NamedTuple):
    """The table c/k that is nearest to the circuit's. It is 0 below `first`, and is cut at 1."""

    branch: Branch
    c: float
    first: int  # the least |k| that is both occupied and rotated
    found: np.ndarray  # the circuit's |sin θ| for each clock value
    nearest: np.ndarray  # that of this table
    deviation: float  # the relative distance of the two states with flag = 1
    support: int  # the number of occupied values that are rotated

    @property
    def is_reciprocal(self) -> bool:
        return self.deviation <= SAME


def values(T: int, branch: Branch) -> np.ndarray:
    """Return the number that each clock state stands for."""
    k = np.arange(T)
    return k - T * (k >= {"positive": T, "signed": T // 2 + 1, "negative": 1}[branch])


def branches_for(peaks: np.ndarray) -> list[Branch]:
    """Return the ways to read the clock, with the one that suits these peaks best first."""
    if (peaks > 0).all():
        return ["positive", "signed", "negative"]
    if (peaks < 0).all():
        return ["negative", "signed", "positive"]
    return ["signed", "positive", "negative"]


def with_signs(angles: Angles, table: np.ndarray) -> np.ndarray:
    """Return a table of |sin θ| with a minus sign wherever these angles read k as negative."""
    return np.where(values(len(table), angles.branch) < 0, -table, table)


def sines(rotated: np.ndarray) -> np.ndarray:
    """Return |sin θ| for each clock value, from the probabilities [flag, k]."""
    total = rotated.sum(axis=0)
    return np.sqrt(rotated[1] / np.where(total > 0, total, 1))


def read_angles(
    rotated: np.ndarray,
    branches: Iterable[Branch] = BRANCHES,
    free_middle: bool = False,
    change: Callable[[np.ndarray], np.ndarray] = np.asarray,
) -> Angles:
    """Return the table of the first of these branches that fits, or else the nearest.

    Args:
        rotated: the probabilities after the rotation, as an array [flag, k].
        free_middle: whether k = T/2 may be rotated in any way, as k = 0 always may.
        change: is applied to |sin θ| first, to try whether it undoes a mistake.
    """
    found, weights = change(sines(rotated)), rotated.sum(axis=0)
    fits = []
    for branch in branches:
        fits.append(_fitted(found, weights, branch, free_middle))
        if fits[-1].is_reciprocal:
            break
    return min(fits, key=lambda each: each.deviation)


def _fitted(found: np.ndarray, weights: np.ndarray, branch: Branch, free_middle: bool) -> Angles:
    T = len(found)
    k, counts = np.maximum(abs(values(T, branch)), 1), weights > OCCUPIED
    counts[0] = False
    if free_middle and T > 2:
        counts[T // 2] = False
    shares = weights * found**2 * counts  # of the runs with flag = 1
    if not shares.any():
        return Angles(branch, 0.0, T, found, np.zeros(T), np.inf, 0)

    is_rotated = counts & (found * k > UNROTATED * np.average(found * k, weights=shares))
    first, uncut = int(k[is_rotated].min()), is_rotated & (found < FULL)
    c = float(k[is_rotated].max())
    if weights[uncut].sum() > OCCUPIED:  # least squares
        c = float((weights * found / k)[uncut].sum() / (weights / k**2)[uncut].sum())
    # With a single value to give c, any table would pass for one that is cut at 1 below it.
    highest = 1 if np.count_nonzero(uncut & (shares > SAME**2 * shares.sum())) != 1 else np.inf
    nearest = np.where(k >= first, np.minimum(highest, c / k), 0)
    if not is_rotated[T // 2]:  # a signed table may leave it out
        nearest[T // 2] = 0
    nearest = np.where(counts, nearest, found)
    deviation = float(np.sqrt(weights @ (found - nearest) ** 2 / shares.sum()))
    support = np.count_nonzero(is_rotated & (shares > SAME**2 * shares.sum()))
    return Angles(branch, c, first, found, nearest, deviation, int(support))


def is_one_rotation_per_qubit(rotated: np.ndarray) -> bool:
    """Return whether the angle of each k is seen to be the sum of the angles of its bits."""
    found, weights = sines(rotated), rotated.sum(axis=0)
    powers = 2 ** np.arange(len(found).bit_length() - 1)
    if not (weights[powers] > OCCUPIED).all():
        return False
    sums = np.zeros(1)
    for angle in np.arcsin(found[powers].clip(0, 1)):
        sums = np.concatenate([sums, sums + angle])
    return bool(weights @ (found - abs(np.sin(sums))) ** 2 <= SAME**2 * rotated[1].sum())


def is_angle_reciprocal(rotated: np.ndarray) -> bool:
    """Return whether θ itself is c/k, in place of its sine."""
    fit = read_angles(rotated, change=lambda s: np.arcsin(s.clip(0, 1)) / (np.pi / 2))
    return fit.is_reciprocal and fit.support > 1
