"""Reduce any system to the paper's setting, as in Section 2, and convert its solution back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Generic, TypeVar

import numpy as np

from hhl_convergence.model.arrays import EPSILON, binary_scale, times_power_of_two
from hhl_convergence.model.problem import (
    Problem,
    embed,
    is_hermitian,
    numerical_rank,
    real_if_exact,
    spectrum,
)
from hhl_convergence.solver.inputs.operands import as_system
from hhl_convergence.solver.inputs.pauli_problem import PauliProblem
from hhl_convergence.solver.inputs.types import MatrixLike, SpectrumLike, VectorLike
from hhl_convergence.solver.spectrum import Spectrum

EMBEDDED = "embedded A, which is not Hermitian, in a matrix twice its size (Eq. 2)"
SIGNED = "used the signed rotation (Eq. 33), as the spectrum has both signs"
ORTHOGONAL = 1e-10  # if less of b than this is in A's range, that part may be only rounding
FEWEST_DIGITS = 4  # a number typed with fewer, such as 1 or 0.25, is taken to be exact
FLOAT32_DIGITS = 9
FLOAT32_SLACK = 8 * float(np.finfo(np.float32).eps)  # the error of a few float32 operations
LARGEST_SLACK = 0.01

ProblemType = TypeVar("ProblemType", bound=Problem | PauliProblem, covariant=True)


class NoSolution(ValueError):
    """b is outside the range of A."""


@dataclass(frozen=True, eq=False)
class Reduction(Generic[ProblemType]):
    """A system in the paper's setting, with what is needed to convert its solution back.

    The user's x is `factor` × 2^`exponent` × the entries of the problem's x at indices `entries`.
    """

    problem: ProblemType
    entries: range
    factor: float
    exponent: int
    real: bool  # whether A is real
    steps: tuple[str, ...]
    times_A: Callable[
        [np.ndarray], np.ndarray
    ]  # applies A in the problem's units, with no rank cut
    kappa: float
    rank: int
    rank_cut: bool = False  # whether singular values were treated as zero
    kappa_bound: float | None = None  # the κ′ that the user's `spectrum` implies
    trusts_spectrum: bool = False  # whether the error bound relies on an unverified `spectrum`

    def in_units(self, size: float) -> float:
        """Convert a number from the problem's units of x to the user's."""
        return float(times_power_of_two(np.array([self.factor * size]), self.exponent)[0].real)

    def restore(self, x: np.ndarray) -> np.ndarray:
        """Convert the problem's x to the user's units and indices."""
        scaled = self.factor * self._own_part(x)
        x = times_power_of_two(scaled, self.exponent)
        if scaled.any() and not (np.isfinite(x).all() and abs(x).max() >= np.finfo(float).tiny):
            raise ValueError("x is beyond floating-point range: change the units of A or b")
        return x.real.copy() if np.isrealobj(scaled) else x

    def residual(self, x: np.ndarray) -> float:
        """Return ‖Ax − b‖/‖b‖, given the problem's x."""
        image = self.times_A(self._own_part(x))
        return float(np.linalg.norm(image - self.problem.b[: len(image)]))

    def _own_part(self, x: np.ndarray) -> np.ndarray:
        x = x[self.entries.start : self.entries.stop]
        return x.real if self.real and not self.problem.b.imag.any() else x.astype(complex)


def reduce(
    A: MatrixLike,
    b: VectorLike,
    least_squares: bool = False,
    rcond: float | None = None,
    bounds: SpectrumLike | None = None,
) -> Reduction[Problem]:
    """Reduce a system by diagonalising A.

    `bounds` is the user's `spectrum`. It is checked against the eigenvalues, and sets κ′.
    """
    given_A, given_b = as_system(A, b, least_squares)
    (A, A_exponent), (b, b_exponent) = binary_scale(given_A), binary_scale(given_b)
    (rows, columns), norm = A.shape, float(np.linalg.norm(b))
    steps = [f"divided b by its norm, {shown(norm, b_exponent)}"]

    values = np.linalg.svdvals(real_if_exact(A))
    rank = numerical_rank(values, A.shape, rcond)
    whole, embedded = A, not is_hermitian(A)
    if embedded:
        whole, b = embed(A, b)
        size = f"a Hermitian matrix of size {rows + columns} (Eq. 2)"
        steps.append(
            EMBEDDED if rows == columns else f"embedded the {rows} × {columns} A in {size}"
        )

    # The embedding has each singular value twice, once with each sign.
    eigenvalues, eigenvectors = spectrum(whole, np.repeat(values[:rank], 2 if embedded else 1))
    # Negating a negative definite A saves the clock's sign qubit.
    scale = float(abs(eigenvalues).max()) * (1 if (eigenvalues > 0).any() else -1)
    steps.append(f"divided A by its extreme eigenvalue, {shown(scale, A_exponent)}")
    if rank_cut := rank < len(values):
        steps.append(_cut(given_A, values, rank, rcond))

    gap = 1 - values[rank] / values[rank - 1] if rank_cut else 1.0
    problem = Problem.from_spectrum(eigenvalues / scale, eigenvectors, b, gap)
    if problem.d > len(b):
        steps.append(padded(len(b), problem.d))
    if problem.leaves_range:
        steps.append(_outside(problem, given_b, least_squares, rcond))
    if (problem.eigenvalues < 0).any():
        steps.append(SIGNED)
    elif problem.signed:
        steps.append("used the signed rotation (Eq. 33), which sends the null space to 0")

    kappa_bound = None
    if bounds is not None:
        stated = Spectrum.given(bounds, not embedded)
        found = np.ldexp(values[:rank] if embedded else eigenvalues[eigenvalues != 0], A_exponent)
        stated.check_holds(found, "the singular value" if embedded else "the eigenvalue")
        kappa_bound = max(problem.kappa, abs(found).max() / stated.least)
    start = rows if embedded else 0
    return Reduction(
        problem=problem,
        entries=range(start, start + columns),
        factor=norm / scale,
        exponent=b_exponent - A_exponent,
        real=not A.imag.any(),
        steps=tuple(steps),
        times_A=(A / scale).dot,
        kappa=problem.kappa,
        rank=rank,
        rank_cut=rank_cut,
        kappa_bound=kappa_bound,
    )


