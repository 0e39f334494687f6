"""Section 5: what each algorithm needs for a target error, beside what the paper's models say."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from hhl_convergence.model.algorithms import ALGORITHMS
from hhl_convergence.model.clocks import as_clock
from hhl_convergence.model.ensembles import clustered_problem
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.replication.complexity import paper_models
from hhl_convergence.replication.complexity.scaling import first_sufficient
from hhl_convergence.simulation import analytic
from hhl_convergence.solver.theory.phase_maps import LinearPhaseMap
from hhl_convergence.solver.theory.tuning import Tuner, futile_resolution
from hhl_convergence.theory.amplification import expected_calls
from hhl_convergence.theory.polynomials import polynomial_degree

TARGETS = (0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4)  # for the distance, √infidelity
DIMENSION = SPARSITY = 2
CASE = ["knowledge", "kappa", "target"]


def cost(scaling: pd.DataFrame, gate_counts: pd.DataFrame) -> pd.DataFrame:
    """Tabulate what each algorithm costs, by κ and target distance.

    The columns named `model_…` hold formulas. The other costs are counted, and are empty where none
    of the clock sizes reaches the target.
    """
    counts = gate_counts.set_index("n_c")
    table = pd.DataFrame([*_with_paper_angles(scaling, counts), *_with_tuned(scaling, counts)])
    table["cx"] = table.cx_per_call * table.calls
    time = table.pop("time_per_call") * table.calls

    def is_least(values: pd.Series) -> pd.Series:
        return values == values.groupby([table[key] for key in CASE]).transform("min")

    return table.assign(
        cheapest=is_least(table.cx.where(table.algorithm != "tuned")),
        fewest_cx=is_least(table.cx),
        evolution_time=time,
        model_degree=list(map(polynomial_degree, table.kappa, table.target)),
    )


def _with_paper_angles(scaling: pd.DataFrame, counts: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """Yield the rows of the algorithms that use Eq. (7), at the smallest sufficient clock."""
    chosen = scaling[scaling.knowledge.isin(["exact", "none"])]
    for (knowledge, kappa, name), runs in chosen.groupby(["knowledge", "kappa", "algorithm"]):
        for target in TARGETS:
            T = paper_models.clock_size(name, kappa, target)
            bound = kappa if knowledge == "exact" else runs.t.iloc[0] * T / (4 * np.pi)
            if (name, knowledge) == ("variant", "none"):
                T = np.nan  # the paper too finds that no T suffices
            row = {
                "knowledge": knowledge,
                "kappa": kappa,
                "algorithm": name,
                "target": target,
                "model_n_c": np.log2(T),
                "model_queries": paper_models.queries(T, kappa, bound, SPARSITY),
                "model_gates": paper_models.gates(T, kappa, bound, SPARSITY, DIMENSION),
                **dict.fromkeys(["n_c", "cx_per_call", "calls", "time_per_call"], np.nan),
            }
            if (index := first_sufficient(runs.distance, target)) is not None:
                run = runs.iloc[index]
                parameters = Parameters(run.n_c, run.t, as_clock(ALGORITHMS[name].clock))
                row |= _counted(parameters, run.success_probability, counts)
            yield row


def _with_tuned(scaling: pd.DataFrame, counts: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """Yield the rows of `tuned`, which needs κ′ and must meet the target for every spectrum."""
    tuner = cache(Tuner)
    for kappa, target in product(scaling.kappa.unique(), TARGETS):
        row = {"knowledge": "exact", "kappa": kappa, "algorithm": "tuned", "target": target}
        phase_map = LinearPhaseMap(kappa, signed=False)
        sizes = [
            n_c for n_c in counts.index if phase_map.resolution(n_c) >= futile_resolution(target)
        ]
        for n_c in sizes:
            if design := tuner(phase_map, n_c).within(target):
                parameters = design.parameters
                branch = analytic.branch(clustered_problem(kappa, parameters.step), parameters)
                row |= _counted(parameters, branch.postselect(True).success_probability, counts)
                break
        yield row


def _counted(parameters: Parameters, probability: float, counts: pd.DataFrame) -> dict[str, float]:
    """Return the gates and the time of one call, and the expected number of calls."""
    cx = counts.loc[parameters.n_c]
    estimation = cx[f"{parameters.clock.name}_clock"] + cx.evolution + cx.fourier
    return {
        "n_c": parameters.n_c,
        "cx_per_call": 2 * estimation + cx.rotation,
        "calls": expected_calls(probability),
        "time_per_call": parameters.evolution_time,
    }
