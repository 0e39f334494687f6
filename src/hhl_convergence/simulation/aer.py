"""The Aer backend: run the whole circuit, and read the result from its final state.

For d = 2, which includes all of Figure 3, the circuit that runs is that of `circuits/template.py`:
one circuit with free angles, which Aer binds to each problem. For a larger d it is built from
`circuits/exact.py`, whose `evolution` is Eq. (6). Both give the same final state.
"""

import gc
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import Statevector
from qiskit_aer import AerSimulator
from qiskit_aer.library import SaveStatevector

from hhl_convergence.circuits.exact import blocks_for_each
from hhl_convergence.circuits.template import angles, template
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation.outcome import Branch

# The most amplitudes and problems in one Aer job, so that memory does not grow with a sweep.
JOB_AMPLITUDES, JOB_PROBLEMS = 2**16, 64


def run(
    circuits: Sequence[QuantumCircuit], shots: int = 1, method: str = "statevector", **options: Any
) -> list[dict[str, Any]]:
    """Run circuits on Aer, and return the data that each one saved.

    The options go to `AerSimulator.run`. Aer takes its number of threads from OMP_NUM_THREADS.
    """
    simulator = AerSimulator(method=method, enable_truncation=False)
    result = simulator.run(list(circuits), shots=shots, **options).result()
    if not result.success:
        raise RuntimeError(f"Aer could not run the circuit: {' '.join(result.status.split())}")
    return [result.data(index) for index in range(len(result.results))]


def save(circuit: QuantumCircuit, label: str = "state") -> QuantumCircuit:
    """Append an instruction that saves the state vector, and return the same circuit."""
    circuit.append(SaveStatevector(circuit.num_qubits, label), circuit.qubits, copy=False)
    return circuit


def final_state(circuit: QuantumCircuit) -> Statevector:
    """Run a circuit of many small gates on Aer, and return its state vector."""
    # Aer's fusion would merge the sparse gates into dense ones, which takes twice as long.
    return run([save(circuit)], fusion_enable=False)[0]["state"]


def flagged(state: Statevector, parameters: Parameters) -> np.ndarray:
    """Return the amplitudes with flag = 1, as an array [clock, system]."""
    return np.asarray(state).reshape(2, parameters.T, -1)[1]


def read_branch(state: Statevector, problem: Problem, parameters: Parameters) -> Branch:
    """Compare the flag = 1 part of a final state with the problem's exact solution."""
    return Branch.from_amplitudes(flagged(state, parameters), problem.x, parameters.C)


def branches(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Branch]:
    """Run the circuit of each problem, and yield the flag = 1 part of its final state."""
    for problem, state in zip(problems, states(problems, parameters), strict=True):
        yield read_branch(state, problem, parameters)


def states(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Statevector]:
    """Run the circuit of each problem, all of one dimension, and yield its final state."""
    return (_from_template if problems[0].d == 2 else _from_blocks)(problems, parameters)


def _jobs(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Sequence[Problem]]:
    """Split the problems into the groups that Aer is given at once."""
    d = problems[0].d
    count = min(max(1, JOB_AMPLITUDES // (d * max(d, parameters.T))), JOB_PROBLEMS)
    return (problems[start : start + count] for start in range(0, len(problems), count))


def _from_blocks(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Statevector]:
    blocks = blocks_for_each(problems, parameters)
    for job in _jobs(problems, parameters):
        for data in run([save(next(blocks).circuit()) for _ in job]):
            yield data["state"]
        if job[0].d >= 64:
            gc.collect()  # a circuit has reference cycles, which keep its large matrices in memory


def _from_template(problems: Sequence[Problem], parameters: Parameters) -> Iterator[Statevector]:
    circuit, free = template(problems[0], parameters)
    save(circuit)
    for job in _jobs(problems, parameters):
        values = np.array([angles(each, parameters) for each in job]).T.tolist()
        for data in run([circuit], parameter_binds=[dict(zip(free, values, strict=True))]):
            yield data["state"]
