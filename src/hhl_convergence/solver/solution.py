"""What `solve` returns: x, its circuit, and the ways to run that elsewhere."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hhl_convergence.arrays import as_matrix
from hhl_convergence.capacity import (
    MAX_COMPILED_CX,
    MAX_SHOTS,
    SLOW_SECONDS,
    check_clock,
    cx_estimate,
    noisy_seconds,
)
from hhl_convergence.notices import warn
from hhl_convergence.parameters import Parameters, is_real, whole_number
from hhl_convergence.solver import states
from hhl_convergence.solver.counts import Sample, check_acceptance, estimate, tally
from hhl_convergence.solver.reduction import Reduction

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


@dataclass(frozen=True, eq=False)
class Solution:
    """What `solve` found. It holds that ‖x − A⁺b‖/‖A⁺b‖ ≤ `error_bound`."""

    x: np.ndarray
    error_bound: float
    success_probability: float  # of reading flag = 1 and clock = 0 in one run, Eq. (24)
    n_c: int
    t: float
    k_min: int  # 1 for `tuned`, which has no such cut
    kappa: float
    num_qubits: int
    steps: tuple[str, ...]  # what was done to the system
    kappa_bound: float
    C: float  # the circuit multiplies by about C/λ, for each eigenvalue λ of A/‖A‖
    _reduction: Reduction = field(repr=False)
    _parameters: Parameters = field(repr=False)
    _estimate: np.ndarray = field(repr=False)  # x, before the reduction is undone

    @cached_property
    def circuit(self) -> QuantumCircuit:
        """The circuit in standard gates, on the registers `system`, `clock` and `flag`.

        With the numbers in its `metadata`, x = scale * state[start:stop].
        """
        from hhl_convergence.circuits.portable import portable_circuit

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

    @property
    def _indices(self) -> range:
        """The basis states that hold x: flag = 1, clock = 0, and no padding or embedding."""
        flag, entries = 2 ** (self.num_qubits - 1), self._reduction.entries
        return range(flag + entries.start, flag + entries.stop)

    def read(self, state: Any, circuit: QuantumCircuit | None = None) -> np.ndarray:
        """x from the final state vector, with a warning if it is not this solution's.

        Give the transpiled `circuit` that made the state, and its layout is undone.
        """
        places = states.places(circuit, self.num_qubits)
        state = states.as_state(state, self.num_qubits if circuit is None else circuit.num_qubits)
        states.check_against(self.C * self._estimate, self.error_bound, state, places)
        return self._reduction.restore(states.kept(state, places, len(self._estimate)) / self.C)

    def sample(
        self, shots: int, backend: BackendV2 | None = None, seed: int | None = None
    ) -> Sample:
        """Transpile, measure and postselect. With no backend, the shots are Aer's, with no noise.

        Shots give no signs or phases, and `error_bound` covers neither them nor noise.
        """
        from hhl_convergence.circuits.hhl import blocks_for
        from hhl_convergence.running import devices

        shots = whole_number("shots", shots, MAX_SHOTS)
        if seed is not None and not (is_real(seed) and 0 <= seed < 2**63 and seed == int(seed)):
            raise ValueError(f"seed = {seed!r} must be a whole number from 0 to 2^63 − 1, or None")
        if backend is None:  # the same circuit, in the gates that Aer runs fastest
            check_clock(self.n_c, "aer", self._reduction.problem.d)
            circuit = blocks_for(self._reduction.problem, self._parameters).circuit()
        else:
            circuit = self._for_transpiling(backend)
            seconds = noisy_seconds(self.n_c, self._reduction.problem.d, shots)
            if seconds > SLOW_SECONDS and devices.is_noisy(backend):
                warn(
                    f"simulating noise on {self.num_qubits} qubits takes about "
                    f"{seconds / 60:.0f} min; quicker: fewer shots, or {self._fewer_qubits}"
                )
        counts = devices.measure(circuit, shots, backend, seed and int(seed))
        return self._postselect(counts, None, "take more shots")

    def read_counts(self, counts: Any, circuit: QuantumCircuit | None = None) -> Sample:
        """As `sample`, for counts from elsewhere, keyed by bit strings that start with the flag.

        If the measurements were added after transpiling, give that `circuit`.
        """
        mend = "take more shots, and check that each bit string starts with the flag"
        sample = self._postselect(counts, circuit, mend)
        if circuit is None:
            check_acceptance(sample, self.success_probability)
        return sample

    def _postselect(self, counts: Any, circuit: QuantumCircuit | None, mend: str) -> Sample:
        hits, shots = tally(counts, self._indices, self.num_qubits, circuit)
        if not hits.any():
            raise ValueError(
                f"none of the {shots} shots was accepted, where 1 in "
                f"{1 / max(self.success_probability, 1e-300):.3g} would be without noise: {mend}"
            )
        return estimate(hits, shots, abs(self._reduction.in_units(1 / self.C)))

    def resources(self, backend: BackendV2 | None = None) -> Resources:
        """After transpiling for the backend, or for U and CX gates between any two qubits."""
        from hhl_convergence.running import devices

        portable = self._for_transpiling(backend)
        circuit = devices.transpiler(backend).run(portable)
        touched = {qubit for step in circuit.data for qubit in step.qubits}
        return Resources(
            num_qubits=max(len(touched), self.num_qubits),
            two_qubit_gates=circuit.num_nonlocal_gates(),
            depth=circuit.depth(),
            evolution_time=self._parameters.evolution_time,
            repetitions=1 / self.success_probability if self.success_probability else np.inf,
        )

    def _for_transpiling(self, backend: BackendV2 | None) -> QuantumCircuit:
        from hhl_convergence.running import devices

        devices.check_backend(backend, self.num_qubits, self._fewer_qubits)
        if (gates := cx_estimate(self.n_c, self._reduction.problem.d)) > MAX_COMPILED_CX:
            raise ValueError(
                f"the circuit has about {gates:.1e} CX gates, and up to {MAX_COMPILED_CX:.0e} are "
                f"transpiled: choose a smaller system, or {self._fewer_qubits}"
            )
        return self.circuit

    @property
    def _fewer_qubits(self) -> str:
        return "a looser tolerance" + (
            "" if self._parameters.table else ", or the algorithm 'tuned'"
        )

    def expectation(self, M: Any) -> float | complex:
        """x†Mx, real for a Hermitian M. It is off by at most (2e + e²)‖M‖‖A⁺b‖², e the bound."""
        M, d = as_matrix(M, "M"), len(self.x)
        if len(M) != d:
            raise ValueError(f"M is {len(M)} × {len(M)}: give a {d} × {d} matrix, to match x")
        value = complex(np.vdot(self.x, M @ self.x))
        return value.real if np.array_equal(M, M.conj().T) else value
