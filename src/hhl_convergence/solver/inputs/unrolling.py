"""Unroll a user's circuit into gates that implement it exactly. Importing this loads Qiskit.

Qiskit's definition of an operation may only approximate it. An evolution becomes a product formula,
a matrix gets a rounded decomposition, and a state may lose its sign (Qiskit/qiskit#15465) or its
small amplitudes. A definition is therefore used only if it is known to be exact, or if the
operation has no other description. Every other operation is rebuilt here from its parameters, also
inside a subcircuit and under a control, a power or an inverse.
"""

from collections.abc import Sequence

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import (
    AnnotatedOperation,
    Barrier,
    ControlledGate,
    ControlModifier,
    Delay,
    Gate,
    InverseModifier,
    Operation,
    PowerModifier,
    Reset,
    library,
)
from qiskit.circuit.library import Initialize, Isometry, StatePreparation, UnitaryGate
from qiskit.quantum_info import Clifford, Operator, SparsePauliOp, Statevector
from qiskit.synthesis import LieTrotter, SuzukiTrotter, synth_permutation_basic
from scipy.linalg import polar, schur

from hhl_convergence.circuits.multiplexer import append_blocks, append_diagonal, append_multiplexed
from hhl_convergence.model.capacity import MAX_DIMENSION, system_qubits
from hhl_convergence.solver.inputs.paulis import as_pauli_sum
from hhl_convergence.solver.limits import check_circuit_gates, check_dense_gate

MAX_NESTING = 200  # of gates within gates, well inside Python's limit on recursion
MAX_MATRIX_QUBITS = system_qubits(MAX_DIMENSION)
ROUNDING = 4 * np.finfo(float).eps  # how far the rounding of one gate may move a state
BRANCH_CUT = np.pi * 1e-12  # past −π, as in `Operator.power`, so that √−1 is i despite rounding
# These have a matrix of their own, and a definition that is known to equal it.
EXACTLY_DEFINED = (
    library.PauliGate,
    library.PauliProductRotationGate,
    library.QFTGate,
)


def unrolled(
    circuit: QuantumCircuit,
    name: str,
    from_zero: bool = True,
    as_matrices: bool = False,
    product_formulas: bool = False,
) -> QuantumCircuit:
    """Rewrite a circuit in standard gates, `UnitaryGate` and, on unused qubits, `Initialize`.

    Args:
        circuit: the user's circuit.
        name: the name of the circuit in error messages.
        from_zero: whether its qubits start in |0⟩.
        as_matrices: whether the result will only be evaluated. A controlled gate or a power on a
            few qubits may then become one matrix instead of many gates.
        product_formulas: whether to keep an evolution's product formula, as the transpiler does.
    """
    if circuit.parameters:
        raise ValueError(f"{name} has unbound parameters: give them values with assign_parameters")
    unroller = _Unroller(circuit.num_qubits, name, from_zero, as_matrices, product_formulas)
    unroller.add_block(circuit, range(circuit.num_qubits), depth=0)
    return unroller.flat


