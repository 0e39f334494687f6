"""`sweep` and `random_problems`: Figure 3's study, for any problems and algorithms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hhl_convergence.model.algorithms import Algorithm
from hhl_convergence.model.capacity import MAX_DIMENSION
from hhl_convergence.model.ensembles import random_problem
from hhl_convergence.model.notices import warn
from hhl_convergence.model.parameters import (
    Parameters,
    as_scalar,
    check_signed,
    is_real,
    paper_t,
    whole_number,
)
from hhl_convergence.model.problem import Problem, check_no_wrap, k_min_for, warn_if_no_bound
from hhl_convergence.model.sweeps import Sweep, check_rows
from hhl_convergence.simulation.convergence import convergence
from hhl_convergence.solver.algorithms import as_algorithm
from hhl_convergence.solver.inputs.operands import as_entries, qubits_of
from hhl_convergence.theory.laws import mostly_on_grid, off_clock

Algorithms = str | Iterable[str] | Mapping[str, str | Algorithm]

MAX_PROBLEMS = 10**6
MAX_ENTRIES = 2**27  # of all the random matrices together, which then take 2 GB
LARGEST_KAPPA = 1e12  # beyond it, rounding A would move its smallest eigenvalue


def random_problems(
    count: int = 50,
    dimension: int = 2,
    kappa: float | tuple[float, float] | None = None,
    signed: bool = False,
    seed: int = 2410,
) -> list[tuple[np.ndarray, np.ndarray]]:
    """Draw random linear systems as Section 6 does. The defaults give those of Figure 3.

    Args:
        count: the number of systems. Asking for more leaves the first ones as they were.
        dimension: the size of each system, from 2 to 1024.
        kappa: None for eigenvalues that are uniform in (0, 1], as in the paper. With a pair
            (lowest, highest), each system's κ is drawn log-uniformly, and its smallest and largest
            |λ| are exactly 1/κ and 1. A single number fixes κ, so all systems share those two
            eigenvalues, and at dimension 2 they differ only in their eigenvectors and b.
        signed: give each eigenvalue a random sign.
        seed: a whole number, from which each system gets a random stream of its own.

    Returns:
        A list of pairs (A, b). Each A is Hermitian with Haar-random eigenvectors, and ‖b‖ = 1.

    Raises:
        ValueError: if an argument is out of range, or the matrices would take more than 2 GB.

    Examples:
        >>> import numpy as np
        >>> import hhl_convergence as hc
        >>> problems = hc.random_problems(3, dimension=4, kappa=(2, 8))
        >>> A, b = problems[0]
        >>> print(A.shape, 2 <= np.linalg.cond(A) <= 8)
        (4, 4) True
    """
    check_signed(signed)
    if not (is_real(dimension) and dimension in range(2, MAX_DIMENSION + 1)):
        raise ValueError(
            f"dimension = {dimension!r} must be a whole number from 2 to {MAX_DIMENSION}"
        )
    d = int(dimension)
    count = whole_number("count", count, min(MAX_PROBLEMS, MAX_ENTRIES // d**2))
    if not (is_real(seed) and 0 <= seed < np.inf and seed == int(seed)):
        raise ValueError(f"seed = {seed!r} must be a whole number, 0 or more")
    kappas = None if kappa is None else _kappa_range(kappa)

    systems = []
    for index in range(count):
        problem = random_problem(int(seed), index, d, signed, kappas)
        A = problem.matrix[:d, :d]
        systems.append(((A + A.conj().T) / 2, problem.b[:d].copy()))
    return systems


def _kappa_range(kappa: float | Iterable[float]) -> tuple[float, float]:
    kappa = as_scalar(kappa)
    ends = list(kappa) if isinstance(kappa, Iterable) else [kappa, kappa]
    if not (
        len(ends) == 2 and all(map(is_real, ends)) and 1 <= ends[0] <= ends[1] <= LARGEST_KAPPA
    ):
        raise ValueError(
            f"kappa = {kappa!r} must be a number from 1 to {LARGEST_KAPPA:g}, a pair of them as "
            "(lowest, highest), or None"
        )
    return ends[0], ends[1]


def sweep(
    problems: Iterable[tuple[ArrayLike, ArrayLike]],
    n_c: int | Iterable[int] = range(3, 12),
    t: float | None = None,
    algorithms: Algorithms = ("variant", "improved"),
    k_min: int = 1,
    kappa_bound: float | str | None = None,
    signed: bool = False,
    backend: str = "aer",
) -> pd.DataFrame:
    """Run each algorithm on each problem at each clock size, and return a row for each run.

    The defaults are those of Figure 3.

    Args:
        problems: pairs (A, b), as `simulate` takes them. Their dimensions may differ.
        n_c: the numbers of clock qubits.
        t: the evolution time per clock step. None is the paper's 8π/5, or 4π/5 when `signed`.
        algorithms: a list of names, or a dict from your labels to names and `Algorithm`s.
            The names are those of `simulate`, and "tuned", our circuit with fitted angles. That
            one chooses its own t, which the table records. If you give no `kappa_bound`, it uses
            each problem's exact smallest and largest eigenvalues.
        k_min: the smallest clock value that is rotated.
        kappa_bound: κ′, a bound on 1/|λ_min|, which sets k_min by Section 2 at each clock size.
            "exact" takes each problem's own 1/|λ_min|.
        signed: read the upper half of the clock as negative, Eq. (33).
        backend: "aer" runs the circuits and checks them against the formulas; "analytic" sums
            the formulas alone.

    Returns:
        A table with one row for each problem, clock size and algorithm, and these columns:

        - `problem`, `n_c`, `algorithm`: the problem's index, the clock size and the label.
        - `infidelity`, `norm_error`, `success_probability`, `system_infidelity`: see `Outcome`.
        - `analytic_infidelity`, `analytic_norm_error`, `analytic_success_probability`: the same
          from the paper's formulas.
        - `evolution_time`: 2t(T − 1) with T = 2^n_c, the time of evolution under A in one run.
        - `cost`: evolution_time / √success_probability, which counts the repetitions of
          amplitude amplification up to a constant factor.
        - `large_t_infidelity`: the leading term for large T, or NaN where none is known.
        - `off_clock`: the mean of sin²(λtT/2), which is 0 if x lies on the clock's grid.
        - `lambda_min`, `kappa`, `negative_eigenvalues`, `dimension`: the problem's smallest |λ|,
          condition number, number of negative eigenvalues and size.
        - `t`, `k_min`, `kappa_bound`: the values that this run used.

    Raises:
        ValueError: if an argument or a problem is invalid, or a clock is too large to simulate.
        RuntimeError: if a run on Aer disagrees with the formulas.

    Warns:
        UserWarning: if most problems lie on the clock's grid, if no clock resolves them, or if
            `kappa_bound` is too small.

    Examples:
        >>> import hhl_convergence as hc
        >>> table = hc.sweep(hc.random_problems(5), n_c=[4, 8], backend="analytic")
        >>> medians = table[table.n_c == 8].groupby("algorithm").infidelity.median()
        >>> print(f"{medians['variant']:.0e} against {medians['improved']:.0e}")
        1e-01 against 4e-06
    """
    check_signed(signed)
    n_c = as_scalar(n_c)
    sizes = tuple(n_c) if isinstance(n_c, Iterable) and not isinstance(n_c, str) else (n_c,)
    t = paper_t(signed) if t is None else t
    settings = Sweep(sizes, t, _labelled(algorithms), k_min, kappa_bound, signed, backend)
    checked = _as_problems(problems, settings)
    warn_if_no_bound(kappa_bound, min(problem.lambda_min for problem in checked))
    if settings.uses_t:
        for size in settings.n_c:
            k_mins = {
                k_min_for(problem, t, size, settings.k_min, kappa_bound) for problem in checked
            }
            settings.try_algorithms(size, k_mins)
        _warn_if_unresolved(max(problem.lambda_max for problem in checked), settings)
        _warn_if_on_grid(checked, settings)
    return convergence(dict(enumerate(checked)), settings)


def _warn_if_unresolved(lambda_max: float, settings: Sweep) -> None:
    """Warn if no clock resolves any eigenvalue, which would look like a failure to converge."""
    if lambda_max * settings.t * 2 ** max(settings.n_c) < 2 * np.pi:
        warn(
            f"at t = {settings.t:.6g}, even the largest clock reads every eigenvalue as less than "
            f"one step: a t near {paper_t(settings.signed) / lambda_max:.3g} would suit them"
        )


def _warn_if_on_grid(problems: list[Problem], settings: Sweep) -> None:
    """Warn if phase estimation is exact for most problems, which hides the paper's effect."""
    largest = Parameters(max(settings.n_c), settings.t)
    if count := mostly_on_grid([off_clock(problem, largest) for problem in problems]):
        warn(
            f"{count} of {len(problems)} problems lie on the clock's grid at t = {settings.t:.6g} "
            f"and n_c = {largest.n_c}, where even the textbook circuit is exact. For typical "
            "errors, choose another t, or give random_problems a range such as kappa=(3, 5)"
        )


