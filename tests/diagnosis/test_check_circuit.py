"""`check_circuit`, on circuits that are written here in plain Qiskit."""

import pickle
from functools import cache

import numpy as np
import pytest
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit import Gate, Parameter
from qiskit.circuit.library import QFTGate, StatePreparation, UCRYGate, UnitaryGate
from qiskit.quantum_info import SparsePauliOp, Statevector
from qiskit.transpiler import CouplingMap
from scipy.linalg import block_diag, expm
from support import gaussian, hermitian

import hhl_convergence as hc

A, B = np.array([[1, -1 / 3], [-1 / 3, 1]]), [0, 1]
RNG = np.random.default_rng(36)
A4, B4 = hermitian(RNG, [0.5, 0.9, 1.4, 2.1]), gaussian(RNG, 4)


def textbook(A=A, b=B, n_c=3, t=2.0, rotation="table", signed=False, between=None, load=True):
    """Return the textbook circuit. `between` may add to it after the rotation."""
    n, T = max(1, (len(b) - 1).bit_length()), 2**n_c
    system, clock = QuantumRegister(n, "system"), QuantumRegister(n_c, "clock")
    circuit = QuantumCircuit(QuantumRegister(1, "flag"), clock, system, ClassicalRegister(1, "c"))
    estimation = QuantumCircuit(n + n_c)
    for j in range(n_c):
        power = block_diag(np.eye(2**n), expm(1j * A * t * 2**j), np.eye(2**n - len(b)))
        estimation.h(n + j)
        estimation.append(UnitaryGate(power), [*range(n), n + j])
    estimation.append(QFTGate(n_c).inverse(), range(n, n + n_c))
    if load:
        circuit.append(StatePreparation(np.pad(b, (0, 2**n - len(b))), normalize=True), system)
    circuit.compose(estimation, [*system, *clock], inplace=True)
    if rotation == "per qubit":
        for j in range(n_c):
            circuit.cry(2 * np.arcsin(2.0**-j), clock[j], 0)
    else:
        k = np.fft.fftfreq(T, 1 / T) if signed else np.arange(T)
        angles = [2 * np.arcsin(1 / each) if each not in (0, -T / 2) else 0 for each in k]
        circuit.append(UCRYGate(angles), [0, *(clock[::-1] if rotation == "reversed" else clock)])
    if between:
        between(circuit)
    return circuit.compose(estimation.inverse(), [*system, *clock])


def words(check):
    return " ".join(str(check).split())


def assert_is_textbook(check, A=A, b=B, n_c=3, t=2.0, signed=False):
    assert check.matches_textbook is True
    assert (check.verdict, check.stage, check.t) == ("algorithm", None, pytest.approx(t))
    assert "bug" not in words(check)
    for found, name in (check.flag_only, "variant"), (check.with_clock, "improved"):
        expected = hc.simulate(A, b, n_c, t, name, signed=signed, backend="analytic")
        for field in "infidelity", "system_infidelity", "success_probability", "probabilities":
            assert getattr(found, field) == pytest.approx(getattr(expected, field), abs=1e-7)


@pytest.mark.parametrize(
    ("rotation", "n_c", "flag_only", "with_clock"),
    [
        ("table", 4, 0.123, 5.3e-4),
        ("table", 6, 0.131, 2.9e-6),
        ("table", 8, 0.135, 1.9e-6),
        ("per qubit", 4, 0.187, 0.108),
        ("per qubit", 6, 0.110, 0.085),
        ("per qubit", 8, 0.167, 0.122),
        ("reversed", 4, 0.527, 3.1e-4),
        ("reversed", 6, 0.706, 1.1e-3),
        ("reversed", 8, 0.777, 0.085),
    ],
)
def test_three_rotations(rotation, n_c, flag_only, with_clock):
    check = hc.check_circuit(textbook(n_c=n_c, rotation=rotation), A, B, t=2.0)
    assert round(check.flag_only.infidelity, 3) == flag_only
    found = check.with_clock.infidelity
    assert (round(found, 3) if found > 0.01 else float(f"{found:.1e}")) == with_clock
    assert check.matches_textbook is (rotation == "table")
    assert check.stage == (None if rotation == "table" else "rotate")


def test_one_rotation_per_qubit_is_exact_only_on_powers_of_two():
    t = 3 * np.pi / 4
    exact = hc.check_circuit(textbook(n_c=2, t=t, rotation="per qubit"), A, B, t=t)
    assert exact.matches_textbook and exact.verdict == "exact"
    large = hc.check_circuit(textbook(n_c=14, rotation="per qubit"), A, B)
    assert round(large.with_clock.infidelity, 3) == 0.046
    assert large.matches_textbook is None


