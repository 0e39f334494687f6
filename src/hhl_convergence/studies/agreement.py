"""What the formulas predict for a run on Aer, and the check that the two agree."""

from collections.abc import Mapping
from typing import Any

from hhl_convergence.inputs.arrays import EPSILON
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.running.outcome import Branch
from hhl_convergence.theory.reduced_state import system_infidelity

AGREEMENT = 1e-10


def predict(
    problem: Problem, parameters: Parameters, on_clock: bool, analytic: Branch
) -> dict[str, float]:
    outcome = analytic.postselect(on_clock)
    alone = outcome.infidelity if on_clock else system_infidelity(problem, parameters)
    return vars(outcome) | {"system_infidelity": alone}


def check_agreement(
    found: Mapping[str, float], expected: Mapping[str, float], place: Mapping[str, Any]
) -> None:
    """Fail past 1e-10, or past rounding if that is more: phases reach T, amplitudes sink to √p."""
    amplitude = max(expected["success_probability"], 1e-300) ** 0.5
    tolerance = max(AGREEMENT, 64 * EPSILON * max(2 ** place["n_c"], 1 / amplitude))
    for name, value in found.items():
        wanted = expected[name]
        scale = wanted if name == "success_probability" else max(1, wanted)
        if not abs(value - wanted) <= tolerance * scale + EPSILON**2:
            where = ", ".join(f"{key} {value}" for key, value in place.items())
            raise RuntimeError(
                f"Aer and the formulas disagree at {where}: {name} is {value!r}, not {wanted!r}"
            )
