"""exp(iAt) as a second-order product formula (docs/gates.md)."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple, Self

import numpy as np

from hhl_convergence.inputs.arrays import EPSILON
from hhl_convergence.inputs.capacity import MAX_TROTTER_STEPS, PastLimit
from hhl_convergence.running import analytic
from hhl_convergence.solver.evolutions.in_gates import InGates
from hhl_convergence.theory.trotter import Deviation, effective_problem
from hhl_convergence.theory.tuning import Design

if TYPE_CHECKING:
    from hhl_convergence.circuits.hhl import Blocks

ROUNDING_SHARE = 0.05  # of the tolerance, for the rounding of the gates in a simulator


class Budget(NamedTuple):
    """The parts of the relative error in x."""

    clock: float = 0.0
    formula: float = 0.0  # κ‖A′ − A‖
    gates: float = 0.0  # their rounding

    @property
    def total(self) -> float:
        return self.clock + self.formula * (1 + self.clock) + self.gates


@dataclass(frozen=True, eq=False)
class Trotter(InGates):
    budget: Budget = field(default_factory=Budget)

    clock_share = 0.5

    def settled(self, design: Design, tolerance: float) -> Self:
        """The fewest steps that fit in the tolerance. A fixed clock may take over its share."""
        problem, gates = self.problem, ROUNDING_SHARE * tolerance
        left = tolerance - gates - min(design.error_bound, self.clock_share * tolerance)
        allowed = min(left / (1 + design.error_bound), self.room(tolerance)) / problem.kappa
        self._check_room(allowed, tolerance)
        deviation = Deviation(problem, design.parameters.t)
        steps = deviation.fewest_steps(allowed - problem.neglected)
        if steps > MAX_TROTTER_STEPS:
            raise PastLimit(
                f"a tolerance of {tolerance:g} needs {steps} Trotter steps, past the limit of "
                f"{MAX_TROTTER_STEPS}"
            )
        formula = problem.kappa * (deviation(steps) + problem.neglected)
        budget = Budget(design.error_bound, formula, gates)
        reduction = replace(self.reduction, problem=replace(problem, steps=steps))
        return type(self)(reduction, Design(design.parameters, budget.total), budget)

    @property
    def steps(self) -> int:
        return self.problem.steps

    @property
    def description(self) -> str:
        return f"{self.steps} Trotter step(s) in the time t"

    def blocks(self, portable: bool) -> Blocks:
        from hhl_convergence.circuits.trotter import blocks_for

        return blocks_for(self.problem, self.parameters, portable)

    def _aer_gates(self, n_c: int) -> int:
        from hhl_convergence.circuits.trotter import controlled_step

        step = controlled_step(self.problem, self.parameters.t)
        return 2 * (2**n_c - 1) * self.steps * step.size()

    def _aer_seconds(self, n_c: int) -> float:
        seconds, gates = super()._aer_seconds(n_c), self._aer_gates(n_c) + self._loading_gates
        if (rounding := EPSILON * gates / self.parameters.C) > self.budget.gates:
            raise PastLimit(
                f"the rounding of {gates:.1e} gates, up to {rounding:.1e}, is too much for this "
                "tolerance"
            )
        return seconds

    def _by_formulas(self) -> np.ndarray:
        effective = effective_problem(self.problem, self.parameters.t)
        return analytic.branch(effective, self.parameters).x

    def _allowed_residual(self, x: np.ndarray) -> float:
        clock, formula, gates = self.budget
        return (formula / self.problem.kappa + gates) * float(np.linalg.norm(x)) + clock + gates
