"""Algorithms from users' files: what they import, and what makes their jobs run again."""

import runpy
import sys

import pytest

from hhl_convergence.pipeline_support.config import algorithms

STUDY = {"n_c": [3, 4], "t": 5.0, "k_min": 1, "kappa_bound": None, "signed": False}
HEAD = "import numpy as np, hhl_convergence as hc\nfrom pathlib import Path\n"
FILES = {
    "mine.py": f"""{HEAD}from pkg.windows import ramp
def angles(k, k_min):
    return float(Path(__file__).with_name("scale.txt").read_text()) * k_min / k
MINE = hc.Algorithm(ramp, angles)  # a comment
""",
    "pkg/windows.py": "from .consts import START\nramp = lambda T: range(START, START + T)",
    "pkg/consts.py": "START = 1",
    "scale.txt": "0.5",
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    algorithms._run.cache_clear()


@pytest.mark.parametrize(
    "code",
    [
        "from params import BETA\nMINE = hc.Algorithm(lambda T: [BETA] * T)",
        "def clock(T):\n from params import BETA\n return [BETA] * T\nMINE = hc.Algorithm(clock)",
        "import sys; sys.path.append(f'{Path(__file__).parent}/lib')\n"
        "from deep import BETA\nMINE = hc.Algorithm(lambda T: [BETA] * T)",
    ],
)
def test_each_file_imports_its_own_neighbours(tmp_path, code):
    path = sys.path.copy()
    for beta in 1, 2:
        constants = dict.fromkeys(["params.py", "lib/deep.py"], f"BETA = {beta}")
        write(tmp_path / str(beta), {"mine.py": HEAD + code, **constants})
    one, two = (algorithms.load(f"{tmp_path}/{beta}/mine.py:MINE") for beta in (1, 2))
    assert [each.clock(1) for each in (one, two, one)] == [[1], [2], [1]]
    assert sys.path == path
    assert not {"params", "deep"} & set(sys.modules)


@pytest.mark.parametrize(
    ("file", "old", "new", "changes"),
    [
        ("pkg/consts.py", "1", "2", True),
        ("scale.txt", "0.5", "0.4", True),
        ("mine.py", "angles)", "angles, True)", True),
        ("mine.py", "a comment", "another", False),
    ],
)
def test_the_digest_follows_the_values(tmp_path, file, old, new, changes):
    write(tmp_path, FILES)
    before = algorithms.rerun_key(f"{tmp_path}/mine.py:MINE", [STUDY])
    write(tmp_path, {file: FILES[file].replace(old, new)})
    assert (algorithms.rerun_key(f"{tmp_path}/mine.py:MINE", [STUDY]) != before) == changes


def test_what_cannot_be_evaluated_beforehand_runs_every_time(tmp_path, monkeypatch):
    write(tmp_path, FILES)
    mine = f"{tmp_path}/mine.py:MINE"
    assert algorithms.rerun_key(mine, [STUDY | {"kappa_bound": 4}]) != algorithms.EVERY_RUN
    assert algorithms.rerun_key(mine, [STUDY | {"kappa_bound": "exact"}]) == algorithms.EVERY_RUN
    monkeypatch.setattr(algorithms, "can_evaluate", lambda: False)
    assert algorithms.rerun_key(mine, [STUDY]) == algorithms.EVERY_RUN
    assert algorithms.rerun_key({"clock": "hann"}, [STUDY]) is None
    assert runpy.run_path(algorithms.__file__)["EVERY_RUN"] != algorithms.EVERY_RUN
