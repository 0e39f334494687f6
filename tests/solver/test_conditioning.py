import re

import numpy as np
import pytest
from scipy.linalg import hilbert
from support import gaussian, hermitian

from hhl_convergence.solver.conditioning import diagnose

UNITS = np.array([1, 1e3, 1e-3, 1e5])


def poisson(d):
    return 2 * np.eye(d) - np.eye(d, k=1) - np.eye(d, k=-1)


def said(A, b=None):
    return diagnose(A.astype(complex), np.ones(len(A), complex) if b is None else b + 0j)


@pytest.mark.parametrize("size", [1e-250, 1, 1e250])
def test_a_hermitian_matrix_in_mixed_units(size):
    message = said(size * poisson(4) * UNITS * UNITS[:, None])
    kappa = 1 / np.tan(np.pi / 10) ** 2  # of the Poisson matrix, in closed form
    assert f"diagonal scaling would bring κ to {kappa:.3g}. With D" in message


def test_rows_or_columns_in_mixed_units():
    A = np.array([[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]])  # κ = 1
    assert "κ to 1. Divide each row" in said(A * UNITS[:, None])
    assert "κ to 1. Divide each column" in said(A * UNITS)
    assert re.search("κ to 1. Divide each row.*each column", said(A * UNITS[::-1] * UNITS[:, None]))


@pytest.mark.parametrize(
    ("eigenvalues", "subject"),
    [([0, 1, 2, 3, 7], "One eigenvalue of A is"), ([0, 0, 1, -3, 7], "2 eigenvalues of A are")],
)
def test_a_singular_matrix_that_was_rounded(eigenvalues, subject):
    message = said(hermitian(np.random.default_rng(0), eigenvalues).round(6))
    assert message.startswith(f"{subject} far below the rest")
    assert "singular matrix that was rounded" in message and "κ would be 7." in message


def test_the_part_of_b_outside_the_range_is_told():
    right, _ = np.linalg.qr(gaussian(np.random.default_rng(0), 3, 3))
    left, _ = np.linalg.qr(gaussian(np.random.default_rng(1), 3, 3))
    A = left * [2, 1, 1e-8] @ right
    assert re.match("One singular value.* 0.6 of b", said(A, left @ [0.8, 0, 0.6]))
    assert "of b" not in said(A, left[:, 0])


def test_nothing_is_said_where_neither_cause_holds():
    rng = np.random.default_rng(0)
    innocent = [
        *map(hilbert, range(1, 20)),
        *map(poisson, (2, 30, 100)),
        hermitian(rng, np.geomspace(1e-9, 1, 8)),
        hermitian(rng, [1, 1e-4, 1e-8]),
        hermitian(rng, [0, 1, 2]),  # singular to working precision, which the solver allows for
        np.diag([1.0, 0]),
        gaussian(rng, 20, 20),
    ]
    assert [said(A) for A in innocent] == [""] * len(innocent)
