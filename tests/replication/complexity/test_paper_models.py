import numpy as np
import pytest
from scipy.optimize import brentq

from hhl_convergence.replication.complexity import paper_models


@pytest.mark.parametrize("error", [0.3, 1e-2, 1e-4])
def test_the_lambert_inversion_against_root_finding(error):
    T = brentq(lambda T: 8 / T * np.log(T / 8) - error**2, 8 * np.e, 1e14, xtol=1e-9)
    assert paper_models.clock_size("improved", 8, error) == pytest.approx(T)
