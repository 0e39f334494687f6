"""The circuit in standard gates, which QPY and OpenQASM 3 can hold and any backend can compile."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Gate

from hhl_convergence.circuits.exact import phases
from hhl_convergence.circuits.hhl import Blocks, blocks_around
from hhl_convergence.circuits.loading import portable_load
from hhl_convergence.circuits.multiplexer import spelled_out
from hhl_convergence.circuits.synthesis import append_diagonal, spell_out_phase, synthesise
from hhl_convergence.circuits.trotter import evolution_and_inverse
from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.inputs.problem import Problem


def portable_circuit(problem: Problem | PauliProblem, parameters: Parameters) -> QuantumCircuit:
    """One named gate per stage, defined by one- and two-qubit gates."""
    blocks = portable_blocks(problem, parameters)
    circuit = QuantumCircuit(*blocks.registers(), name="hhl")
    for name, block, qubits in blocks.stages():
        gate = Gate(f"hhl_{name}", block.num_qubits, [])
        gate.definition = block
        circuit.append(gate, qubits, copy=False)
    return circuit


def portable_blocks(problem: Problem | PauliProblem, parameters: Parameters) -> Blocks:
    if isinstance(problem, PauliProblem):
        load = portable_load(problem.source, problem.num_qubits)
        forward, backward = evolution_and_inverse(problem, parameters.t, parameters.n_c, True)
    else:
        load = portable_load(problem.b, problem.num_qubits)
        forward = spell_out_phase(_evolution(problem, parameters))
        backward = forward.inverse()
    native = blocks_around(parameters)(load, forward, backward)
    return native.using(clock=spelled_out(native.clock), rotation=spelled_out(native.rotation))


def _evolution(problem: Problem, parameters: Parameters) -> QuantumCircuit:
    """V† and the controlled diagonals, as in `exact.evolution`."""
    system = list(range(problem.num_qubits))
    circuit = QuantumCircuit(len(system) + parameters.n_c)
    circuit.compose(synthesise(problem.eigenvectors).inverse(), system, inplace=True)
    for j, diagonal in enumerate(phases(problem, parameters.t, parameters.n_c)):
        angles = np.concatenate([np.zeros(problem.d), np.angle(diagonal)])
        append_diagonal(circuit, angles, [*system, len(system) + j])
    return circuit
