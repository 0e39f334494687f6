"""What both backends return, and the errors that follow from it."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Outcome:
    """How well the postselected state encodes x.

    Attributes:
        infidelity: 1 − |⟨x|output⟩|² on all the registers, with |x⟩ of Eq. (13).
        norm_error: |1 − ‖x̃‖²/‖x‖²|, with ‖x̃‖² the success probability over C², Eqs. (29), (30).
        success_probability: the chance that one run passes the postselection, Eq. (11) or (24).
    """

    infidelity: float
    norm_error: float
    success_probability: float


@dataclass(frozen=True)
class Branch:
    """The flag = 1 part of the final state, divided by C. Squared norms are in units of ‖x‖²."""

    x: np.ndarray  # the part with clock = 0: the estimate x̃ of Eq. (25)
    excess: float  # ‖x̃‖² − 1
    size: float  # ‖x̃‖²
    orthogonal: float  # the part of x̃ orthogonal to x; 1 − overlap would lose its digits
    leak: float  # the part with clock ≠ 0
    ideal_probability: float  # Eq. (14)
    leak_orthogonal: float = np.nan  # of the leak, what is orthogonal to x; Aer alone gives it

    def system_infidelity(self, clock: bool) -> float:
        """1 − ⟨x|ρ|x⟩ for the system register alone, which is what an experiment sees."""
        leak, stray = (0.0, 0.0) if clock else (self.leak, self.leak_orthogonal)
        kept = self.size + leak
        return min(1.0, float((self.orthogonal + stray) / kept)) if kept else 1.0

    def postselect(self, clock: bool) -> Outcome:
        leak = 0.0 if clock else self.leak
        kept = self.size + leak
        return Outcome(
            infidelity=min(1.0, float((self.orthogonal + leak) / kept)) if kept else 1.0,
            norm_error=abs(float(self.excess + leak)),
            success_probability=min(1.0, float(kept * self.ideal_probability)),
        )


def squared_norm(array: np.ndarray) -> float:
    return float(np.sum(array.real**2 + array.imag**2))


def squared_rejection(vectors: np.ndarray, direction: np.ndarray) -> float:
    """The squared norm of what is orthogonal to `direction`, in a vector or in each row."""
    along = vectors @ direction.conj() / squared_norm(direction)
    return squared_norm(vectors - np.multiply.outer(along, direction))
