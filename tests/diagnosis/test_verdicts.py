"""No correct circuit is blamed, no faulty one is cleared, and a fault is traced to its stage."""

import re
from dataclasses import replace

import numpy as np
import pytest
from designs import FAULTS, Design, build, random_design
from matplotlib import pyplot
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import UCRYGate, UnitaryGate
from qiskit.quantum_info import Statevector
from qiskit.transpiler import CouplingMap
from scipy.linalg import block_diag, expm
from support import gaussian, hermitian

import hhl_convergence as hc
from hhl_convergence.diagnosis.causes import CAUSES

RNG = np.random.default_rng(42)
A, B = hermitian(RNG, [0.31, 0.52, 0.77, 1]), gaussian(RNG, 4)
USUAL = Design(A, B, n_c=4, t=4.4)
THIRD = np.array([[1, -1 / 3], [-1 / 3, 1]])


def check(design, **given):
    return hc.check_circuit(build(design), design.A, design.b, **given)


def words(found):
    return " ".join(str(found).split())


def generated(seed, fault=""):
    """Return a random design and its check, to which t and C are given about half of the time."""
    rng = np.random.default_rng([seed, *fault.encode()])
    design = random_design(rng, fault)
    t, C = (each if rng.random() < 0.5 else None for each in (design.t, design.C))
    return design, check(design, t=t, C=design.C if fault == "half C" else C)


def test_no_correct_design_is_blamed():
    unknown = 0
    for seed in range(80):
        design, found = generated(seed)
        assert found.verdict in ("exact", "algorithm", "unknown"), (seed, found)
        unknown += found.verdict == "unknown"
        if found.verdict == "algorithm":
            assert found.t == pytest.approx(design.t, rel=1e-5)
        assert (found.verdict == "exact") == (design.on_grid and not design.sine)
    assert unknown <= 2


def test_planted_faults_are_located():
    located = []
    for fault, stages in FAULTS.items():
        for seed in range(8):
            _, found = generated(seed, fault)
            assert len(str(found).splitlines()) <= 32
            if found.verdict == "exact":  # the fault does not change this output
                assert found.with_clock.infidelity < 1e-10
                continue
            assert found.verdict == "unknown" or found.stage in stages, (fault, seed, found)
            located.append(found.verdict == "bug")
    assert np.mean(located) >= 0.9


@pytest.mark.parametrize("t", [None, USUAL.t])
@pytest.mark.parametrize(
    ("fault", "cause"),
    {
        "other b": "other b",
        "reversed b": "reversed b",
        "reversed powers": "reversed powers",
        "no swaps": "reversed powers",
        "linear powers": "other powers",
        "one wrong power": "other powers",
        "lost phase": "lost phase",
        "no fourier": "other estimation",
        "transposed A": "transposed A",
        "sign": "sign",
        "bit order": "bit order",
        "half angles": "half angles",
        "per qubit": "per qubit",
        "unsigned": "unsigned",
        "no minus sign": "no minus sign",
        "half C": "other C",
        "no uncomputation": "no uncomputation",
        "last hadamards": "last hadamards",
        "forward uncomputation": "other uncomputation",
    }.items(),
)
def test_each_mistake_is_named(fault, cause, t):
    design = replace(USUAL, fault=fault)
    if fault in ("unsigned", "no minus sign"):
        design = replace(design, A=A - 0.65 * np.eye(4), signed=True, t=6, n_c=5)
    found = check(design, t=t and design.t, C=design.C)
    opening = " ".join(str(found).split("\n\n")[0].split())
    assert found.verdict == "bug" and opening.endswith(f": {CAUSES[cause].summary}.")
    assert "Found:" in words(found) and "Expected:" in words(found)


@pytest.mark.parametrize(
    "options",
    [
        {"algorithm": "hhl"},
        {"kappa_bound": 4},
        {"signed": True},
        {"algorithm": hc.Algorithm("hann")},
        {"algorithm": hc.Algorithm(angles=lambda k, _: np.minimum(1, 2.5 / k))},
    ],
)
def test_our_own_circuits_are_correct(options):
    circuit = hc.hhl_circuit(A, B, 6, 2.4, **options)
    found = hc.check_circuit(circuit, A, B)
    assert (found.verdict, found.t) == ("algorithm", pytest.approx(2.4))


