"""A user's circuit, unrolled into gates that do what it names. Importing this loads Qiskit."""

from collections.abc import Sequence

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import AnnotatedOperation, ControlledGate, ControlModifier, Operation
from qiskit.circuit.library import (
    GlobalPhaseGate,
    Initialize,
    Isometry,
    PauliEvolutionGate,
    StatePreparation,
    UnitaryGate,
)
from qiskit.quantum_info import Statevector

from hhl_convergence.inputs.capacity import check_circuit_gates

MAX_NESTING = 200  # of gates within gates, well inside Python's limit on recursion


def unrolled(circuit: QuantumCircuit, name: str, from_zero: bool = True) -> QuantumCircuit:
    """In standard gates, apart from those whose definition only approximates them.

    Qiskit's `StatePreparation` and `Isometry` may lose their sign (Qiskit/qiskit#15465), and
    drop small amplitudes. On unused qubits they become an `Initialize`, which keeps them.
    """
    if circuit.parameters:
        raise ValueError(f"{name} has unbound parameters: give them values with assign_parameters")
    unroller = _Unroller(circuit.num_qubits, name, from_zero)
    unroller.add_block(circuit, range(circuit.num_qubits), depth=0)
    return unroller.flat


class _Unroller:
    def __init__(self, num_qubits: int, name: str, from_zero: bool) -> None:
        self.flat, self.name, self.seen = QuantumCircuit(num_qubits), name, 0
        self.used = set() if from_zero else set(range(num_qubits))

    def add_block(self, block: QuantumCircuit, qubits: Sequence[int], depth: int) -> None:
        self.seen += len(block.data)
        check_circuit_gates(self.seen, self.name)
        if depth > MAX_NESTING:
            raise ValueError(f"{self.name} nests its gates over {MAX_NESTING} deep: decompose it")
        self.flat.global_phase += block.global_phase
        for step in block.data:
            on = [qubits[block.find_bit(qubit).index] for qubit in step.qubits]
            if step.is_standard_gate():
                self.keep(step.operation, on)
            elif step.name not in ("barrier", "delay"):
                self.add(step.operation, on, depth)

    def add(self, operation: Operation, on: list[int], depth: int) -> None:
        unused, state = self.used.isdisjoint(on), _named_state(operation)
        self.check(operation, unused)
        if state is not None and unused:
            self.keep(Initialize(state, normalize=True), on)
        elif isinstance(operation, UnitaryGate | PauliEvolutionGate):
            self.keep(operation, on)
        elif (definition := getattr(operation, "definition", None)) is not None:
            self.add_block(definition, on, depth + 1)
            self.restore_phase(operation, on)
        elif operation.name != "reset":
            self.keep(operation, on)
            self.restore_phase(operation, on)

    def keep(self, operation: Operation, on: list[int]) -> None:
        self.flat.append(operation, on, copy=False)
        self.used.update(on)

    def check(self, operation: Operation, unused: bool) -> None:
        if operation.name == "measure":
            raise ValueError(
                f"{self.name} is a circuit with measurements, which leave no single state: "
                "take them out, as remove_final_measurements does"
            )
        if operation.name == "reset" and not unused:  # Qiskit would draw one outcome in silence
            raise ValueError(
                f"{self.name} is a circuit that resets a qubit in use, which may leave no single "
                "state: reset or initialize each qubit only before its first gate"
            )
        if hasattr(operation, "blocks"):
            raise ValueError(
                f"{self.name} is a circuit with a {operation.name}: build it from unitary gates"
            )

    def restore_phase(self, operation: Operation, on: list[int]) -> None:
        """Under a control, the lost phase is no longer a global one."""
        if isinstance(operation, ControlledGate):
            base = operation.base_gate
            modifiers = [ControlModifier(operation.num_ctrl_qubits, operation.ctrl_state)]
        elif isinstance(operation, AnnotatedOperation):
            base, modifiers = operation.base_op, operation.modifiers
        else:
            self.flat.global_phase += _lost_phase(operation)
            return
        if phase := _lost_within(base):
            mend = AnnotatedOperation(GlobalPhaseGate(phase), modifiers)
            self.keep(mend, on[: mend.num_qubits])


def _named_state(operation: Operation) -> np.ndarray | None:
    """The amplitudes that it prepares, if it lists them and is named for nothing else."""
    if isinstance(operation, Isometry):
        whole = operation.params[0].shape == (2**operation.num_qubits, 1)
        return operation.params[0][:, 0] if whole else None
    if operation.name in ("state_preparation", "initialize") and _lists_amplitudes(operation):
        return np.array(operation.params)
    return None


def _lists_amplitudes(operation: Operation) -> bool:
    """It may also hold a label, or one whole number."""
    is_ours = isinstance(operation, StatePreparation | Initialize)
    return is_ours and len(operation.params) == 2**operation.num_qubits


def _lost_phase(operation: Operation) -> float:
    """What Qiskit's gates for a preparation lack, for their first column to be the named one."""
    if isinstance(operation, Isometry):
        named = operation.params[0][:, 0]
    elif isinstance(operation, StatePreparation) and _lists_amplitudes(operation):
        if operation.name != "state_preparation":
            return -_lost_phase(operation.inverse())
        named = np.array(operation.params)
    else:
        return 0.0
    return float(np.angle(np.vdot(Statevector(operation.definition).data[: len(named)], named)))


def _lost_within(operation: Operation) -> float:
    if isinstance(operation, Isometry | StatePreparation):
        return _lost_phase(operation)
    steps = getattr(operation, "definition", None) or ()
    return sum(_lost_within(step.operation) for step in steps if not step.is_standard_gate())
