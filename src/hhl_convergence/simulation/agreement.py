"""The check that a run on Aer agrees with the formulas."""

from collections.abc import Mapping
from typing import Any

from hhl_convergence.model.arrays import EPSILON
from hhl_convergence.simulation.outcome import Outcome

AGREEMENT = 1e-10  # a formula agrees with Aer if it deviates by no more than this


def check_agreement(
    found: Mapping[str, float], expected: Outcome, place: Mapping[str, Any]
) -> None:
    """Raise RuntimeError if a number from Aer differs from that of the formulas.

    The tolerance is 1e-10, or the rounding error if that is larger. Rounding grows with the phases
    of the evolution, which reach T, and with 1/√p, where p is the success probability.

    Args:
        found: the numbers from Aer, by the name of their field in `Outcome`.
        expected: the outcome from the formulas.
        place: what identifies the run in the message. It must include "n_c".
    """
    amplitude = max(expected.success_probability, 1e-300) ** 0.5
    tolerance = max(AGREEMENT, 64 * EPSILON * max(2 ** place["n_c"], 1 / amplitude))
    for name, value in found.items():
        wanted = getattr(expected, name)
        scale = wanted if name == "success_probability" else max(1, wanted)
        if not abs(value - wanted) <= tolerance * scale + EPSILON**2:
            where = ", ".join(f"{key} {value}" for key, value in place.items())
            raise RuntimeError(
                f"Aer and the formulas disagree at {where}: {name} is {value!r}, not {wanted!r}"
            )
