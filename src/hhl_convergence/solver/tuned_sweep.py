"""Design the circuit of `tuned` for one problem and clock size of a sweep."""

from dataclasses import replace
from functools import lru_cache
from numbers import Real

from hhl_convergence.model.parameters import AngleTable, KappaBound, Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.solver.limits import LARGEST_KAPPA_BOUND
from hhl_convergence.solver.theory.phase_maps import LinearPhaseMap
from hhl_convergence.solver.theory.tuning import Design, Tuner


def most_accurate_for(
    problem: Problem, n_c: int, kappa_bound: KappaBound, signed: bool
) -> Parameters:
    """Return the most accurate design for a numeric κ′, or else for this problem's own spectrum.

    Designs are made for |λ| ≤ 1, so A is measured in units of its largest |λ|, as in `solve`.
    """
    unit, kappa = problem.lambda_max, problem.kappa
    if isinstance(kappa_bound, Real):
        kappa = max(1.0, float(kappa_bound) * unit)
    if kappa > LARGEST_KAPPA_BOUND:
        raise ValueError(
            f"tuned takes a kappa_bound up to {LARGEST_KAPPA_BOUND / unit:g}: lower it"
        )
    design, _ = _most_accurate(kappa, signed, n_c)
    assert design.table is not None
    return replace(design, t=design.t / unit, table=AngleTable(design.table.sines, design.C * unit))


@lru_cache(maxsize=1)
def _most_accurate(kappa_bound: float, signed: bool, n_c: int) -> Design:
    return Tuner(LinearPhaseMap(kappa_bound, signed), n_c).most_accurate()
