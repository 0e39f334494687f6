"""The citations, the examples and the intervals that the pages state in words."""

import re

import numpy as np
import pytest
from scipy.stats import binom
from support import ROOT

import hhl_convergence as hc
from hhl_convergence.model.parameters import PAPER_T
from hhl_convergence.replication.appendices_b_c import appendix_b
from hhl_convergence.replication.appendices_b_c.arithmetic import Precise
from hhl_convergence.replication.claims import CLAIMS
from hhl_convergence.replication.claims.findings import CAUSES
from hhl_convergence.replication.claims.support import GROUNDS
from hhl_convergence.replication.medians import median_interval


def run(eigenvalues, b, n_c, algorithm, k_min=1):
    return hc.simulate(np.diag(eigenvalues), b, n_c, PAPER_T, algorithm, k_min, backend="analytic")


def test_all_that_is_cited_exists():
    proofs, text = (ROOT / "docs/proofs.md").read_text(), f"{GROUNDS} {CAUSES}"
    labels = set(re.findall(r"\((?:\d[a-h]|[A-C]\d)\)", text))
    assert len(labels) > 10
    for label in labels:
        assert rf"\text{{{label}}}" in proofs
    for number in re.findall(r"Theorem (\d)", text):
        assert f"### Theorem {number}:" in proofs
    assert set(re.findall(r"grounds of `(.*?)`", text)) <= {claim.id for claim in CLAIMS}


@pytest.mark.parametrize("algorithm", ["hhl", "variant", "improved"])
def test_the_example_within_the_margin_gains_from_every_clock_qubit(algorithm):
    errors = [
        run([25 / 96, 25 / 48], [1, 1], n_c, algorithm, 2**n_c // 5).infidelity
        for n_c in range(7, 16)
    ]
    assert (np.diff(errors) < 0).all()
    assert errors[-1] < errors[0] / 100


def test_the_counterexamples_to_the_appendix():
    point = Precise(4096, 6.5, 1)
    assert point[appendix_b.bound_47] < point[appendix_b.SUM_47.closed]
    point = Precise(128, 14.5, 1)
    assert point[appendix_b.bound_48] < 0 < point[appendix_b.SUM_48.exact]


@pytest.mark.parametrize("n_c", range(2, 10))
def test_the_counterexample_on_the_grid(n_c):
    assert run([5 / 16, 5 / 8], [1, 1], n_c, "variant").infidelity < 1e-20
    assert run([5 / 16, 5 / 8], [1, 1], n_c, "hhl").infidelity > 0.1 / 4**n_c


@pytest.mark.parametrize("algorithm", ["hhl", "variant", "improved"])
@pytest.mark.parametrize("kappa", [4, 16, 64])
def test_the_top_eigenvector_takes_of_order_kappa_runs(algorithm, kappa):
    k_min = int(PAPER_T * 2**12 / (4 * np.pi * kappa))
    p = run([1 / kappa, 1], [0, 1], 12, algorithm, k_min).success_probability
    assert p**-0.5 == pytest.approx(2 * kappa, rel=0.05)


@pytest.mark.parametrize("n", [6, 20, 50, 51, 2000])
def test_a_medians_interval_is_the_narrowest_with_enough_confidence(n):
    low, high = median_interval(np.random.default_rng(n).permutation(n) + 1)
    assert low + high == n + 1
    assert 2 * binom.cdf(low - 1, n, 0.5) <= 0.05 < 2 * binom.cdf(low, n, 0.5)


def test_five_values_give_no_interval():
    assert median_interval([1, 2, 3, 4, 5]) == []
