"""Choose the clock's size, or refuse and say what would fit."""

from collections.abc import Iterator

import numpy as np

from hhl_convergence.inputs.arrays import EPSILON
from hhl_convergence.inputs.capacity import LARGEST_KAPPA_BOUND, MAX_DIMENSION, check_clock
from hhl_convergence.inputs.parameters import ALGORITHMS, TAPERED, is_real
from hhl_convergence.inputs.pauli_problem import PauliProblem
from hhl_convergence.solver.angles import Choice, PaperAngles, Planner, TunedAngles
from hhl_convergence.solver.reduction import Reduction

QUICK_CLOCK = 12  # sizes up to this are tried even when the forecast is hopeless


def planner_for(reduction: Reduction, algorithm: str, kappa_bound: float | None) -> Planner:
    problem, kappa = reduction.problem, reduction.kappa
    slack = min(16 * min(problem.d, 2 * MAX_DIMENSION) * EPSILON * kappa, 1e-9)  # κ's own rounding
    if kappa_bound is None:
        kappa_bound = reduction.kappa_bound or kappa
    elif not (is_real(kappa_bound) and 1 <= kappa_bound <= LARGEST_KAPPA_BOUND):
        raise ValueError(
            f"kappa_bound = {kappa_bound!r} must be a number from κ to {LARGEST_KAPPA_BOUND:g}"
        )
    elif kappa_bound * (1 + 2 * slack) < kappa:
        raise ValueError(
            f"kappa_bound = {kappa_bound:.12g} is below κ = {kappa:.12g}, and so no bound: "
            "raise it, or leave it out"
        )
    if isinstance(problem, PauliProblem):  # its κ has room for the product formula
        kappa_bound = max(kappa_bound, problem.kappa)
    kind = TunedAngles if ALGORITHMS[algorithm].tuned else PaperAngles
    return kind(problem, ALGORITHMS[algorithm].clock, problem.signed, float(kappa_bound))


def fixed_clock(planner: Planner, backend: str | None, n_c: int, tolerance: float | None) -> Choice:
    """Here and below, `tolerance` is the clock's share, and a plan has no `backend`."""
    if backend:
        check_clock(n_c, backend, planner.problem.d)
    if n_c > (largest := planner.largest(backend)):
        raise ValueError(f"n_c = {n_c} is too large a clock to design: n_c ≤ {largest} fits")
    choice = planner.choose(n_c, tolerance) or planner.choose(n_c)
    assert choice is not None
    if tolerance and choice.error_bound > tolerance:
        raise ValueError(
            f"n_c = {n_c} guarantees only {choice.error_bound / planner.share:.2g}, not the "
            f"tolerance {tolerance / planner.share:g}: give one of the two, or a larger n_c"
        )
    return choice


def smallest_clock(planner: Planner, backend: str | None, tolerance: float) -> Choice:
    largest = planner.largest(backend)
    last = largest if _hopeful(planner, backend, tolerance) else min(largest, QUICK_CLOCK)
    if planner.clock == TAPERED:  # beyond this its error is all rounding
        last = min(last, planner.needed(tolerance) + 1)
    for n_c in range(1 + planner.signed, last + 1):
        if choice := planner.choose(n_c, tolerance):
            return choice

    taker = f"the {backend} backend" if backend else "the design"
    needed, floor = planner.needed(tolerance), _floor(planner, backend, tolerance)
    cause = (
        f"needs about {max(needed, largest + 1)} clock qubits, and {taker} takes "
        f"{largest} for this algorithm and dimension"
        if needed > largest or floor < tolerance / 2
        else f"is within rounding error, up to {floor:.1e}"
    )
    kappa = f"κ = {planner.problem.kappa:.3g}"
    if planner.kappa_bound != planner.problem.kappa:
        kappa += f" and κ′ = {planner.kappa_bound:.3g}"
    fits = [
        *other_ways(planner, backend, tolerance),
        *_easier_requests(planner, backend, tolerance),
    ]
    raise ValueError(
        f"a tolerance of {tolerance / planner.share:g} at {kappa} {cause}; what would fit: "
        + (", or ".join(fits) or "a looser tolerance together with a smaller κ")
    )


def other_ways(planner: Planner, backend: str | None, tolerance: float) -> Iterator[str]:
    """The algorithm or the backend that should meet the same tolerance with less work."""
    tuned = TunedAngles(planner.problem, TAPERED, planner.signed, planner.kappa_bound)
    smaller = tuned.needed(tolerance) < planner.needed(tolerance)
    with_tuned = f"the algorithm 'tuned', with about {tuned.needed(tolerance)} clock qubits"
    if smaller and _hopeful(tuned, backend, tolerance):
        yield with_tuned
    elif smaller and _hopeful(tuned, "analytic", tolerance):
        yield f"{with_tuned} on the analytic backend"
    if backend == "aer" and _hopeful(planner, "analytic", tolerance):
        yield "the analytic backend"


def _easier_requests(planner: Planner, backend: str | None, tolerance: float) -> Iterator[str]:
    largest, floor = planner.largest(backend), _floor(planner, backend, tolerance)
    if isinstance(planner.problem, PauliProblem):  # the steps and the gates have limits too
        return
    if (reachable := 2 * (planner.forecast(largest) + floor)) < 0.03:
        yield f"a tolerance of {reachable:.1e}"
    # The rounding allowance is in proportion to κ′.
    for kappa in np.geomspace(planner.kappa_bound / 2, 1, 200):
        error = planner.forecast(largest, 1.25 * kappa) + 2 * floor * kappa / planner.kappa_bound
        if kappa >= 1 and error <= tolerance:
            name = "kappa_bound" if kappa > planner.problem.kappa else "κ"
            yield f"{name} up to about {kappa:.2g}"
            return


def _floor(planner: Planner, backend: str | None, tolerance: float) -> float:
    return planner.floor(max(2, min(planner.needed(tolerance), planner.largest(backend))))


def _hopeful(planner: Planner, backend: str | None, tolerance: float) -> bool:
    fits = planner.needed(tolerance) <= planner.largest(backend)
    return fits and _floor(planner, backend, tolerance) < tolerance
