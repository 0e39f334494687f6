"""What `plan` returns: a circuit, its bound and its resources, with nothing simulated."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from hhl_convergence.inputs.capacity import MAX_COMPILED_CX, check_clock, cx_estimate
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.solver.reduction import Reduction
from hhl_convergence.solver.trotter import Budget

if TYPE_CHECKING:
    from qiskit import QuantumCircuit
    from qiskit.providers import BackendV2


@dataclass(frozen=True)
class Resources:
    """What one run of the transpiled circuit takes, and how often it has to be run."""

    num_qubits: int  # that it touches, with any that routing borrows
    two_qubit_gates: int
    depth: int
    evolution_time: float  # under A/‖A‖, forward and back: 2t(T − 1)
    repetitions: float  # the expected runs for one accepted shot, with no noise or amplification


@dataclass(frozen=True, eq=False, kw_only=True)
class Plan:
    """A circuit whose x has ‖x − A⁺b‖/‖A⁺b‖ ≤ `error_bound`."""

    error_bound: float
    n_c: int
    t: float
    k_min: int  # 1 for `tuned`, which has no such cut
    kappa: float
    num_qubits: int
    steps: tuple[str, ...]  # what was done to the system
    kappa_bound: float
    C: float  # the circuit multiplies by about C/λ, for each eigenvalue λ of A/‖A‖
    trotter_steps: int | None  # in the time t; None for the exact evolution
    rank: int
    rank_cut: bool  # singular values were taken for zero, and the bound is for that A
    _reduction: Reduction = field(repr=False)
    _parameters: Parameters = field(repr=False)
    _budget: Budget | None = field(repr=False)

    @cached_property
    def circuit(self) -> QuantumCircuit:
        """The circuit in standard gates, on the registers `system`, `clock` and `flag`.

        With the numbers in its `metadata`, x = scale * state[start:stop].
        """
        from hhl_convergence.circuits.portable import portable_circuit

        if not self.trotter_steps:
            check_clock(self.n_c, "aer", self._reduction.problem.d)
        circuit = portable_circuit(self._reduction.problem, self._parameters)
        circuit.metadata = {
            "x": "scale * state[start:stop], with qubit 0 the least significant bit of the index",
            "scale": self._reduction.in_units(1 / self.C),
            "start": self._indices.start,
            "stop": self._indices.stop,
            "error_bound": self.error_bound,
        }
        return circuit

    def resources(self, backend: BackendV2 | None = None) -> Resources:
        """After transpiling for the backend, or for U and CX gates between any two qubits.

        With no backend, a product formula is counted from one step and its repetitions.
        """
        from hhl_convergence.circuits.counting import count
        from hhl_convergence.running import devices

        qubits = self.num_qubits
        if backend is None and self.trotter_steps:
            self._check_size(2 * self._parameters.T)  # the clock and the rotation do not repeat
            _, gates, depth = count(self.circuit)
        else:
            circuit = devices.transpiled(self._for_transpiling(backend), backend)
            qubits = max(qubits, len({qubit for step in circuit.data for qubit in step.qubits}))
            gates, depth = circuit.num_nonlocal_gates(), circuit.depth()
        repetitions = 1 / self._probability if self._probability else float("inf")
        return Resources(qubits, gates, depth, self._parameters.evolution_time, repetitions)

    @property
    def _probability(self) -> float:
        """Of success, at worst: ‖x‖ is at least the share of b in the range, since |λ| ≤ 1."""
        problem = self._reduction.problem
        least = problem.inside_range if isinstance(problem, Problem) else 1
        return (self.C * least * max(1 - self.error_bound, 0)) ** 2

    @property
    def _indices(self) -> range:
        """The basis states that hold x: flag = 1, clock = 0, and no padding or embedding."""
        flag, entries = 2 ** (self.num_qubits - 1), self._reduction.entries
        return range(flag + entries.start, flag + entries.stop)

    @cached_property
    def _cx(self) -> int:
        """About the CX gates, known before anything large is built."""
        if self.trotter_steps:
            return self.resources().two_qubit_gates
        return cx_estimate(self.n_c, self._reduction.problem.d)

    def _for_transpiling(self, backend: BackendV2 | None) -> QuantumCircuit:
        from hhl_convergence.running import devices

        devices.check_backend(backend, self.num_qubits, self._fewer_qubits)
        self._check_size(self._cx)
        return self.circuit

    def _check_size(self, cx: int) -> None:
        if cx > MAX_COMPILED_CX:
            raise ValueError(
                f"the circuit has about {cx:.1e} CX gates, and up to {MAX_COMPILED_CX:.0e} are "
                f"transpiled: choose a smaller system, or {self._fewer_qubits}"
            )

    @property
    def _fewer_qubits(self) -> str:
        return "a looser tolerance" + (
            "" if self._parameters.table else ", or the algorithm 'tuned'"
        )
