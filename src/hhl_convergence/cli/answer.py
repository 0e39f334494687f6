"""The answer of `hhl-convergence solve` or `plan`, as text or as JSON."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict
from typing import NamedTuple

import numpy as np

from hhl_convergence.inputs.algorithms import ALGORITHMS, is_tuned
from hhl_convergence.solver.counts import Sample
from hhl_convergence.solver.plan import Plan, Resources
from hhl_convergence.solver.solution import Solution

PLANNED = ["error_bound", "n_c", "num_qubits", "t", "k_min", "kappa", "kappa_bound", "C"]
PLANNED += ["trotter_steps", "rank", "rank_cut"]
FULL_DIGITS = 17  # with which a double is printed exactly


class Answer(NamedTuple):
    plan: Plan  # a `Solution`, if it was run
    steps: list[str]
    sample: Sample | None
    resources: Resources | None


def as_json(answer: Answer, arguments: Namespace) -> str:
    plan, steps, sample, resources = answer
    data = {name: getattr(plan, name) for name in PLANNED}
    data |= {"algorithm": arguments.algorithm, "evolution": arguments.evolution, "steps": steps}
    if isinstance(plan, Solution):
        data = {"x_re": plan.x.real, "x_im": plan.x.imag} | data
        data |= {"success_probability": plan.success_probability, "residual": plan.residual}
        data["backend"] = arguments.backend
    if sample:
        data["sample"] = asdict(sample) | {"noise": arguments.noise or 0, "seed": arguments.seed}
    if resources:
        data["resources"] = asdict(resources)
    return json.dumps(data, default=np.ndarray.tolist)


def as_text(answer: Answer, arguments: Namespace) -> str:
    plan, steps, sample, resources = answer
    lines = [*_entries(plan), ""] if isinstance(plan, Solution) else []
    lines += _summary(plan, arguments)
    if sample:
        lines += ["", *_sample(sample, arguments.noise)]
    if resources:
        lines += ["", *_resources(resources, plan)]
    lines += ["", "What was done to the system:", *(f"  - {step}" for step in steps)]
    encoding = sys.stdout.encoding or "utf-8"
    return "\n".join(lines).encode(encoding, "backslashreplace").decode(encoding)


def _rounded_up(bound: float) -> float:
    unit = 10.0 ** (math.floor(math.log10(bound)) - 2)
    return math.ceil(bound / unit) * unit


def _entries(solution: Solution) -> list[str]:
    """x, with so many digits that the printed bound holds for them too."""
    x, bound = solution.x, solution.error_bound
    fewest, largest = max(6, 3 - math.floor(math.log10(bound))), abs(x).max() or 1
    for digits in range(min(fewest, FULL_DIGITS), FULL_DIGITS + 1):
        texts = [f"{value: .{digits}g}" for value in x]
        lost = np.linalg.norm((np.array([complex(text) for text in texts]) - x) / largest)
        if lost * (1 + bound) <= (_rounded_up(bound) - bound) * np.linalg.norm(x / largest):
            break
    return [f"x[{index}] = {text}" for index, text in enumerate(texts)]


def _summary(plan: Plan, arguments: Namespace) -> Iterator[str]:
    evolution = plan._evolution
    proviso = f" for A cut to rank {plan.rank}" * plan.rank_cut
    if evolution.reduction.trusts_spectrum:
        proviso = " if the spectrum is as given"
    yield f"relative error       at most {_rounded_up(plan.error_bound):.2e}, guaranteed{proviso}"
    if isinstance(plan, Solution):
        yield f"residual             {plan.residual:.3g} of |b|"
    registers = ", ".join(f"{size} {name}" for name, size in evolution.registers.items())
    yield f"qubits               {plan.num_qubits}: {registers}"
    if isinstance(plan, Solution):
        yield f"success probability  {plan.success_probability:.3g}"
    tuned = is_tuned(ALGORITHMS[arguments.algorithm])
    angles = f"C = {plan.C:.4g}" if tuned else f"k_min = {plan.k_min}"
    known = f"kappa = {plan.kappa:.4g}"
    if arguments.kappa_bound:
        known += f", bounded by {plan.kappa_bound:.4g}"
    where = f" on {arguments.backend}" * isinstance(plan, Solution)
    yield (
        f"algorithm            {arguments.algorithm}{where}, with t = {plan.t:.4g} and {angles} "
        f"for {known}"
    )
    if evolution.description:
        yield f"evolution            {evolution.description}"


def _sample(sample: Sample, noise: float | None) -> Iterator[str]:
    setting = f"a depolarising error of {noise:g} after each CX" if noise else "no noise"
    yield f"From {sample.shots} shots on Aer with {setting}, {sample.accepted} accepted:"
    for index, share in enumerate(sample.probabilities):
        yield f"  |x[{index}]|^2 / |x|^2 = {share:.4f} +/- {sample.standard_errors[index]:.4f}"
    yield f"  |x| = {sample.norm:.4g} +/- {sample.norm_standard_error:.2g}"
    yield "These are standard errors. Shots give no signs, and the bound covers no shots or noise."


def _resources(resources: Resources, plan: Plan) -> Iterator[str]:
    yield "One run, in U and CX gates between any two qubits:"
    yield f"  qubits             {resources.num_qubits}"
    yield f"  two-qubit gates    {resources.two_qubit_gates}"
    yield f"  depth              {'at most ' * plan._evolution.nested}{resources.depth}"
    yield f"  evolution time     {resources.evolution_time:.4g} {plan._evolution.time_unit}"
    kind = "expected" if isinstance(plan, Solution) else "at worst"
    yield f"  repetitions        {resources.repetitions:.3g} {kind} for each accepted shot"
