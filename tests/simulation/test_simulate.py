import pickle
from copy import deepcopy
from dataclasses import asdict, astuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from qiskit.quantum_info import Statevector
from support import as_complex, gaussian, hermitian, reference, rngs

from hhl_convergence import Algorithm, Outcome, hhl_circuit, simulate
from hhl_convergence.theory import reduced_state

BACKENDS = ["aer", "analytic"]
A, B = [[0.6, 0.2], [0.2, 0.4]], [1, 0]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("system", reference("authors_circuit.json"))
def test_the_authors_circuit(system, backend):
    for run in system["runs"]:
        for algorithm in "variant", "improved":
            setting = as_complex(system, "A"), system["b"], run["n_c"], system["t"], algorithm
            outcome = simulate(*setting, backend=backend)
            found = {name: getattr(outcome, name) for name in run[algorithm]}
            assert found == pytest.approx(run[algorithm], rel=0, abs=1e-9)


@settings(max_examples=150)
@given(
    rng=rngs,
    d=st.sampled_from([2, 3, 4, 8]),
    n_c=st.integers(3, 9),
    algorithm=st.sampled_from(["hhl", "variant", "improved", "hhl-improved"]),
    k_min=st.integers(1, 3),
    signed=st.booleans(),
)
def test_the_backends_agree(rng, d, n_c, algorithm, k_min, signed):
    spectrum = rng.uniform(0.05, 1, d) * rng.choice([-1, 1], d) ** signed
    t = rng.uniform(1, 3.1) * (2 - signed)
    setting = hermitian(rng, spectrum), gaussian(rng, d), n_c, t, algorithm, k_min, signed
    on_aer, by_formula = (asdict(simulate(*setting, backend)) for backend in BACKENDS)
    assert on_aer == pytest.approx(by_formula, rel=0, abs=1e-10)


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_spectrum_on_clock_values_is_solved_exactly(backend):
    outcome = simulate(np.diag([0.5, 1]), [1, 1], 3, np.pi, "variant", backend=backend)
    assert 0 <= outcome.infidelity < 1e-28
    assert outcome.success_probability == pytest.approx((1 / 2**2 + 1 / 4**2) / 2)  # k = 2 and 4


def test_only_the_aer_backend_runs_a_circuit(aer_runs):
    simulate(A, B, 4, 2.0, backend="analytic")
    assert aer_runs == []
    outcome = simulate(A, B, 4, 2.0, "variant")
    ((_, state),) = aer_runs
    assert outcome.success_probability == pytest.approx(np.sum(abs(state[32:]) ** 2), rel=1e-14)


@pytest.mark.parametrize("algorithm", ["hhl", "variant", "improved", "hhl-improved"])
def test_hhl_circuit_is_the_circuit_that_is_simulated(algorithm):
    setting = [[0.5, 0.2j], [-0.2j, -0.6]], [1, -2], 4, 2.5, algorithm, 2, True
    circuit = hhl_circuit(*setting)
    flagged = Statevector(circuit).data.reshape(2, 16, 2)[1]
    kept = flagged[0] if "clock" in circuit.metadata["postselect"] else flagged
    expected = simulate(*setting, "analytic").success_probability
    assert np.sum(abs(kept) ** 2) == pytest.approx(expected, rel=1e-10)


def test_tiny_infidelities_keep_their_digits():
    on_aer, by_formula = (
        simulate(A, B, 15, 5.0, "hhl-improved", backend=backend).infidelity for backend in BACKENDS
    )
    assert 0 < by_formula < 1e-16
    assert on_aer == pytest.approx(by_formula, rel=1e-3, abs=0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": [[0.5, 0.1], [0, 0.5]]}, "not Hermitian"),
        ({"A": np.diag([0.5, 4])}, r"\|λ\| = 4.* wraps .* t < 2π/\|λ\| = 1.5708"),
        ({"A": np.diag([0.5, -2]), "signed": True}, r"\|λ\| = 2.* t < π/\|λ\| = 1.5708"),
        ({"t": "8*pi/5"}, "give a real number"),
        ({"kappa_bound": 4, "k_min": 2}, "leave one of the two out"),
        ({"kappa_bound": "tight"}, "not a bound"),
        ({"kappa_bound": 0.1}, "not a bound"),
        ({"kappa_bound": np.nan}, "not a bound"),
        ({"A": np.diag([0.5, -0.5])}, "signed=True"),
        ({"b": [0, 0]}, "b is zero"),
        ({"algorithm": "best"}, "choose from hhl"),
        ({"algorithm": "tuned"}, "use solve"),
        ({"backend": "ibm"}, "choose from aer"),
        ({"n_c": 25}, "n_c ≤ [0-9]+ fits; the analytic backend"),
        ({"t": 1e-200}, "too small"),
        ({"t": 0}, "t = 0 is out of range"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(ValueError, match=message):
        simulate(**{"A": A, "b": B, "n_c": 4, "t": 2.0} | change)


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("algorithm", ["hhl", "variant", "improved"])
def test_x_and_probabilities_are_those_of_the_circuit(algorithm, backend):
    rng = np.random.default_rng(1)
    A, b = hermitian(rng, [-700, 300, 900]), 1e3 * gaussian(rng, 3)
    setting = A, b, 4, 2.5e-3, algorithm, 1, True
    circuit, outcome = hhl_circuit(*setting), simulate(*setting, backend)
    flagged = Statevector(circuit).data.reshape(2, 16, 4)[1, :, :3]
    weights = (abs(flagged[: 1 if algorithm == "improved" else None]) ** 2).sum(axis=0)
    assert outcome.probabilities == pytest.approx(weights / weights.sum(), abs=1e-12)
    if algorithm == "improved":
        assert outcome.x == pytest.approx(flagged[0] * np.linalg.norm(b) / circuit.metadata["C"])
    else:
        assert outcome.x is None


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("scale", [1, 1e-200, 1e200])
def test_x_is_real_and_in_the_units_of_b(backend, scale):
    x = simulate(A, [3 * scale, -4 * scale], 8, 5.0, "hhl-improved", backend=backend).x
    assert x.dtype == float
    assert x / scale == pytest.approx(np.linalg.solve(A, [3, -4]), rel=1e-3)


@pytest.mark.parametrize("clock", ["uniform", lambda T: np.arange(T) + 1.0])
def test_the_probabilities_of_a_large_clock(clock, monkeypatch):
    monkeypatch.setattr(reduced_state, "HELD_AMPLITUDES", 2**12)  # so that ρ has two blocks
    setting = hermitian(np.random.default_rng(2), [0.3, 0.5, 1]), [1, 2, 3], 11, 5.0
    on_aer, by_formula = (simulate(*setting, Algorithm(clock), backend=each) for each in BACKENDS)
    for outcome in by_formula, pickle.loads(pickle.dumps(by_formula)):
        assert outcome.probabilities == pytest.approx(on_aer.probabilities, abs=1e-10)
        assert outcome.system_infidelity == pytest.approx(on_aer.system_infidelity, abs=1e-10)
    assert pickle.loads(pickle.dumps(simulate(*setting))).x.shape == (3,)


def test_the_arrays_are_not_fields():
    outcome = simulate(A, B, 4, 2.0)
    bare = Outcome(*astuple(outcome))
    assert (bare, hash(bare), repr(bare)) == (outcome, hash(outcome), repr(outcome))
    assert len(asdict(outcome)) == 4
    assert bare.x is None and bare.probabilities is None
    assert deepcopy(outcome).x == pytest.approx(outcome.x)
