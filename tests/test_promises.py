import runpy

import pytest
from support import DATA, reference

import hhl_convergence as hc
from hhl_convergence.cli import main


def test_a_program_for_the_first_release_gets_the_same_numbers(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    numbers = runpy.run_path(DATA / "program.py")["numbers"]
    assert numbers == pytest.approx(reference("program.json"), rel=1e-8, abs=1e-12)


def test_the_types_of_results_are_exported():
    assert isinstance(hc.solve(2, 1, backend="analytic"), hc.Solution)
    assert isinstance(hc.simulate(0.5, 1, 3, 2.0, backend="analytic"), hc.Outcome)


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"hhl-convergence {hc.__version__}\n"
