"""The gates that Aer is given have the state that Qiskit's own matrices give."""

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit import library as gates
from qiskit.quantum_info import SparsePauliOp, Statevector, random_clifford, random_statevector

from hhl_convergence.diagnosis.reading.output import distance
from hhl_convergence.diagnosis.reading.running import run_circuit


def named(name):
    inner = QuantumCircuit(1, name=name, global_phase=0.4)
    inner.rx(0.7, 0)
    return inner.to_gate()


OPERATIONS = [
    *(named(name).control(1, annotated=True) for name in ("h", "u", "p", "multiplexer")),
    named("h").power(3, annotated=True).control(2, ctrl_state=1, annotated=True),
    *(
        base.control(3, ctrl_state=5, annotated=annotated)
        for base in (
            gates.XGate(),
            gates.PhaseGate(1),
            gates.RXGate(1),
            gates.RYGate(1),
            gates.RZGate(1),
            gates.HGate(),
        )
        for annotated in (False, True)
    ),
    *(
        gates.ExactReciprocalGate(3, scale, signed)
        for scale in (0.1, 0.5)
        for signed in (False, True)
    ),
    gates.UCRYGate([0.1, 2, -3, 4]),
    gates.UCRYGate([0.1]),
    gates.PermutationGate([2, 0, 1]),
    random_clifford(2, seed=1),
    *(
        each(*[0.3] * count)
        for each, count in [(gates.CUGate, 4), (gates.CHGate, 0), (gates.XXPlusYYGate, 2)]
    ),
]


def final_state(operation, start):
    circuit = QuantumCircuit(4)
    circuit.initialize(start)
    circuit.append(operation, range(operation.num_qubits))
    return run_circuit(circuit, [[0], [1, 2], [3]]).state.ravel()


@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda each: each.name)
def test_each_kind_of_operation(operation):
    start = random_statevector(16, seed=3)
    expected = start.evolve(operation, range(operation.num_qubits))
    assert distance(final_state(operation, start), expected.data) < 1e-9


def test_a_product_formula_under_an_annotated_control_stays_a_product_formula():
    inner = QuantumCircuit(1)
    inner.append(gates.PauliEvolutionGate(SparsePauliOp(["X", "Z"]), 1.0), [0])
    start, formula = Statevector(np.ones(16) / 4), inner.decompose().to_gate()
    found = final_state(inner.to_gate().control(1, annotated=True), start)
    assert distance(found, start.evolve(formula.control(1, annotated=False), [0, 1]).data) < 1e-9
