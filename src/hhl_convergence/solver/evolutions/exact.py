"""Build exp(iAt) from A's eigenvectors, which are computed classically."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

import numpy as np

from hhl_convergence.model import capacity
from hhl_convergence.model.arrays import EPSILON
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation.backends import run_on
from hhl_convergence.solver import limits
from hhl_convergence.solver.conditioning import diagnose, magnified_rounding
from hhl_convergence.solver.evolutions.evolution import Evolution
from hhl_convergence.solver.evolutions.sized_circuit import SizedCircuit
from hhl_convergence.solver.inputs.types import MatrixLike, SpectrumLike, VectorLike
from hhl_convergence.solver.reduction import reduce
from hhl_convergence.solver.theory.tuning import Design
from hhl_convergence.theory.response import respond

if TYPE_CHECKING:
    from hhl_convergence.circuits.hhl import Blocks


class Exact(Evolution[Problem]):
    name = "exact"

    @classmethod
    def check_options(cls, algorithm: str, rcond: float | None) -> None:
        """The exact evolution takes every option."""

    @classmethod
    def of(
        cls,
        A: MatrixLike,
        b: VectorLike,
        tolerance: float,
        spectrum: SpectrumLike | None,
        least_squares: bool,
        rcond: float | None,
    ) -> Self:
        return cls(reduce(A, b, least_squares, rcond, spectrum))

    def largest_eps1(self, parameters: Parameters) -> float:
        eigenvalues = np.unique(abs(self.problem.support))  # ε1 is even
        return float(abs(respond(eigenvalues / parameters.step, parameters).eps1).max())

    def rounding(self, n_c: int, C: float) -> float:
        """Return the allowance for rounding, a tested estimate and not a derived worst case.

        With ε the machine epsilon, each gate moves the state by a few ε, and a dense gate by √d
        times that. Reading x divides this error by C. The eigensolver's result is exact for a
        matrix about dε away from A, which moves x by κ times that. The same perturbation rotates
        the range of A, the more so if a rank cut has a narrow gap, and so mixes in some of the part
        of b that lies outside the range.
        """
        problem, gates = self.problem, n_c * (n_c + 6)
        in_state = 4 * EPSILON * (gates + (2 * n_c + 1) * math.sqrt(2 * problem.d))
        if not problem.signed:  # only an odd table sends b's part in the null space to 0
            in_state += problem.outside_range
        let_in = problem.kappa * problem.outside_range / problem.inside_range
        in_spectrum = 16 * problem.d * EPSILON * problem.kappa * (1 + let_in) / problem.gap
        return in_state * max(1 / C, 1) / problem.inside_range + in_spectrum

    def largest_clock(self, backend: str | None, tuned: bool) -> int:
        limit = limits.largest_tuned_clock if tuned else capacity.largest_clock
        return limit(backend or "analytic", self.problem.d)

    def with_clock(self, design: Design, kappa_bound: float, tolerance: float) -> ExactCircuit:
        parameters, error_bound = design
        rounding = self.rounding(parameters.n_c, parameters.C)
        return ExactCircuit(self.reduction, parameters, error_bound, kappa_bound, rounding)

    def with_kappa(self, kappa: float) -> Self:
        values = self.problem.eigenvalues
        problem = replace(self.problem, eigenvalues=np.sign(values) * abs(values).clip(1 / kappa))
        return type(self)(replace(self.reduction, problem=problem, kappa=kappa, kappa_bound=None))

    def diagnosis(
        self, A: MatrixLike, b: VectorLike, least_squares: bool, rcond: float | None
    ) -> list[str]:
        return [*magnified_rounding(self.problem), diagnose(A, b, least_squares, rcond)]


@dataclass(frozen=True, eq=False)
class ExactCircuit(SizedCircuit[Problem]):
    rounding: float  # the part of the error bound that allows for rounding

    def blocks(self, portable: bool) -> Blocks:
        from hhl_convergence.circuits.exact import blocks_for
        from hhl_convergence.circuits.portable import portable_blocks

        capacity.check_clock(self.parameters.n_c, "aer", self.problem.d)
        return (portable_blocks if portable else blocks_for)(self.problem, self.parameters)

    def aer_seconds(self) -> float:
        return capacity.aer_seconds(self.parameters.n_c, self.problem.d)

    def run(self, backend: str) -> np.ndarray:
        """Return the estimate x̃. Aer's is checked against the formulas, to catch silent errors."""
        expected = run_on("analytic", self.problem, self.parameters).x
        if backend == "analytic":
            return expected
        x = run_on(backend, self.problem, self.parameters).x
        deviation = np.linalg.norm(x - expected) / np.linalg.norm(self.problem.coefficients)
        if not deviation <= self.rounding:
            raise RuntimeError(
                f"Aer and the formulas disagree by {deviation:.1e} of ‖x‖, where rounding explains "
                f"{self.rounding:.1e}: install the pinned Qiskit and Aer, or use the analytic "
                "backend"
            )
        return x

    @property
    def cx_estimate(self) -> int:
        return limits.cx_estimate(self.parameters.n_c, self.problem.d)
