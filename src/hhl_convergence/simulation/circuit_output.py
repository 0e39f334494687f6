"""Compare the final state of any HHL circuit with the exact solution, eigenvalue by eigenvalue."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation.outcome import (
    Branch,
    Outcome,
    histogram,
    in_units_of,
    squared_norm,
)
from hhl_convergence.simulation.user_circuit import NEVER

SAME_EIGENVALUE = 1e-12  # eigenvalues closer than this share of λ_max differ only by rounding
NO_WEIGHT = 1e-16  # b has no weight on an eigenvalue that has a smaller share of ‖b‖²
IMAGINARY = 1e-7  # a smaller imaginary part, relative to the whole array, is put down to rounding
# Amplitudes that differ by less count as equal. Qiskit's synthesis of a two-qubit gate may move
# an amplitude by 3e-5.
TOLERANCE = 1e-4


class CircuitOutput:
    """The final state of a circuit for a problem, as an array [flag, work, clock, system]."""

    def __init__(self, state: np.ndarray, problem: Problem) -> None:
        self.state, self.problem = state, problem
        self.flagged = state[1].reshape(-1, problem.d)  # row 0 has the clock and work qubits at 0
        if squared_norm(self.flagged[0]) < NEVER:  # rounding error must not pass for an answer
            self.flagged = np.concatenate([np.zeros((1, problem.d)), self.flagged[1:]])
        self.success = squared_norm(self.flagged)
        # The global phase has no physical meaning, so choose the one that makes ⟨x|x̃⟩ positive.
        self.kept = self.flagged[0] * np.exp(1j * np.angle(np.vdot(self.flagged[0], problem.x)))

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
            replace(flag_only, probabilities=histogram(self.flagged)[: len(b)]),
            replace(with_clock, x=_real_if_close(x), probabilities=histogram(self.kept)[: len(b)]),
        )

    @cached_property
    def eigenvalues(self) -> pd.DataFrame:
        """The weight, gain and leak of each distinct eigenvalue that b has weight on."""
        problem, total = self.problem, self._sum_by_eigenvalue
        kept = problem.eigenvectors.conj().T @ self.kept
        count, values = total(np.ones(problem.d)), total(problem.eigenvalues)
        rows = (total(abs(problem.beta) ** 2) > NO_WEIGHT) & (values != 0)
        weight = total(problem.weights)[rows]
        overlap = total(problem.coefficients.conj() * kept)[rows] / np.linalg.norm(problem.x)
        mean = overlap.sum() if abs(overlap.sum()) ** 2 > NEVER else np.nan
        leaked = self._weights(self.flagged[1:])[rows]
        flagged = leaked + total(abs(kept) ** 2)[rows]
        with np.errstate(invalid="ignore"):  # NaN stands for a ratio that is 0/0
            gain = _real_if_close(overlap / weight / mean)
        return pd.DataFrame(
            {
                "eigenvalue": (values / count)[rows],
                "weight": weight,
                "gain": gain,
                "leak": leaked / np.where(flagged > NEVER, flagged, np.nan),
            }
        )

    @cached_property
    def moved_weight(self) -> float:
        """The share of b's weight that ends on another eigenvalue. A correct circuit moves none."""
        found = self._weights(self.state.reshape(-1, self.problem.d))
        return float(abs(found - self._sum_by_eigenvalue(abs(self.problem.beta) ** 2)).sum() / 2)

    def with_system_reversed(self) -> "CircuitOutput":
        """Return the output as it reads with the system's qubits in the opposite order."""
        indices = np.arange(self.problem.d).reshape([2] * self.problem.num_qubits)
        return CircuitOutput(self.state[..., indices.T.ravel()], self.problem)

    def matches(self, other: "CircuitOutput") -> bool:
        """Return whether two outputs agree in the runs with flag = 1.

        This compares the part with clock = 0, and the system's density matrix. Neither depends on
        the order of the clock's qubits, and both are normalised to remove C and the global phase.
        """
        if other.success < NEVER:
            return False
        ours, theirs = (each.flagged[0] / np.sqrt(each.success) for each in (self, other))
        theirs = theirs * np.exp(1j * np.angle(np.vdot(theirs, ours)))
        densities = [each.flagged.T @ each.flagged.conj() / each.success for each in (self, other)]
        distances = np.linalg.norm(ours - theirs), np.linalg.norm(densities[0] - densities[1])
        return bool(max(distances) < TOLERANCE)

    def _weights(self, amplitudes: np.ndarray) -> np.ndarray:
        """Return the weight on each distinct eigenvalue of an array [clock, system]."""
        in_eigenbasis = amplitudes @ self.problem.eigenvectors.conj()
        return self._sum_by_eigenvalue((abs(in_eigenbasis) ** 2).sum(axis=0))

    def _sum_by_eigenvalue(self, values: np.ndarray) -> np.ndarray:
        """Add up the values of the eigenvectors that share an eigenvalue, in ascending order."""
        order = np.argsort(self.problem.eigenvalues)
        gaps = np.diff(self.problem.eigenvalues[order], prepend=-np.inf)
        starts = np.flatnonzero(gaps > SAME_EIGENVALUE * self.problem.lambda_max)
        return np.add.reduceat(values[order], starts)


def _real_if_close(array: np.ndarray) -> np.ndarray:
    return array if np.linalg.norm(array.imag) > IMAGINARY * np.linalg.norm(array) else array.real
