import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import alpha_by_fft

from hhl_convergence.theory.amplitudes import CLOSED_FORMS


@given(
    n_c=st.integers(1, 8),
    clock=st.sampled_from(list(CLOSED_FORMS)),
    halves=st.integers(-40, 40),
    nudge=st.sampled_from([0, 1e-15, -1e-12, 1e-8]) | st.floats(0, 0.5),
)
def test_the_closed_forms_are_the_dft_on_and_beside_their_singular_points(
    n_c, clock, halves, nudge
):
    peak, T = halves / 2 + nudge, 2**n_c
    fraction, offset = peak - round(peak), (np.arange(T) - round(peak) + T // 2) % T - T // 2
    phase = np.exp(1j * np.pi * (fraction - (fraction - offset) / T))
    alpha = phase * CLOSED_FORMS[clock](fraction, offset, T)
    np.testing.assert_allclose(alpha, alpha_by_fft(peak, T, clock), atol=1e-12)
