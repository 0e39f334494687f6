"""What would fit in place of a request. Each way is planned before it is named."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from hhl_convergence.inputs.paulis import is_pauli_sum
from hhl_convergence.solver.angles import angles_for
from hhl_convergence.solver.clock_size import Sizing
from hhl_convergence.solver.evolutions import EVOLUTIONS, Evolution
from hhl_convergence.solver.request import Request

QUICK_DIMENSION = 128  # a larger matrix is not decomposed into Pauli strings just for advice
TOLERANCES = [float(f"1e{power}") for power in range(-15, 0)]
KAPPAS = [digit * 10.0**power for power in range(15, -1, -1) for digit in (5, 2, 1)][:-1]


class Adviser:
    """With `seconds`, only the ways that Aer runs in that time count."""

    def __init__(
        self, A: Any, b: Any, request: Request, evolution: Evolution, seconds: float = math.inf
    ) -> None:
        self.A, self.b, self.request, self.evolution = A, b, request, evolution
        self.seconds, self._reduced = seconds, {_reduction_key(request): evolution}

    def other_ways(self, backend: str | None) -> Iterator[str]:
        """To the same tolerance."""
        backends = [backend, "analytic"] if backend == "aer" else [backend]
        for where in backends * (self.request.algorithm != "tuned"):
            if found := self._trial(where, algorithm="tuned"):
                yield (
                    f"the algorithm 'tuned', with about {found.parameters.n_c} clock qubits"
                    + " on the analytic backend" * (where != backend)
                )
                break
        yield from self._other_evolutions(backend)
        if backend == "aer" and self._trial("analytic"):
            yield "the analytic backend"
        elif backend and self._trial(None):
            yield "`plan`, which simulates nothing"

    def easier_requests(self, backend: str | None) -> Iterator[str]:
        if self.request.n_c is not None:
            return
        for tolerance in TOLERANCES:
            if tolerance > self.request.target and self._trial(backend, tolerance=tolerance):
                yield f"a tolerance of {tolerance:g}"
                break
        own = self.evolution.reduction.kappa
        for kappa in KAPPAS:
            too_loose = own <= kappa < (self.request.kappa_bound or 0)
            if too_loose and self._trial(backend, kappa_bound=kappa):
                yield f"kappa_bound up to about {kappa:g}"
                return
            like = self.evolution.with_kappa(kappa) if kappa < own else None
            if like and self._trial(backend, like, kappa_bound=None):
                yield f"κ up to about {kappa:g}"
                return

    def _other_evolutions(self, backend: str | None) -> Iterator[str]:
        if not is_pauli_sum(self.A) and self.evolution.problem.d > QUICK_DIMENSION:
            return
        others = [name for name in EVOLUTIONS if name != self.request.evolution]
        for name in others:
            for algorithm in dict.fromkeys([self.request.algorithm, "tuned"]):
                if self._trial(backend, evolution=name, algorithm=algorithm):
                    also = " with the algorithm 'tuned'" * (algorithm != self.request.algorithm)
                    yield f"the evolution {name!r}{also}"
                    break

    def _trial(
        self, backend: str | None, like: Evolution | None = None, **changes: Any
    ) -> Evolution | None:
        """The plan for the changed request, if it fits. `like` stands in for the system."""
        try:
            request = replace(self.request, **changes)
            angles = angles_for(like or self._of(request), request.algorithm, request.kappa_bound)
            settled = Sizing(angles, request, backend, hasty=True).settled()
            too_slow = backend == "aer" and settled.aer_seconds() > self.seconds
        except ValueError:
            return None
        return None if too_slow else settled

    def _of(self, request: Request) -> Evolution:
        if (key := _reduction_key(request)) not in self._reduced:
            with warnings.catch_warnings(action="ignore"):  # they were given the first time
                self._reduced[key] = EVOLUTIONS[request.evolution].of(self.A, self.b, request)
        return self._reduced[key]


def _reduction_key(request: Request) -> tuple[str, float]:
    """All that a reduction depends on, among the options that advice changes."""
    return request.evolution, EVOLUTIONS[request.evolution].room(request.target)
