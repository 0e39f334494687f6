"""The answer of `hhl-convergence solve`, as text or as JSON."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from typing import NamedTuple

import numpy as np

from hhl_convergence.parameters import ALGORITHMS
from hhl_convergence.solver.counts import Sample
from hhl_convergence.solver.solution import Resources, Solution


class Answer(NamedTuple):
    solution: Solution
    steps: list[str]
    sample: Sample | None
    resources: Resources | None


def as_json(answer: Answer, arguments: Namespace) -> str:
    solution, steps, sample, resources = answer
    names = ["error_bound", "n_c", "num_qubits", "success_probability", "t", "k_min", "kappa"]
    data = (
        {"x_re": solution.x.real, "x_im": solution.x.imag}
        | {name: getattr(solution, name) for name in [*names, "kappa_bound", "C"]}
        | {"algorithm": arguments.algorithm, "backend": arguments.backend, "steps": steps}
    )
    if sample:
        data["sample"] = asdict(sample) | {"noise": arguments.noise or 0, "seed": arguments.seed}
    if resources:
        data["resources"] = asdict(resources)
    return json.dumps(data, default=np.ndarray.tolist)


def as_text(answer: Answer, arguments: Namespace) -> str:
    solution, steps, sample, resources = answer
    lines = list(_solution(solution, arguments))
    if sample:
        lines += ["", *_sample(sample, arguments.noise)]
    if resources:
        lines += ["", *_resources(resources)]
    lines += ["", "What was done to the system:", *(f"  - {step}" for step in steps)]
    encoding = sys.stdout.encoding or "utf-8"
    return "\n".join(lines).encode(encoding, "backslashreplace").decode(encoding)


def _solution(solution: Solution, arguments: Namespace) -> Iterator[str]:
    bound, n_c = solution.error_bound, solution.n_c
    digits = min(17, max(6, 3 - math.floor(math.log10(bound))))
    unit = 10 ** (math.floor(math.log10(bound)) - 2)
    yield from (f"x[{index}] = {value: .{digits}g}" for index, value in enumerate(solution.x))
    yield ""
    yield f"relative error       at most {math.ceil(bound / unit) * unit:.2e}, guaranteed"
    system = solution.num_qubits - n_c - 1
    yield f"qubits               {solution.num_qubits}: {system} system, {n_c} clock, 1 flag"
    yield f"success probability  {solution.success_probability:.3g}"
    tuned = ALGORITHMS[arguments.algorithm].tuned
    angles = f"C = {solution.C:.4g}" if tuned else f"k_min = {solution.k_min}"
    known = f"kappa = {solution.kappa:.4g}"
    if arguments.kappa_bound:
        known += f", bounded by {solution.kappa_bound:.4g}"
    yield (
        f"algorithm            {arguments.algorithm} on {arguments.backend}, with "
        f"t = {solution.t:.4g} and {angles} for {known}"
    )


def _sample(sample: Sample, noise: float | None) -> Iterator[str]:
    setting = f"a depolarising error of {noise:g} after each CX" if noise else "no noise"
    yield f"From {sample.shots} shots on Aer with {setting}, {sample.accepted} accepted:"
    for index, share in enumerate(sample.probabilities):
        yield f"  |x[{index}]|^2 / |x|^2 = {share:.4f} +/- {sample.standard_errors[index]:.4f}"
    yield f"  |x| = {sample.norm:.4g} +/- {sample.norm_standard_error:.2g}"
    yield "These are standard errors. Shots give no signs, and the bound covers no shots or noise."


def _resources(resources: Resources) -> Iterator[str]:
    yield "One run, in U and CX gates between any two qubits:"
    yield f"  qubits             {resources.num_qubits}"
    yield f"  two-qubit gates    {resources.two_qubit_gates}"
    yield f"  depth              {resources.depth}"
    yield f"  evolution time     {resources.evolution_time:.4g} / |A|"
    yield f"  repetitions        {resources.repetitions:.3g} expected for each accepted shot"
