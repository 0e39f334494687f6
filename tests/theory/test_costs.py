import numpy as np
import pytest

from hhl_convergence.theory import costs


def test_amplification():
    assert costs.amplified(1 / 4, np.arange(2)) == pytest.approx([1 / 4, 1])  # Grover on 4 items
    assert costs.expected_calls(1 / 4) == pytest.approx(3)
    assert costs.expected_calls(1.0) == 1
