"""The points and lines of Figure 2 hold the numbers of its tables."""

import io

import numpy as np
import pandas as pd
import pytest

from hhl_convergence.replication.figure2.plot import fit

X = np.array([1.0, 5, 20, 50, 200, 1000])
GRID = pd.DataFrame(
    {
        "X": X,
        "eps1": np.array([-1, -8, 11, 9, 10.2, 9.8]) / X**2,
        "eps2": np.array([-1, -20, 37, 28, 33, 30]) / X**2,
    }
)
SUMMARY = {
    "window": 50,
    "k_min": 1,
    "warning": None,
    "a1": 10.123,
    "a2": 32.456,
    "a1_paper": 9.94,
    "a2_paper": 31.54,
    "a1_limit": 9.87,
    "a2_limits": [29.6, 32.9],
}


def drawn(ax, label):
    return [line.get_xydata() for line in ax.lines if line.get_label().startswith(label)]


@pytest.mark.parametrize(("i", "limits"), [(1, [9.87]), (2, [29.6, 32.9])])
def test_points_and_lines(i, limits):
    top, bottom = fit(GRID, SUMMARY).axes[i - 1 :: 2]
    eps, a = GRID[f"eps{i}"], SUMMARY[f"a{i}"]

    points = np.column_stack([X, abs(eps)])
    np.testing.assert_array_equal(drawn(top, "left out"), [points[:4]])
    np.testing.assert_array_equal(drawn(top, "fitted, $X>50$"), [points[4:]])
    (line,) = drawn(top, "the fit")
    np.testing.assert_allclose(line[:, 1], a / line[:, 0] ** 2)
    assert (top.get_xscale(), top.get_yscale()) == ("log", "log")  # so that the line is the law
    values = f"our fit: $a_{i}={a:.2f}$\nthe paper: $a_{i}={SUMMARY[f'a{i}_paper']}$"
    assert values in [text.get_text() for text in top.texts]

    points = np.column_stack([X, X**2 * eps])
    np.testing.assert_allclose(drawn(bottom, "left out"), [points[2:4]])  # those with X > 4π
    np.testing.assert_allclose(drawn(bottom, "fitted"), [points[4:]])
    assert [line[0, 1] for line in drawn(bottom, "the fit")] == [a]
    assert [line[0, 1] for line in drawn(bottom, "large-$T$")] == limits


def test_an_empty_window_draws_no_fit():
    figure = fit(GRID, SUMMARY | {"window": 1e4, "a1": None, "a2": None})
    figure.savefig(io.BytesIO(), dpi=30)
    assert not any(drawn(ax, "the fit") for ax in figure.axes)
    assert "too few points" in figure.axes[0].texts[-1].get_text()


def test_a_negative_constant_is_drawn_by_its_magnitude_under_a_warning():
    figure = fit(GRID, SUMMARY | {"a1": -3.0, "warning": "..."})
    (line,) = drawn(figure.axes[0], "the fit")
    np.testing.assert_allclose(line[:, 1], 3 / line[:, 0] ** 2)
    assert "the law does not hold" in figure.get_suptitle()
    assert not fit(GRID, SUMMARY).get_suptitle()
