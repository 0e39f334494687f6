"""The lines of `plot_convergence` and of an experiment's figure hold their table's numbers."""

import io

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import hhl_convergence as hc
from hhl_convergence.plotting.experiment import experiment

SIZES, PROBLEMS = [3, 4, 5], 7


@pytest.fixture(scope="module")
def table():
    return hc.sweep(hc.random_problems(PROBLEMS), SIZES, backend="analytic")


def by_problem(table, name, column):
    return table[table.algorithm == name][column].to_numpy().reshape(PROBLEMS, len(SIZES))


def lines_of(ax):
    return {line.get_label(): line for line in ax.lines}


def test_medians_and_spread_on_the_given_axes(table):
    style, ax = dict(matplotlib.rcParams), Figure().subplots()
    assert hc.plot_convergence(table, "norm_error", ax) is ax
    assert dict(matplotlib.rcParams) == style
    assert (ax.get_xscale(), ax.get_yscale()) == ("linear", "log")
    for name, band in zip(["variant", "improved"], ax.collections, strict=True):
        values, line = by_problem(table, name, "norm_error"), lines_of(ax)[name]
        assert list(line.get_xdata()) == SIZES
        np.testing.assert_allclose(line.get_ydata(), np.median(values, axis=0))
        edges = np.unique(band.get_paths()[0].vertices[:, 1])
        np.testing.assert_allclose(edges, np.sort(np.percentile(values, [10, 90], axis=0).flat))


def test_rounding_is_drawn_as_a_floor():
    with pytest.warns(UserWarning, match="3 of 3 problems lie on the clock's grid"):
        exact = hc.sweep(hc.random_problems(3, kappa=4), SIZES, np.pi)
    ax = hc.plot_convergence(exact, ax=Figure().subplots())
    assert {y for line in ax.lines for y in np.log10(line.get_ydata()).round(6)} == {-20}
    assert [text.get_text() for text in ax.texts] == ["or smaller"]


def test_labels_stay_text_and_fit_in_a_column(table):
    labels = {"variant": r"$\oops_$", "improved": "_mine"}
    ax = hc.plot_convergence(table.assign(algorithm=table.algorithm.map(labels)))
    ax.figure.savefig(io.BytesIO())
    assert [text.get_text() for text in ax.get_legend().get_texts()] == list(labels.values())
    box, drawn = ax.figure.bbox, ax.get_tightbbox()
    assert ax.figure.get_figwidth() == 3.4
    assert box.contains(*drawn.min) and box.contains(*drawn.max)
    matplotlib.pyplot.close(ax.figure)


def test_pooling_warns(table):
    with pytest.warns(UserWarning, match="pooled"):
        hc.plot_convergence(table.assign(problem=0), ax=Figure().subplots())


def test_bad_input(table):
    with pytest.raises(ValueError, match=r"y = 'error' .* choose from .*norm_error"):
        hc.plot_convergence(table, "error")
    with pytest.raises(ValueError, match="y = 'good'"):
        hc.plot_convergence(table.assign(good=table.infidelity < 0.1), "good")
    with pytest.raises(ValueError, match="no column 'n_c'"):
        hc.plot_convergence(table.drop(columns="n_c"))
    with pytest.raises(ValueError, match="at least one row"):
        hc.plot_convergence(table.head(0))


def test_a_long_legend_covers_no_line(table):
    many = table.assign(algorithm=table.algorithm + " " + (table.problem % 3).astype(str))
    ax = hc.plot_convergence(many, ax=Figure((3.4, 2.7), layout="constrained").subplots())
    ax.figure.draw_without_rendering()
    legend, box = ax.get_legend().get_window_extent(), ax.figure.bbox
    assert legend.ymax < ax.xaxis.label.get_window_extent().ymin  # and so no title either
    assert box.contains(*legend.min) and box.contains(*legend.max)


def look(line):
    return line.get_color(), line.get_marker(), line.get_linestyle()


def legend(owner):
    box = owner.legends[0] if isinstance(owner, Figure) else owner.get_legend()
    return [text.get_text() for text in box.get_texts()]


def renamed(table, *names):
    return pd.concat(table[table.algorithm == "variant"].assign(algorithm=name) for name in names)


def test_against_the_cost(table):
    ax = hc.plot_convergence(table, ax=Figure().subplots(), x="cost")
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "log")
    for name, line in lines_of(ax).items():
        expected = [np.median(by_problem(table, name, each), 0) for each in ("cost", "infidelity")]
        np.testing.assert_allclose(line.get_data(), expected)


def test_a_second_call_adds_to_the_axes_and_keeps_the_users_lines(table):
    ax = Figure().subplots()
    ax.plot([3, 5], [1, 0.1], label="$1/T$")
    for name in "_one", "two", "two":
        hc.plot_convergence(renamed(table, name), ax=ax)
    assert legend(ax) == ["_one", "two", "two", "$1/T$"]
    assert ax.get_legend().get_texts()[-1].get_parse_math()
    assert len(set(map(look, ax.lines))) == 4


def test_many_algorithms_all_look_different(table):
    ax = hc.plot_convergence(renamed(table, *map(str, range(30))), ax=Figure().subplots())
    assert len(set(map(look, ax.lines))) == 30


def test_the_panels_of_one_figure_agree(table):
    left, right = Figure().subplots(1, 2)
    hc.plot_convergence(renamed(table, "a", "b"), ax=left)
    hc.plot_convergence(renamed(table, "c", "b"), ax=right)
    assert look(lines_of(left)["b"]) == look(lines_of(right)["b"])
    assert len({look(line) for line in [*left.lines, *right.lines]}) == 3


