"""Errors against n_c, from circuits on Aer, with every row checked against the formulas."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from hhl_convergence.arrays import EPSILON
from hhl_convergence.capacity import check_clock
from hhl_convergence.parameters import CLOCKS, Parameters, algorithms_with, t_limit
from hhl_convergence.problem import Problem
from hhl_convergence.running import aer, analytic
from hhl_convergence.running.outcome import Outcome
from hhl_convergence.solver.reduction import reduce
from hhl_convergence.theory import limits

AGREEMENT = 1e-10


def convergence(
    problems: Mapping[int, Problem],
    n_c: Sequence[int],
    t: float,
    k_min: int,
    signed: bool,
    clocks: Sequence[str] = CLOCKS,
) -> pd.DataFrame:
    """One row per problem, n_c and algorithm, in that order."""
    check_clock(max(n_c), "aer", next(iter(problems.values())).d)
    rows = []
    for parameters in (Parameters(n, t, clock, k_min, signed) for n in n_c for clock in clocks):
        simulated = aer.branches(list(problems.values()), parameters)
        for (index, problem), branch in zip(problems.items(), simulated, strict=True):
            predicted = analytic.branch(problem, parameters)
            for name, (_, on_clock) in algorithms_with(parameters.clock).items():
                place = {"problem": index, "n_c": parameters.n_c, "algorithm": name}
                outcome, expected = branch.postselect(on_clock), predicted.postselect(on_clock)
                check_agreement(outcome, expected, parameters.T, place)
                rows.append(
                    place
                    | asdict(outcome)
                    | {f"analytic_{key}": value for key, value in asdict(expected).items()}
                    | {
                        "large_t_infidelity": limits.infidelity(problem, parameters, on_clock),
                        "off_clock": off_clock(problem, parameters),
                        "lambda_min": problem.lambda_min,
                        "kappa": problem.kappa,
                        "negative_eigenvalues": int((problem.eigenvalues < 0).sum()),
                        "t": t,
                        "k_min": k_min,
                    }
                )
    return pd.DataFrame(rows).sort_values("problem", kind="stable", ignore_index=True)


def off_clock(problem: Problem, parameters: Parameters) -> float:
    """Eq. (22)'s sin²(λtT/2), averaged over x. It is 0 for a spectrum on clock values."""
    return float(problem.weights @ np.sin(np.pi * problem.eigenvalues / parameters.step) ** 2)


def on_system(A: Any, b: Any, n_c: Sequence[int], k_min: int) -> pd.DataFrame:
    """Any square system after Section 2's reductions, at the paper's t: 4/5 of its limit."""
    reduction = reduce(A, b)
    t = 0.8 * t_limit(reduction.signed)
    return convergence({0: reduction.problem}, n_c, t, k_min, reduction.signed)


def check_agreement(outcome: Outcome, expected: Outcome, T: int, place: Mapping) -> None:
    """Fail past 1e-10, or past rounding if that is more: phases reach T, amplitudes sink to √p."""
    amplitude = max(expected.success_probability, 1e-300) ** 0.5
    tolerance = max(AGREEMENT, 64 * EPSILON * max(T, 1 / amplitude))
    for name, value in asdict(outcome).items():
        wanted = getattr(expected, name)
        scale = wanted if name == "success_probability" else max(1, wanted)
        if not abs(value - wanted) <= tolerance * scale + EPSILON**2:
            where = ", ".join(f"{key} {value}" for key, value in place.items())
            raise RuntimeError(
                f"Aer and the formulas disagree at {where}: {name} is {value!r}, not {wanted!r}"
            )
