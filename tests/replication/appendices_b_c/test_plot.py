"""The figures of Appendices B and C and of Section 7 hold their tables' numbers."""

import numpy as np
import pytest

import hhl_convergence as hc
from hhl_convergence.replication.appendices_b_c import asymptotics
from hhl_convergence.replication.appendices_b_c.bounds import third_sum_curves
from hhl_convergence.replication.appendices_b_c.plot import bound_eps1, bound_eps2
from hhl_convergence.replication.negative_eigenvalues.plot import negative_eigenvalues

SIZES = range(4, 11)


def check_line(line, x, y):
    assert len(x) > 3
    np.testing.assert_array_equal(line.get_xydata(), np.transpose([x, y]))


def check_band(band, x, low, exact, high):
    """The band's corners are the table's bounds, and the exact values lie between them."""
    low = np.maximum(low, 0 * high)
    corners = {tuple(corner) for corner in band.get_paths()[0].vertices}
    assert corners == {*zip(x, low, strict=True), *zip(x, high, strict=True)}
    assert ((low <= exact) & (exact <= high)).all()


def largest(orders, rule):
    rows = orders.query("phase_over_pi == 0.7 and k_min_rule == @rule")
    return rows[rows.eps1 == rows.groupby("n_c").eps1.transform("max")]


@pytest.fixture(scope="module")
def negative():
    return hc.sweep(hc.random_problems(3, signed=True), range(3, 7), 2.5, signed=True)


def test_bound_eps1():
    points, orders = third_sum_curves(), asymptotics.orders(SIZES)
    decay, logarithm, third = bound_eps1(points, orders).axes

    rows = largest(orders, "1")
    check_line(decay.lines[0], rows.X, rows.eps1)
    check_line(decay.lines[1], rows.X, rows.total)
    check_band(decay.collections[0], rows.X, 0, rows.eps1, rows.proved_eps1)

    for line, rule in zip(logarithm.lines, ["1", "sqrt(y)", "y/2"], strict=True):
        rows = largest(orders, rule)
        check_line(line, rows.X, rows.X * rows.eps1)

    for index, (_, rows) in enumerate(points.groupby("n_c")):
        phase = rows.phase / np.pi
        check_line(third.lines[2 * index], phase, rows.X * rows.sum_48)
        check_line(third.lines[2 * index + 1], phase, rows.X * rows.bound_48)
        fails = rows.sum_48 > rows.bound_48  # at small λt, for both sizes
        assert fails[phase < 0.35].all() and not fails[phase > 0.5].any()
    check_band(third.collections[0], phase, 0, rows.X * rows.sum_48, rows.X * rows.proved_48)


def test_bound_eps2():
    plateau = asymptotics.plateau(SIZES)
    in_T, in_k = bound_eps2(plateau).axes
    for line, text, k_min in zip(in_T.lines, in_T.texts, [1, 4, 16], strict=True):
        rows = plateau[plateau.k_min == k_min]
        check_line(line, rows.X, rows.eps2)
        assert text.get_text() == rf"$k_\min={k_min}$"
        assert text.xy[1] == rows.eps2.iloc[-1]
    rows, (band,) = plateau[plateau.k_min == 1], in_T.collections
    check_band(band, rows.X, rows.proved_eps2_low, rows.eps2, rows.proved_eps2_high)

    rows = plateau[plateau.n_c == 10]
    for line, column in zip(in_k.lines, ["eps2", "ceiling", "floor_appendix_c"], strict=True):
        check_line(line, rows.k_min, rows[column])
    band = in_k.collections[0]
    check_band(band, rows.k_min, rows.proved_eps2_low, rows.eps2, rows.proved_eps2_high)


def test_each_equation_of_appendix_c_labels_its_own_bound():
    plateau = asymptotics.plateau([10]).set_index("k_min", drop=False)
    anchors = {text.get_text(): text.xy for text in bound_eps2(plateau).axes[1].texts}
    k_min, upper = anchors["Eqs. (51), (52)"]
    assert upper == plateau.ceiling[k_min] > plateau.eps2[k_min]
    k_min, lower = anchors["Eq. (53)"]
    assert lower == pytest.approx(1 / (np.pi * k_min) ** 2)


def test_negative_eigenvalues(negative):
    orders = asymptotics.negative_orders(SIZES)
    on_aer, terms = negative_eigenvalues(negative, orders).axes
    assert {line.get_label() for line in on_aer.lines} == set(negative.algorithm)
    for line in on_aer.lines:
        runs = negative[negative.algorithm == line.get_label()]
        check_line(line, range(3, 7), runs.groupby("n_c").infidelity.median())

    rows = orders.query("phase_over_pi == 0.7 and k_min_rule == '1'")
    rows = rows[rows.eps2 == rows.groupby("n_c").eps2.transform("max")]
    check_line(terms.lines[0], rows.n_c, rows.eps2)
    (band,) = terms.collections
    check_band(band, rows.n_c, rows.proved_eps2_low, rows.eps2, rows.proved_eps2_high)
    rows = largest(orders, "1")
    check_line(terms.lines[1], rows.n_c, rows.eps1)
    check_line(terms.lines[2], rows.n_c, rows.proved_eps1)


def test_the_smallest_config_still_draws(negative):
    bound_eps1(third_sum_curves(), asymptotics.orders([3])).draw_without_rendering()
    bound_eps2(asymptotics.plateau([3])).draw_without_rendering()
    negative_eigenvalues(negative, asymptotics.negative_orders([3])).draw_without_rendering()
