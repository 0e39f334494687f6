"""Count a circuit's gates from its distinct parts and their repetitions, without unrolling it."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from qiskit import QuantumCircuit

from hhl_convergence.circuits.synthesis import in_u_and_cx


class Count(NamedTuple):
    gates: int
    cx: int
    depth: int  # of the parts end to end; unrolled, they may overlap a little


def count(circuit: QuantumCircuit) -> Count:
    """In U and CX gates, with no optimisation. The parts are the gates named hhl_…."""
    definitions: dict[str, QuantumCircuit] = {}

    @cache
    def of_part(name: str) -> Count:
        return of(definitions[name])

    def of(block: QuantumCircuit) -> Count:
        own, parts = block.copy_empty_like(), Counter[str]()
        for step in block.data:
            if step.name.startswith("hhl_"):
                definitions[step.name] = step.operation.definition
                parts[step.name] += 1
            else:
                own.append(step)
        flat = in_u_and_cx(own)
        total = Count(flat.size(), flat.count_ops().get("cx", 0), flat.depth())
        for name, times in parts.items():
            total = Count(*(a + times * b for a, b in zip(total, of_part(name), strict=True)))
        return total

    return of(circuit)
