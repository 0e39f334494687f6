"""The studies of Section 7. Each takes the settings of `figure3_study`."""

from dataclasses import replace
from typing import Any

from hhl_convergence.model.study import Study
from hhl_convergence.replication.figure3.study import figure3_study


def section7_study(seed: int, **settings: Any) -> Study:
    """Return Figure 3's study with eigenvalues of both signs, and the angles of Eq. (33)."""
    return replace(figure3_study(seed, **settings), signed_spectrum=True, signed_angles=True)


def unsigned_control(seed: int, **settings: Any) -> Study:
    """Return the control, in which negative eigenvalues are rotated as if they were positive."""
    algorithms = [(name, name) for name in ("variant", "improved")]
    return replace(figure3_study(seed, **settings), signed_spectrum=True, algorithms=algorithms)
