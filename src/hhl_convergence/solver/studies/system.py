"""Compare the algorithms on a system that the user lists in the config."""

from collections.abc import Mapping, Sequence

import pandas as pd

from hhl_convergence.model.algorithms import Algorithm, is_tuned, largest_size
from hhl_convergence.model.parameters import KappaBound, paper_t
from hhl_convergence.model.problem import KAPPA_SLACK
from hhl_convergence.model.sweeps import Sweep
from hhl_convergence.simulation.convergence import convergence
from hhl_convergence.solver.inputs.types import MatrixLike, VectorLike
from hhl_convergence.solver.reduction import NoSolution, reduce


def on_system(
    A: MatrixLike,
    b: VectorLike,
    n_c: Sequence[int],
    k_min: int,
    kappa_bound: KappaBound,
    algorithms: Mapping[str, Algorithm],
) -> pd.DataFrame:
    """Reduce a square system as in Section 2, and run each algorithm at each clock size.

    The paper's angles use the paper's t. The rows of `tuned` come last, and stop at the largest
    clock that fits.
    """
    try:
        problem = reduce(A, b).problem
    except NoSolution:
        raise ValueError(
            "b is outside the range of A, which is singular, so there is no solution to compare "
            "the algorithms with: correct A or b, or give b's projection on that range"
        ) from None
    if isinstance(kappa_bound, int | float) and kappa_bound < problem.kappa * (1 - KAPPA_SLACK):
        raise ValueError(
            f"kappa_bound = {kappa_bound:g} is below κ = {problem.kappa:.6g}, so it is not an "
            "upper bound: raise it, or write exact"
        )
    tuned = {name: each for name, each in algorithms.items() if is_tuned(each)}
    others = {name: each for name, each in algorithms.items() if not is_tuned(each)}
    largest = min((largest_size(each, "aer", problem.d) for each in tuned.values()), default=0)
    tuned_sizes = [size for size in n_c if size <= largest or not others]

    t, signed = paper_t(problem.signed), problem.signed
    sweeps = [
        Sweep(tuple(sizes), t, chosen, k_min, kappa_bound, signed)
        for chosen, sizes in ((others, n_c), (tuned, tuned_sizes))
        if chosen and sizes
    ]
    for sweep in sweeps:
        sweep.check_fits(problem.d)
    return pd.concat([convergence({0: problem}, sweep) for sweep in sweeps], ignore_index=True)