def test_values_that_a_logarithmic_axis_hides_give_a_warning(table):
    with pytest.warns(UserWarning, match="12 of 42 values of shifted are negative or zero"):
        hc.plot_convergence(table.assign(shifted=table.problem - 1), "shifted", Figure().subplots())


def test_an_experiment_has_a_panel_for_each_combination_and_shows_only_warnings(table):
    changes = {"small": {"kappa_bound": 1.0}, "exact": {"kappa_bound": "exact"}}
    changes["grid"] = {"off_clock": 1e-30}
    runs = pd.concat(table.assign(combination=name, **each) for name, each in changes.items())
    figure = experiment(runs.reset_index(), "n_c", ["norm_error"], [3])
    assert [ax.get_title() for ax in figure.axes] == [
        "small\n7 of 7 need a larger $\\kappa′$",
        "exact",
        "grid\n7 of 7 lie on the clock's grid",
    ]
    assert figure.axes[0].get_shared_y_axes().joined(*figure.axes[1:])
    assert not figure.get_suptitle()
    assert "medians" in figure.legends[0].get_title().get_text()


def test_an_experiments_errors_stand_side_by_side(table):
    runs = pd.concat(table.assign(combination=name) for name in "ab").reset_index()
    axes = experiment(runs, "cost", ["infidelity", "norm_error"], [2]).axes
    assert [ax.get_ylabel() for ax in axes] == ["infidelity", "norm error"] * 2
    assert [ax.get_subplotspec().rowspan[0] for ax in axes] == [0, 0, 1, 1]
    shared = axes[0].get_shared_y_axes()
    assert shared.joined(axes[0], axes[2]) and not shared.joined(axes[0], axes[1])
    assert axes[3].get_xscale() == "log"


@pytest.fixture(scope="module")
def by_bound():
    problems = hc.random_problems(PROBLEMS, kappa=(2, 4))
    return {k: hc.sweep(problems, [6, 9], kappa_bound=k, backend="analytic") for k in (32, 8, 128)}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("x", "name"), [("kappa_bound", "bound $\\kappa′$"), ("mine", "mine")])
def test_against_a_setting_each_value_is_a_point_at_the_largest_clock(by_bound, x, name):
    joined = pd.concat(table.assign(mine=bound) for bound, table in by_bound.items())
    ax = hc.plot_convergence(joined, ax=Figure().subplots(), x=x)
    largest = [by_bound[k].query("n_c == 9 and algorithm == 'variant'") for k in (8, 32, 128)]
    medians = [np.median(rows.infidelity) for rows in largest]
    np.testing.assert_allclose(lines_of(ax)["variant"].get_data(), [[8, 32, 128], medians])
    assert ax.get_xlabel().startswith(name) and ax.get_xlabel().endswith(" = 9")

    hc.plot_convergence(joined[joined.n_c == 6], ax=ax, x=x)
    assert ax.get_xlabel().endswith(" = 6 and 9")


def test_a_column_that_grows_with_the_clock_keeps_a_point_for_each_size(by_bound):
    ax = hc.plot_convergence(by_bound[8], ax=Figure().subplots(), x="k_min")
    assert list(lines_of(ax)["variant"].get_xdata()) == [2**6 // 20, 2**9 // 20]


def test_a_computed_kappa_is_one_point_despite_rounding():
    tables = [
        hc.sweep(hc.random_problems(4, 3, kappa), 6, 2.0, backend="analytic") for kappa in (3, 7)
    ]
    ax = hc.plot_convergence(pd.concat(tables), ax=Figure().subplots(), x="kappa")
    np.testing.assert_allclose(ax.lines[0].get_xdata(), [3, 7])


def test_values_of_a_setting_that_are_left_out_give_a_warning(by_bound, table):
    with pytest.warns(UserWarning, match="leaves out some values of kappa_bound"):
        hc.plot_convergence(
            pd.concat([by_bound[8], table]), ax=Figure().subplots(), x="kappa_bound"
        )
    with pytest.raises(ValueError, match="'kappa_bound' is empty"):
        hc.plot_convergence(table, x="kappa_bound")


def test_an_experiment_against_a_varied_key_has_panels_for_the_other_key(by_bound):
    runs = pd.concat(
        table.assign(combination=f"kappa_bound = {bound}, dimension = {d}")
        for bound, table in by_bound.items()
        for d in (2, 4)
    )
    axes = experiment(runs.reset_index(), "kappa_bound", ["norm_error"], [2]).axes
    assert [ax.get_title() for ax in axes] == ["$d$ = 2", "$d$ = 4"]
    assert list(axes[1].lines[0].get_xdata()) == [8, 32, 128]


def test_seeds_are_spaced_evenly_and_written_in_full(table):
    seeds = [7, 2410, 123456789]
    joined = pd.concat(table.assign(seed=seed) for seed in seeds)
    ax = hc.plot_convergence(joined, ax=Figure().subplots(), x="seed")
    ax.figure.draw_without_rendering()
    assert [label.get_text() for label in ax.get_xticklabels()] == list(map(str, seeds))
    left, middle, right = ax.transData.transform(ax.lines[0].get_xydata())[:, 0]
    assert middle - left == pytest.approx(right - middle) and right - left > ax.bbox.width / 2
