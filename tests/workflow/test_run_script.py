"""`./run`, with a stand-in for Python so that nothing is installed."""

import os
import re
import shutil
import sys

import pytest
from support import ROOT, run

PYTHON = """#!/bin/sh
case "$2" in
*version_info*)
    exec "$REAL" -c "${2%%sys.version_info*}(3, ${MINOR:-12}, 0)${2#*sys.version_info}" ;;
venv) mkdir -p "$3/bin" && cp "$0" "$3/bin/python" ;;
pip) eval "$PIP" ;;
esac
"""


@pytest.fixture
def start(tmp_path):
    project = tmp_path / "project"
    project.mkdir()
    for name in "run", "requirements.txt", "requirements-dev.txt", "pyproject.toml":
        shutil.copy(ROOT / name, project)
    (tmp_path / "python").write_text(PYTHON)
    (tmp_path / "python").chmod(0o755)

    for name in "snakemake", "hhl-convergence", "pytest":
        (tmp_path / name).write_text('#!/bin/sh\nprintf "<%s>" "$@"\n')
        (tmp_path / name).chmod(0o755)

    def start(pip=":", python=tmp_path / "python", minor=12, command="snakemake", **options):
        environment = os.environ | {"PYTHON": str(python), "PIP": pip, "REAL": sys.executable}
        environment |= {"MINOR": str(minor), "PATH": f"{tmp_path}:{os.environ['PATH']}"}
        environment |= {"XDG_CACHE_HOME": str(tmp_path / "cache")}
        return run([project / "run", *command.split(), "two words"], env=environment, **options)

    return start


@pytest.mark.parametrize(
    ("pip", "message"), [("kill -TERM $PPID", "was interrupted"), ("exit 1", "set-up failed")]
)
def test_a_set_up_that_is_cut_short_is_repeated_on_the_next_try(start, pip, message):
    assert message in start(pip, succeeds=False)
    assert "setting up" in start()
    assert start() == "<two words>"


def test_a_killed_set_up_is_not_taken_for_a_whole_one(start):
    start("kill -KILL $PPID", succeeds=False)
    assert "setting up" in start()


def test_new_pins_are_installed(start, tmp_path):
    start()
    (tmp_path / "project/requirements.txt").write_text("numpy==2.2.0\n")
    assert "setting up" in start()


LISTING = 'echo "pip $*"'
TOOLS = re.compile(r"--requirement \S*requirements-dev.txt")


@pytest.mark.parametrize("first", ["snakemake", "hhl-convergence", "python script.py"])
@pytest.mark.parametrize("second", ["pytest", "python -m pytest"])
def test_the_tools_wait_for_a_command_that_needs_them(start, first, second):
    assert not TOOLS.search(start(LISTING, command=first))
    added = start(LISTING, command=second)
    assert TOOLS.search(added) and "setting up" not in added
    assert "pip" not in start(LISTING, command=second)


def test_the_tests_may_be_the_first_command(start):
    output = start(LISTING, command="pytest")
    assert "setting up" in output and TOOLS.search(output) and output.endswith("<two words>")


def test_tools_that_fail_to_install_leave_the_workflow_working(start):
    start()
    assert "tools were not installed" in start("exit 1", command="pytest", succeeds=False)
    assert start("exit 1") == "<two words>"
    assert TOOLS.search(start(LISTING, command="pytest"))


def test_an_unsupported_python(start):
    assert "Python 3.11 to 3.13 is needed" in start(minor=10, succeeds=False)
    warning = start(minor=14)
    assert "wheels for Python 3.11 to 3.13 only" in warning and "C compiler" in warning


def test_an_active_conda_environment_is_hidden_from_the_command(start, monkeypatch):
    """Otherwise conda would put the environment of `--sdm conda` behind .venv in PATH."""
    monkeypatch.setenv("CONDA_SHLVL", "1")
    assert "\nCONDA_SHLVL=0\n" in start(command="sh -c env")


def test_an_interpreter_that_the_pins_serve_is_preferred(start, tmp_path):
    for name, minor in ("python3", 15), ("python3.13", 13):
        (tmp_path / name).write_text(PYTHON.replace("${MINOR:-12}", str(minor)))
        (tmp_path / name).chmod(0o755)
    assert "wheels" not in start(python="")
    assert "(3, 13, 0)" in (tmp_path / "project/.venv/bin/python").read_text()


def test_a_path_with_a_space_gets_its_environment_elsewhere(start, tmp_path):
    (tmp_path / "project").rename(tmp_path / "my project")
    (tmp_path / "project").symlink_to("my project")
    assert f"setting up {tmp_path}/cache/hhl-convergence/" in start()
    assert start() == "<two words>"


def test_an_environment_that_another_tool_made_is_left_alone(start, tmp_path):
    theirs = tmp_path / "project/.venv/pyvenv.cfg"
    theirs.parent.mkdir()
    theirs.write_text("uv = 0.9\n")
    first = start()
    assert "left alone" in first and f"setting up {tmp_path}/cache/hhl-convergence/" in first
    assert start() == "<two words>"
    assert list(theirs.parent.iterdir()) == [theirs]


def test_replaced_pins_are_restored_and_added_packages_are_kept(start, tmp_path):
    packages = tmp_path / "project/.venv/lib/python3.12/site-packages"
    install = f"mkdir -p {packages}/numpy-2.4.6.dist-info"
    start(install)
    (packages / "theirs-1.dist-info").mkdir()
    assert start() == "<two words>"
    (packages / "numpy-2.4.6.dist-info").rename(packages / "numpy-2.5.0.dist-info")
    assert "packages in" in start("exit 1", succeeds=False)
    assert "pinned versions are installed again" in start(install)
    assert start() == "<two words>"
    assert (packages / "theirs-1.dist-info").exists()
