import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import QFTGate
from qiskit.quantum_info import Operator, Statevector
from scipy.linalg import block_diag, expm
from scipy.special import i0
from support import gaussian, rngs

from hhl_convergence.circuits.clock import fourier, prepare_clock
from hhl_convergence.circuits.exact import blocks_for, evolution
from hhl_convergence.circuits.portable import portable_blocks
from hhl_convergence.circuits.rotation import multiplexed_rotation, rotation_per_k
from hhl_convergence.circuits.synthesis import synthesise
from hhl_convergence.model.clocks import PAPER_CLOCKS, SINE, UNIFORM, kaiser
from hhl_convergence.model.ensembles import diagonal_problem, random_problem
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.simulation import aer


@pytest.mark.parametrize("n_c", [1, 2, 5, 12])
def test_the_sine_clock_is_eq_4_from_few_gates(n_c):
    T, circuit = 2**n_c, prepare_clock(n_c, SINE)
    expected = np.sqrt(2 / T) * np.sin(np.pi * (np.arange(T) + 0.5) / T)
    np.testing.assert_allclose(Statevector(circuit).data, expected, atol=1e-14)
    assert circuit.size() < 2 * n_c


@pytest.mark.parametrize("n_c", [1, 2, 3, 7])
def test_the_kaiser_clock_takes_half_a_cx_for_each_state(n_c):
    T, circuit = 2**n_c, prepare_clock(n_c, kaiser(9))
    window = i0(9 * np.sqrt(1 - ((2 * np.arange(T) + 1) / T - 1) ** 2))
    flat = transpile(circuit, basis_gates=["u", "cx"], optimization_level=0)
    np.testing.assert_allclose(Statevector(flat).data, window / np.linalg.norm(window), atol=1e-13)
    assert flat.count_ops().get("cx", 0) <= T // 2 + n_c


@pytest.mark.parametrize("clock", PAPER_CLOCKS)
def test_angles_bound_by_aer_give_each_problems_own_state(clock):
    problems = [random_problem(3, index) for index in range(3)]
    problems += [diagonal_problem([0.3, 1], [0, -1]), diagonal_problem([0.5, 0.5], [1j, 0])]
    parameters = Parameters(4, 5.0, clock)
    for problem, branch in zip(problems, aer.branches(problems, parameters), strict=True):
        state = Statevector(blocks_for(problem, parameters).circuit())
        np.testing.assert_allclose(
            branch.x, aer.read_branch(state, problem, parameters).x, atol=1e-12
        )


def test_the_qft_has_the_papers_sign():
    dft = np.fft.fft(np.eye(16), norm="ortho")
    np.testing.assert_allclose(Operator(fourier(4)).data, dft, atol=1e-14)


@pytest.mark.parametrize("d", [2, 4])
def test_the_evolution_is_eq_6(d):
    problem = random_problem(1, 0, d, signed=True)
    expected = block_diag(*(expm(2.1j * tau * problem.matrix) for tau in range(8)))
    forward, backward = (Operator(evolution(problem, 2.1, 3, undo)).data for undo in (False, True))
    from_eigenbasis = np.kron(np.eye(8), problem.eigenvectors)
    np.testing.assert_allclose(from_eigenbasis @ forward, expected, atol=1e-12)
    np.testing.assert_allclose(backward, forward.conj().T, atol=1e-12)


@pytest.mark.parametrize("construction", [multiplexed_rotation, rotation_per_k])
@pytest.mark.parametrize(
    ("k_min", "signed", "sines"),
    [
        (1, False, [0, 1, 1 / 2, 1 / 3, 1 / 4, 1 / 5, 1 / 6, 1 / 7]),
        (3, False, [0, 0, 0, 1, 3 / 4, 3 / 5, 3 / 6, 3 / 7]),
        (2, True, [0, 0, 1, 2 / 3, 0, -2 / 3, -1, 0]),
    ],
)
def test_the_rotation(construction, k_min, signed, sines):
    matrix = Operator(construction(Parameters(3, 1.0, k_min=k_min, signed=signed))).data
    np.testing.assert_allclose(matrix[8:, :8], np.diag(sines), atol=1e-12)


@given(rngs, st.integers(1, 3))
def test_synthesis_keeps_the_global_phase(rng, qubits):
    unitary, _ = np.linalg.qr(gaussian(rng, 2**qubits, 2**qubits))
    np.testing.assert_allclose(Operator(synthesise(unitary)).data, unitary, atol=1e-13)


@pytest.mark.parametrize("d", [2, 8])
@pytest.mark.parametrize(("clock", "signed"), [(SINE, True), (UNIFORM, False)])
def test_the_circuit_transpiles_to_the_same_state(d, clock, signed):
    problem, parameters = random_problem(2, 0, d, signed), Parameters(4, 2.5, clock, 2, signed)
    native = blocks_for(problem, parameters).circuit()
    assert (native.count_ops()["multiplexer"], native.count_ops()["unitary"]) == (1, 3)  # b, V†, V
    (on_aer,) = aer.run([aer.save(native.copy())])
    for circuit in native, portable_blocks(problem, parameters).portable_circuit():
        flat = transpile(circuit, basis_gates=["u", "cx"], optimization_level=0)
        np.testing.assert_allclose(Statevector(flat).data, on_aer["state"].data, atol=1e-10)


def test_the_tutorials_recipe_for_figure_1_in_qiskit_gives_our_state():
    blocks, qiskits = blocks_for(random_problem(1, 0), Parameters(4, 5.0)), QuantumCircuit(4)
    qiskits.append(QFTGate(4), range(4))
    ours = Statevector(blocks.circuit())
    assert Statevector(blocks.using(fourier=qiskits.inverse()).circuit()).equiv(ours)
    assert not Statevector(blocks.using(fourier=qiskits).circuit()).equiv(ours)
