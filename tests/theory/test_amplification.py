import numpy as np
import pytest

from hhl_convergence.theory.amplification import amplified, expected_calls


def test_amplification():
    assert amplified(1 / 4, np.arange(2)) == pytest.approx([1 / 4, 1])  # Grover on 4 items
    assert expected_calls(1 / 4) == pytest.approx(3)
    assert expected_calls(1.0) == 1
