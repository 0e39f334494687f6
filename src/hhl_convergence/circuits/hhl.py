"""The circuit of Figure 1, laid out from its blocks."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, Self

from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import Qubit

from hhl_convergence.circuits.clock import fourier, prepare_clock
from hhl_convergence.circuits.exact import evolution, load
from hhl_convergence.circuits.loading import portable_load
from hhl_convergence.circuits.rotation import multiplexed_rotation
from hhl_convergence.circuits.trotter import evolution_and_inverse
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.inputs.problem import Problem


class Blocks(NamedTuple):
    """The stages of the circuit, in order."""

    load: QuantumCircuit
    clock: QuantumCircuit
    evolution: QuantumCircuit
    fourier: QuantumCircuit
    rotation: QuantumCircuit
    undo_fourier: QuantumCircuit
    undo_evolution: QuantumCircuit
    undo_clock: QuantumCircuit

    def registers(self) -> list[QuantumRegister]:
        """Least significant first, so that a state reshapes to [flag, clock, system]."""
        sizes = {"system": self.load.num_qubits, "clock": self.clock.num_qubits, "flag": 1}
        return [QuantumRegister(size, name) for name, size in sizes.items()]

    def stages(self) -> Iterator[tuple[str, QuantumCircuit, list[Qubit]]]:
        """Each block with its name and the qubits that it acts on."""
        system, clock, flag = map(list, self.registers())
        estimation = [clock, system + clock, clock]
        qubits = [system, *estimation, clock + flag, *estimation[::-1]]
        return zip(self._fields, self, qubits, strict=True)

    def using(self, **blocks: QuantumCircuit) -> Self:
        """Another construction of the circuit: swap blocks, each with the one that undoes it."""
        undone = [name for name in blocks if f"undo_{name}" in self._fields]
        return self._replace(**blocks, **{f"undo_{n}": blocks[n].inverse() for n in undone})

    def circuit(self) -> QuantumCircuit:
        circuit = QuantumCircuit(*self.registers(), name="hhl")
        for _, block, qubits in self.stages():
            circuit.compose(block, qubits, inplace=True, copy=False)
        return circuit


def blocks_around(parameters: Parameters) -> Callable[..., Blocks]:
    """Build the blocks that serve every problem. The result takes the other three."""
    n_c = parameters.n_c
    clock, qft = prepare_clock(n_c, parameters.clock, parameters.beta), fourier(n_c)
    rotation = multiplexed_rotation(parameters)
    undo_qft, undo_clock = qft.inverse(), clock.inverse()
    return lambda load, forward, backward: Blocks(
        load, clock, forward, qft, rotation, undo_qft, backward, undo_clock
    )


def blocks_for_each(
    problems: Iterable[Problem | PauliProblem], parameters: Parameters
) -> Iterator[Blocks]:
    """In the gates that Aer runs fastest."""
    n_c, t, blocks = parameters.n_c, parameters.t, blocks_around(parameters)
    for problem in problems:
        if isinstance(problem, PauliProblem):
            forward, backward = evolution_and_inverse(problem, t, n_c, nested=False)
            yield blocks(portable_load(problem.source, problem.num_qubits), forward, backward)
        else:
            forward, backward = evolution(problem, t, n_c), evolution(problem, t, n_c, undo=True)
            yield blocks(load(problem), forward, backward)


def blocks_for(problem: Problem | PauliProblem, parameters: Parameters) -> Blocks:
    return next(blocks_for_each([problem], parameters))