@pytest.mark.parametrize("clock", ["flattop", np.arange])
def test_a_window_that_cannot_be_read_is_not_blamed(clock):
    circuit = hc.hhl_circuit(A, B, 5, 4.4, hc.Algorithm(clock))
    assert hc.check_circuit(circuit, A, B, t=4.4).verdict == "unknown"


def with_angles(design, sines):
    circuit = build(design)
    index = [step.name for step in circuit].index("ucry")
    circuit.data[index] = circuit.data[index].replace(
        operation=UCRYGate(list(2 * np.arcsin(sines)))
    )
    return circuit


def test_clock_values_0_and_the_middle_may_be_rotated_in_any_way():
    sines = 1 / np.maximum(np.arange(16), 1)
    sines[[0, 8]] = -0.3, 0.9
    design = replace(USUAL, t=2.4)
    assert hc.check_circuit(with_angles(design, sines), A, B).verdict == "algorithm"


@pytest.mark.parametrize(("spread", "verdict"), [(np.pi, "exact"), (2.9, "unknown")])
def test_a_design_that_estimates_a_shifted_spectrum_is_not_blamed(spread, verdict):
    low, high = np.linalg.eigvalsh(THIRD)
    design = Design(THIRD - low * np.eye(2), np.array([0.0, 1]), 3, spread / (high - low))
    circuit = with_angles(design, low / (low + np.arange(8) * design.C))
    assert hc.check_circuit(circuit, THIRD, [0, 1], t=design.t, C=low).verdict == verdict


@pytest.mark.parametrize(("t", "verdict"), [(3 * np.pi / 8, "exact"), (2.0, "unknown")])
def test_amplitude_amplification_is_not_blamed(t, verdict):
    once = hc.hhl_circuit(THIRD, [0, 1], 3, t)
    circuit = once.copy()
    circuit.z(-1)
    circuit.compose(once.inverse(), inplace=True)
    circuit.x(circuit.qubits)
    circuit.mcp(np.pi, circuit.qubits[:-1], circuit.qubits[-1])
    circuit.x(circuit.qubits)
    circuit.compose(once, inplace=True)
    assert hc.check_circuit(circuit, THIRD, [0, 1], t=t).verdict == verdict
    assert hc.check_circuit(circuit, THIRD, [0, 1], C=once.metadata["C"]).verdict == "unknown"


def test_equal_weights_on_the_grid_do_not_hide_a_reversed_rotation():
    design = Design(np.diag([1.0, 2, 4, 8]), np.ones(4), 4, np.pi / 8, fault="bit order")
    assert CAUSES["bit order"].summary in words(check(design))


def test_a_routed_circuit_is_read_from_its_final_state():
    line = {"coupling_map": CouplingMap.from_line(9), "seed_transpiler": 2}
    for fault, stage in ("", None), ("half angles", "rotate"):
        circuit = transpile(build(replace(USUAL, fault=fault)), basis_gates=["u", "cx"], **line)
        found = hc.check_circuit(circuit, A, B, t=USUAL.t)
        assert (found.verdict, found.stage) == ("bug" if fault else "algorithm", stage)


def with_a_product_formula(steps):
    circuit, diagonal = build(USUAL), np.diag(A.diagonal())
    one = expm(1j * diagonal * USUAL.t / steps) @ expm(1j * (A - diagonal) * USUAL.t / steps)
    powers = [i for i, step in enumerate(circuit) if step.name == "unitary"]
    for i, exponent in zip(powers, [1, 2, 4, 8, -8, -4, -2, -1], strict=True):
        gate = UnitaryGate(block_diag(np.eye(4), np.linalg.matrix_power(one, steps * exponent)))
        circuit.data[i] = circuit.data[i].replace(operation=gate)
    return circuit


