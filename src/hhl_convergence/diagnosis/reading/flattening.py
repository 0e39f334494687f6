"""Rewrite a user's circuit as plain gates, whose final state Aer can compute in one run.

Measurements are removed, which changes no probability as long as no gate follows them. Custom
gates are replaced by their definitions here, because Aer and the transpiler identify a gate by its
name: they would mistake a user's gate called "u", "r" or "multiplexer" for one of their own.
"""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    Barrier,
    BoxOp,
    CircuitInstruction,
    ControlledGate,
    ControlModifier,
    Delay,
    ForLoopOp,
    Gate,
    IfElseOp,
    Measure,
    Operation,
    Qubit,
    Reset,
    Store,
    library,
)
from qiskit.quantum_info import Clifford
from qiskit_aer import AerSimulator
from qiskit_aer.library import SaveProbabilities

from hhl_convergence.circuits.multiplexer import MultiplexedRY
from hhl_convergence.model.capacity import SECONDS_PER_BLOCK, check_clock
from hhl_convergence.solver.inputs.unrolling import alone, unrolled

MAX_MINUTES = 5  # a circuit that is expected to take longer is refused
SECONDS_PER_GATE, SECONDS_PER_AMPLITUDE = 2e-5, 1e-9  # to read a gate, and to apply it
MATRIX_QUBITS = 7  # an annotated operation on up to this many qubits is run as one matrix
# Aer runs these gates with any number of controls, under these names.
MULTI_CONTROLLED = {
    library.XGate: "mcx",
    library.PhaseGate: "mcphase",
    library.RXGate: "mcrx",
    library.RYGate: "mcry",
    library.RZGate: "mcrz",
}


def is_passive(step: CircuitInstruction) -> bool:
    """Return whether an instruction is certain to leave a qubit that is in |0⟩ as it is."""
    if step.is_standard_gate():
        return False
    return isinstance(step.operation, Measure | Reset) or _is_ignored(step.operation)


def _is_ignored(operation: Operation) -> bool:
    saves = operation.name.startswith("save_") and operation.definition is None  # as Aer's do
    return saves or isinstance(operation, Barrier | Delay | Store)


