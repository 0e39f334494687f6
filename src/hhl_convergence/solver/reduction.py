"""Section 2's reductions: from any square system to the paper's setting, and back."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hhl_convergence.arrays import EPSILON, as_system, binary_scale, times_power_of_two
from hhl_convergence.problem import Problem, asymmetry, spectrum


@dataclass(frozen=True, eq=False)
class Reduction:
    """The user's x is `factor` × 2^`exponent` × the entries `entries` of the problem's x."""

    problem: Problem
    entries: range
    factor: float
    exponent: int
    real: bool
    steps: tuple[str, ...]

    @property
    def signed(self) -> bool:
        return bool((self.problem.eigenvalues < 0).any())

    def in_units(self, size: float) -> float:
        """A number in the problem's units of x, in the user's."""
        return float(times_power_of_two(np.array([self.factor * size]), self.exponent)[0].real)

    def restore(self, x: np.ndarray) -> np.ndarray:
        scaled = self.factor * x[self.entries]
        x = times_power_of_two(scaled, self.exponent)
        if scaled.any() and not (np.isfinite(x).all() and abs(x).max() >= np.finfo(float).tiny):
            raise ValueError("x is beyond floating-point range: change the units of A or b")
        return x.real.copy() if self.real else x


def reduce(A: Any, b: Any) -> Reduction:
    A, b = as_system(A, b)
    d, real = len(b), not (A.imag.any() or b.imag.any())
    given = A
    (A, A_exponent), (b, b_exponent) = binary_scale(A), binary_scale(b)
    norm = float(np.linalg.norm(b))
    steps = [f"divided b by its norm, {_shown(norm, b_exponent)}"]

    embedded = asymmetry(A) > 4 * EPSILON
    if embedded:
        zero = np.zeros_like(A)
        A, b = np.block([[zero, A], [A.conj().T, zero]]), np.pad(b, (0, d))
        steps.append("embedded A, which is not Hermitian, in a matrix twice its size (Eq. 2)")

    eigenvalues, eigenvectors = spectrum(A)
    # Negating a negative definite A spares the clock its sign qubit.
    scale = float(abs(eigenvalues).max()) * (1 if (eigenvalues > 0).any() else -1)
    steps.append(f"divided A by its extreme eigenvalue, {_shown(scale, A_exponent)}")
    if zeros := np.count_nonzero(eigenvalues == 0):
        if _balanced_rank(given) > (len(A) - zeros) / (1 + embedded):
            raise ValueError(
                "A only looks singular, since its rows or columns differ so much in size that no "
                "clock would do: rescale them, or set to 0 the entries that are rounding noise"
            )
        steps.append(
            f"took {zeros} eigenvalue(s) at rounding level for zero: x has least norm, and the "
            "bound is for that singular A"
        )

    problem = Problem.from_spectrum(eigenvalues / scale, eigenvectors, b)
    if problem.d > len(b):
        steps.append(f"padded the dimension from {len(b)} to {problem.d}, leaving κ as it was")
    if (problem.eigenvalues < 0).any():
        steps.append("used the signed rotation (Eq. 33), as the spectrum has both signs")
    entries = range(d * embedded, d * embedded + d)
    return Reduction(problem, entries, norm / scale, b_exponent - A_exponent, real, tuple(steps))


def _balanced_rank(A: np.ndarray) -> int:
    """The rank once each row and column is scaled to size 1, exactly, by a power of two."""
    for _ in "rows", "columns":
        A = np.array([binary_scale(row)[0] for row in A]).T
    return int(np.linalg.matrix_rank(A, rtol=1e-11))


def _shown(mantissa: float, exponent: int) -> str:
    return f"{times_power_of_two(np.array([mantissa]), exponent)[0].real:.6g}"
