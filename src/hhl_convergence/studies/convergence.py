"""Errors against n_c, from circuits on Aer, with every row checked against the formulas."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from hhl_convergence.inputs.algorithms import algorithms_with
from hhl_convergence.inputs.capacity import check_clock, largest_tuned_clock
from hhl_convergence.inputs.clocks import PAPER_CLOCKS, Clock
from hhl_convergence.inputs.parameters import Parameters, t_limit
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.running import aer, analytic
from hhl_convergence.solver.reduction import reduce
from hhl_convergence.studies.agreement import check_agreement
from hhl_convergence.theory import laws
from hhl_convergence.theory.phase_maps import LinearPhaseMap
from hhl_convergence.theory.tuning import Tuner


def convergence(
    problems: Mapping[int, Problem],
    n_c: Sequence[int],
    t: float,
    k_min: int,
    signed: bool,
    clocks: Sequence[Clock] = PAPER_CLOCKS,
) -> pd.DataFrame:
    """One row per problem, n_c and algorithm, in that order."""
    check_clock(max(n_c), "aer", next(iter(problems.values())).d)
    circuits = (Parameters(n, t, clock, k_min, signed) for n in n_c for clock in clocks)
    rows = [row for parameters in circuits for row in runs(problems, parameters)]
    return pd.DataFrame(rows).sort_values("problem", kind="stable", ignore_index=True)


def runs(problems: Mapping[int, Problem], parameters: Parameters) -> Iterator[dict[str, Any]]:
    """A row for each problem and each postselection of one circuit."""
    simulated = aer.branches(list(problems.values()), parameters)
    for (index, problem), branch in zip(problems.items(), simulated, strict=True):
        predicted = analytic.branch(problem, parameters)
        for name, algorithm in algorithms_with(parameters.clock).items():
            on_clock = algorithm.postselect_clock
            place = {"problem": index, "n_c": parameters.n_c, "algorithm": name}
            found = dict(vars(branch.postselect(on_clock)))
            expected = analytic.outcome(predicted, problem, parameters, on_clock)
            alone = {"system_infidelity": found.pop("system_infidelity")}
            check_agreement(found | alone, expected, place)
            yield (
                place
                | found
                | {f"analytic_{key}": getattr(expected, key) for key in found}
                | {
                    "large_t_infidelity": laws.infidelity(problem, parameters, on_clock),
                    "off_clock": laws.off_clock(problem, parameters),
                    "lambda_min": problem.lambda_min,
                    "kappa": problem.kappa,
                    "negative_eigenvalues": int((problem.eigenvalues < 0).sum()),
                    "t": parameters.t,
                    "k_min": parameters.k_min,
                }
                | alone
            )


def on_system(A: Any, b: Any, n_c: Sequence[int], k_min: int) -> pd.DataFrame:
    """Any square system after Section 2's reductions, at the paper's t: 4/5 of its limit.

    The rows of `tuned` come last: its most accurate design for κ′ = κ, at each size.
    """
    reduction = reduce(A, b)
    problem, signed = reduction.problem, reduction.problem.signed
    table = convergence({0: problem}, n_c, 0.8 * t_limit(signed), k_min, signed)
    sizes = [n for n in n_c if n <= largest_tuned_clock("aer", problem.d)]
    phase_map = LinearPhaseMap(problem.kappa, signed)
    designs = (Tuner(phase_map, n).most_accurate() for n in sizes)
    tuned = [row for design in designs for row in runs({0: problem}, design.parameters)]
    return pd.concat([table, pd.DataFrame(tuned)], ignore_index=True)
