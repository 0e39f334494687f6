"""The circuit in standard gates, which QPY and OpenQASM 3 can hold and any backend can compile."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Gate

from hhl_convergence.circuits.hhl import blocks_for
from hhl_convergence.circuits.synthesis import append_diagonal, spell_out_phase, synthesise
from hhl_convergence.circuits.system import loading_matrix, phases
from hhl_convergence.parameters import Parameters
from hhl_convergence.problem import Problem


def portable_circuit(problem: Problem, parameters: Parameters) -> QuantumCircuit:
    """One named gate per stage, defined by one- and two-qubit gates."""
    native = blocks_for(problem, parameters)
    rotation = native.rotation.copy_empty_like()
    (multiplexer,) = native.rotation
    rotation.compose(multiplexer.operation.definition, multiplexer.qubits, inplace=True)
    blocks = native.using(
        load=spell_out_phase(synthesise(loading_matrix(problem.b))),
        evolution=spell_out_phase(_evolution(problem, parameters)),
        rotation=rotation,
    )
    circuit = QuantumCircuit(*blocks.registers(), name="hhl")
    for name, block, qubits in blocks.stages():
        gate = Gate(f"hhl_{name}", block.num_qubits, [])
        gate.definition = block
        circuit.append(gate, qubits, copy=False)
    return circuit


def _evolution(problem: Problem, parameters: Parameters) -> QuantumCircuit:
    """Each controlled power is V D V†; between neighbours V†V cancels, so V is built only once."""
    basis = synthesise(problem.eigenvectors)
    system = list(range(basis.num_qubits))
    circuit = QuantumCircuit(len(system) + parameters.n_c)
    circuit.compose(basis.inverse(), system, inplace=True)
    for j, diagonal in enumerate(phases(problem, parameters.t, parameters.n_c)):
        angles = np.concatenate([np.zeros(problem.d), np.angle(diagonal)])
        append_diagonal(circuit, angles, [*system, len(system) + j])
    circuit.compose(basis, system, inplace=True)
    return circuit
