"""A result is current or it is recomputed, whatever the dates and whatever Snakemake remembers."""

import os
import shutil

import numpy as np
import pytest
from support import run, snakemake

from hhl_convergence.pipeline_support.files.results import read

TABLE = "results/system_mine.csv"
MINE = [TABLE, "--config", "systems=[{name: mine, A: A.csv, b: b.csv, n_c: {min: 3, max: 3}}]"]
NOTHING = "Nothing to be done"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A and b are in the folder of the launch, which PWD does not name. The results are apart."""
    folder = tmp_path_factory.mktemp("currency")
    (folder / "A.csv").write_text("1 0\n0 2\n")
    (folder / "b.csv").write_text("1\n1\n")
    snakemake(folder / "out", *MINE, cwd=folder)
    return folder


@pytest.fixture
def copy(built, tmp_path):
    shutil.copytree(built, tmp_path, dirs_exist_ok=True)
    return tmp_path


def test_an_older_file_moved_over_the_input(copy):
    snakemake("out", *MINE, cwd=copy)
    (copy / "A.csv").write_text("1 0\n0 3\n")
    os.utime(copy / "A.csv", (1, 1))
    snakemake("out", *MINE, cwd=copy)
    assert read(copy / "out" / TABLE).kappa[0] == pytest.approx(3)


def test_another_version_of_a_library(built, tmp_path):
    (tmp_path / "numpy-9.dist-info").mkdir()
    (tmp_path / "numpy-9.dist-info/METADATA").write_text("Name: numpy\nVersion: 9\n")
    newer = os.environ | {"PYTHONPATH": str(tmp_path)}
    assert "Params have changed" in snakemake("out", "-n", *MINE, cwd=built, env=newer)


def test_a_dry_run_with_another_config_outdates_nothing(built):
    other = [*MINE[:-1], MINE[-1].replace("max: 3", "max: 4")]
    written = (built / "out" / TABLE).stat().st_mtime_ns
    assert "rule user_system:" in snakemake("out", "-n", *other, cwd=built)
    assert NOTHING in snakemake("out", *MINE, cwd=built)
    assert (built / "out" / TABLE).stat().st_mtime_ns == written


def test_snakemakes_own_option_turns_a_reason_off(built):
    other = [*MINE[:-1], MINE[-1].replace("max: 3", "max: 4")]
    assert NOTHING in snakemake("out", "-n", *other, "--rerun-triggers", "mtime", cwd=built)


def test_a_result_of_which_snakemake_has_no_record_is_recomputed(built, tmp_path):
    run(["cp", "-r", built / "out/results", tmp_path])
    assert "rule user_system:" in snakemake(tmp_path, "-n", *MINE, cwd=built)


def test_another_array_of_the_same_file(tmp_path):
    np.savez(tmp_path / "all.npz", K=np.diag([1, 4]), M=np.eye(2), f=[1, 1])
    system = "systems=[{{name: mine, A: 'all.npz:{}', b: 'all.npz:f', n_c: {{min: 3, max: 3}}}}]"
    snakemake("out", TABLE, "--config", system.format("K"), cwd=tmp_path)
    assert read(tmp_path / "out" / TABLE).kappa[0] == pytest.approx(4)
    plan = snakemake("out", TABLE, "-n", "--config", system.format("M"), cwd=tmp_path)
    assert "rule user_system:" in plan