@pytest.mark.parametrize(
    ("eigenvalues", "unit"),
    [
        ([0.5, 0.9, 1.4], 1e6),
        ([-1.2, -0.4, 0.7, 1.3], 1e-9),
        ([-1.2, -0.4], 1),
        ([0.5, 0.5, 0.5, 1.4], 1),
        ([0.7], 1),
    ],
)
def test_any_spectrum_in_any_units(eigenvalues, unit):
    rng = np.random.default_rng(0)
    A, b = unit * hermitian(rng, eigenvalues), 7 * gaussian(rng, len(eigenvalues))
    t, signed = 2 / unit, min(eigenvalues) < 0
    circuit = textbook(A, b, 4, t, signed=signed)
    circuit.global_phase = 1
    check = hc.check_circuit(circuit, A, b, t=t, C=2 * np.pi / (16 * t))
    assert_is_textbook(check, A, b, 4, t, signed)
    expected = hc.simulate(A, b, 4, t, signed=signed, backend="analytic")
    assert check.with_clock.x * unit == pytest.approx(expected.x * unit)
    assert check.with_clock.norm_error == pytest.approx(expected.norm_error)
    assert check.flag_only.x is None

    table, values = check.eigenvalues, np.unique(eigenvalues)
    assert list(table) == ["eigenvalue", "weight", "gain", "leak"]
    assert list(table.eigenvalue / unit) == pytest.approx(values)
    eps1, eps2 = hc.error_terms(values / 1.4, 2 * 1.4, 4, "uniform", signed=signed)
    spectrum, vectors = np.linalg.eigh(A / unit)
    parts = abs(vectors.conj().T @ b / spectrum) ** 2
    weights = np.array([parts[np.isclose(spectrum, each)].sum() for each in values]) / parts.sum()
    assert list(table.weight) == pytest.approx(weights)
    assert table.gain.dtype == float
    assert list(table.gain) == pytest.approx((1 + eps1) / (weights @ (1 + eps1)))
    assert list(table.leak) == pytest.approx(1 - (1 + eps1) ** 2 / (1 + eps2))


def test_a_circuit_that_also_rotates_clock_value_0():
    circuit = textbook(between=lambda circuit: circuit.ry(0.3, 0))
    kept = Statevector(circuit).data.reshape(2, 8, 2)[:, 0, 1]
    check = hc.check_circuit(circuit, A, B, t=2.0)
    assert check.with_clock.probabilities == pytest.approx(abs(kept) ** 2 / sum(abs(kept) ** 2))
    assert check.matches_textbook is False


def test_without_C_x_is_normalised():
    check = pickle.loads(pickle.dumps(hc.check_circuit(textbook(n_c=6), A, B)))
    assert check.with_clock.x == pytest.approx(np.array([1, 3]) / 10**0.5, abs=2e-3)
    assert np.isnan([check.flag_only.norm_error, check.with_clock.norm_error]).all()


def test_only_eigenvalues_that_b_has_weight_on_are_listed():
    singular, b = np.diag([0, 0.5, 1, 1.3]), [0, 1, 0, 1]
    check = hc.check_circuit(textbook(singular, b), singular, b, t=2.0)
    assert list(check.eigenvalues.eigenvalue) == [0.5, 1.3] and check.matches_textbook


def test_a_pauli_sum_and_a_circuit_for_b():
    b = QuantumCircuit(1)
    b.x(0)
    paulis = SparsePauliOp(["I", "X"], [1, -1 / 3])
    assert_is_textbook(hc.check_circuit(textbook(), paulis, b, t=2.0))


def test_the_comparison_ignores_C_but_not_t_or_the_clocks_state():
    halved = hc.Algorithm(angles=lambda k, k_min: 0.5 / k)
    cases = [(halved, 2.0, 1, True), ("variant", 2.01, 1, False), ("hhl", 2.0, 1, False)]
    for algorithm, t, k_min, matches in [*cases, ("variant", 2.0, 2, False)]:
        circuit = hc.hhl_circuit(A, B, 5, t, algorithm, k_min)
        assert hc.check_circuit(circuit, A, B, t=2.0).matches_textbook is matches


