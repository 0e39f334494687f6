"""Load b and evolve under A in gates that any backend can compile and OpenQASM 3 can hold."""

import numpy as np
from qiskit import QuantumCircuit

from hhl_convergence.circuits.exact import phases
from hhl_convergence.circuits.hhl import Blocks, blocks_around
from hhl_convergence.circuits.multiplexer import append_diagonal, append_real_state, spelled_out
from hhl_convergence.circuits.synthesis import spell_out_phase, synthesise
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem


def portable_blocks(problem: Problem, parameters: Parameters) -> Blocks:
    """Return the blocks of Figure 1, with the load and the evolution in standard gates."""
    forward = _portable_evolution(problem, parameters)
    loading = load_vector(problem.b, problem.num_qubits)
    return blocks_around(parameters)(loading, forward, forward.inverse())


def load_vector(b: np.ndarray, num_qubits: int) -> QuantumCircuit:
    """Return a circuit that prepares b on its lowest qubits, global phase included."""
    circuit = QuantumCircuit(num_qubits)
    if b.imag.any():
        append_real_state(circuit, abs(b))
        append_diagonal(circuit, np.angle(b), range(len(b).bit_length() - 1))
    else:
        append_real_state(circuit, b.real)
    return spell_out_phase(spelled_out(circuit))


def _portable_evolution(problem: Problem, parameters: Parameters) -> QuantumCircuit:
    system = list(range(problem.num_qubits))
    circuit = QuantumCircuit(len(system) + parameters.n_c)
    circuit.compose(synthesise(problem.eigenvectors).inverse(), system, inplace=True)
    for j, diagonal in enumerate(phases(problem, parameters.t, parameters.n_c)):
        angles = np.concatenate([np.zeros(problem.d), np.angle(diagonal)])
        append_diagonal(circuit, angles, [*system, len(system) + j])
    return spell_out_phase(circuit)