def _cut(A: np.ndarray, values: np.ndarray, rank: int, rcond: float | None) -> str:
    """Check that A may be cut to this rank, and describe that step."""
    if rcond is None and _balanced_rank(A) > rank:
        raise ValueError(
            "A only looks singular, because its rows or columns differ too much in size for any "
            "clock: rescale them, set to 0 the entries that are rounding noise, or cut its rank "
            "anyway with rcond (--rcond)"
        )
    if rcond is not None:
        _check_gap(values / values[0], rank, rcond)
    level = "at rounding level" if rcond is None else f"up to {rcond:g} of the largest"
    return (
        f"treated {len(values) - rank} singular value(s) {level} as zero: x has least norm, and "
        "the bound is for that singular A"
    )


def _check_gap(values: np.ndarray, rank: int, rcond: float) -> None:
    """Refuse a cut within a repeated singular value, where rounding would choose the vectors."""
    noise = 16 * len(values) * EPSILON
    split = values[rank - 1]
    if split <= noise or split - values[rank] > noise:
        return
    below, above = values[values < split - noise], values[values > split + noise]
    remedies = [f"rcond = {(split + below.max(initial=0)) / 2:.6g} to keep it"]
    if len(above):
        remedies.append(f"{(split + above[-1]) / 2:.6g} to cut it")
    raise ValueError(
        f"rcond = {rcond:g} splits a singular value that is repeated, at {split:.6g} of the "
        f"largest, so that rounding would choose what is cut: give {', or '.join(remedies)}"
    )


def _outside(problem: Problem, b: np.ndarray, least_squares: bool, rcond: float | None) -> str:
    """Check that a part of b may lie outside the range of A, and describe that step."""
    share = f"{problem.outside_range:.2g} of b"
    if problem.inside_range < ORTHOGONAL:
        raise ValueError(
            "b is outside the range of A, and orthogonal to it, so that even the least-squares "
            "solution is 0, which no quantum state encodes: check b"
        )
    if least_squares:
        return f"left {share} outside the range of A, and solved by least squares"
    if problem.outside_range <= rounding_slack(b, problem.kappa, rcond):
        return f"ignored {share} outside the range of A, which rounded digits can explain"
    raise NoSolution(
        f"b is outside the range of A, which is singular: {share} is left over. For the x that "
        "comes nearest, give least_squares=True (--least-squares)"
    )


def rounding_slack(b: np.ndarray, kappa: float, rcond: float | None) -> float:
    """Return the fraction of b that its rounded digits or a rank cut can put outside A's range."""
    parts = np.concatenate([b.real, b.imag])
    digits = max(len(Decimal(repr(float(part))).normalize().as_tuple().digits) for part in parts)
    slack = (rcond or 0) * kappa  # a relative change rcond in A rotates its range by this angle
    if digits >= FEWEST_DIGITS:
        parts = parts / abs(parts).max()
        slack += 5 * 10.0**-digits * np.sqrt(len(b)) / np.linalg.norm(parts)
    with np.errstate(over="ignore"):
        if digits <= FLOAT32_DIGITS or (b.astype(np.complex64) == b).all():
            slack += FLOAT32_SLACK
    return min(float(slack), LARGEST_SLACK)


def _balanced_rank(A: np.ndarray) -> int:
    """Return the rank after scaling each row and column to about 1 by an exact power of two."""
    for _ in "rows", "columns":
        A = np.array([binary_scale(row)[0] for row in A]).T
    return int(np.linalg.matrix_rank(A, rtol=1e-11))


def padded(before: int, after: int) -> str:
    return f"padded the dimension from {before} to {after}, leaving κ as it was"


def shown(mantissa: float, exponent: int) -> str:
    return f"{times_power_of_two(np.array([mantissa]), exponent)[0].real:.6g}"