def with_resets_and_measurements():
    circuit = textbook(load=False, between=lambda circuit: circuit.measure(0, 0))
    start = circuit.copy_empty_like()
    start.reset(start.qubits)
    start.initialize(B, 4)
    start.barrier()
    start.delay(10)
    start.compose(circuit, inplace=True)
    with start.if_test((start.clbits[0], 1)):
        start.measure(4, 0)
    start.measure_all()
    return start


def with_a_work_qubit():
    def use_and_reset(circuit):
        circuit.add_register(QuantumRegister(1, "work"), QuantumRegister(100, "idle"))
        with circuit.for_loop(range(2)) as turn:
            circuit.crx(2 * np.pi * turn, 1, 5)
        circuit.z(1)
        circuit.reset(5)

    return textbook(between=use_and_reset)


def with_the_flag_measured_and_reused():
    def reuse(circuit):
        circuit.measure(0, 0)
        circuit.reset(0)
        circuit.cx(1, 0)
        circuit.cx(1, 0)

    return textbook(between=reuse)


def with_a_gate_named_like_one_of_aers():
    inner = QuantumCircuit(1, name="h")
    inner.x(0)
    circuit = textbook(load=False)
    circuit.compose(inner.to_gate(), [4], front=True, inplace=True)
    circuit.save_statevector()
    return circuit


@cache
def on_a_device(level):
    options = {"basis_gates": ["rz", "sx", "x", "cz"], "seed_transpiler": 1}
    line = CouplingMap.from_line(40)
    return transpile(textbook(), coupling_map=line, optimization_level=level, **options)


def in_plain_gates():
    return transpile(textbook(), basis_gates=["u", "cx"], optimization_level=0)


@pytest.mark.parametrize(
    "make",
    [
        with_resets_and_measurements,
        with_a_work_qubit,
        with_the_flag_measured_and_reused,
        with_a_gate_named_like_one_of_aers,
        lambda: on_a_device(0),
        lambda: on_a_device(3),
        lambda: transpile(textbook(), basis_gates=["u", "cx"], optimization_level=3),
        lambda: qasm2.loads(
            qasm2.dumps(textbook()), custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS
        ),
        lambda: qasm3.loads(qasm3.dumps(in_plain_gates())),
    ],
)
def test_circuits_as_people_write_them(make):
    circuit = make()
    before = [(step.name, step.qubits) for step in circuit]
    assert_is_textbook(hc.check_circuit(circuit, A, B, t=2.0))
    assert [(step.name, step.qubits) for step in circuit] == before


def test_every_way_to_name_a_register():
    original = textbook()
    flag, clock, system = original.qregs
    for circuit in original, on_a_device(1):
        for registers in (system, clock, flag), ([4], [3, 1, 2], 0), (-1, clock[::-1], flag[0]):
            assert_is_textbook(hc.check_circuit(circuit, A, B, *registers, t=2.0))


def test_openqasm_with_physical_qubits():
    transpiled = on_a_device(1)
    flag, *clock, system = transpiled.layout.final_index_layout()
    loaded = qasm3.loads(qasm3.dumps(transpiled))
    assert_is_textbook(hc.check_circuit(loaded, A, B, system, clock, flag, t=2.0))


def test_phases_that_the_transpiler_drops_before_a_measurement_are_pointed_out():
    circuit, turned = textbook(), np.diag([1, 1j]) @ A @ np.diag([1, -1j])
    circuit.s(4)
    circuit.measure(4, 0)
    assert hc.check_circuit(circuit, turned, B, t=2.0).matches_textbook
    optimised = transpile(circuit, basis_gates=["u", "cx"], optimization_level=2)
    assert hc.check_circuit(optimised, turned, B, t=2.0).verdict == "unknown"


def test_a_relative_phase_makes_the_gain_complex():
    diagonal, b = np.diag([0.6, 1.3]), [1, 1]
    circuit = textbook(diagonal, b)
    circuit.s(4)
    check = hc.check_circuit(circuit, diagonal, b, t=2.0)
    low, high = check.eigenvalues.gain
    assert np.angle(high / low) == pytest.approx(np.pi / 2)
    assert check.eigenvalues.weight @ check.eigenvalues.gain == pytest.approx(1)
    assert not check.matches_textbook and check.stage == "uncompute"
    circuit.measure(4, 0)
    assert hc.check_circuit(circuit, diagonal, b).verdict == "unknown"


def test_a_system_in_reversed_order():
    circuit = textbook(A4, B4)
    assert "system's qubits are in reversed order" in words(
        hc.check_circuit(circuit, A4, B4, system=[5, 4])
    )
    other_b = words(hc.check_circuit(circuit, A4, [1, 0, 0, 0]))
    assert "prepares another vector" in other_b and "reversed" not in other_b


