"""With every study's settings changed, the pages and the targets describe that run."""

import re

import pytest
from support import ROOT, snakemake

CONFIG = """
seed: 7
fit: {eigenvalues: 9, times: 8, t_range: [1, 1.99*pi], n_c: {min: 4, max: 6}, k_min: 3, window: 5}
convergence: {problems: 6, kappa: [4, 4], n_c: {min: 4, max: 5}, t: pi, k_min: 2}
negative: {problems: 3, dimension: 3, kappa: [2, 3], n_c: {min: 4, max: 6}, t: pi/2, k_min: 2}
bounds: {n_c: {min: 4, max: 5}, phases: 9}
asymptotics: {n_c: {min: 5, max: 7}}
scaling: {kappa: [64], n_c: {min: 4, max: 5}, t: 6.28}
amplification: {kappa: [3], n_c: 5, t: 6.2, trials: 9}
estimation: {kappa: 3, n_c: 4, t: 6.2, phase_qubits: {min: 2, max: 3}, shots: 1000}
"""
# What the default run's pages say, and this run's must not.
OF_THE_DEFAULT = [
    "seed is 2410",
    "4π/5",
    "t = 8π/5 and",
    "50 problems",
    "d = 2, t",
    "n_c = 3 to 11",
    "n_c = 12 to 16",
    "17,500 points",
    "points with k_min = 1",
    "points with X > 100",
    "eigenvalues are uniform",
    "main result holds",
]


def prose(folder):
    pages = [folder / f"docs/{name}.md" for name in ("replication", "claims", "figures")]
    text = "".join(page.read_text() for page in pages)
    return " ".join(re.sub("<sub>(.*?)</sub>", r"_\1", text).split())


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("other")
    (folder / "other.yaml").write_text(CONFIG)
    targets = "docs/replication.md", "figures/cost.png", "figure2", "figure3"
    screen = snakemake(folder, *targets, "--configfile", folder / "other.yaml")
    return prose(folder), " ".join(screen.split())


@pytest.mark.parametrize("phrase", OF_THE_DEFAULT)
def test_no_value_of_the_default_survives(run, phrase):
    assert phrase in prose(ROOT)
    assert phrase not in run[0]


def test_the_article_opens_with_the_differences(run):
    top = run[0].partition("## Contents")[0]
    for section, keys in re.findall(r"(?m)^(\w+): \{(.*)\}$", CONFIG):
        for key in set(re.findall(r"(\w+):", keys)) - {"min", "max"}:
            assert f"`{section}.{key}` = " in top
    assert "`seed` = 7" in top and "describes the default run" in top
    assert "differs from the default" not in prose(ROOT)


def test_a_t_near_the_wrap_brings_no_finding_against_the_paper(run):
    assert "for no cause that we know" not in run[0]
    assert "The test needs t ≤ 1.7π. Change `amplification.t`" in run[0]


def test_the_article_states_this_runs_values(run):
    for phrase in "Our seed is 7.", "We take t = π/2.", "t = π and k_min = 2", "with κ = 2 to 3":
        assert phrase in run[0]
    assert "from rank 1 to rank 6 of" in run[0]


@pytest.mark.parametrize(
    "warning", ["6 of the 6 problems lie on the clock's grid", "points where the law does not hold"]
)
def test_the_article_and_the_targets_give_the_same_warnings(run, warning):
    assert all(warning in text for text in run)
    assert warning not in prose(ROOT)


def test_a_target_prints_its_settings_and_the_intervals(run):
    assert "kappa = 4, n_c = 4 to 5, t = π, k_min = 2. The seed is 7." in run[1]
    assert re.search(r"variant \S+ \(\S+ to \S+\)", run[1])
