"""A job that fails is named, and leaves nothing that passes for current."""

import os
import re
import shutil

import pytest
from support import ROOT, SMALL, snakemake

FIGURE = "figures/experiment_e.png"
STUDY = "experiments=[{{name: e, problems: {}, n_c: {{max: 4}}, backend: analytic}}]"
# Python imports this file when it starts. It kills each job as the job opens its log.
KILLER = """
import os, sys
def kill(event, arguments):
    if event == "open" and "/scripts/" in sys.argv[0] and str(arguments[0]).endswith(".log"):
        os.kill(os.getpid(), 9)
sys.addaudithook(kill)
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failures")
    snakemake(folder, FIGURE, "figures/fit.png", *SMALL, "--config", STUDY.format(2))
    return folder


@pytest.fixture
def copy(built, tmp_path):
    return shutil.copytree(built, tmp_path / "copy")


@pytest.fixture
def killing(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(KILLER)
    return os.environ | {"PYTHONPATH": str(tmp_path)}


def planned(folder, *arguments):
    return set(re.findall(r"(?m)^(?:local)?rule (\w+):", snakemake(folder, "-n", *arguments)))


def test_a_failed_drawing_leaves_no_old_picture(copy):
    arguments = [FIGURE, *SMALL, "--config", STUDY.format(9)]
    screen = snakemake(copy, *arguments, succeeds=False, env=os.environ | {"MPLBACKEND": "no"})
    assert "Error in rule plot_experiment" in screen
    assert not (copy / FIGURE).exists()
    assert planned(copy, *arguments) == {"plot_experiment"}


def test_what_was_made_from_a_failed_jobs_old_output_is_made_again(copy, killing):
    """Snakemake's record of a failed job has the new params, so the job itself looks current."""
    arguments = [FIGURE, "figures/fit.png", *SMALL, "--config", STUDY.format(2)]
    assert planned(copy, *arguments) == set()
    arguments += ["seed=7", "fit={times: 3}"]
    screen = snakemake(copy, *arguments, "--keep-going", succeeds=False, env=killing)
    assert re.search(r"Error in rule fit_grid:(?s:.*?)log: logs/fit_grid.log", screen)
    expected = {"fit_grid", "fit", "plot", "experiment_batch", "gather", "plot_experiment"}
    assert planned(copy, *arguments) == expected


def test_a_job_that_a_cluster_kills_is_named_with_its_log(tmp_path):
    (tmp_path / "status").write_text("echo failed\n")
    cluster = ["--executor", "cluster-generic", "--jobs", 1, "--seconds-between-status-checks", 1]
    cluster += ["--cluster-generic-submit-cmd", "echo 1 #"]
    cluster += ["--cluster-generic-status-cmd", f"sh {tmp_path}/status"]
    screen = snakemake(tmp_path, "results/fit_grid.csv", *cluster, succeeds=False)
    assert re.search(r"Error in rule fit_grid:(?s:.*?)log: logs/fit_grid.log", screen)


def test_each_rule_that_reads_a_result_has_its_origin():
    text = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    jobs = re.findall(r"(?ms)^rule (\w+):.*?^    input:\n(.*?)^    (\w.*?)^    script:", text)
    readers = [job for job in jobs if job[1].strip() != "marker=MARKER,"]
    assert {name for name, _, rest in readers if "origin=" not in rest} == {"paper", "user_system"}
