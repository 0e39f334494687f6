"""Choose the clock's size, or name the limit that stands in the way."""

from dataclasses import dataclass

from hhl_convergence.inputs.algorithms import is_tuned
from hhl_convergence.inputs.capacity import PastLimit
from hhl_convergence.solver.angles import TINY_CLOCK, Angles
from hhl_convergence.solver.evolutions import Evolution
from hhl_convergence.solver.request import Request
from hhl_convergence.theory.tuning import Design

QUICK_CLOCK = 12  # sizes up to this are tried even when the forecast is hopeless


@dataclass(frozen=True)
class Sizing:
    angles: Angles
    request: Request
    backend: str | None  # whose limits apply; a plan has none
    hasty: bool = False  # go by the forecast wherever designing would be slow

    def settled(self) -> Evolution:
        n_c = self.request.n_c
        design = self._smallest() if n_c is None else self._fixed(int(n_c))
        return self.angles.evolution.settled(design, self.request.target)

    def _fixed(self, n_c: int) -> Design:
        if n_c > self._largest:
            raise PastLimit(
                f"n_c = {n_c} needs too much memory or time for {self._taker}: "
                f"n_c ≤ {self._largest} fits"
            )
        tolerance = self.request.tolerance and self._tolerance
        design = self._choose(n_c, tolerance) or self._choose(n_c, None)
        assert design is not None
        if tolerance and design.error_bound > tolerance:
            raise ValueError(
                f"n_c = {n_c} guarantees only "
                f"{design.error_bound / self.angles.evolution.clock_share:.2g}, not the tolerance "
                f"{self.request.target:g}: give one of the two, or a larger n_c"
            )
        return design

    def _smallest(self) -> Design:
        largest, needed = self._largest, self.angles.needed(self._tolerance)
        floor = self.angles.floor(max(2, min(needed, largest)))
        last = largest
        if needed > largest or floor >= self._tolerance:
            last = 0 if self.hasty else min(largest, QUICK_CLOCK)
        if is_tuned(self.angles.algorithm):  # beyond this its error is all rounding
            last = min(last, max(needed + 1, TINY_CLOCK))
        for n_c in range(1 + self.angles.phase_map.signed, last + 1):
            if design := self._choose(n_c, self._tolerance):
                return design

        cause = (
            f"needs about {max(needed, largest + 1)} clock qubits, and {self._taker} takes "
            f"{largest} for this algorithm and system"
            if needed > largest or (needed >= largest - 1 and floor < self._tolerance / 2)
            else f"is within rounding error, up to {floor:.1e}"
        )
        kappa, kappa_bound = self.angles.evolution.problem.kappa, self.angles.phase_map.kappa_bound
        known = f"κ = {kappa:.3g}"
        if kappa_bound != kappa:
            known += f" and κ′ = {kappa_bound:.3g}"
        raise PastLimit(f"a tolerance of {self.request.target:g} at {known} {cause}")

    def _choose(self, n_c: int, tolerance: float | None) -> Design | None:
        choose = self.angles.guess if self.hasty and n_c > QUICK_CLOCK else self.angles.choose
        return choose(n_c, tolerance)

    @property
    def _tolerance(self) -> float:
        """The clock's share."""
        return self.request.target * self.angles.evolution.clock_share

    @property
    def _largest(self) -> int:
        return self.angles.evolution.largest_clock(self.backend, is_tuned(self.angles.algorithm))

    @property
    def _taker(self) -> str:
        return f"the {self.backend} backend" if self.backend else "the design"