class _Unroller:
    """Collects exact gates in `flat`."""

    def __init__(
        self, num_qubits: int, name: str, from_zero: bool, as_matrices: bool, product_formulas: bool
    ) -> None:
        self.flat, self.name, self.as_matrices = QuantumCircuit(num_qubits), name, as_matrices
        self.product_formulas = product_formulas
        self.used = set() if from_zero else set(range(num_qubits))
        self.seen = 0  # the number of gates so far, including nested ones
        self.seen_apart = 0  # the same count for the blocks that were unrolled separately
        self.as_defined = True  # whether every operation so far was replaced by Qiskit's definition

    def add_block(self, block: QuantumCircuit, qubits: Sequence[int], depth: int) -> None:
        self.seen += len(block.data)
        check_circuit_gates(self.seen, self.name)
        if depth > MAX_NESTING:
            raise ValueError(f"{self.name} nests its gates over {MAX_NESTING} deep: decompose it")
        if block.parameters:
            raise ValueError(
                f"{self.name} has a gate in which Qiskit left {block.parameters[0]} unbound: "
                "assign the parameters before adding a control or a power"
            )
        self.flat.global_phase += block.global_phase
        for step in block.data:
            on = [qubits[block.find_bit(qubit).index] for qubit in step.qubits]
            if step.is_standard_gate():
                self.keep(step.operation, on)
            elif not isinstance(step.operation, Barrier | Delay):
                self.add(step.operation, on, depth)

    def add(self, operation: Operation, on: list[int], depth: int) -> None:
        unused, state = self.used.isdisjoint(on), _named_state(operation)
        self.check(operation, unused)
        if state is not None and unused:
            self.keep(Initialize(state, normalize=True), on)
        elif isinstance(operation, UnitaryGate):
            self.as_defined = False
            self.keep(_matrix_gate(operation.to_matrix(), operation.label or operation.name), on)
        elif (block := self.rebuilt(operation, depth + 1)) is not None:
            self.as_defined = False
            self.add_block(block, on, depth + 1)
        elif not isinstance(operation, Reset):
            self.add_block(self.definition(operation), on, depth + 1)

    def keep(self, operation: Operation, on: list[int]) -> None:
        self.flat.append(operation, on, copy=False)
        self.used.update(on)

    def apart(self, block: QuantumCircuit, depth: int) -> "_Unroller":
        """Unroll a block on its own, as a unitary."""
        inner = _Unroller(
            block.num_qubits, self.name, False, self.as_matrices, self.product_formulas
        )
        inner.seen = inner.seen_apart = self.seen_apart
        inner.add_block(block, range(block.num_qubits), depth)
        self.seen_apart = max(inner.seen, inner.seen_apart)
        return inner

    def check(self, operation: Operation, unused: bool) -> None:
        if operation.name == "measure":
            raise ValueError(
                f"{self.name} is a circuit with measurements, which leave no single state: "
                "take them out, as remove_final_measurements does"
            )
        if operation.name == "reset" and not unused:  # Qiskit would silently pick one outcome
            raise ValueError(
                f"{self.name} is a circuit that resets a qubit in use, which may leave no single "
                "state: reset or initialize each qubit only before its first gate"
            )
        if hasattr(operation, "blocks"):
            raise ValueError(
                f"{self.name} is a circuit with a {operation.name}: build it from unitary gates"
            )

    def definition(self, operation: Operation) -> QuantumCircuit:
        if isinstance(operation, library.PermutationGate):
            return synth_permutation_basic(operation.pattern)
        if isinstance(operation, Clifford):
            return operation.to_circuit()
        if (definition := getattr(operation, "definition", None)) is None:
            raise ValueError(
                f"{self.name} is a circuit that Qiskit cannot evaluate (the gate "
                f"{operation.name!r} has no definition): build it from unitary gates"
            )
        return definition

    def rebuilt(self, operation: Operation, depth: int) -> QuantumCircuit | None:
        """Return exact gates for the operation, or None if its own definition can be used."""
        if isinstance(operation, AnnotatedOperation):
            base = self.apart(alone(operation.base_op), depth).flat
            return self.modified(base, operation.modifiers, operation.base_op.name)
        if isinstance(operation, ControlledGate):
            return self.controlled_gate(operation, depth)
        if isinstance(operation, library.PauliEvolutionGate):
            return None if self.product_formulas else self.evolution(operation)
        if isinstance(operation, library.DiagonalGate | library.UCPauliRotGate | library.UCGate):
            return _multiplexer(operation)
        if isinstance(operation, StatePreparation) and _lists_amplitudes(operation):
            if operation.name != "state_preparation":
                return self.apart(alone(operation.inverse()), depth).flat.inverse()
            return self.with_columns(operation, np.array(operation.params)[:, None], depth)
        if isinstance(operation, Isometry):
            return self.with_columns(operation, operation.params[0], depth)
        if _has_matrix(operation) and not isinstance(operation, library.PermutationGate):
            return None if isinstance(operation, EXACTLY_DEFINED) else self.matrix(operation, depth)
        return None

    def controlled_gate(self, gate: ControlledGate, depth: int) -> QuantumCircuit | None:
        """Return exact gates for a controlled gate, or None if its own definition can be used.

        Qiskit controls the definition of the base gate, which may be inexact.
        """
        base, controls = gate.base_gate, gate.num_ctrl_qubits
        if base is None or controls + base.num_qubits != gate.num_qubits:
            return None  # it has ancillas or several targets, and is made of simpler gates
        if not _has_matrix(base):
            if base.definition is None:
                return None
            if stale := base.definition.parameters:  # `assign_parameters` does not reach the base
                some_values = base.definition.assign_parameters([1.0] * len(stale))
                if self.apart(some_values, depth).as_defined:
                    return None
        inner = self.apart(alone(base), depth)
        if inner.as_defined:
            return None
        return self.modified(inner.flat, [ControlModifier(controls, gate.ctrl_state)], base.name)

    def modified(self, block: QuantumCircuit, modifiers: list, label: str) -> QuantumCircuit:
        """Apply each control, inverse and power in turn to an unrolled block."""
        whole = AnnotatedOperation(Gate(label, block.num_qubits, []), modifiers)
        if self.as_matrices and whole.num_qubits <= MAX_MATRIX_QUBITS:
            whole.base_op = _matrix_gate(Operator(block).data, label)
            return alone(_matrix_gate(whole.to_matrix(), label))
        for modifier in modifiers:
            if isinstance(modifier, ControlModifier):
                block = self.controlled(block, modifier)
            elif isinstance(modifier, PowerModifier):
                block = self.power(block, modifier.power, label)
            elif isinstance(modifier, InverseModifier):
                block = block.inverse()
            else:
                raise ValueError(f"{self.name} has a gate {label!r} with an unknown modifier")
        return block

    def controlled(self, block: QuantumCircuit, modifier: ControlModifier) -> QuantumCircuit:
        """Control each gate, and the global phase too. The controls are the lowest qubits."""
        controls = list(range(modifier.num_ctrl_qubits))
        if not controls:
            return block
        circuit = QuantumCircuit(len(controls) + block.num_qubits)
        open_controls = [qubit for qubit in controls if not modifier.ctrl_state >> qubit & 1]
        for qubit in open_controls:
            circuit.x(qubit)
        phase = block.global_phase
        for step in block.data:
            on = [len(controls) + block.find_bit(qubit).index for qubit in step.qubits]
            if not on:
                phase += np.angle(step.matrix[0, 0])
            elif step.is_standard_gate():
                circuit.append(
                    step.operation.control(len(controls), annotated=False), controls + on
                )
            else:  # of V D V†, only the diagonal D needs the control
                angles, V = _eigenphases(step.matrix)
                diagonal = QuantumCircuit(len(on))
                append_diagonal(diagonal, angles, range(len(on)))
                closed = self.controlled(diagonal, ControlModifier(len(controls)))
                circuit.append(_matrix_gate(V.conj().T, step.label), on)
                circuit.compose(closed, controls + on, inplace=True)
                circuit.append(_matrix_gate(V, step.label), on)
            check_circuit_gates(len(circuit), self.name)
        if phase:
            circuit.mcp(phase, controls[1:], controls[0])
        for qubit in open_controls:
            circuit.x(qubit)
        return self.apart(circuit, depth=0).flat

    def power(self, block: QuantumCircuit, exponent: float, label: str) -> QuantumCircuit:
        if exponent == int(exponent):
            times = abs(int(exponent))
            check_circuit_gates(times * max(len(block), 1), self.name)
            once, circuit = block if exponent > 0 else block.inverse(), block.copy_empty_like()
            circuit.global_phase = 0
            for _ in range(times):
                circuit.compose(once, inplace=True)
            return circuit
        check_dense_gate(label, block.num_qubits, MAX_MATRIX_QUBITS, self.name)
        angles, V = _eigenphases(Operator(block).data)
        return alone(_matrix_gate(V * np.exp(1j * exponent * angles) @ V.conj().T, label))

    def evolution(self, gate: library.PauliEvolutionGate) -> QuantumCircuit | None:
        """Return exact gates for exp(−iHt), or None if its product formula is already exact."""
        # A product formula is exact if all the strings of H commute.
        is_product = type(gate.synthesis) in (LieTrotter, SuzukiTrotter)
        if is_product and isinstance(gate.operator, SparsePauliOp) and _commute(gate.operator):
            return None
        parts = gate.operator if isinstance(gate.operator, list) else [gate.operator]
        H = SparsePauliOp.sum([as_pauli_sum(part, name=self.name) for part in parts])
        time = float(gate.time)
        if _commute(H):
            return alone(library.PauliEvolutionGate(H, time))
        check_dense_gate(gate.name, gate.num_qubits, MAX_MATRIX_QUBITS, self.name)
        energies, V = np.linalg.eigh(H.to_matrix())
        return alone(_matrix_gate(V * np.exp(-1j * time * energies) @ V.conj().T, gate.name))

    def matrix(self, gate: Gate, depth: int) -> QuantumCircuit:
        """Return the gate's definition if it equals the gate's matrix, or else the matrix."""
        check_dense_gate(gate.name, gate.num_qubits, MAX_MATRIX_QUBITS, self.name)
        matrix = gate.to_matrix()
        if gate.definition is not None:
            block = self.apart(gate.definition, depth).flat
            if _equal(Operator(block).data, matrix, block):
                return block
        return alone(_matrix_gate(matrix, gate.name))

    def with_columns(self, operation: Operation, named: np.ndarray, depth: int) -> QuantumCircuit:
        """Correct Qiskit's gates for a state or an isometry, so their first columns are `named`."""
        block = self.apart(operation.definition, depth).flat
        (d, count), named = named.shape, named / np.linalg.norm(named, axis=0)
        starts = (Statevector.from_int(k, 2**block.num_qubits) for k in range(count))
        found = np.column_stack([start.evolve(block).data[:d] for start in starts])
        phase = np.angle(np.vdot(found, named))
        block.global_phase += phase
        found *= np.exp(1j * phase)
        if not _equal(found, named, block):
            qubits = system_qubits(d)
            check_dense_gate(operation.name, qubits, MAX_MATRIX_QUBITS, self.name)
            # The unitary that maps `found` to `named`, and changes other vectors the least.
            others = (np.eye(d) - named @ named.conj().T) @ (np.eye(d) - found @ found.conj().T)
            correction, _ = polar(named @ found.conj().T + others)
            block.append(_matrix_gate(correction, operation.name), range(qubits))
        return block


