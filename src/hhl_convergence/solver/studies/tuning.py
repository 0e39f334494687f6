"""Find each clock's worst error with the paper's angles and tuned ones. This is our own study."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import product

import numpy as np
import pandas as pd

from hhl_convergence.model.clocks import PAPER_CLOCKS, kaiser
from hhl_convergence.model.ensembles import diagonal_problem
from hhl_convergence.model.parameters import PAPER_T, Parameters, paper_k_min
from hhl_convergence.simulation import aer, analytic
from hhl_convergence.simulation.agreement import check_agreement
from hhl_convergence.solver.theory.angle_fit import AngleFit
from hhl_convergence.solver.theory.phase_maps import LinearPhaseMap
from hhl_convergence.solver.theory.tuning import KAPPA_C, Tuner, expected_error
from hhl_convergence.solver.theory.worst_error import worst_error
from hhl_convergence.theory.laws import power_law

FIXED_BETA = 6  # of the Kaiser clock that is given the paper's angles
MEASURABLE = 1e-10  # smaller errors are too close to rounding to be used in a fit
ASYMPTOTIC = 30  # the X from which a power law is fitted


def tuning(kappa: Sequence[float], n_c: Sequence[int]) -> pd.DataFrame:
    """Tabulate each design's bound, and Aer's error at the worst eigenvalue, by κ′ and n_c."""
    rows = []
    for bound, size in product(kappa, n_c):
        phase_map = LinearPhaseMap(bound, signed=False)
        for parameters in _circuits(phase_map, size):
            worst = worst_error(parameters, phase_map)
            place = {"kappa_bound": bound, "n_c": size, "clock": parameters.clock.name}
            place["angles"] = "tuned" if parameters.table else "paper"
            rows.append(
                {
                    **place,
                    "X": parameters.t * parameters.T / bound,
                    "C": parameters.C,
                    "bound": worst.bound,
                    "error": _on_aer(worst.eigenvalue, parameters, place),
                }
            )
    return pd.DataFrame(rows)


def _circuits(phase_map: LinearPhaseMap, n_c: int) -> Iterator[Parameters]:
    """Yield the parameters of each design.

    The paper's angles use its t and Section 2's k_min. Tuned angles use C = 1/(4κ′).
    """
    k_min, kappa_C = paper_k_min(PAPER_T, n_c, phase_map.kappa_bound), KAPPA_C[0]
    for clock in PAPER_CLOCKS:
        yield Parameters(n_c, PAPER_T, clock, k_min)
        fit = AngleFit(Parameters(n_c, phase_map.t, clock), phase_map)
        yield fit.tuned(kappa_C, fit.solve(kappa_C)[1])
    yield Parameters(n_c, PAPER_T, kaiser(FIXED_BETA), k_min)
    if expected_error(phase_map.resolution(n_c)) > MEASURABLE / 10:
        yield Tuner(phase_map, n_c).design(kappa_C).parameters


def _on_aer(eigenvalue: float, parameters: Parameters, place: dict) -> float:
    """Return the relative error in x on Aer, when b is the eigenvector of this eigenvalue."""
    problem = diagonal_problem([eigenvalue, 1], [1, 0])
    (branch,), predicted = aer.branches([problem], parameters), analytic.branch(problem, parameters)
    check_agreement(asdict(branch.postselect(True)), predicted.postselect(True), place)
    return float(np.linalg.norm(branch.x - problem.x) / np.linalg.norm(problem.x))


def rates(table: pd.DataFrame) -> pd.DataFrame:
    """Fit the error on Aer as X^rate, or for the tuned Kaiser clock as exp(rate · X)."""
    rows = []
    for (clock, angles), runs in table[table.error > MEASURABLE].groupby(["clock", "angles"]):
        exponential = (clock, angles) == ("kaiser", "tuned")
        runs = runs if exponential else runs[runs.X > ASYMPTOTIC]
        if len(runs) >= 3:
            fitted = power_law(np.exp(runs.X) if exponential else runs.X, runs.error)
            rows.append((clock, angles, "exponential" if exponential else "power", *fitted))
    return pd.DataFrame(rows, columns=["clock", "angles", "law", "rate", "stderr"])
