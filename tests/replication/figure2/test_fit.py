import numpy as np
import pandas as pd
import pytest
import yaml
from support import ROOT, alpha_by_fft

import hhl_convergence as hc
from hhl_convergence.replication.figure2.fit import fit, sensitivity, summary
from hhl_convergence.replication.figure2.grid import error_grid, grid_points

X = np.geomspace(1, 1000, 200)


def test_each_weighting_against_its_closed_form():
    eps = (7 + np.sin(X)) / X**2
    x, y = X[X > 10], eps[X > 10]
    expected = {
        "plain": np.sum(y / x**2) / np.sum(x**-4.0),
        "relative": np.mean(y * x**2),
        "logarithmic": np.exp(np.mean(np.log(y * x**2))),
    }
    assert {name: fit(X, eps, 10, name)["a"] for name in expected} == pytest.approx(expected)


def test_a_free_exponent():
    found = fit(X, 3 / X**1.7, 10, "plain", free_exponent=True)
    assert (found["a"], found["exponent"]) == pytest.approx((3, 1.7))


def test_an_empty_window_gives_no_number():
    assert fit(X, 1 / X**2, 2000, "plain")["a"] is None


def test_the_grid_holds_the_sine_clocks_error_terms_at_x_equal_to_lambda_t_T():
    for point in pd.concat(error_grid(3, 2, [0.3, 3], [4, 6], k_min=2)).itertuples():
        T, phase = 2**point.n_c, point.eigenvalue * point.t
        y, k = phase * T / (2 * np.pi), np.arange(2, T)
        weights = abs(alpha_by_fft(y, T, "sine")[k]) ** 2
        expected = phase * T, weights @ (y / k) - 1, weights @ (y / k) ** 2 - 1
        assert (point.X, point.eps1, point.eps2) == pytest.approx(expected)


def test_the_workflow_and_fit_error_terms_agree_on_the_papers_grid():
    config = yaml.safe_load((ROOT / "config/config.yaml").read_text())["fit"]
    assert config["t_range"] == ["0.1*pi", "pi"]
    n_c = range(config["n_c"]["min"], config["n_c"]["max"] + 1)
    axes = config["eigenvalues"], config["times"], [0.1 * np.pi, np.pi], n_c
    grid = pd.concat(error_grid(*axes, config["k_min"]))
    np.testing.assert_array_equal(grid.X, pd.concat(grid_points()).X)
    found = summary(grid, sensitivity(grid.iloc[::50], 100), config["window"], 1)
    assert found["warning"] is None
    inside = grid[grid.X > 100]
    for name, term, result in zip(
        ["a1", "a2"], ["eps1", "eps2"], hc.fit_error_terms(), strict=True
    ):
        (unweighted,), *_ = np.linalg.lstsq(inside[["X"]] ** -2, inside[term])
        assert found[name] == pytest.approx(unweighted)
        assert result.params["a"].value == pytest.approx(unweighted)
    assert (found["a1"], found["a2"]) == pytest.approx((9.935, 31.549), abs=5e-4)


def test_another_clock_tends_to_its_own_constant():
    # A peak of mean square width v gives ε1 → v/y² and ε2 → 3v/y². For Hann's window v = 1/3.
    eps1, eps2 = hc.fit_error_terms("hann", X_min=1000)
    limit = 4 * np.pi**2 / 3
    assert eps1.params["a"].value == pytest.approx(limit, rel=0.01)
    assert eps2.params["a"].value == pytest.approx(3 * limit, rel=0.01)


@pytest.mark.filterwarnings("error")
def test_with_a_free_exponent_the_uniform_clocks_eps2_does_not_fall():
    results = hc.fit_error_terms("uniform", free_exponent=True)
    assert [each.params["exponent"].value for each in results] == pytest.approx([0.6, 0], abs=0.05)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"X_min": 2000}, "X_min = 2000 must be a number below 14"),
        ({"X_min": np.nan}, "X_min = nan"),
        ({"k_min": 64}, "k_min = 64 .* includes n_c = 6"),
        ({"clock": "hadamard"}, "sine, uniform"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        hc.fit_error_terms(**arguments)


@pytest.mark.parametrize(("X_min", "k_min"), [(5, 1), (30, 3)])
def test_a_range_with_points_outside_the_law_gives_a_warning(X_min, k_min):
    with pytest.warns(UserWarning, match="where the law does not hold") as caught:
        X = hc.fit_error_terms(X_min=X_min, k_min=k_min)[0].userkws["X"]
    assert f"{(4 * np.pi * k_min >= X).sum():,} of {len(X):,}" in str(caught[0].message)
