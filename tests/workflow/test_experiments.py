"""Experiments and algorithms from the config."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest
from support import snakemake

import hhl_convergence as hc
from hhl_convergence.pipeline_support.files.results import read

TABLE, FIGURE = "results/experiment_first.csv", "figures/experiment_first.png"
CONFIG = """
algorithms:
  NA: {clock: [tukey, 0.5], postselect_clock: true}
  _my$own$: mine.py:MINE
experiments:
  - name: first
    algorithms: [variant, NA, _my$own$]
    problems: 2
    n_c: {max: 4}
    backend: analytic
    vary: {t: [pi, 8*pi/5], dimension: [3]}
"""
MINE = """
import hhl_convergence as hc
from windows import ramp

MINE = hc.Algorithm(clock=ramp)
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("experiments")
    (folder / "study.yaml").write_text(CONFIG)
    (folder / "mine.py").write_text(MINE)
    (folder / "windows.py").write_text("def ramp(T):\n    return list(range(T))\n")
    snakemake("out", FIGURE, "--configfile", "study.yaml", cwd=folder)
    return folder


def batches_to_run(folder, *targets):
    plan = snakemake("out", TABLE, *targets, "-n", "--configfile", "study.yaml", cwd=folder)
    return set(re.findall(r"study=([^,\s]+), first", plan))


def test_the_table_is_what_sweep_gives(built):
    table = read(built / "out" / TABLE)
    algorithms = {
        "variant": "variant",
        "NA": hc.Algorithm(("tukey", 0.5), postselect_clock=True),
        "_my$own$": hc.Algorithm(np.arange),
    }
    problems = hc.random_problems(2, 3)
    sweeps = [hc.sweep(problems, [3, 4], t, algorithms) for t in (np.pi, 8 * np.pi / 5)]
    expected = pd.concat(sweeps, ignore_index=True)
    pd.testing.assert_frame_equal(table[expected.columns], expected, check_dtype=False, rtol=1e-8)
    assert list(table.combination.unique()) == ["t = π, dimension = 3", "t = 8π/5, dimension = 3"]
    assert (set(table.seed), set(table.backend)) == ({2410}, {"analytic"})


@pytest.mark.parametrize(
    ("file", "old", "new", "count"),
    [
        ("study.yaml", "[pi, ", "[3, pi, ", 1),
        ("mine.py", "=ramp", "=ramp, postselect_clock=True", 2),
        ("windows.py", "range(T)", "range(1, T + 1)", 2),
    ],
)
def test_a_change_runs_just_what_it_reaches(built, file, old, new, count):
    original = (built / file).read_text()
    try:
        (built / file).write_text(original.replace(old, new))
        assert len(batches_to_run(built)) == count
    finally:
        (built / file).write_text(original)


def test_a_batch_that_lost_a_row_is_not_gathered(built, tmp_path):
    shutil.copytree(built / "out", tmp_path, dirs_exist_ok=True)
    batch = next(tmp_path.glob("results/batches/experiment_first/*/*.csv"))
    batch.write_text("".join(batch.read_text().splitlines(keepends=True)[:-1]))
    output = snakemake(tmp_path, TABLE, "--configfile", built / "study.yaml", succeeds=False)
    assert f"{batch.relative_to(tmp_path)} is damaged" in output


def test_the_table_follows_the_order_of_its_batches(built, tmp_path):
    shutil.copytree(built, tmp_path, dirs_exist_ok=True)
    config = CONFIG.replace("[pi, 8*pi/5]", "[8*pi/5, pi]").replace("mine.py", f"{built}/mine.py")
    (tmp_path / "study.yaml").write_text(config)
    snakemake("out", TABLE, "--configfile", "study.yaml", cwd=tmp_path)
    assert read(tmp_path / "out" / TABLE).t.unique() == pytest.approx([8 * np.pi / 5, np.pi])
