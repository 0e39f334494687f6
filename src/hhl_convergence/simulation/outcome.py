"""The result of a run on either backend, and how its errors follow from the final state."""

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from hhl_convergence.model.arrays import binary_scale, times_power_of_two


@dataclass(frozen=True)
class Outcome:
    """The output of a circuit after postselection, and how well it encodes the solution x.

    `simulate` and `check_circuit` return it. Equality, `repr` and `dataclasses.asdict` use only
    its four numbers, and not the arrays `x` and `probabilities`.

    Attributes:
        infidelity: 1 − |⟨x|output⟩|² on all the registers, with |x⟩ of Eq. (13).
        norm_error: |1 − ‖x̃‖²/‖x‖²|, with ‖x̃‖² the success probability over C², Eqs. (29), (30).
        success_probability: the chance that one run passes the postselection, Eq. (11) or (24).
        system_infidelity: 1 − ⟨x|ρ|x⟩ for the system register alone, whose state is ρ. An
            experiment that ignores the clock sees this. It is NaN beyond 24 clock qubits,
            unless the clock is postselected.
        x: the estimate of x, Eq. (25), in the units of A and b and with the length of b. It is
            None unless the clock is postselected, because the system register is otherwise
            entangled with the clock and has no state vector of its own.
        probabilities: the probability of each entry of x, when the system register of a kept run
            is measured. They are NaN if no run is kept, and wherever `system_infidelity` is NaN.

    Examples:
        >>> import hhl_convergence as hc
        >>> outcome = hc.simulate([[1, -1 / 3], [-1 / 3, 1]], [0, 1], n_c=8, t=2.0)
        >>> print(f"{outcome.infidelity:.1e}")
        1.9e-06
        >>> outcome.x.round(2)  # the exact solution is (0.375, 1.125)
        array([0.38, 1.13])
        >>> outcome.probabilities.round(2)
        array([0.1, 0.9])
    """

    infidelity: float
    norm_error: float
    success_probability: float
    system_infidelity: float = np.nan
    # These are not fields. They are None until `with_arrays` sets them, which a sweep skips.
    x: ClassVar[np.ndarray | None] = None
    probabilities: ClassVar[np.ndarray | None] = None


def with_arrays(outcome: Outcome, x: np.ndarray | None, probabilities: np.ndarray) -> Outcome:
    """Give a new outcome its `x` and its `probabilities`, and return it."""
    vars(outcome).update(x=x, probabilities=probabilities)
    return outcome


@dataclass(frozen=True)
class Branch:
    """The flag = 1 part of the final state, divided by C. Squared norms are in units of ‖x‖²."""

    x: np.ndarray  # the part with clock = 0: the estimate x̃ of Eq. (25)
    excess: float  # ‖x̃‖² − 1
    size: float  # ‖x̃‖²
    orthogonal: float  # the part of x̃ orthogonal to x; 1 − overlap would lose its digits
    leak: float  # the part with clock ≠ 0
    ideal_probability: float  # Eq. (14)
    leak_orthogonal: float = np.nan  # the part of the leak orthogonal to x; only Aer gives it

    @classmethod
    def from_amplitudes(cls, flagged: np.ndarray, x: np.ndarray, C: float) -> Self:
        """Compare the amplitudes with flag = 1, as an array [clock, system], with the exact x."""
        estimate = flagged[0] / C
        norm, size = squared_norm(x), squared_norm(estimate)
        return cls(
            x=estimate,
            excess=size / norm - 1,
            size=size / norm,
            orthogonal=squared_rejection(estimate, x) / norm,
            leak=squared_norm(flagged[1:]) / (C**2 * norm),
            ideal_probability=C**2 * norm,
            leak_orthogonal=squared_rejection(flagged[1:], x) / (C**2 * norm),
        )

    def postselect(self, clock: bool) -> Outcome:
        """Return the errors of the runs with flag = 1 and, if `clock`, with clock = 0 too."""
        leak, leak_orthogonal = (0.0, 0.0) if clock else (self.leak, self.leak_orthogonal)
        kept = self.size + leak

        def share(wrong: float) -> float:
            return float(np.minimum(wrong / kept, 1)) if kept else 1.0

        return Outcome(
            infidelity=share(self.orthogonal + leak),
            norm_error=abs(float(self.excess + leak)),
            success_probability=min(1.0, float(kept * self.ideal_probability)),
            system_infidelity=share(self.orthogonal + leak_orthogonal),
        )


def in_units_of(b: np.ndarray, estimate: np.ndarray) -> np.ndarray:
    """Convert an estimate of x for the normalised and padded b into one for b itself."""
    mantissas, exponent = binary_scale(b)
    return times_power_of_two(estimate[: len(b)] * np.linalg.norm(mantissas), exponent)


def histogram(amplitudes: np.ndarray) -> np.ndarray:
    """Return the probability of each system state, from an array [clock, system] or one row."""
    return as_shares((abs(np.atleast_2d(amplitudes)) ** 2).sum(axis=0))


def as_shares(weights: np.ndarray) -> np.ndarray:
    """Divide weights by their sum. If they are all zero, the result is NaN."""
    return weights / (weights.sum() or np.nan)


def squared_norm(array: np.ndarray) -> float:
    return float((array.real**2 + array.imag**2).sum())


def squared_rejection(vectors: np.ndarray, direction: np.ndarray) -> float:
    """Return the squared norm of the part of a vector, or of all rows, orthogonal to another."""
    along = vectors @ direction.conj() / squared_norm(direction)
    return squared_norm(vectors - np.multiply.outer(along, direction))
