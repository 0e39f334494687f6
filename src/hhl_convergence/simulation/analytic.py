"""The analytic backend: Eqs. (11)-(18) and (24)-(27), with no circuit."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hhl_convergence.model.capacity import MAX_ARRAY_QUBITS
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation.outcome import (
    Branch,
    Outcome,
    as_shares,
    squared_norm,
    with_arrays,
)
from hhl_convergence.theory.reduced_state import density_matrix, system_infidelity
from hhl_convergence.theory.response import Response, respond


def branch(problem: Problem, parameters: Parameters) -> Branch:
    """Compute the flag = 1 part of one problem's final state from the formulas."""
    return branches([problem], parameters)[0]


def branches(problems: Sequence[Problem], parameters: Parameters) -> list[Branch]:
    """Compute the flag = 1 part of the final state for several problems of one dimension."""
    eigenvalues = np.array([problem.eigenvalues for problem in problems])
    response = respond(eigenvalues.ravel() / parameters.step, parameters)
    by_problem = np.reshape(response, (len(response), *eigenvalues.shape)).swapaxes(0, 1)
    return [
        _branch(problem, Response(*each), parameters)
        for problem, each in zip(problems, by_problem, strict=True)
    ]


def _branch(problem: Problem, response: Response, parameters: Parameters) -> Branch:
    gain, eps1, variance = response
    weights = problem.weights
    # The gain is 1 + ε1, so both have the same variance. The one nearer to 0 has more digits.
    centred = eps1 if weights @ gain > 0.5 else gain
    return Branch(
        x=problem.eigenvectors @ (problem.coefficients * gain),
        excess=weights @ (eps1 * (2 + eps1)),
        size=weights @ gain**2,
        orthogonal=weights @ (centred - weights @ centred) ** 2,
        leak=weights @ variance,
        ideal_probability=parameters.C**2 * squared_norm(problem.coefficients),
    )


def outcome(
    branch: Branch, problem: Problem, parameters: Parameters, postselect_clock: bool
) -> Outcome:
    """Postselect a problem's branch, and return its outcome with `system_infidelity` filled in.

    That number has no closed form, so it is NaN if the clock does not fit in an array.
    """
    found = branch.postselect(postselect_clock)
    if postselect_clock or parameters.n_c > MAX_ARRAY_QUBITS:
        return found
    return replace(found, system_infidelity=system_infidelity(problem, parameters))


def with_histogram(found: Outcome, problem: Problem, parameters: Parameters) -> Outcome:
    """Add `system_infidelity` and `probabilities` to an outcome with only the flag postselected."""
    d = problem.d - problem.padding
    if parameters.n_c > MAX_ARRAY_QUBITS:
        return with_arrays(found, None, np.full(d, np.nan))
    rho, V, x = density_matrix(problem, parameters), problem.eigenvectors, problem.coefficients
    weights = (V @ rho * V.conj()).sum(axis=1).real.clip(0)
    fidelity = np.vdot(x, rho @ x).real / squared_norm(x) / (weights.sum() or 1)
    wrong = max(0.0, float(1 - fidelity))
    return with_arrays(replace(found, system_infidelity=wrong), None, as_shares(weights[:d]))