@pytest.mark.parametrize(
    ("make", "stage"),
    [
        (lambda: with_a_product_formula(4), "estimate"),
        (lambda: with_a_product_formula(200), "estimate"),
        (lambda: build(replace(USUAL, A=A.round(2))), "estimate"),
        (lambda: build(replace(USUAL, b=B.round(1))), "load"),
        (lambda: with_angles(USUAL, np.sin(0.5 / np.maximum(np.arange(16), 1))), "rotate"),
    ],
)
def test_a_stage_that_is_close_is_approximate(make, stage):
    circuit = make()
    for t in None, USUAL.t:
        found = hc.check_circuit(circuit, A, B, t=t)
        assert (found.verdict, found.stage) == ("approximate", stage)
        assert "by the infidelity" in words(found)


@pytest.mark.parametrize(
    ("t", "cause"), [(0.3, "too low"), (6.1, "near wrap"), (7, "wraps"), (99, "wraps")]
)
def test_the_recommended_parameters_give_the_stated_errors(t, cause):
    found = check(replace(USUAL, t=t))
    assert (found.verdict, found.t) == ("parameters", pytest.approx(t))
    assert CAUSES[cause].summary in words(found)
    pattern = r"Take t = (\S+) and n_c = (\d+)\. .* then (\S+), and (\S+) with"
    t, n_c, *errors = map(float, re.search(pattern, words(found)).groups())
    better = check(replace(USUAL, t=t, n_c=int(n_c)))
    assert better.verdict == "algorithm"
    assert [better.flag_only.infidelity, better.with_clock.infidelity] == pytest.approx(
        errors, rel=0.06
    )


def test_another_t_than_the_gates_use_is_pointed_out():
    found = check(USUAL, t=2.2)
    assert (found.verdict, found.t, found.matches_textbook) == (
        "algorithm",
        pytest.approx(4.4),
        False,
    )
    assert "You passed t = 2.2, but the gates use t = 4.4." in words(found)
    assert "You passed" not in words(check(USUAL, t=4.4))


def test_an_example_that_tests_little_is_pointed_out():
    on_grid = Design(THIRD, np.array([0.0, 1]), 2, 3 * np.pi / 4)
    assert "every eigenvalue lies on the clock's grid" in words(check(on_grid))
    found = check(replace(on_grid, b=np.ones(2)))
    assert found.verdict == "algorithm" and "b is an eigenvector" in words(found)
    assert "tests little" not in words(check(USUAL))


def test_the_printed_indices_and_bits_hold_the_output():
    places = [5, 2, 0, 6, 1, 4, 3]
    circuit = QuantumCircuit(7).compose(build(USUAL), places)
    found = hc.check_circuit(circuit, A, B, places[:2], places[2:6], places[6], C=USUAL.C)
    assert found.verdict == "algorithm"
    rows = re.findall(r"(?m)^\d +(\S+) +(\S+) .* (\d+) +([01]{7})$", str(found))
    exact, output, indices, bits = zip(*rows, strict=True)
    assert list(map(complex, exact)) == pytest.approx(np.linalg.solve(A, B), abs=1e-3)
    state = Statevector(circuit)
    amplitudes = abs(state.data[list(map(int, indices))])
    assert abs(np.array(output, complex)) == pytest.approx(
        amplitudes * np.linalg.norm(B) / USUAL.C, abs=1e-3
    )
    assert [state.probabilities_dict()[key] for key in bits] == pytest.approx(amplitudes**2)


def test_the_plot_shows_the_clock_the_angles_and_the_output():
    found = check(replace(USUAL, swaps=False, sign=-1))
    clock, angles, output = found.plot().axes
    peaks = np.linalg.eigvalsh(A) * USUAL.t * 16 / (2 * np.pi)
    assert clock.lines[0].get_xdata() == pytest.approx(peaks)
    probabilities = clock.patches[0].get_data().values
    assert probabilities.sum() == pytest.approx(1) and abs(probabilities.argmax() - peaks).min() < 1
    inverses, sines = angles.lines[0].get_data()
    assert sines == pytest.approx(inverses) and len(sines) == 15
    assert output.lines[1].get_ydata() == pytest.approx(found.with_clock.x.real)
    pyplot.close()
