"""The options of `solve` and `plan`, checked."""

from dataclasses import dataclass
from typing import Any

from hhl_convergence.inputs.algorithms import ALGORITHMS
from hhl_convergence.inputs.capacity import BACKENDS
from hhl_convergence.inputs.parameters import check_choice, is_real, whole_number
from hhl_convergence.solver.evolutions import EVOLUTIONS

DEFAULT_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Request:
    """The fields are the arguments of `solve`."""

    tolerance: float | None
    algorithm: str
    backend: str
    n_c: int | None
    kappa_bound: float | None
    evolution: str
    spectrum: Any
    least_squares: bool
    rcond: float | None

    def __post_init__(self) -> None:
        check_choice("algorithm", self.algorithm, ALGORITHMS)
        check_choice("backend", self.backend, BACKENDS)
        check_choice("evolution", self.evolution, EVOLUTIONS)
        if not ALGORITHMS[self.algorithm].postselect_clock:
            raise ValueError(
                f"algorithm = {self.algorithm!r} leaves the system entangled with the clock, so "
                "there is no pure vector x to read: choose improved, hhl-improved or tuned, or "
                "study it with simulate()"
            )
        if self.tolerance is not None and not (is_real(self.tolerance) and 0 < self.tolerance < 1):
            raise ValueError(
                f"tolerance = {self.tolerance!r} is a relative error: choose one in (0, 1)"
            )
        if self.n_c is not None:
            whole_number("n_c", self.n_c, 10**6)
        if self.least_squares not in (True, False):
            raise ValueError(f"least_squares = {self.least_squares!r} must be True or False")
        if self.rcond is not None and not (is_real(self.rcond) and 0 <= self.rcond < 1):
            raise ValueError(
                f"rcond = {self.rcond!r} is a share of the largest singular value: choose one in "
                "[0, 1), or None"
            )
        EVOLUTIONS[self.evolution].check(self)

    @property
    def target(self) -> float:
        return float(self.tolerance or DEFAULT_TOLERANCE)
