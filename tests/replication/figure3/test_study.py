"""The studies of Figure 3 and Section 7 are run on Aer, on the problems that they name."""

from dataclasses import replace

import numpy as np
import pytest
from qiskit_aer import AerJob

from hhl_convergence.replication.figure3.study import figure3_study
from hhl_convergence.replication.negative_eigenvalues.study import section7_study, unsigned_control
from hhl_convergence.simulation import convergence
from hhl_convergence.simulation.convergence import run_study

SETTINGS = {"problems": 12, "dimension": 2, "kappa": [2, 4], "n_c": [7], "t": 2.5, "k_min": 1}


@pytest.mark.parametrize("study", [figure3_study, section7_study, unsigned_control])
@pytest.mark.parametrize("dimension", [2, 4])
def test_the_tables_numbers_come_from_aers_states(study, dimension, monkeypatch):
    """If Aer's states are disturbed, every measured number moves and no predicted one does."""
    chosen = replace(study(1, **SETTINGS), dimension=dimension, problems=range(2))
    clean, result_of = run_study(chosen), AerJob.result

    def disturbed(job):
        result = result_of(job)
        for index in range(len(result.results)):
            state = np.asarray(result.data(index)["state"])
            state *= np.random.default_rng(0).uniform(0.5, 0.9, len(state))
        return result

    monkeypatch.setattr(AerJob, "result", disturbed)
    with pytest.raises(RuntimeError, match="Aer and the formulas disagree"):
        run_study(chosen)
    monkeypatch.setattr(convergence, "check_agreement", lambda *_: None)
    table = run_study(chosen)
    for column in "infidelity", "norm_error", "success_probability", "system_infidelity", "cost":
        assert not np.isclose(table[column], clean[column], rtol=1e-6, atol=0).any(), column
    assert table.filter(like="analytic_").equals(clean.filter(like="analytic_"))


def test_section_7_has_spectra_of_every_kind_and_needs_the_signed_angles():
    signed, control = (
        run_study(each(1, **SETTINGS)) for each in (section7_study, unsigned_control)
    )
    for table in signed, control:
        assert set(table.negative_eigenvalues) == {0, 1, 2}
    mixed = "algorithm == 'improved' and negative_eigenvalues == 1"
    assert signed.query(mixed).infidelity.max() < 1e-3 < control.query(mixed).infidelity.min()
    assert set(run_study(figure3_study(1, **SETTINGS)).negative_eigenvalues) == {0}
