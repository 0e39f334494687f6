"""A qubitised walk in place of exp(iAt). It has no error of its own (docs/gates.md)."""

from __future__ import annotations

from typing import TYPE_CHECKING, Self

import numpy as np

from hhl_convergence.inputs import capacity
from hhl_convergence.inputs.algorithms import ALGORITHMS, is_tuned
from hhl_convergence.inputs.arrays import EPSILON
from hhl_convergence.inputs.capacity import PastLimit
from hhl_convergence.solver.evolutions.in_gates import InGates
from hhl_convergence.theory.tuning import Design
from hhl_convergence.theory.walk import WalkPhaseMap, walk_estimate

if TYPE_CHECKING:
    from hhl_convergence.circuits.hhl import Blocks
    from hhl_convergence.solver.request import Request


class Walk(InGates):
    time_unit = "walks"
    gate_cost = 5  # as measured for multiplexers of 2 to 11 controls

    @classmethod
    def check(cls, request: Request) -> None:
        super().check(request)
        if not is_tuned(ALGORITHMS[request.algorithm]):
            raise ValueError(
                f"the algorithm {request.algorithm!r} has the paper's angles, which are made for "
                "exp(iAt) and not for a walk: choose the algorithm 'tuned', or another evolution"
            )

    def phase_map(self, kappa_bound: float) -> WalkPhaseMap:
        phase_map = WalkPhaseMap.of(self.problem, max(kappa_bound, self.problem.kappa))
        if not phase_map.intervals:
            raise ValueError(
                "spectrum cannot hold all of A's, since A's terms cannot add up to any value in "
                "it: give it in the units of A, with its signs"
            )
        return phase_map

    @property
    def _index_qubits(self) -> int:
        return capacity.system_qubits(len(self.problem.walked[1]))

    def rounding(self, n_c: int, C: float) -> float:
        """A walk rounds in the 2m layers of PREP and its inverse. A′ lacks the neglected terms."""
        in_state = EPSILON * (4 * 2 * self._index_qubits * 2**n_c + self._loading_gates)
        in_terms = 2 * self.problem.kappa * self.problem.neglected
        return super().rounding(n_c, C) + in_state / C + in_terms

    def largest_clock(self, backend: str | None, tuned: bool) -> int:
        n_c = min(super().largest_clock(backend, tuned), capacity.MAX_WALK_CLOCK)
        while backend == "aer" and n_c > 1:
            try:
                self._aer_seconds(n_c)
                break
            except PastLimit:
                n_c -= 1
        return n_c

    def settled(self, design: Design, tolerance: float) -> Self:
        self._check_room(self.room(tolerance) / self.problem.kappa, tolerance)
        return super().settled(design, tolerance)

    @property
    def registers(self) -> dict[str, int]:
        """The ancilla is the walk's index, and as many work qubits."""
        system, *others = super().registers.items()
        return dict([system, ("ancilla", 2 * self._index_qubits), *others])

    @property
    def time(self) -> float:
        return float(self.parameters.T)

    @property
    def description(self) -> str:
        return f"{self.parameters.T} walks in all; time is counted in walks"

    def blocks(self, portable: bool) -> Blocks:
        from hhl_convergence.circuits.walk import blocks_for

        return blocks_for(self.problem, self.parameters, portable)

    def _aer_width(self, n_c: int) -> int:
        return super()._aer_width(n_c) + self._index_qubits

    def _aer_gates(self, n_c: int) -> int:
        """Each walk has a multiplexer for each system qubit, two for each index qubit, and R."""
        return 2**n_c * (self.problem.num_qubits + 2 * self._index_qubits + 1)

    def _aer_seconds(self, n_c: int) -> float:
        blocks = 2 ** (n_c + self._index_qubits) * (self.problem.num_qubits + 2)
        if blocks > capacity.MAX_AER_BLOCKS:
            raise PastLimit(
                f"the walks have {blocks:.1e} multiplexed gates, past Aer's limit of "
                f"{capacity.MAX_AER_BLOCKS:.0e}"
            )
        return super()._aer_seconds(n_c) + capacity.SECONDS_PER_BLOCK * blocks

    def _by_formulas(self) -> np.ndarray:
        return walk_estimate(self.problem, self.parameters)

    def _allowed_residual(self, x: np.ndarray) -> float:
        """Each eigenvector's share of b comes out multiplied by 1 + ε1."""
        return self.error_bound
