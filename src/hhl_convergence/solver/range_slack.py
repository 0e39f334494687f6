"""Whether b lies in the range of A, as far as the digits of either can tell."""

from decimal import Decimal

import numpy as np

FEWEST_DIGITS = 4  # a number typed with fewer, such as 1 or 0.25, is taken to be exact
FLOAT32_DIGITS = 9
FLOAT32_SLACK = 8 * float(np.finfo(np.float32).eps)  # a few operations in that precision
LARGEST_SLACK = 0.01


def rounding_slack(b: np.ndarray, kappa: float, rcond: float | None) -> float:
    """The share of b that may leave the range through its own digits, or those of a cut A."""
    parts = np.concatenate([b.real, b.imag])
    digits = max(len(Decimal(repr(float(part))).normalize().as_tuple().digits) for part in parts)
    slack = (rcond or 0) * kappa  # a change in A of relative size rcond turns its range so far
    if digits >= FEWEST_DIGITS:
        parts = parts / abs(parts).max()
        slack += 5 * 10.0**-digits * np.sqrt(len(b)) / np.linalg.norm(parts)
    with np.errstate(over="ignore"):
        if digits <= FLOAT32_DIGITS or (b.astype(np.complex64) == b).all():
            slack += FLOAT32_SLACK
    return min(float(slack), LARGEST_SLACK)
