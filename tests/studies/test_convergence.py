import pytest

from hhl_convergence.circuits import exact
from hhl_convergence.inputs.ensembles import random_problem
from hhl_convergence.studies.convergence import convergence


def study(count):
    return convergence({i: random_problem(0, i) for i in range(count)}, [3, 4], 5.0, 1, False)


def test_more_problems_leave_the_earlier_rows():
    fewer = study(2)
    assert len(fewer) == 2 * 2 * 4
    assert study(5).head(len(fewer)).equals(fewer)


def test_a_slightly_wrong_circuit_fails_the_study(monkeypatch):
    phases = exact.phases
    monkeypatch.setattr(exact, "phases", lambda A, t, n_c: phases(A, t * (1 + 1e-8), n_c))
    with pytest.raises(RuntimeError, match="disagree at problem 0, n_c 3"):
        study(1)
