import numpy as np
import pytest

from hhl_convergence.theory.polynomials import definite_degree, polynomial_degree, series_degree


@pytest.mark.parametrize(("kappa", "error"), [(2, 0.1), (8, 1e-3), (30, 0.01)])
def test_the_degree_is_the_least_at_which_chebyshevs_polynomial_suffices(kappa, error):
    """1 − λp(λ) is a polynomial in λ² that is 1 at 0, and Chebyshev's is the smallest such."""

    def best(degree):
        return 1 / abs(np.polynomial.Chebyshev.basis((degree + 1) // 2, [kappa**-2, 1])(0))

    degree = polynomial_degree(kappa, error)
    assert best(degree) <= error < best(degree - 2)


@pytest.mark.parametrize("error", [1e-2, 1e-6])
def test_the_degrees_of_the_series_and_of_the_best_polynomial(error):
    eigenvalues = np.linspace(0.1, 1, 3000)

    def worst(polynomial):
        return abs(eigenvalues * polynomial(eigenvalues) - 1).max()

    series = np.polynomial.Chebyshev.interpolate(lambda x: 1 / x, 200, [0.05, 1.05])
    degree = series_degree(0.55, 0.5, 10, error)
    assert worst(series.cutdeg(degree)) <= error < worst(series.cutdeg(degree - 1))

    # The best polynomial interpolates 1/λ at the Chebyshev points.
    best = [
        np.polynomial.Chebyshev.interpolate(lambda x: 1 / x, n, [0.1, 1])
        for n in (definite_degree(10, error), definite_degree(10, error) - 1)
    ]
    assert worst(best[0]) <= error < worst(best[1])
