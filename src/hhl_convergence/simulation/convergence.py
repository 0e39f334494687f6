"""Tabulate the errors of problems × algorithms × clock sizes, as for Figure 3.

Every row that comes from Aer is checked against the formulas.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import product

import numpy as np
import pandas as pd
from tqdm import tqdm

from hhl_convergence.model.algorithms import ALGORITHMS, Algorithm, Designer, parameters_for
from hhl_convergence.model.ensembles import random_problem
from hhl_convergence.model.parameters import KappaBound, Parameters
from hhl_convergence.model.problem import Problem, k_min_for, warn_if_no_bound
from hhl_convergence.model.study import Study
from hhl_convergence.model.sweeps import Sweep
from hhl_convergence.simulation import analytic
from hhl_convergence.simulation.agreement import check_agreement
from hhl_convergence.simulation.outcome import Branch
from hhl_convergence.theory import laws

Row = dict[str, object]

QUIET_SECONDS = 3  # work that takes longer shows its progress
CHUNK = 512  # problems whose rows are held as dictionaries, at 1.2 kB each, before they are packed


def run_study(study: Study, algorithms: Mapping[str, Algorithm] = ALGORITHMS) -> pd.DataFrame:
    """Draw a study's random problems, run its algorithms on them, and return the table."""
    ensemble = study.dimension, study.signed_spectrum, study.kappa
    problems = {index: random_problem(study.seed, index, *ensemble) for index in study.problems}
    warn_if_no_bound(study.kappa_bound, min(each.lambda_min for each in problems.values()))
    return convergence(problems, study.sweep(algorithms)).assign(**study.columns)


def convergence(problems: Mapping[int, Problem], sweep: Sweep) -> pd.DataFrame:
    """Run a sweep, and return one row for each problem, n_c and algorithm, in that order."""
    tables, indices = [], list(problems)
    work = len(problems) * len(sweep.algorithms) * sum(2**n_c for n_c in sweep.n_c)
    layout = "sweep: {percentage:3.0f}%|{bar}| {elapsed}, {remaining} left"
    with tqdm(total=work, delay=QUIET_SECONDS, mininterval=1, bar_format=layout) as progress:
        for n_c, start in product(sweep.n_c, range(0, len(indices), CHUNK)):
            chunk, rows = {index: problems[index] for index in indices[start : start + CHUNK]}, {}
            for row in _rows_at(n_c, chunk, sweep):
                rows[row["problem"], row["algorithm"]] = row
                progress.update(2**n_c)
            in_order = [rows[index, label] for index in chunk for label in sweep.algorithms]
            # Without the copy, the column of labels keeps every number alive as a Python object.
            tables.append(pd.DataFrame(in_order).copy())
    table = pd.concat(tables, ignore_index=True)
    tables.clear()  # so that no more than two copies of the rows exist while they are sorted
    return table.sort_values("problem", kind="stable", ignore_index=True)


def _rows_at(n_c: int, problems: Mapping[int, Problem], sweep: Sweep) -> Iterator[Row]:
    for algorithm, postselections in sweep.circuits:
        if isinstance(designer := algorithm.angles, Designer):
            kappa_bound = sweep.kappa_bound or "exact"
            for index, problem in problems.items():
                parameters = designer.parameters(problem, n_c, kappa_bound, sweep.signed)
                yield from _run(
                    {index: problem}, parameters, postselections, kappa_bound, sweep.backend
                )
            continue
        alike: dict[tuple[int, int], dict[int, Problem]] = defaultdict(dict)
        for index, problem in problems.items():
            k_min = k_min_for(problem, sweep.t, n_c, sweep.k_min, sweep.kappa_bound)
            alike[problem.d, k_min][index] = problem
        for (_, k_min), group in alike.items():
            parameters = parameters_for(algorithm, n_c, sweep.t, k_min, sweep.signed)
            yield from _run(group, parameters, postselections, sweep.kappa_bound, sweep.backend)


def _run(
    problems: Mapping[int, Problem],
    parameters: Parameters,
    postselections: Mapping[str, bool],
    kappa_bound: KappaBound,
    backend: str,
) -> Iterator[Row]:
    """Run one circuit on problems of one dimension, and yield a row for each postselection."""
    listed = list(problems.values())
    predictions = analytic.branches(listed, parameters)
    runs = _on_aer(listed, parameters) if backend == "aer" else [None] * len(listed)
    for (index, problem), predicted, run in zip(problems.items(), predictions, runs, strict=True):
        off_clock = laws.off_clock(problem, parameters)
        for label, on_clock in postselections.items():
            place = {"problem": index, "n_c": parameters.n_c, "algorithm": label}
            found = expected = analytic.outcome(predicted, problem, parameters, on_clock)
            if run is not None:
                found = run.postselect(on_clock)
                check_agreement(asdict(found), expected, place)
            yield {
                **place,
                "infidelity": found.infidelity,
                "norm_error": found.norm_error,
                "success_probability": found.success_probability,
                "analytic_infidelity": expected.infidelity,
                "analytic_norm_error": expected.norm_error,
                "analytic_success_probability": expected.success_probability,
                "large_t_infidelity": laws.infidelity(problem, parameters, on_clock),
                "off_clock": off_clock,
                "lambda_min": problem.lambda_min,
                "kappa": problem.kappa,
                "negative_eigenvalues": np.count_nonzero(problem.eigenvalues < 0),
                "t": parameters.t,
                "k_min": parameters.k_min,
                "system_infidelity": found.system_infidelity,
                "dimension": problem.d - problem.padding,
                "kappa_bound": np.nan if kappa_bound is None else kappa_bound,
                "evolution_time": parameters.evolution_time,
                "cost": cost(parameters.evolution_time, found.success_probability),
            }


def cost(evolution_time: float, success_probability: float) -> float:
    """Return the evolution time over the 1/√p runs that amplitude amplification needs."""
    return evolution_time / math.sqrt(success_probability) if success_probability else math.inf


def _on_aer(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Branch]:
    from hhl_convergence.simulation import aer  # Qiskit loads only when a circuit runs

    return aer.branches(problems, parameters)
