"""The circuit in standard gates, which QPY and OpenQASM 3 can hold and any backend can compile."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import Gate

from hhl_convergence.circuits.hhl import blocks_for
from hhl_convergence.circuits.multiplexer import MultiplexedRY, append_real_state
from hhl_convergence.circuits.synthesis import append_diagonal, spell_out_phase, synthesise
from hhl_convergence.circuits.system import phases
from hhl_convergence.parameters import Parameters
from hhl_convergence.problem import Problem


def portable_circuit(problem: Problem, parameters: Parameters) -> QuantumCircuit:
    """One named gate per stage, defined by one- and two-qubit gates."""
    native = blocks_for(problem, parameters)
    blocks = native.using(
        load=spell_out_phase(_load(problem.b)),
        clock=_spelled_out(native.clock),
        evolution=spell_out_phase(_evolution(problem, parameters)),
        rotation=_spelled_out(native.rotation),
    )
    circuit = QuantumCircuit(*blocks.registers(), name="hhl")
    for name, block, qubits in blocks.stages():
        gate = Gate(f"hhl_{name}", block.num_qubits, [])
        gate.definition = block
        circuit.append(gate, qubits, copy=False)
    return circuit


def _spelled_out(block: QuantumCircuit) -> QuantumCircuit:
    circuit = block.copy_empty_like()
    for step in block:
        if isinstance(step.operation, MultiplexedRY):
            circuit.compose(step.operation.definition, step.qubits, inplace=True)
        else:
            circuit.append(step)
    return circuit


def _load(b: np.ndarray) -> QuantumCircuit:
    circuit = QuantumCircuit(len(b).bit_length() - 1)
    if b.imag.any():
        append_real_state(circuit, abs(b))
        append_diagonal(circuit, np.angle(b), range(circuit.num_qubits))
    else:
        append_real_state(circuit, b.real)
    return _spelled_out(circuit)


def _evolution(problem: Problem, parameters: Parameters) -> QuantumCircuit:
    """V†, the controlled diagonals and V, as in `system.evolution`."""
    basis = synthesise(problem.eigenvectors)
    system = list(range(basis.num_qubits))
    circuit = QuantumCircuit(len(system) + parameters.n_c)
    circuit.compose(basis.inverse(), system, inplace=True)
    for j, diagonal in enumerate(phases(problem, parameters.t, parameters.n_c)):
        angles = np.concatenate([np.zeros(problem.d), np.angle(diagonal)])
        append_diagonal(circuit, angles, [*system, len(system) + j])
    circuit.compose(basis, system, inplace=True)
    return circuit
