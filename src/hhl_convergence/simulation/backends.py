"""Run one problem on the backend that the caller names."""

import numpy as np

from hhl_convergence.model.capacity import check_clock
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation import analytic
from hhl_convergence.simulation.outcome import Branch, Outcome, histogram, in_units_of, with_arrays


def run_on(backend: str, problem: Problem, parameters: Parameters) -> Branch:
    """Return the flag = 1 part of the final state, from Aer or from the formulas."""
    check_clock(parameters.n_c, backend, problem.d)
    if backend == "analytic":
        return analytic.branch(problem, parameters)
    from hhl_convergence.simulation import aer  # Qiskit loads only when a circuit runs

    return next(aer.branches([problem], parameters))


def outcome_on(
    backend: str, problem: Problem, parameters: Parameters, postselect_clock: bool, b: np.ndarray
) -> Outcome:
    """Return the outcome of one run, with its `probabilities` and its `x` for the user's b."""
    check_clock(parameters.n_c, backend, problem.d)
    if postselect_clock:
        branch = run_on(backend, problem, parameters)
        x = in_units_of(b, branch.x)
        is_real = not (problem.eigenvectors.imag.any() or b.imag.any())
        probabilities = histogram(branch.x)[: len(b)]
        return with_arrays(branch.postselect(True), x.real if is_real else x, probabilities)
    if backend == "analytic":
        found = analytic.branch(problem, parameters).postselect(False)
        return analytic.with_histogram(found, problem, parameters)
    from hhl_convergence.simulation import aer

    (state,) = aer.states([problem], parameters)
    found = aer.read_branch(state, problem, parameters).postselect(False)
    return with_arrays(found, None, histogram(aer.flagged(state, parameters))[: len(b)])
