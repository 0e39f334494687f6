"""What the solver asks of an evolution."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self

import numpy as np

from hhl_convergence.inputs.capacity import MAX_COMPILED_CX
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.solver.reduction import Kind, Reduction
from hhl_convergence.theory.phase_maps import LinearPhaseMap, PhaseMap
from hhl_convergence.theory.tuning import Design
from hhl_convergence.theory.worst_error import worst_error

if TYPE_CHECKING:
    from qiskit import QuantumCircuit
    from qiskit.providers import BackendV2

    from hhl_convergence.circuits.hhl import Blocks
    from hhl_convergence.solver.request import Request


@dataclass(frozen=True, eq=False)
class Evolution(ABC, Generic[Kind]):
    """One reduced system, and the way in which the circuit evolves under it.

    It is made by `of`, tells the sizing of the clock what that needs, and is then `settled` on a
    design. From there on it has a circuit, which it can count and run.
    """

    reduction: Reduction[Kind]
    design: Design | None = None

    clock_share: ClassVar[float] = 1.0  # of the tolerance; the evolution's own error has the rest
    nested: ClassVar[bool] = False  # whether the circuit repeats parts, and is counted from them
    time_unit: ClassVar[str] = "/ |A|"

    @property
    def problem(self) -> Kind:
        return self.reduction.problem

    # How it reduces A.

    @classmethod
    @abstractmethod
    def check(cls, request: Request) -> None:
        """Refuse the options that it cannot take."""

    @classmethod
    def room(cls, tolerance: float) -> float:
        """The relative error of its own for which it widens the spectrum."""
        return 0.0

    @classmethod
    @abstractmethod
    def of(cls, A: Any, b: Any, request: Request) -> Self: ...

    # Its share of the error, and its limits.

    def phase_map(self, kappa_bound: float) -> PhaseMap:
        return LinearPhaseMap(kappa_bound, self.problem.signed)

    def largest_eps1(self, parameters: Parameters) -> float:
        """Over all the eigenvalues that A may have."""
        return worst_error(parameters, self.phase_map(self.problem.kappa)).bound

    @abstractmethod
    def rounding(self, n_c: int, C: float) -> float:
        """The allowance for floating-point error in x, relative to ‖x‖."""

    @abstractmethod
    def largest_clock(self, backend: str | None, tuned: bool) -> int:
        """The n_c that this backend can run or, with none, that can be designed."""

    def settled(self, design: Design, tolerance: float) -> Self:
        """With this clock and these angles, and with its own error added to their bound."""
        return replace(self, design=design)

    def with_kappa(self, kappa: float) -> Self | None:
        """A like system of this smaller κ, or None if more than κ decides what fits."""
        return None

    def diagnosis(self, A: Any, b: Any, request: Request) -> list[str]:
        """What in the system itself may have led to a refusal, with its mend."""
        return []

    # Its blocks, its run and its count.

    @property
    def parameters(self) -> Parameters:
        assert self.design, "the evolution is not settled"
        return self.design.parameters

    @property
    def error_bound(self) -> float:
        assert self.design, "the evolution is not settled"
        return float(self.design.error_bound)

    @property
    def registers(self) -> dict[str, int]:
        """The qubits in each, least significant first."""
        return {"system": self.problem.num_qubits, "clock": self.parameters.n_c, "flag": 1}

    @property
    def num_qubits(self) -> int:
        return sum(self.registers.values())

    @property
    def time(self) -> float:
        """Of one run, in `time_unit`."""
        return self.parameters.evolution_time

    @property
    def steps(self) -> int | None:
        """Into which it splits the time t, if it does."""
        return None

    @property
    def description(self) -> str:
        return ""

    @abstractmethod
    def blocks(self, portable: bool) -> Blocks:
        """In standard gates if `portable`, and otherwise in those that Aer runs fastest."""

    @cached_property
    def circuit(self) -> QuantumCircuit:
        return self.blocks(portable=True).portable_circuit()

    @abstractmethod
    def aer_seconds(self) -> float:
        """About how long a run takes. One that is past a limit raises `PastLimit`."""

    @abstractmethod
    def run(self, backend: str) -> np.ndarray:
        """The estimate x̃ of Eq. (25), checked."""

    @property
    @abstractmethod
    def cx(self) -> int:
        """About the CX gates, known before anything large is built."""

    def count(self, backend: BackendV2 | None) -> tuple[int, int, int]:
        """The qubits, the two-qubit gates and the depth."""
        from hhl_convergence.running import devices

        circuit = devices.transpiled(self.for_transpiling(backend), backend)
        touched = {qubit for step in circuit.data for qubit in step.qubits}
        return max(self.num_qubits, len(touched)), circuit.num_nonlocal_gates(), circuit.depth()

    def for_transpiling(self, backend: BackendV2 | None) -> QuantumCircuit:
        from hhl_convergence.running import devices

        devices.check_backend(backend, self.num_qubits, self.fewer_qubits)
        self._check_size(self.cx)
        return self.circuit

    @property
    def fewer_qubits(self) -> str:
        return "a looser tolerance" + (
            "" if self.parameters.table else ", or the algorithm 'tuned'"
        )

    def _check_size(self, cx: int) -> None:
        if cx > MAX_COMPILED_CX:
            raise ValueError(
                f"the circuit has about {cx:.1e} CX gates, and up to {MAX_COMPILED_CX:.0e} are "
                f"transpiled: choose a smaller system, or {self.fewer_qubits}"
            )