def _labelled(algorithms: Algorithms) -> dict[str, Algorithm]:
    if isinstance(algorithms, Mapping):
        pairs = list(algorithms.items())
    elif isinstance(algorithms, Iterable) and not isinstance(algorithms, str):
        pairs = [(name, name) for name in algorithms]
    else:
        pairs = [(algorithms, algorithms)]
    labelled = {}
    for label, algorithm in pairs:
        if not isinstance(label, str):
            raise ValueError(
                f"{label!r} is not a label: give algorithms as a dict whose keys are text, such "
                "as {'mine': Algorithm('hann'), 'textbook': 'variant'}"
            )
        if label in labelled:
            raise ValueError(f"algorithms has {label!r} twice: give it once")
        labelled[label] = as_algorithm(algorithm)
    return labelled


def _as_problems(problems: Iterable[tuple[ArrayLike, ArrayLike]], settings: Sweep) -> list[Problem]:
    pairs = list(problems) if isinstance(problems, Iterable) else []
    if not pairs:
        raise ValueError("problems must list at least one pair (A, b), as random_problems() does")
    check_rows(settings.rows(len(pairs)))
    for index, pair in enumerate(pairs):
        if not (isinstance(pair, tuple | list) and len(pair) == 2):
            raise ValueError(
                f"problem {index}: it is not a pair (A, b). For one system, write [(A, b)]"
            )
    # Before any A is diagonalised. A dimension past the limit gets its own error below.
    sizes = (2 ** qubits_of(b) for _, b in pairs)
    settings.check_fits(max((size for size in sizes if size <= MAX_DIMENSION), default=2))
    checked = []
    for index, (A, b) in enumerate(pairs):
        try:
            checked.append(Problem.from_matrix(*as_entries(A, b), settings.signed))
            if settings.uses_t:
                check_no_wrap(checked[-1].lambda_max, settings.t, settings.signed)
        except ValueError as error:
            raise ValueError(f"problem {index}: {error}") from None
    return checked
