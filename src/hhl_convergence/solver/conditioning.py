"""Explain a large κ or a large rounding error, where the user can fix the cause."""

import warnings
from collections.abc import Iterator

import numpy as np

from hhl_convergence.model.arrays import binary_scale
from hhl_convergence.model.problem import Problem, is_hermitian, numerical_rank
from hhl_convergence.solver.inputs.operands import as_system
from hhl_convergence.solver.inputs.types import MatrixLike, VectorLike
from hhl_convergence.solver.reduction import rounding_slack

WORTH_A_QUBIT = 2  # each doubling of κ costs one clock qubit
GAIN = 100  # scaling is suggested if it lowers κ by this factor, which saves over six clock qubits
# The ratio of neighbouring singular values that counts as a gap. In the Hilbert matrix, whose
# singular values fall fast but steadily, the ratios stay below 300.
GAP = 1000
FLOAT32_NOISE = 1e-6  # relative to the largest singular value
SLIGHT = 1e-3  # a relative gap, or a part of b, below this is reported as magnifying rounding

_JACOBI = "With D = diag(1/√|A[i,i]|), solve (DAD)y = Db and take x = Dy; the bound is then for y."
_ROWS = "Divide each row of A, and its entry of b, by the row's largest magnitude."
_COLUMNS = (
    "Divide each column of A by its largest magnitude c[j], solve for y and take "
    "x[j] = y[j]/c[j]; the bound is then for y."
)


def diagnose(
    A: MatrixLike, b: VectorLike, least_squares: bool = False, rcond: float | None = None
) -> str:
    """Describe the cause of a large κ and how to fix it, or return "" if no cause is found."""
    with warnings.catch_warnings(action="ignore"):  # the reduction has shown them already
        A, b = as_system(A, b, rectangular=True)
    A, _ = binary_scale(A)
    return _bad_scaling(A, least_squares) or _rounded_singular(A, b, least_squares, rcond)


def magnified_rounding(problem: Problem) -> Iterator[str]:
    """Yield a sentence for each feature of the system that makes its rounding error large."""
    if problem.inside_range < SLIGHT:
        yield (
            f"Only {problem.inside_range:.1g} of b lies in the range of A, and rounding errors "
            "from the rest dominate it: check b, or remove its part outside the range."
        )
    if problem.gap < SLIGHT:
        yield (
            f"The rank is cut between singular values that differ by only {problem.gap:.1g} of "
            "their size, which magnifies rounding: move rcond (--rcond) away from them."
        )


def _bad_scaling(A: np.ndarray, least_squares: bool) -> str:
    """Suggest the simplest diagonal scaling that is nearly the best, if it lowers κ greatly."""
    kappas = {
        recipe: np.linalg.cond(scaled)
        for recipe, scaled in _scalings(A)
        if np.linalg.matrix_rank(scaled) == A.shape[1]  # else the minimum-norm x would change
        and (recipe == _COLUMNS or not least_squares)  # weights on the rows change the fit
    }
    for recipe, kappa in kappas.items():
        if kappa <= WORTH_A_QUBIT * min(kappas.values()) and np.linalg.cond(A) >= GAIN * kappa:
            return (
                "The rows or columns of A differ greatly in size, and diagonal scaling would "
                f"bring κ to {kappa:.3g}. {recipe}"
            )
    return ""


def _scalings(A: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """Yield instructions for each usual diagonal scaling, with the scaled A, simplest first."""
    if is_hermitian(A) and A.diagonal().all():  # Jacobi's, which keeps A Hermitian
        root = np.sqrt(abs(A.diagonal()))
        yield _JACOBI, A / root / root[:, None]
    yield _ROWS, _unit_rows(A)
    yield _COLUMNS, _unit_rows(A.T).T
    yield f"{_ROWS} Then scale the unknowns too. {_COLUMNS}", _unit_rows(_unit_rows(A).T).T


def _unit_rows(A: np.ndarray) -> np.ndarray:
    sizes = abs(A).max(axis=1, keepdims=True)
    return A / np.where(sizes > 0, sizes, 1)


def _rounded_singular(
    A: np.ndarray, b: np.ndarray, least_squares: bool, rcond: float | None
) -> str:
    """Suggest an `rcond`, if a gap separates the smallest singular values from the others."""
    left, values, _ = np.linalg.svd(A)
    values = values[: numerical_rank(values, A.shape, rcond)] / values[0]  # the rest are cut
    gaps = np.flatnonzero(values[:-1] >= GAP * values[1:])
    # Further gaps are allowed only among singular values that are at the level of noise.
    if not len(gaps) or (len(gaps) > 1 and values[gaps[0] + 1] > FLOAT32_NOISE):
        return ""
    rank = int(gaps[0]) + 1
    least, below, count = values[rank - 1], values[rank], len(values) - rank
    kind = "eigenvalue" if is_hermitian(A) else "singular value"
    subject, them = (
        (f"One {kind} of A is", "it") if count == 1 else (f"{count} {kind}s of A are", "them")
    )
    enough = 10 ** round(np.log10(least * below) / 2)  # in the middle of the gap
    scaled, _ = binary_scale(b)
    outside = np.linalg.norm(scaled.conj() @ left[:, rank:]) / np.linalg.norm(scaled)
    advice = (
        f"{subject} far below the rest, by a factor of {least / below:.2g}, as in a singular "
        f"matrix that was rounded; without {them} κ would be {1 / least:.3g}. If A is meant to be "
        f"singular, cut {them} with rcond={enough:g} (--rcond {enough:g})"
    )
    if outside > rounding_slack(b, 1 / least, enough) and not least_squares:
        advice += (
            f", and add least_squares=True (--least-squares), as {outside:.2g} of b lies outside "
            "its range"
        )
    return f"{advice}."
