"""Compare the final state of any HHL circuit with the exact solution, eigenvalue by eigenvalue."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from hhl_convergence.diagnosis.reading.running import NEVER
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation import analytic
from hhl_convergence.simulation.outcome import (
    Branch,
    Outcome,
    histogram,
    in_units_of,
    squared_norm,
    squared_rejection,
    with_arrays,
)
from hhl_convergence.theory.reduced_state import density_matrix

SAME_EIGENVALUE = 1e-12  # eigenvalues closer than this share of λ_max differ only by rounding
NO_WEIGHT = 1e-16  # b has no weight on an eigenvalue that has a smaller share of ‖b‖²
IMAGINARY = 1e-7  # a smaller imaginary part, relative to the whole array, is put down to rounding
MATTERS = 1e-6  # an eigenvalue with a smaller share of ‖x‖² plays no part in a verdict
# Amplitudes that differ by less count as equal. Qiskit's synthesis of a two-qubit gate may move
# an amplitude by 3e-5.
TOLERANCE = 1e-4


class CircuitOutput:
    """The final state of a circuit for a problem, as an array [flag, work, clock, system]."""

    def __init__(self, state: np.ndarray, problem: Problem) -> None:
        self.state, self.problem = state, problem
        self.flagged = state[1].reshape(-1, problem.d)  # row 0 has the clock and work qubits at 0
        if squared_norm(self.flagged[0]) < NEVER:  # rounding error must not pass for an answer
            self.flagged[0] = 0
        self.success = squared_norm(self.flagged)
        # The global phase has no physical meaning, so choose the one that makes ⟨x|x̃⟩ positive.
        self.kept = self.flagged[0] * np.exp(1j * np.angle(np.vdot(self.flagged[0], problem.x)))

        # Eigenvectors that share an eigenvalue are taken together, in ascending order.
        order = np.argsort(problem.eigenvalues)
        gaps = np.diff(problem.eigenvalues[order], prepend=-np.inf)
        starts = gaps > SAME_EIGENVALUE * problem.lambda_max
        self.distinct = problem.eigenvalues[order][starts]
        self.place = np.empty(
            problem.d, dtype=int
        )  # of each eigenvector's eigenvalue in `distinct`
        self.place[order] = np.cumsum(starts) - 1
        self.b_weights = self.weights(problem.b)
        self.main_eigenvalues = self.distinct[self._total(problem.weights) > MATTERS]

    def outcomes(self, b: np.ndarray, C: float | None) -> tuple[Outcome, Outcome]:
        """Return the outcome with only the flag postselected, and that with the clock too."""
        branch = Branch.from_amplitudes(self.flagged, self.problem.x, C or self.problem.lambda_min)
        flag_only, with_clock = branch.postselect(False), branch.postselect(True)
        if C is None:
            flag_only, with_clock = (replace(o, norm_error=np.nan) for o in (flag_only, with_clock))
            x = self.kept[: len(b)] / (np.linalg.norm(self.kept[: len(b)]) or 1)
        else:
            x = in_units_of(b, self.kept / C)
        return (
            with_arrays(flag_only, None, histogram(self.flagged)[: len(b)]),
            with_arrays(with_clock, _real_if_close(x), histogram(self.kept)[: len(b)]),
        )

    @cached_property
    def eigenvalues(self) -> pd.DataFrame:
        """The weight, gain and leak of each distinct eigenvalue that b has weight on."""
        problem, total = self.problem, self._total
        kept = problem.eigenvectors.conj().T @ self.kept
        rows = (self.b_weights > NO_WEIGHT) & (self.distinct != 0)
        weight = total(problem.weights)[rows]
        overlap = total(problem.coefficients.conj() * kept)[rows] / np.linalg.norm(problem.x)
        mean = overlap.sum() if abs(overlap.sum()) ** 2 > NEVER else np.nan
        leaked = self.weights(self.flagged[1:])[rows]
        flagged = leaked + total(abs(kept) ** 2)[rows]
        with np.errstate(invalid="ignore"):  # NaN stands for a ratio that is 0/0
            gain = _real_if_close(overlap / weight / mean)
        return pd.DataFrame(
            {
                "eigenvalue": self.distinct[rows],
                "weight": weight,
                "gain": gain,
                "leak": leaked / np.where(flagged > NEVER, flagged, np.nan),
            }
        )

    @cached_property
    def flagged_weights(self) -> np.ndarray:
        """For each distinct eigenvalue, the chance of ending on it with the flag at 1."""
        return self.weights(self.flagged)

    @cached_property
    def final_weights(self) -> np.ndarray:
        """The chance of ending on each distinct eigenvalue. A correct circuit keeps b's."""
        return self.flagged_weights + self.weights(self.state[0])

    @property
    def moved_weight(self) -> float:
        """The share of b's weight that ends on another eigenvalue."""
        return float(abs(self.final_weights - self.b_weights).sum() / 2)

    def matches_textbook(self, t: float) -> bool:
        """Return whether the runs with flag = 1 agree with the paper's variant at k_min = 1.

        This compares the part with clock = 0, and the system's density matrix. Neither depends on
        the order of the clock's qubits, and both are normalised to remove C and the global phase.
        """
        n_c, V = self.state.shape[2].bit_length() - 1, self.problem.eigenvectors
        if self.problem.signed and n_c == 1:
            return False
        parameters = Parameters(n_c, t, signed=self.problem.signed)
        rho = V @ density_matrix(self.problem, parameters) @ V.conj().T
        size = np.trace(rho).real
        if size * parameters.C**2 < NEVER:
            return False
        kept = analytic.branch(self.problem, parameters).x / np.sqrt(size)
        density = self.flagged.T @ self.flagged.conj() / self.success
        same_kept = distance(self.kept / np.sqrt(self.success), kept) < TOLERANCE
        return bool(same_kept and np.linalg.norm(density - rho / size) < TOLERANCE)

    def weights(self, amplitudes: np.ndarray) -> np.ndarray:
        """Return the weight on each distinct eigenvalue. The array's last axis is the system."""
        in_eigenbasis = amplitudes.reshape(-1, self.problem.d) @ self.problem.eigenvectors.conj()
        return self._total((abs(in_eigenbasis) ** 2).sum(axis=0))

    def _total(self, values: np.ndarray) -> np.ndarray:
        """Add up the values of the eigenvectors that share an eigenvalue."""
        totals = np.zeros(len(self.distinct), dtype=values.dtype)
        np.add.at(totals, self.place, values)
        return totals


def distance(one: np.ndarray, other: np.ndarray) -> float:
    """Return the distance of two vectors, at the global phase that brings them closest."""
    return float(np.linalg.norm(one - other * np.exp(1j * np.angle(np.vdot(other, one)))))


def infidelity(one: np.ndarray, other: np.ndarray) -> float:
    """Return the infidelity of two vectors of any norm. It is 1 if either is zero."""
    if not (one.any() and other.any()):
        return 1.0
    return squared_rejection(one, other) / squared_norm(one)


def _real_if_close(array: np.ndarray) -> np.ndarray:
    return array if np.linalg.norm(array.imag) > IMAGINARY * np.linalg.norm(array) else array.real
