"""`sweep`, and the study behind it."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest

import hhl_convergence as hc
from hhl_convergence.circuits import exact
from hhl_convergence.model.algorithms import ALGORITHMS
from hhl_convergence.model.ensembles import random_problem
from hhl_convergence.model.sweeps import Sweep
from hhl_convergence.simulation import analytic
from hhl_convergence.simulation import convergence as study
from hhl_convergence.solver.algorithms import ALL_ALGORITHMS
from hhl_convergence.solver.studies.system import on_system

MEASURES = ["infidelity", "norm_error", "success_probability", "system_infidelity"]
DIAGONAL = np.diag([0.5, 1]), [1, 1]


def test_more_problems_leave_the_earlier_rows():
    fewer = hc.sweep(hc.random_problems(2), [3, 4])
    assert len(fewer) == 2 * 2 * 2
    assert hc.sweep(hc.random_problems(5), [3, 4]).head(len(fewer)).equals(fewer)


def test_a_slightly_wrong_circuit_fails_the_study(monkeypatch):
    phases = exact.phases
    monkeypatch.setattr(exact, "phases", lambda A, t, n_c: phases(A, t * (1 + 1e-8), n_c))
    with pytest.raises(RuntimeError, match="disagree at problem 0, n_c 3"):
        hc.sweep(hc.random_problems(1), 3)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("signed", [False, True])
def test_random_problems_are_the_workflows(dimension, signed):
    table = hc.sweep(hc.random_problems(3, dimension, signed=signed), [4, 7], signed=signed)
    problems = {index: random_problem(2410, index, dimension, signed) for index in range(3)}
    algorithms = {name: ALL_ALGORITHMS[name] for name in ("variant", "improved")}
    sweep = Sweep((4, 7), table.t[0], algorithms, signed=signed)
    pd.testing.assert_frame_equal(table, study.convergence(problems, sweep), rtol=1e-8)
    assert set(table.dimension) == {dimension}


def test_random_problems_with_one_kappa():
    for A, b in hc.random_problems(3, 5, kappa=7, seed=1):
        assert (np.linalg.cond(A), np.linalg.norm(b)) == pytest.approx((7, 1))


@pytest.mark.parametrize("backend", ["aer", "analytic"])
@pytest.mark.parametrize("kappa_bound", [None, 9, "exact"])
def test_each_row_is_what_simulate_gives(backend, kappa_bound):
    """On problems of several dimensions, with an eigenvalue above 1."""
    problems = [*hc.random_problems(2, kappa=(2, 8)), (np.diag([0.4, 0.9, 2.5]), [1, 2, 3])]
    mine = hc.Algorithm("hann", lambda k, k_min: k_min * k / (k**2 + k_min**2), True)
    algorithms = {"a": "variant", "_$mine": mine, "b": "hhl", "c": hc.Algorithm(), "d": "improved"}
    options = {"kappa_bound": kappa_bound, "backend": backend}
    table = hc.sweep(iter(problems), np.array([7, 3]), 2.0, algorithms, **options)
    assert list(table.algorithm) == [*algorithms] * 6
    assert list(table.n_c[:10:5]) == [7, 3]
    for row in table.itertuples():
        setting = *problems[row.problem], row.n_c, 2.0, algorithms[row.algorithm]
        expected = hc.simulate(*setting, **options)
        assert expected == hc.simulate(*setting, row.k_min, backend=backend)
        for name in MEASURES:
            assert getattr(row, name) == pytest.approx(getattr(expected, name), rel=1e-8, abs=1e-13)


@pytest.mark.parametrize("unit", [1, 1e-6, 1e6])
def test_tuned_takes_part_with_its_own_t_in_any_units(unit):
    problems = [(unit * DIAGONAL[0], DIAGONAL[1])]
    table = hc.sweep(problems, 5, 5 / unit, ["improved", "tuned"]).set_index("algorithm")
    assert list(table.t * unit) == pytest.approx([5, 2 * np.pi / 1.5])
    assert table.norm_error["tuned"] < 1e-10 < table.norm_error["improved"]
    assert table.kappa_bound["tuned"] == "exact"


def test_a_system_gives_every_algorithm_its_kappa_bound():
    def success(kappa_bound):
        table = on_system(*DIAGONAL, [10], 1, kappa_bound, ALL_ALGORITHMS)
        return table.set_index("algorithm").success_probability

    without, exact = success(None), success("exact")
    assert exact["tuned"] == without["tuned"]
    # C²‖x‖², with k_min = 1 and with ⌊T/5⌋.
    assert without["improved"] == pytest.approx(2.5 * (1.25 / 1024) ** 2, rel=0.01)
    assert exact["improved"] == pytest.approx(2.5 * (204 * 1.25 / 1024) ** 2, rel=0.01)
    with pytest.raises(ValueError, match="below κ = 2"):
        success(1.5)


def test_long_work_shows_its_progress(capsys, monkeypatch):
    hc.sweep([DIAGONAL], 3, backend="analytic")
    assert capsys.readouterr() == ("", "")
    monkeypatch.setattr(study, "QUIET_SECONDS", 0)
    hc.sweep([DIAGONAL], 3, backend="analytic")
    assert "100%" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"problems": []}, "at least one pair"),
        ({"problems": DIAGONAL}, r"problem 0: .* write \[\(A, b\)\]"),
        ({"problems": [DIAGONAL, (np.diag([1, 9]), [1, 1])]}, "problem 1: .*wraps"),
        ({"problems": [DIAGONAL, ([[1, 1], [0, 1]], [1, 1])]}, "problem 1: .*not Hermitian"),
        ({"n_c": [3, 25]}, "n_c = 25 needs too much"),
        ({"n_c": [3, 3]}, "each once"),
        ({"n_c": []}, "one or more"),
        ({"n_c": [5, 2], "k_min": 4}, "k_min = 4"),
        ({"n_c": [3, 21], "algorithms": ["hhl", "tuned"]}, "n_c ≤ 20 fits"),
        ({"t": "pi"}, "not a number"),
        ({"algorithms": ["hhl", "hann"]}, "'hann' is unknown"),
        ({"algorithms": ["hhl", "hhl"]}, "twice"),
        ({"algorithms": [hc.Algorithm()]}, "as a dict"),
        ({"algorithms": {}}, "empty"),
        ({"algorithms": {"late": hc.Algorithm(lambda T: np.ones(8))}}, "'late': .* T = 16"),
        ({"algorithms": {"h": hc.Algorithm("hann")}, "n_c": [3, 1]}, "'h': .* is zero"),
        ({"kappa_bound": 4, "k_min": 2}, "leave one of the two out"),
        ({"backend": "ibm"}, "choose from aer"),
        ({"problems": [DIAGONAL] * 10**6, "n_c": range(3, 12)}, "past the limit"),
    ],
)
def test_bad_input_is_refused_before_the_first_run(change, message, aer_runs):
    with pytest.raises(ValueError, match=message):
        hc.sweep(**{"problems": [DIAGONAL], "n_c": [3, 4]} | change)
    assert aer_runs == []


def test_a_window_that_fits_in_no_array_is_refused_before_the_first_run(monkeypatch):
    monkeypatch.setattr(analytic, "branches", lambda *_: pytest.fail("a run began"))
    with pytest.raises(ValueError, match="n_c ≤ 24 fits"):
        hc.sweep([DIAGONAL], [3, 25], algorithms={"h": hc.Algorithm("hann")}, backend="analytic")


@pytest.mark.parametrize(
    "change",
    [{"count": 0}, {"count": 10**9}, {"dimension": 1}, {"kappa": (3, 2)}, {"seed": -1}],
    ids=str,
)
def test_bad_random_problems(change):
    with pytest.raises(ValueError, match=f"{next(iter(change))} = "):
        hc.random_problems(**change)


@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_tuned_alone_needs_no_t(unit):
    table = hc.sweep([(unit * DIAGONAL[0], DIAGONAL[1])], 5, algorithms="tuned")
    assert table.norm_error[0] < 1e-10


def test_a_t_that_resolves_no_eigenvalue_warns():
    with pytest.warns(UserWarning, match=r"a t near 5\.03e\+03"):
        hc.sweep([(1e-3 * DIAGONAL[0], DIAGONAL[1])], [6, 9], backend="analytic")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("t", [None, 7.0])
@pytest.mark.parametrize("unit", [1, 1e-3, 100, 1e-20])
def test_tuned_with_a_numeric_bound_is_accurate_in_any_units(unit, t):
    problems = [(unit * np.diag([0.1, 0.23, 0.4]), np.ones(3))]
    table = hc.sweep(problems, 6, t, "tuned", kappa_bound=10 / unit, backend="analytic")
    assert table.infidelity[0] < 1e-20


@pytest.mark.parametrize("s", [0.099, 0.1, 0.3, 1, 1.01])
def test_tuned_with_a_numeric_bound_has_no_preferred_unit(s):
    problems = [(s * np.diag([0.5, 0.7, 1]), np.ones(3))]
    table = hc.sweep(problems, 4, None, "tuned", kappa_bound=2 / s, backend="analytic")
    assert table.infidelity[0] < 1e-20


def test_windows_with_arrays_of_coefficients():
    weights = {"hann": [0.5, 0.5], "hamming": [0.54, 0.46]}
    by_name = {name: hc.Algorithm(name) for name in weights}
    by_array = {name: hc.Algorithm(("general_cosine", np.array(weights[name]))) for name in weights}
    expected, found = (hc.sweep([DIAGONAL], np.array(4), 5, each) for each in (by_name, by_array))
    pd.testing.assert_frame_equal(found, expected)


def test_a_random_clock_is_drawn_once_for_each_size():
    rng, sizes = np.random.default_rng(1), []

    def jittered(T):
        sizes.append(T)
        return 1 + 0.1 * rng.random(T)

    algorithms = {"a": hc.Algorithm(jittered), "b": hc.Algorithm(jittered, None, True)}
    hc.sweep(hc.random_problems(3), [3, 6], None, algorithms, kappa_bound="exact")
    hc.simulate(*DIAGONAL, 4, 5.0, algorithms["a"])
    assert sizes == [8, 64, 16]


def test_too_large_a_clock_is_refused_before_any_diagonalisation(monkeypatch):
    monkeypatch.setattr(np.linalg, "eigh", lambda *_: pytest.fail("a matrix was diagonalised"))
    with pytest.raises(ValueError, match="at dimension 256"):
        hc.sweep([DIAGONAL, (np.eye(256), np.ones(256))], 20)


def test_chunks_change_no_row(monkeypatch):
    whole = hc.sweep(hc.random_problems(5), [3, 4])
    monkeypatch.setattr(study, "CHUNK", 2)
    assert hc.sweep(hc.random_problems(5), [3, 4]).equals(whole)


def test_a_sweep_keeps_no_python_object_for_each_number(monkeypatch):
    monkeypatch.setattr(study, "CHUNK", 50)
    problems = {index: random_problem(0, index) for index in range(200)}
    sweep = Sweep((3, 4), 5.0, ALGORITHMS, backend="analytic")
    study.convergence(problems, sweep)  # so that each problem has cached what it needs
    tracemalloc.start()
    rows = len(study.convergence(problems, sweep))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak / rows < 800


def test_a_nearly_hermitian_matrix_is_told_its_asymmetry():
    with pytest.raises(ValueError, match=r"= 6\.3e-07: pass \(A \+ A†\)/2"):
        hc.simulate([[0.5, 5e-7], [0, 1]], [1, 1], 3, 2.0)


@pytest.mark.filterwarnings("error")
def test_the_cost_is_the_evolution_time_over_the_root_of_the_success_probability():
    never = hc.Algorithm(angles=lambda k, k_min: 0 * k)
    algorithms = {"improved": "improved", "tuned": "tuned", "never": never}
    table = hc.sweep(hc.random_problems(2, kappa=(3, 5)), 4, np.pi, algorithms, backend="analytic")
    # Clock qubit j controls an evolution for the time 2^j t, which is then undone.
    np.testing.assert_allclose(table.evolution_time, 2 * table.t * (1 + 2 + 4 + 8))
    np.testing.assert_allclose(table.cost, table.evolution_time / table.success_probability**0.5)
    assert list(np.isinf(table.cost)) == [False, False, True] * 2
