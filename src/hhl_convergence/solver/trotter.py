"""Plan and run the circuit whose evolution is a product formula (docs/trotter.md)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hhl_convergence.inputs import capacity
from hhl_convergence.inputs.arrays import EPSILON
from hhl_convergence.inputs.notices import warn
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.running import analytic
from hhl_convergence.solver.angles import CLOCK_SHARE, Choice
from hhl_convergence.solver.reduction import Reduction
from hhl_convergence.theory.trotter import Deviation, effective_problem

ROUNDING_SHARE = 0.05  # of the tolerance, for the rounding of the gates in a simulator
LARGEST_ROOM = 0.05  # for the formula's error, so that a loose tolerance hardly widens the spectrum


class Budget(NamedTuple):
    """The parts of the relative error in x."""

    clock: float
    formula: float  # κ‖A′ − A‖
    gates: float  # their rounding

    @property
    def total(self) -> float:
        return self.clock + self.formula * (1 + self.clock) + self.gates


def room(tolerance: float) -> float:
    return min(tolerance, LARGEST_ROOM)


def with_steps(
    problem: PauliProblem, choice: Choice, tolerance: float
) -> tuple[PauliProblem, Budget]:
    """The fewest steps that fit in the tolerance. A fixed clock may take more than its share."""
    gates = ROUNDING_SHARE * tolerance
    left = tolerance - gates - min(choice.error_bound, CLOCK_SHARE * tolerance)
    allowed = min(left / (1 + choice.error_bound), room(tolerance)) / problem.kappa
    if allowed <= 2 * problem.neglected:
        raise ValueError(
            f"a tolerance of {tolerance:g} is within the rounding of A's terms: choose one above "
            f"{5 * problem.neglected * problem.kappa:.1e}"
        )
    deviation = Deviation(problem, choice.parameters.t)
    steps = deviation.fewest_steps(allowed - problem.neglected)
    if steps > capacity.MAX_TROTTER_STEPS:
        looser = 2 * tolerance * (steps / capacity.MAX_TROTTER_STEPS) ** 2
        raise ValueError(
            f"a tolerance of {tolerance:g} needs {steps} Trotter steps, past the limit of "
            f"{capacity.MAX_TROTTER_STEPS}; with this clock, a plan would fit at {looser:.1e}"
        )
    formula = problem.kappa * (deviation(steps) + problem.neglected)
    return replace(problem, steps=steps), Budget(choice.error_bound, formula, gates)


def check_width(problem: PauliProblem, n_c: int, backend: str) -> None:
    if backend == "analytic" and problem.d > capacity.MAX_DIMENSION:
        raise ValueError(
            f"the analytic backend forms a matrix, of up to {capacity.MAX_DIMENSION} rows, and "
            f"this one has 2^{problem.num_qubits}; what would fit: the aer backend, or `plan`"
        )
    if backend == "aer" and n_c > capacity.largest_trotter_clock(problem.num_qubits):
        raise ValueError(
            f"{problem.num_qubits} system qubits and {n_c} or more for the clock are past Aer's "
            f"limit of {capacity.MAX_AER_QUBITS} in all, or this machine's memory; what would "
            "fit: `plan`, which simulates nothing"
        )


def check_length(problem: PauliProblem, parameters: Parameters, budget: Budget) -> None:
    """Refuse a run on Aer that is too long, or whose gates would round x by too much."""
    from hhl_convergence.circuits.loading import portable_load
    from hhl_convergence.circuits.trotter import controlled_step

    check_width(problem, parameters.n_c, "aer")
    gates = 2 * (parameters.T - 1) * problem.steps * controlled_step(problem, parameters.t).size()
    gates += portable_load(problem.source, problem.num_qubits).size()
    seconds = capacity.gate_seconds(gates, problem.num_qubits + parameters.n_c + 1)
    mends = ["the algorithm 'tuned'"] * (not parameters.table) + ["a looser tolerance"]
    mends += ["the evolution 'exact'"] * (problem.d <= capacity.MAX_DIMENSION)
    fits = ", or ".join([*mends, "`plan`, which simulates nothing"])
    if gates > capacity.MAX_AER_GATES or seconds > capacity.MAX_RUN_SECONDS:
        raise ValueError(
            f"the circuit has {gates:.1e} gates, or about {seconds / 60:.0f} min on Aer, past the "
            f"limits of {capacity.MAX_AER_GATES:.0e} and {capacity.MAX_RUN_SECONDS // 60} min; "
            f"what would fit: {fits}"
        )
    if (rounding := EPSILON * gates / parameters.C) > budget.gates:
        raise ValueError(
            f"the rounding of {gates:.1e} gates, up to {rounding:.1e}, is too much for this "
            f"tolerance; what would fit: {fits}"
        )
    if seconds > capacity.SLOW_SECONDS:
        warn(f"this run on Aer will take about {seconds / 60:.0f} min; quicker: {fits}")


def run(problem: PauliProblem, parameters: Parameters, backend: str) -> np.ndarray:
    """The estimate x̃: from the gates on Aer, or from the formulas for A′."""
    if backend == "analytic":
        return analytic.branch(effective_problem(problem, parameters.t), parameters).x
    from hhl_convergence.running import aer

    return aer.flagged(aer.final_state(problem, parameters), parameters)[0] / parameters.C


def check_residual(x: np.ndarray, reduction: Reduction, budget: Budget) -> None:
    """Ax̃ − b = (A − A′)x̃ + (A′x̃ − b), and the budget bounds both parts if the spectrum is right."""
    deviation = budget.formula / reduction.problem.kappa
    allowed = (deviation + budget.gates) * np.linalg.norm(x) + budget.clock + budget.gates
    if not (residual := reduction.residual(x)) <= allowed:
        raise ValueError(
            f"x fails its own residual: ‖Ax − b‖/‖b‖ is {residual:.2g}, where the bound allows "
            f"{allowed:.2g}. The likely cause is a spectrum that does not hold all of A's, "
            "if you gave one: widen it"
        )
