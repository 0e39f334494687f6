import numpy as np
import pytest
from qiskit import QuantumCircuit, transpile
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap

from hhl_convergence import solve

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
SOLUTION = solve([[2, 1j], [0, -3]], [1, 2 - 1j], 0.02, "tuned", "analytic")
STATE = Statevector(SOLUTION.circuit.decompose())


def routed(idle):
    size = SOLUTION.num_qubits + idle
    line = GenericBackendV2(size, coupling_map=CouplingMap.from_line(size), seed=0)
    layout = list(range(size))[::-1][: SOLUTION.num_qubits]
    return transpile(SOLUTION.circuit, line, initial_layout=layout, seed_transpiler=0)


@pytest.mark.parametrize("idle", [0, 2])
def test_a_layout_is_undone(idle):
    circuit = routed(idle)
    x = SOLUTION.read(Statevector(circuit), circuit=circuit)
    np.testing.assert_allclose(x, SOLUTION.x, atol=1e-4)


def test_a_forgotten_layout_is_noticed():
    with pytest.warns(UserWarning, match="layout"):
        SOLUTION.read(Statevector(routed(0)))
    with pytest.raises(ValueError, match="as circuit="):
        SOLUTION.read(Statevector(routed(1)))


@pytest.mark.parametrize(
    ("state", "cause"),
    [
        (STATE.reverse_qargs(), "in reverse order, as in Cirq"),
        (-STATE.data, "It has another global phase"),
        (STATE.data * 1j, "It has another global phase"),
        (STATE.data * np.nan, "Likely causes"),
    ],
)
def test_another_convention_is_named(state, cause):
    with pytest.warns(UserWarning, match=cause):
        try:
            SOLUTION.read(state)
        except ValueError:
            assert np.isnan(state).all()


def test_another_circuit_is_refused():
    with pytest.raises(ValueError, match="made from 2 qubits"):
        SOLUTION.read(STATE, QuantumCircuit(2))