def test_a_work_qubit_that_is_left_at_1_leaks():
    circuit = textbook()
    circuit.add_register(QuantumRegister(1, "work"))
    circuit.ry(np.pi / 3, 5)
    check, clean = (hc.check_circuit(each, A, B, t=2.0) for each in (circuit, textbook()))
    assert list(1 - check.eigenvalues.leak) == pytest.approx(0.75 * (1 - clean.eigenvalues.leak))
    assert check.with_clock.infidelity == pytest.approx(clean.with_clock.infidelity)
    assert "work[0] at 1, in a share 0.25" in words(check)
    assert not check.matches_textbook


def test_a_work_qubit_that_is_always_1_is_not_blamed_on_the_clock():
    circuit = textbook()
    circuit.add_register(QuantumRegister(1, "work"))
    circuit.x(5)
    text = words(hc.check_circuit(circuit, A, B))
    assert "a work qubit does not return to 0" in text and "ends with the clock" not in text


def test_a_t_that_wraps_around_is_diagnosed():
    check = hc.check_circuit(textbook(t=5.0), A, B, t=5.0)
    assert check.matches_textbook and check.verdict == "parameters"
    assert "t is too large" in words(check) and "the algorithm's" not in words(check)


def test_a_clock_that_never_returns_to_0():
    circuit = textbook(n_c=2, t=3 * np.pi / 4)
    circuit.x(1)
    check = hc.check_circuit(circuit, A, B, t=2.0)
    assert (check.with_clock.success_probability, check.with_clock.infidelity) == (0, 1)
    assert np.isnan(check.with_clock.probabilities).all() and check.eigenvalues.gain.isna().all()
    assert "None of them ends with the clock at 0" in words(check)


def conditional(circuit):
    circuit.measure(0, 0)
    with circuit.if_test((circuit.clbits[0], 1)):
        circuit.x(4)


def hidden_reset(circuit):
    inner = QuantumCircuit(1)
    inner.reset(0)
    circuit.append(inner, [1])


def too_long(circuit):
    with circuit.for_loop(range(10**9)):
        circuit.x(4)


def too_wide(circuit):
    circuit.add_register(work := QuantumRegister(60, "work"))
    circuit.h(work)


@pytest.mark.parametrize(
    ("between", "arguments", "message"),
    [
        (lambda circuit: circuit.rx(Parameter("θ"), 4), {}, r"unbound parameters \(θ\)"),
        (lambda circuit: circuit.reset(0), {}, r"resets flag\[0\] while"),
        (lambda circuit: circuit.initialize(B, 4), {}, r"resets system\[0\] while"),
        (hidden_reset, {}, r"resets clock\[0\] while"),
        (conditional, {}, "classical control"),
        (lambda circuit: circuit.measure(1, 0), {}, r"to clock\[0\] after its measurement"),
        (lambda circuit: circuit.append(Gate("mine", 1, []), [0]), {}, "'mine' has no definition"),
        (too_long, {}, "past the limit of 5 minutes"),
        (too_wide, {}, "uses 65 qubits, past the limit"),
        (None, {"clock": "phase"}, "'phase' is not a register .* 'clock', 'flag', 'system'"),
        (None, {"clock": QuantumRegister(3, "other")}, "not one of the 5 qubits"),
        (None, {"flag": [5]}, "not one of the 5 qubits"),
        (None, {"flag": None}, "not one of the 5 qubits"),
        (None, {"clock": [0, 1]}, "clock and flag overlap"),
        (None, {"clock": [1, 1]}, "clock lists a qubit twice"),
        (None, {"clock": []}, "clock has no qubits"),
        (None, {"flag": [0, 1]}, "flag has 2 qubits, but must have 1"),
        (None, {"A": A4, "b": B4}, "system has 1 qubits, but must have 2"),
        (None, {"A": [[1, 1], [0, 1]]}, "not Hermitian"),
        (None, {"t": 0}, "t = 0"),
        (None, {"C": -1}, "C = -1 must be a positive number"),
        (None, {"circuit": "OPENQASM 2.0;"}, "give a Qiskit QuantumCircuit"),
        (None, {"circuit": textbook(t=0.0)}, "the flag is never 1"),
    ],
)
def test_bad_input(between, arguments, message):
    with pytest.raises(ValueError, match=message):
        hc.check_circuit(**{"circuit": textbook(between=between), "A": A, "b": B} | arguments)
