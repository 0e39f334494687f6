"""The analytic backend: Eqs. (11)-(18) and (24)-(27), with no circuit."""

from collections.abc import Iterator, Sequence

from hhl_convergence.inputs.parameters import Parameters
from hhl_convergence.inputs.problem import Problem
from hhl_convergence.running.outcome import Branch, squared_norm
from hhl_convergence.theory.response import respond


def branch(problem: Problem, parameters: Parameters) -> Branch:
    gain, eps1, variance = respond(problem.eigenvalues / parameters.step, parameters)
    weights = problem.weights
    # The gain and ε1 have the same spread; take it from the one with more digits.
    centred = eps1 if weights @ gain > 0.5 else gain
    return Branch(
        x=problem.eigenvectors @ (problem.coefficients * gain),
        excess=weights @ (eps1 * (2 + eps1)),
        size=weights @ gain**2,
        orthogonal=weights @ (centred - weights @ centred) ** 2,
        leak=weights @ variance,
        ideal_probability=parameters.C**2 * squared_norm(problem.coefficients),
    )


def branches(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Branch]:
    return (branch(problem, parameters) for problem in problems)
