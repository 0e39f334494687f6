"""The workflow beside other files, other runs and other Snakefiles."""

import os
import signal
import subprocess
import sys
import time

import pytest
from support import ROOT, SMALL, run, snakemake, snakemake_command

GRID = ["results/fit_grid.csv", *SMALL]
HOST = """
module hhl:
    snakefile: {snakefile!r}
    config: {{"fit": {{"eigenvalues": 2, "times": 2}}}}
    prefix: "hhl"

use rule * from hhl as hhl_*

rule count:
    input: "hhl/results/fit_grid.csv"
    output: "count"
    shell: "wc -l < {{input}} > {{output}}"
"""


def wait_for(condition, process):
    while not condition():
        assert process.poll() is None
        time.sleep(0.02)


def test_a_dry_run_changes_nothing_even_beside_a_folder_named_default(tmp_path):
    names = "o/.snakemake/locks/0.output.lock", "o/figures/mine.png", "default/notes"
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("theirs\n")
    dates = [(tmp_path / name).stat().st_mtime_ns for name in names]
    run([sys.executable, "-m", "hhl_convergence", "reproduce", "-d", "o", "-n"], cwd=tmp_path)
    assert [(tmp_path / name).stat().st_mtime_ns for name in names] == dates
    assert {path.name for path in (tmp_path / "o").iterdir()} == {".snakemake", "figures"}


@pytest.mark.parametrize("persistence", ["file", "db"])
def test_a_killed_run_is_resumed_and_its_cluster_job_is_not_submitted_again(tmp_path, persistence):
    """The cluster holds the job until its status has been asked by a second Snakemake."""
    (tmp_path / "submit").write_text('echo job >> submitted; cp "$1" held; echo 1')
    (tmp_path / "status").write_text(
        "if [ -e resumed ]; then sh held >&2 && echo success; else touch asked; echo running; fi"
    )
    theirs = tmp_path / ".snakemake/locks/0.output.lock"
    theirs.parent.mkdir(parents=True)
    theirs.write_text("theirs\n")
    cluster = ["--executor", "cluster-generic", "--jobs", 1, "--persistence-backend", persistence]
    cluster += ["--cluster-generic-submit-cmd", "sh submit", "--seconds-between-status-checks", 1]
    cluster += ["--cluster-generic-status-cmd", "sh status"]
    command = snakemake_command(tmp_path, *GRID, *cluster)
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True) as first:
        wait_for((tmp_path / "asked").exists, first)
        second = run(command, succeeds=False) if persistence == "file" else "another run is using"
        os.killpg(first.pid, signal.SIGKILL)
    assert "another run is using" in second
    (tmp_path / "resumed").touch()
    run(command)
    assert (tmp_path / "submitted").read_text() == "job\n"
    assert (tmp_path / GRID[0]).exists()
    assert theirs.exists()


def test_another_snakefile_loads_ours_as_a_module(tmp_path):
    (tmp_path / "Snakefile").write_text(HOST.format(snakefile=str(ROOT / "Snakefile")))
    snakemake(tmp_path, "count", root=tmp_path)
    assert int((tmp_path / "count").read_text()) == 1 + 2 * 2 * 7
    assert not (tmp_path / "results").exists()
