import os
from pathlib import Path

import pytest

from hhl_convergence.bookkeeping.ledger import Ledger

RECIPE, LEDGER = {"seed": 1}, Ledger(Path("results"))
JOB = RECIPE, ["in"], ["out"]


@pytest.fixture(autouse=True)
def recorded(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").write_text("1")
    with LEDGER.recording(*JOB):
        Path("out").write_text("2")


def test_dates_play_no_part_and_the_recipe_does():
    os.utime("out", (1, 1))
    assert LEDGER.vouches(*JOB)
    assert not LEDGER.vouches({"seed": 2}, ["in"], ["out"])


@pytest.mark.parametrize("pattern", ["in", "out", "results/ledger/*"])
@pytest.mark.parametrize("spoil", [Path.unlink, lambda path: path.write_text("{")])
def test_any_other_content_outdates_the_result(pattern, spoil):
    spoil(next(Path().glob(pattern)))
    assert not LEDGER.vouches(*JOB)


def test_so_does_an_input_that_changes_under_the_job():
    with LEDGER.recording(*JOB):
        Path("in").write_text("3")
    assert not LEDGER.vouches(*JOB)
