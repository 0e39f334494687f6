"""The axes and lines of Figure 3 show what their labels say."""

import numpy as np
import pandas as pd
import pytest

from hhl_convergence.replication.figure3.plot import convergence

SPREAD = np.array([1, 2, 9])  # its mean is 4 and its median is 2
SCALES = {"variant": 1e-2, "improved": 1e-4, "hhl": 1e-6}
RUNS = pd.concat(
    pd.DataFrame({"algorithm": name, "n_c": n_c, "infidelity": errors, "norm_error": 3 * errors})
    for name, scale in SCALES.items()
    for n_c, errors in ((3, scale * SPREAD), (4, scale * SPREAD / 2))
).reset_index(drop=True)


@pytest.fixture(scope="module")
def axes():
    return convergence(RUNS).axes


def test_the_axes_are_labelled_with_what_they_show(axes):
    # The title is on the left only if the project's style has been loaded.
    assert [(ax.get_title() + ax.get_title("left"), ax.get_ylabel()) for ax in axes] == [
        ("(a) infidelity", r"$1-|\langle x|\tilde{x}\rangle|^2$"),
        ("(b) norm error", r"$|1-\Vert\tilde{x}\Vert^2/\Vert x\Vert^2|$"),
    ]
    for ax in axes:
        assert ax.get_xlabel() == "clock qubits $n_c$"
        assert (ax.get_xscale(), ax.get_yscale()) == ("linear", "log")


@pytest.mark.parametrize(("panel", "factor"), [(0, 1), (1, 3)])
@pytest.mark.parametrize(("name", "papers_style"), [("variant", "--"), ("improved", "-")])
def test_the_means_have_the_papers_styles(axes, panel, factor, name, papers_style):
    lines = {line.get_label(): line for line in axes[panel].lines}
    mean, median, unit = lines[f"{name}, mean"], lines[f"{name}, median"], factor * SCALES[name]
    np.testing.assert_allclose(mean.get_xydata(), [[3, 4 * unit], [4, 2 * unit]])
    np.testing.assert_allclose(median.get_xydata(), [[3, 2 * unit], [4, unit]])
    assert mean.get_linestyle() == papers_style
    assert median.get_linewidth() < mean.get_linewidth()


@pytest.mark.parametrize(("panel", "error"), [(0, "infidelity"), (1, "norm_error")])
def test_each_point_is_one_problems_error(axes, panel, error):
    points = [line for line in axes[panel].lines if line.get_linestyle() == "None"]
    for line, name in zip(points, ["variant", "improved"], strict=True):
        runs = RUNS[RUNS.algorithm == name]
        np.testing.assert_allclose(line.get_ydata(), runs[error])
        np.testing.assert_allclose(line.get_xdata(), runs.n_c, atol=0.2)
