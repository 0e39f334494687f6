"""Why κ is large, where the cause is one that the user can mend."""

from collections.abc import Iterator

import numpy as np

from hhl_convergence.arrays import binary_scale
from hhl_convergence.problem import RANGE_SLACK, SLACK, asymmetry

WORTH_A_QUBIT = 2  # each doubling of κ costs one clock qubit
GAIN = 100  # a fall in κ that saves over six clock qubits, and is worth the trouble
# A ratio of neighbouring singular values that sets the smaller apart. In Hilbert's matrix,
# where they fall fast but steadily, the ratios stay below 300.
GAP = 1000

_JACOBI = "With D = diag(1/√|A[i,i]|), solve (DAD)y = Db and take x = Dy; the bound is then for y."
_ROWS = "Divide each row of A, and its entry of b, by the row's largest magnitude."
_COLUMNS = (
    "Divide each column of A by its largest magnitude c[j], solve for y and take "
    "x[j] = y[j]/c[j]; the bound is then for y."
)


def diagnose(A: np.ndarray, b: np.ndarray) -> str:
    """Sentences that name the cause of a large κ and its mend, or "" if none is found."""
    (A, _), (b, _) = binary_scale(A), binary_scale(b)
    return _bad_scaling(A) or _rounded_singular(A, b)


def _bad_scaling(A: np.ndarray) -> str:
    """The first scaling that does about as well as the best, if that is much better than none."""
    kappas = {
        recipe: np.linalg.cond(scaled)
        for recipe, scaled in _scalings(A)
        if np.linalg.matrix_rank(scaled) == len(A)
    }
    for recipe, kappa in kappas.items():
        if kappa <= WORTH_A_QUBIT * min(kappas.values()) and np.linalg.cond(A) >= GAIN * kappa:
            return (
                "The rows or columns of A differ greatly in size, and diagonal scaling would "
                f"bring κ to {kappa:.3g}. {recipe}"
            )
    return ""


def _scalings(A: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """How to use each of the usual diagonal scalings, and what it makes of A; handiest first."""
    if asymmetry(A) <= SLACK and A.diagonal().all():  # Jacobi's, which keeps A Hermitian
        root = np.sqrt(abs(A.diagonal()))
        yield _JACOBI, A / root / root[:, None]
    yield _ROWS, _unit_rows(A)
    yield _COLUMNS, _unit_rows(A.T).T
    yield f"{_ROWS} Then scale the unknowns too. {_COLUMNS}", _unit_rows(_unit_rows(A).T).T


def _unit_rows(A: np.ndarray) -> np.ndarray:
    sizes = abs(A).max(axis=1, keepdims=True)
    return A / np.where(sizes > 0, sizes, 1)


def _rounded_singular(A: np.ndarray, b: np.ndarray) -> str:
    left, values, _ = np.linalg.svd(A)
    values = values[: np.linalg.matrix_rank(A)]  # the solver takes the others for zero already
    gaps = values[:-1] / values[1:]
    if np.count_nonzero(gaps >= GAP) != 1:
        return ""
    rank = int(gaps.argmax()) + 1
    count = len(values) - rank
    kind = "eigenvalue" if asymmetry(A) <= SLACK else "singular value"
    subject, them = (
        (f"One {kind} of A is", "it") if count == 1 else (f"{count} {kind}s of A are", "them")
    )
    outside = np.linalg.norm(b.conj() @ left[:, rank:]) / np.linalg.norm(b)
    return (
        f"{subject} far below the rest, by a factor of {gaps.max():.2g}, as in a singular matrix "
        f"that was rounded; without {them} κ would be {values[0] / values[rank - 1]:.3g}. "
        f"If A is meant to be singular, give its entries to full precision or set {them} to zero"
        + (
            f", and project b onto the range of A, as {outside:.2g} of b lies outside it."
            if outside > RANGE_SLACK
            else "."
        )
    )