class Flattener:
    """Collects the gates of a circuit in `steps`, each in a form that Aer runs as it is.

    Attributes:
        resets: the name of each qubit that the circuit resets, by a label. The steps save that
            qubit's probabilities under the label instead, so that the caller can check that the
            reset had no effect.
        measured: the qubits that the circuit measures.
        spare: if the flag is measured and then reset, the fresh qubit that takes its place from
            there on, so that the flag keeps the value that was measured. Otherwise it is None.
    """

    def __init__(self, circuit: QuantumCircuit, qubits: Sequence[Qubit], flag: Qubit) -> None:
        self.names = {qubit: _name(circuit, qubit) for qubit in qubits}
        self.flag, self.amplitudes = flag, 2 ** len(qubits)
        self.steps: list[CircuitInstruction] = []
        self.resets: dict[str, str] = {}
        self.measured: set[Qubit] = set()
        self.spare: Qubit | None = None
        self.seconds = 0.0
        if unbound := [each.name for each in circuit.parameters]:
            raise ValueError(
                f"the circuit has unbound parameters ({', '.join(unbound):.60}): give them "
                "values with assign_parameters"
            )
        self._add_block(circuit, {qubit: qubit for qubit in qubits})

    def _add_block(self, block: QuantumCircuit, places: Mapping[Qubit, Qubit]) -> None:
        self._allow_for(len(block.data))
        native = _aer_gates()
        for step in block.data:
            on = [places[qubit] for qubit in step.qubits if qubit in places]  # the rest are idle
            if on and step.is_standard_gate() and step.name in native:
                self._keep(step.replace(qubits=on))
            elif on and not _is_ignored(step.operation):
                self._add(step.operation, on)

    def _add(self, operation: Operation, on: list[Qubit]) -> None:
        if isinstance(operation, Measure):
            self.measured.update(self._current(on))
        elif isinstance(operation, Reset):
            self._add_reset(on[0])
        elif isinstance(operation, library.UnitaryGate):
            self._allow_for(2 ** len(on))
            # Aer 0.18 silently runs another matrix in place of a read-only one, so copy it.
            gate = library.UnitaryGate(operation.to_matrix().copy(), check_input=False)
            self._keep(CircuitInstruction(gate, on))
        elif isinstance(operation, library.DiagonalGate):
            self._keep(CircuitInstruction(operation, on))
        elif type(operation) in (library.UCRYGate, library.ExactReciprocalGate):
            self._add_table(operation, on)
        elif (controlled := _as_multi_controlled(operation)) is not None:
            gate, state = controlled
            zeros = [qubit for bit, qubit in enumerate(on[:-1]) if not state >> bit & 1]
            flips = [CircuitInstruction(library.XGate(), [qubit]) for qubit in zeros]
            for step in *flips, CircuitInstruction(gate, on), *flips:
                self._keep(step)
        elif isinstance(operation, AnnotatedOperation | Clifford | library.PermutationGate):
            self._add_definition(_unrolled(operation), on)
        elif isinstance(operation, ForLoopOp):
            values, variable, body = operation.params
            self._allow_for(len(values) * len(body.data), spend=False)
            for value in values:
                binding = {variable: value} if variable in body.parameters else {}
                self._add_definition(body.assign_parameters(binding), on)
        elif isinstance(operation, BoxOp) or _only_measures(operation):
            for body in operation.blocks:
                self._add_definition(body, on)
        elif hasattr(operation, "blocks") or operation.name in ("break_loop", "continue_loop"):
            raise ValueError(
                f"the circuit has classical control ({operation.name}), so it has no single final "
                "state: remove the condition, or use a controlled gate and measure at the end"
            )
        else:
            if isinstance(operation, library.UCGate | library.UCPauliRotGate):
                self._allow_for(2 ** len(on), spend=False)  # before its slow definition is built
            if (definition := getattr(operation, "definition", None)) is None:
                raise ValueError(
                    f"the instruction {operation.name!r} has no definition in gates: build the "
                    "circuit from unitary gates"
                )
            self._add_definition(definition, on)

    def _add_definition(self, block: QuantumCircuit, on: list[Qubit]) -> None:
        self._add_block(block, dict(zip(block.qubits, on, strict=True)))

    def _add_reset(self, qubit: Qubit) -> None:
        if qubit == self.flag and qubit in self.measured and self.spare is None:
            self.spare = Qubit()
            self.names[self.spare] = self.names[qubit]
            return
        self.measured.difference_update(self._current([qubit]))
        label = f"reset {len(self.resets)}"
        self.resets[label] = self.names[qubit]
        self._keep(CircuitInstruction(SaveProbabilities(1, label), [qubit]))

    def _add_table(self, gate: Gate, on: list[Qubit]) -> None:
        """Add a table of RY angles as one gate. Its definition has two gates for each angle."""
        check_clock(len(on) - 1, "aer", 2)
        self.seconds += SECONDS_PER_BLOCK * 2 ** (len(on) - 1)
        if isinstance(gate, library.UCRYGate):
            self._keep(CircuitInstruction(MultiplexedRY(np.array(gate.params, dtype=float)), on))
        elif not gate.neg_vals or len(on) < 3:
            self._add_definition(gate.definition, on)
        else:  # the top qubit is the sign, and k = T − m gets minus the angle of m
            (table,) = library.ExactReciprocalGate(len(on) - 2, gate.scaling).definition
            positive = np.array(table.params, dtype=float)
            angles = np.concatenate([positive, [0], -positive[:0:-1]])
            self._keep(CircuitInstruction(MultiplexedRY(angles), [on[-1], *on[:-1]]))

    def _current(self, on: Sequence[Qubit]) -> list[Qubit]:
        """Return these qubits, with the spare one in place of a flag that has been reset."""
        return [self.spare if self.spare and qubit == self.flag else qubit for qubit in on]

    def _keep(self, step: CircuitInstruction) -> None:
        if self.spare:
            step = step.replace(qubits=self._current(step.qubits))
        if self.measured and not self.measured.isdisjoint(step.qubits):
            name = next(self.names[qubit] for qubit in step.qubits if qubit in self.measured)
            raise ValueError(
                f"the circuit applies {step.name!r} to {name} after its measurement: move the "
                "measurement to the end"
            )
        self.steps.append(step)

    def _allow_for(self, gates: int, spend: bool = True) -> None:
        """Refuse the circuit if this many further gates would take it past the limit on time."""
        total = self.seconds + gates * (SECONDS_PER_GATE + SECONDS_PER_AMPLITUDE * self.amplitudes)
        if total > 60 * MAX_MINUTES:
            raise ValueError(
                f"the circuit would take too long on Aer, past the limit of {MAX_MINUTES} minutes: "
                "check it with a smaller clock, or give its rotation as one UCRYGate that is not "
                "transpiled"
            )
        if spend:
            self.seconds = total


@cache
def _aer_gates() -> frozenset[str]:
    return frozenset(AerSimulator(method="statevector").target.operation_names)


def _as_multi_controlled(operation: Operation) -> tuple[Gate, int] | None:
    """Return Aer's gate for a controlled one-qubit rotation, with the state of its controls."""
    if isinstance(operation, ControlledGate):
        base, control = operation.base_gate, operation
    elif isinstance(operation, AnnotatedOperation) and len(operation.modifiers) == 1:
        base, (control,) = operation.base_op, operation.modifiers
    else:
        return None
    name = MULTI_CONTROLLED.get(getattr(base, "base_class", None))
    if not (name and isinstance(control, ControlledGate | ControlModifier)):
        return None
    if not 1 < control.num_ctrl_qubits + 1 == operation.num_qubits:  # ancillas, or several targets
        return None
    return Gate(name, operation.num_qubits, list(map(float, base.params))), control.ctrl_state


def _unrolled(operation: Operation) -> QuantumCircuit:
    options = {"as_matrices": operation.num_qubits <= MATRIX_QUBITS, "product_formulas": True}
    return unrolled(alone(operation), "the circuit", from_zero=False, **options)


def _only_measures(operation: Operation) -> bool:
    """Return whether this is a condition with no gates, such as reading x only if the flag is 1."""
    return isinstance(operation, IfElseOp) and all(
        isinstance(step.operation, Measure | Barrier) for body in operation.blocks for step in body
    )


def _name(circuit: QuantumCircuit, qubit: Qubit) -> str:
    index, registers = circuit.find_bit(qubit)
    return f"{registers[0][0].name}[{registers[0][1]}]" if registers else f"qubit {index}"
