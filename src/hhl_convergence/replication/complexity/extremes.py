"""The cases at the edge of the paper's claims: the costliest b, and large or poor bounds κ′.

They are fixed examples at the paper's t, from the analytic backend.
"""

from collections.abc import Callable
from itertools import product

import numpy as np
import pandas as pd

from hhl_convergence.model.algorithms import ALGORITHMS
from hhl_convergence.model.clocks import UNIFORM, as_clock
from hhl_convergence.model.ensembles import diagonal_problem
from hhl_convergence.model.parameters import PAPER_T, Parameters, paper_k_min
from hhl_convergence.model.problem import Problem
from hhl_convergence.replication.complexity import paper_models
from hhl_convergence.replication.complexity.scaling import first_sufficient, runs
from hhl_convergence.simulation import analytic
from hhl_convergence.simulation.outcome import Outcome

KAPPAS = (4, 16, 64, 256, 1024)
TARGET = 0.01  # for the distance

# Each rule gives κ and κ′ as functions of T, and five clock sizes large enough to show its scaling.
BOUNDS: dict[str, tuple[Callable[[int], tuple[float, float]], range]] = {
    "logarithmic": (lambda T: (4, 4 * np.log(T / 4)), range(11, 16)),
    "poor": (lambda T: (4, 1000), range(14, 19)),
    "large": (lambda T: (1000, 1000), range(14, 19)),
    "growing": (lambda T: (T / 16, T / 16), range(11, 16)),
}


def kappa_bounds() -> pd.DataFrame:
    """Tabulate the uniform clock's errors under each rule for κ′, as `scaling.sweep` does."""
    rows: list[dict] = []
    for knowledge, (rule, sizes) in BOUNDS.items():
        for n_c in sizes:
            kappa, bound = rule(2**n_c)
            k_min = paper_k_min(PAPER_T, n_c, bound)
            rows += runs(kappa, knowledge, Parameters(n_c, PAPER_T, UNIFORM, k_min))
    return pd.DataFrame(rows)


def worst_case() -> pd.DataFrame:
    """Tabulate the cost T/√p of reaching one distance, for A = diag(1/κ, 1.5/κ, 1) and κ′ = κ.

    The `worst` b gives x components of similar size. The clock must then still resolve the small
    eigenvalues, but they no longer raise the success probability.
    """
    rows = []
    for name, side, kappa in product(("hhl", "improved"), ("even", "worst"), KAPPAS):
        b = [1, 1, 1] if side == "even" else [1 / kappa, 1 / kappa, 1]
        n_c, outcome = _smallest_clock(diagonal_problem([1 / kappa, 1.5 / kappa, 1], b), name)
        model = paper_models.queries(
            paper_models.clock_size(name, kappa, TARGET), kappa, kappa, sparsity=1
        )
        rows.append(
            {
                "algorithm": name,
                "b": side,
                "kappa": kappa,
                "target": TARGET,
                "n_c": n_c,
                "success_probability": outcome.success_probability,
                "queries": 2**n_c / np.sqrt(outcome.success_probability),
                "model_queries": model,
            }
        )
    return pd.DataFrame(rows)


def _smallest_clock(problem: Problem, algorithm: str) -> tuple[int, Outcome]:
    """Return the smallest n_c from which the target distance is met, and its outcome."""
    clock, on_clock = as_clock(ALGORITHMS[algorithm].clock), ALGORITHMS[algorithm].postselect_clock
    sizes = range(3, int(np.log2(2 * problem.kappa / TARGET)) + 1)  # up to twice Eq. (19)'s T
    outcomes = []
    for n_c in sizes:
        parameters = Parameters(n_c, PAPER_T, clock, paper_k_min(PAPER_T, n_c, problem.kappa))
        outcomes.append(analytic.branch(problem, parameters).postselect(on_clock))
    index = first_sufficient(np.sqrt([each.infidelity for each in outcomes]), TARGET)
    assert index is not None
    return sizes[index], outcomes[index]
