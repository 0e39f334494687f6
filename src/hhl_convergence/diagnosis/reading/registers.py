"""Find the qubits of the system, the clock and the flag in a user's circuit."""

from collections.abc import Iterable
from itertools import combinations
from numbers import Integral
from typing import TypeAlias, TypeGuard

from qiskit import QuantumCircuit, QuantumRegister
from qiskit.circuit import Qubit
from qiskit.transpiler import TranspileLayout

Register: TypeAlias = str | QuantumRegister | Qubit | int | Iterable[Qubit | int]


def find_registers(
    circuit: QuantumCircuit, system: Register, clock: Register, flag: Register, system_qubits: int
) -> list[list[int]]:
    """Return the final positions of the qubits of the system, the clock and the flag."""
    if not isinstance(circuit, QuantumCircuit):
        raise ValueError(
            f"circuit has the type {type(circuit).__name__}: give a Qiskit QuantumCircuit. "
            "qiskit.qasm2 and qiskit.qasm3 can load one from OpenQASM"
        )
    given = {"system": system, "clock": clock, "flag": flag}
    found = {role: _positions(circuit, role, register) for role, register in given.items()}
    for role, size in ("system", system_qubits), ("flag", 1):
        if len(found[role]) != size:
            reason = " for this size of A" if role == "system" else ""
            raise ValueError(f"{role} has {len(found[role])} qubits, but must have {size}{reason}")
    if not found["clock"]:
        raise ValueError("clock has no qubits: give at least one")
    for role, positions in found.items():
        if len(set(positions)) < len(positions):
            raise ValueError(f"{role} lists a qubit twice: give each qubit only once")
    for one, other in combinations(found, 2):
        if set(found[one]) & set(found[other]):
            raise ValueError(f"{one} and {other} overlap: give each qubit to only one of them")
    return list(found.values())


def original_order(circuit: QuantumCircuit, positions: list[int]) -> list[int]:
    """Return the indices that sort these qubits as they were before the circuit was transpiled."""
    layout = _layout(circuit)
    final = layout.final_index_layout() if layout else range(circuit.num_qubits)
    return sorted(range(len(positions)), key=lambda index: final.index(positions[index]))


def _positions(circuit: QuantumCircuit, role: str, register: Register) -> list[int]:
    """Look up one register. In a transpiled circuit, it refers to the original circuit."""
    qubits, registers, final = circuit.qubits, circuit.qregs, list(range(circuit.num_qubits))
    if layout := _layout(circuit):
        final, original = layout.final_index_layout(), layout.input_qubit_mapping
        qubits = sorted(original, key=original.get)[: len(final)]  # the rest were added as padding
        known = [*registers, *layout.initial_layout.get_registers()]
        registers = [each for each in known if set(each) <= set(qubits)]
    of = "the circuit before it was transpiled" if layout else "the circuit"
    if isinstance(register, str):
        by_name = {each.name: each for each in registers}
        if register not in by_name:
            raise ValueError(
                f"{role} = {register!r} is not a register of {of}, which has "
                f"{', '.join(map(repr, sorted(by_name))) or 'none'}: pass {role}= with a "
                "register, its name, or a list of qubits or indices"
            )
        register = by_name[register]
    positions = []
    for qubit in register if isinstance(register, QuantumRegister | Iterable) else [register]:
        if isinstance(qubit, Qubit) and qubit in qubits:
            positions.append(final[qubits.index(qubit)])
        elif _is_index(qubit, len(qubits)):
            positions.append(final[qubit])
        else:
            raise ValueError(
                f"{role} includes {qubit!r}, which is not one of the {len(qubits)} qubits of {of}"
            )
    return positions


def _layout(circuit: QuantumCircuit) -> TranspileLayout | None:
    """Return the layout of a transpiled circuit, unless it leaves every qubit where it is.

    OpenQASM 3 with physical qubits loads with such a layout, on which `final_index_layout` fails.
    """
    layout, in_place = circuit.layout, {qubit: i for i, qubit in enumerate(circuit.qubits)}
    if layout and not layout.final_layout and layout.initial_layout.get_virtual_bits() == in_place:
        return None
    return layout


def _is_index(value: object, count: int) -> TypeGuard[int]:
    is_whole = isinstance(value, Integral) and not isinstance(value, bool)
    return is_whole and value in range(-count, count)