def _multiplexer(gate: Gate) -> QuantumCircuit | None:
    """Build a diagonal or uniformly controlled gate, keeping the small angles that Qiskit drops."""
    circuit, qubits = QuantumCircuit(gate.num_qubits), list(range(gate.num_qubits))
    if isinstance(gate, library.DiagonalGate):
        append_diagonal(circuit, np.angle(gate.params), qubits)
    elif isinstance(gate, library.UCGate):
        if gate.up_to_diagonal:  # only its definition specifies that diagonal
            return None
        simplified, kept = gate.simp_contr
        if simplified:  # it lists blocks only for the controls that matter
            qubits = [0, *sorted(gate.num_qubits - each for each in kept)]
        append_blocks(circuit, np.array(gate.params, dtype=complex), qubits)
    elif gate.rot_axes == "X":
        circuit.h(0)
        append_multiplexed(circuit, circuit.rz, np.array(gate.params, dtype=float), qubits)
        circuit.h(0)
    else:
        rotate = circuit.ry if gate.rot_axes == "Y" else circuit.rz
        append_multiplexed(circuit, rotate, np.array(gate.params, dtype=float), qubits)
    return circuit


def _commute(terms: SparsePauliOp) -> bool:
    return all(terms.paulis.commutes(string).all() for string in terms.paulis)


