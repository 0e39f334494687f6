"""The Aer backend: run the whole circuit, and read the result from its final state."""

import gc
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit_aer import AerSimulator
from qiskit_aer.library import SaveStatevector

from hhl_convergence.circuits.hhl import blocks_for_each
from hhl_convergence.parameters import Parameters
from hhl_convergence.problem import Problem
from hhl_convergence.running.outcome import Branch, squared_norm, squared_rejection

BATCH = 2**16  # amplitudes per Aer job, which bounds the memory however many problems there are


def run(circuits: Sequence[QuantumCircuit], shots: int = 1, **options: Any) -> list[dict[str, Any]]:
    """The data that each circuit saved. Aer takes its thread count from OMP_NUM_THREADS."""
    simulator = AerSimulator(method="statevector", enable_truncation=False)
    result = simulator.run(list(circuits), shots=shots, **options).result()
    if not result.success:
        raise RuntimeError(f"Aer could not run the circuit: {' '.join(result.status.split())}")
    return [result.data(index) for index in range(len(circuits))]


def save(circuit: QuantumCircuit, label: str = "state") -> QuantumCircuit:
    circuit.append(SaveStatevector(circuit.num_qubits, label), circuit.qubits, copy=False)
    return circuit


def read_branch(state: Any, problem: Problem, parameters: Parameters) -> Branch:
    flagged = np.asarray(state).reshape(2, parameters.T, problem.d)[1]
    x, estimate = problem.x, flagged[0] / parameters.C
    norm = squared_norm(x)
    return Branch(
        x=estimate,
        excess=squared_norm(estimate) / norm - 1,
        size=squared_norm(estimate) / norm,
        orthogonal=squared_rejection(estimate, x) / norm,
        leak=squared_norm(flagged[1:]) / (parameters.C**2 * norm),
        ideal_probability=parameters.C**2 * norm,
    )


def branches(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Branch]:
    """Run problems of one dimension, as many to an Aer job as fit."""
    d = problems[0].d
    count = max(1, BATCH // (d * max(parameters.T, d * parameters.n_c)))
    blocks = blocks_for_each(problems, parameters)
    for start in range(0, len(problems), count):
        results = run([save(each.circuit()) for each in islice(blocks, count)])
        for problem, data in zip(problems[start : start + count], results, strict=True):
            yield read_branch(data["state"], problem, parameters)
        if d >= 16:
            gc.collect()  # a circuit refers to itself, so its large matrices would linger
