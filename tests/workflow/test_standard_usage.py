"""What a user of Snakemake expects of any workflow."""

import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from support import ROOT, SMALL, copy_of_project, run, snakemake, snakemake_command

TABLE = "results/fit_grid.csv"
GRID = [TABLE, *SMALL]
NOTHING = "Nothing to be done"
MODULE = """
module {name}:
    snakefile: {snakefile}
    config: {{"fit": {{"eigenvalues": {size}, "times": 2}}}}
    prefix: "{name}"

use rule * from {name} as {name}_*
"""
HOST = """
rule count:
    input: "two/results/fit_grid.csv", "three/results/fit_grid.csv"
    output: "count"
    shell: "cat {input} | wc -l > {output}"
"""
OTHER_LOG = """
use rule fit_grid from two as two_fit_grid with:
    log: "elsewhere.txt"
"""


def test_dag(tmp_path):
    assert 'label = "simulate_batch' in snakemake(tmp_path, "--dag")


def test_touch_forcerun_and_delete_all_output(tmp_path):
    snakemake(tmp_path, *GRID)
    original = (tmp_path / TABLE).read_text()
    other = [*GRID, "--config", "fit={times: 3}"]
    snakemake(tmp_path, *other, "--touch")
    assert NOTHING in snakemake(tmp_path, *other)
    assert (tmp_path / TABLE).read_text() == original
    snakemake(tmp_path, *other, "--forcerun", "fit_grid")
    assert (tmp_path / TABLE).read_text().count("\n") == 1 + 8 * 3 * 5
    snakemake(tmp_path, *other, "--delete-all-output")
    assert not (tmp_path / TABLE).exists()


def test_a_dry_run_changes_no_result_even_beside_a_folder_named_default(tmp_path):
    names = "o/figures/fit.png", "default/notes"
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("theirs\n")
    dates = [(tmp_path / name).stat().st_mtime_ns for name in names]
    run([sys.executable, "-m", "hhl_convergence", "reproduce", "-d", "o", "-n"], cwd=tmp_path)
    assert [(tmp_path / name).stat().st_mtime_ns for name in names] == dates
    left = {path.name for path in (tmp_path / "o").iterdir()}
    assert left == {".snakemake", "figures"}


def test_a_killed_run_is_unlocked_and_resumed_on_a_cluster(tmp_path):
    """The first job stays in the queue. The user's files are in the folder of the launch."""
    (tmp_path / "A.csv").write_text("1 0\n0 2\n")
    (tmp_path / "b.csv").write_text("1\n1\n")
    mine = ["--config", "systems=[{name: mine, A: A.csv, b: b.csv, n_c: {min: 3, max: 3}}]"]
    arguments = ["results/system_mine.csv", *mine, "--executor", "cluster-generic", "--jobs", 1]
    arguments += ["--seconds-between-status-checks", 1, "--cluster-generic-submit-cmd"]
    command = snakemake_command("out", *arguments, "echo >queued")
    place = {"cwd": tmp_path}
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True, **place) as p:
        while not (tmp_path / "out/queued").exists():
            assert p.poll() is None
            time.sleep(0.02)
        os.killpg(p.pid, signal.SIGKILL)
    assert "cannot be locked" in run(command, succeeds=False, **place)
    snakemake("out", *mine, "--unlock", **place)
    snakemake("out", *arguments, "sh", "--rerun-incomplete", **place)
    assert (tmp_path / "out/results/system_mine.csv").read_text().count("\n") == 1 + 5


@pytest.mark.skipif(not shutil.which("rsync"), reason="the storage plugin copies with it")
def test_with_storage_the_jobs_are_submitted_and_still_never_stale(tmp_path):
    (tmp_path / "A.csv").write_text("1 0\n0 2\n")
    (tmp_path / "b.csv").write_text("1\n1\n")
    (tmp_path / "submit").write_text(f'echo >>{tmp_path}/submitted\nsh "$1"\n')
    mine = "systems=[{name: mine, A: A.csv, b: b.csv, n_c: {min: 3, max: 3}}]"
    arguments = ["results/system_mine.csv", *GRID, "--default-storage-provider", "fs"]
    arguments += ["--default-storage-prefix", tmp_path / "store", "--shared-fs-usage"]
    arguments += ["persistence", "software-deployment", "sources", "source-cache"]
    arguments += [
        "--executor",
        "cluster-generic",
        "--jobs",
        2,
        "--seconds-between-status-checks",
        1,
    ]
    arguments += ["--cluster-generic-submit-cmd", f"sh {tmp_path}/submit", "--config", mine]
    snakemake("work", *arguments, cwd=tmp_path)
    assert (tmp_path / "submitted").read_text().count("\n") == 2
    assert (tmp_path / "store/results/system_mine.csv").exists()
    assert NOTHING in snakemake("work", *arguments, cwd=tmp_path)
    plan = snakemake("work", "-n", *arguments, "fit={times: 3}", cwd=tmp_path)
    assert "rule fit_grid:" in plan
    assert "rule user_system:" not in plan
    shutil.rmtree(tmp_path / "work/.snakemake")
    assert "rule user_system:" in snakemake("work", "-n", *arguments, cwd=tmp_path)


def committed(folder):
    copy_of_project(folder)
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for command in "init", "add .", "commit --message test", "tag v1":
        run([*git, *command.split()])
    return f"gitfile({str(folder)!r}, path='workflow/Snakefile', tag='v1')"


@pytest.mark.parametrize("way", ["Snakefile", "workflow/Snakefile", "gitfile"])
def test_another_snakefile_loads_ours_twice_as_a_module(tmp_path, way):
    snakefile = committed(tmp_path / "clone") if way == "gitfile" else repr(str(ROOT / way))
    host = tmp_path / "host"
    (host / "config").mkdir(parents=True)
    (host / "config/config.yaml").write_text("theirs: 1\n")
    sizes = {"two": 2, "three": 3}
    modules = [MODULE.format(name=name, size=sizes[name], snakefile=snakefile) for name in sizes]
    (host / "Snakefile").write_text("".join([HOST, *modules, OTHER_LOG]))
    snakemake(host, root=host)  # whose first rule stays its default
    assert (host / "elsewhere.txt").exists()
    assert int((host / "count").read_text()) == 2 + (2 + 3) * 2 * 7
    assert not (host / "results").exists()
    assert NOTHING in snakemake(host, "count", root=host)
    shutil.rmtree(host / ".snakemake")
    assert "rule three_fit_grid:" in snakemake(host, "count", "-n", root=host)


def test_a_host_with_no_rule_of_its_own_gets_everything(tmp_path):
    module = MODULE.format(name="ours", size=2, snakefile=repr(str(ROOT / "workflow/Snakefile")))
    (tmp_path / "Snakefile").write_text(module)
    assert "ours/report/cost.csv.html" in snakemake(tmp_path, "--dry-run", root=tmp_path)


def test_no_script_reads_a_page_from_beside_itself():
    """Through git, Snakemake fetches a script alone."""
    for script in ROOT.glob("scripts/*.py"):
        assert "workflow/" not in script.read_text(), script.name
