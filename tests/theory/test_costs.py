import numpy as np
import pytest

from hhl_convergence.theory import costs
from hhl_convergence.theory.costs import polynomial_degree


def test_amplification():
    assert costs.amplified(1 / 4, np.arange(2)) == pytest.approx([1 / 4, 1])  # Grover on 4 items
    assert costs.expected_calls(1 / 4) == pytest.approx(3)
    assert costs.expected_calls(1.0) == 1


@pytest.mark.parametrize(("kappa", "error"), [(2, 0.1), (8, 1e-3), (30, 0.01)])
def test_the_degree_is_the_least_at_which_chebyshevs_polynomial_suffices(kappa, error):
    """1 − λp(λ) is a polynomial in λ² that is 1 at 0, and Chebyshev's is the smallest such."""

    def best(degree):
        return 1 / abs(np.polynomial.Chebyshev.basis((degree + 1) // 2, [kappa**-2, 1])(0))

    degree = polynomial_degree(kappa, error)
    assert best(degree) <= error < best(degree - 2)