def _has_matrix(operation: Operation) -> bool:
    """Return whether the operation provides a matrix independently of its definition."""
    if not isinstance(operation, Gate):
        return False
    return hasattr(operation, "__array__") or type(operation).to_matrix is not Gate.to_matrix


def _matrix_gate(matrix: np.ndarray, label: str) -> UnitaryGate:
    """Wrap a matrix in a gate, labelled with the name of the user's gate for error messages."""
    return UnitaryGate(matrix, label, check_input=False)


def alone(operation: Operation) -> QuantumCircuit:
    """Return a circuit that holds just this operation."""
    circuit = QuantumCircuit(operation.num_qubits, operation.num_clbits)
    circuit.append(operation, circuit.qubits, circuit.clbits, copy=False)
    return circuit


def _equal(found: np.ndarray, named: np.ndarray, block: QuantumCircuit) -> bool:
    """Return whether the block's columns equal the wanted ones, to within its rounding error."""
    return np.linalg.norm(found - named, axis=0).max() <= ROUNDING * (1 + len(block))


def _eigenphases(unitary: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return a unitary's eigenphases, and eigenvectors that are orthonormal even if degenerate."""
    triangle, V = schur(unitary, output="complex")
    return np.angle(triangle.diagonal() * np.exp(-1j * BRANCH_CUT)) + BRANCH_CUT, V


def _named_state(operation: Operation) -> np.ndarray | None:
    """Return the amplitudes of an operation that only prepares a state, or else None."""
    if isinstance(operation, Isometry):
        whole = operation.params[0].shape == (2**operation.num_qubits, 1)
        return operation.params[0][:, 0] if whole else None
    if operation.name in ("state_preparation", "initialize") and _lists_amplitudes(operation):
        return np.array(operation.params)
    return None


def _lists_amplitudes(operation: Operation) -> bool:
    """Return whether this is a state preparation given by amplitudes, not a label or an integer."""
    is_ours = isinstance(operation, StatePreparation | Initialize)
    return is_ours and len(operation.params) == 2**operation.num_qubits
