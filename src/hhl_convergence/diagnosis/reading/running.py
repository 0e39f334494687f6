"""Run a user's circuit on Aer once, and record its state between the stages.

The stages are told apart by what each gate depends on, so the gates may have any names and may be
transpiled. The rotation, for example, consists of the gates that both follow and precede a gate on
the flag. The transpiler merges one-qubit gates across these cuts, so most of what is recorded does
not depend on such gates.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit import CircuitInstruction, Qubit
from qiskit_aer.library import SaveAmplitudes, SaveDensityMatrix, SaveProbabilities

from hhl_convergence.diagnosis.reading.flattening import Flattener, is_passive
from hhl_convergence.diagnosis.reading.registers import original_order
from hhl_convergence.model.capacity import largest_width
from hhl_convergence.simulation import aer
from hhl_convergence.simulation.outcome import squared_norm

NEVER = 1e-22  # a smaller probability is rounding error, which leaves amplitudes of about 1e-14
RESET_SLACK = 1e-10  # a reset is harmless if it affects a smaller share of the kept runs

Wires = Sequence[Sequence[Qubit]]  # the qubits of each gate


class Part(IntEnum):
    """The parts of the circuit of Figure 1, in order."""

    LOAD = 0
    WINDOW = 1
    POWERS = 2
    FOURIER = 3
    ROTATION = 4
    UNCOMPUTATION = 5


@dataclass(frozen=True)
class Run:
    """What was recorded. The clock's qubits are in the order in which the user gave them."""

    loaded: np.ndarray  # the system's amplitudes before it meets the clock
    window: np.ndarray  # the clock's probabilities before it meets the system
    window_is_product: bool  # whether no gate has joined two qubits of the clock by then
    bloch_lengths: np.ndarray  # of each clock qubit, after the controlled powers
    estimated: np.ndarray  # the clock's probabilities before the rotation
    rotated: np.ndarray  # the probabilities after it, as an array [flag, clock]
    state: np.ndarray  # the final state before any measurement, as [flag, work, clock, system]

    num_qubits: int  # of the user's circuit, which these positions refer to
    system_positions: list[int]
    flag_position: int
    clock_order: list[int]  # that of the circuit's own qubits, as indices into the user's order
    work_names: list[str]  # least significant first
    measures_system: bool
    reuses_flag: bool

    @property
    def powers(self) -> np.ndarray:
        """The powers 1, 2, 4, … of exp(iAt) that the clock's qubits should control."""
        return 2.0 ** np.arange(len(self.bloch_lengths))


def run_circuit(circuit: QuantumCircuit, registers: list[list[int]]) -> Run:
    """Run a circuit, given the positions of its system, its clock and its flag.

    Any other qubits are work qubits. Those on which no gate acts are left out, so a circuit that
    was transpiled for a large device can still be run.
    """
    system, clock, (flag,) = ([circuit.qubits[index] for index in each] for each in registers)
    used = {qubit for step in circuit.data if not is_passive(step) for qubit in step.qubits}
    used -= {*system, *clock, flag}
    work = [qubit for qubit in circuit.qubits if qubit in used]
    _check_width(len(system) + len(clock) + len(work) + 1)
    flat = Flattener(circuit, [*system, *clock, *work, flag], flag)
    wires = [step.qubits for step in flat.steps]
    if flat.spare and any(flat.spare in on for on in wires):
        work.append(flat.spare)
    order = [*system, *clock, *work, flag]
    _check_width(len(order))

    parts = _parts(flat.steps, wires, system, clock, flag)
    saves = {
        Part.LOAD: [(SaveAmplitudes(len(order), range(2 ** len(system)), "loaded"), order)],
        Part.WINDOW: [(SaveProbabilities(len(clock), "window"), clock)],
        Part.POWERS: [(SaveDensityMatrix(1, f"qubit {j}"), [bit]) for j, bit in enumerate(clock)],
        Part.FOURIER: [(SaveProbabilities(len(clock), "estimated"), clock)],
        Part.ROTATION: [(SaveProbabilities(len(clock) + 1, "rotated"), [*clock, flag])],
    }
    steps: dict[Part, list[CircuitInstruction]] = {part: [] for part in Part}
    for step, part in zip(flat.steps, parts, strict=True):
        steps[part].append(step)
    window_is_product = all(len(step.qubits) == 1 for step in steps[Part.WINDOW])
    for part, instructions in saves.items():
        steps[part] += [CircuitInstruction(*each) for each in instructions]
    in_order = (step for part in Part for step in steps[part])
    whole = QuantumCircuit.from_instructions(in_order, qubits=order)
    (data,) = aer.run([aer.save(whole)])

    state = np.asarray(data["state"]).reshape(2, -1, 2 ** len(clock), 2 ** len(system))
    _check_outcome(
        squared_norm(state[1]), [(name, data[label][1]) for label, name in flat.resets.items()]
    )
    purities = [squared_norm(np.asarray(data[f"qubit {j}"])) for j in range(len(clock))]
    return Run(
        loaded=np.asarray(data["loaded"]),
        window=data["window"],
        window_is_product=window_is_product,
        bloch_lengths=np.sqrt((2 * np.array(purities) - 1).clip(0, 1)),
        estimated=data["estimated"],
        rotated=data["rotated"].reshape(2, -1),
        state=state,
        num_qubits=circuit.num_qubits,
        system_positions=registers[0],
        clock_order=original_order(circuit, registers[1]),
        flag_position=registers[2][0],
        work_names=[flat.names[qubit] for qubit in work],
        measures_system=not flat.measured.isdisjoint(system),
        reuses_flag=flat.spare is not None,
    )


def _check_width(qubits: int) -> None:
    if qubits > largest_width():
        raise ValueError(
            f"the circuit uses {qubits} qubits, past the limit: up to {largest_width()} fit "
            "on Aer here. Check the same circuit with a smaller clock"
        )


def _check_outcome(success: float, resets: list[tuple[str, float]]) -> None:
    """Check the chance that the flag is 1, and for each reset the chance that its qubit was 1."""
    for qubit, probability in resets:
        if probability > max(NEVER, RESET_SLACK * success):
            raise ValueError(
                f"the circuit resets {qubit} while it is not in |0⟩, which discards part of the "
                "state: use reset or initialize only on a qubit that is in |0⟩, or on the flag "
                "just after its measurement"
            )
    if success < NEVER:
        raise ValueError(
            "the flag is never 1, so no run is kept: check that flag= names the qubit that the "
            "rotation acts on, and that the clock does not always read 0"
        )


def _parts(
    steps: Sequence[CircuitInstruction],
    wires: Wires,
    system: list[Qubit],
    clock: list[Qubit],
    flag: Qubit,
) -> list[Part]:
    """Return the part of each gate. Sorting the gates by part leaves the circuit the same."""
    follows, precedes = _following(wires, [flag]), _following(wires[::-1], [flag])[::-1]
    # A gate that does neither stays on its side of the first controlled gate on the flag.
    first = next((i for i, on in enumerate(wires) if flag in on and len(on) > 1), len(wires))
    parts, before = [Part.UNCOMPUTATION] * len(wires), []
    in_rotation: set[Qubit] = set()  # the qubits whose latest gate belongs to it
    for i, on in enumerate(wires):
        closes_control = steps[i].name == "x" and on[0] in in_rotation  # of a control on 0
        if (follows[i] and precedes[i]) or closes_control:
            parts[i] = Part.ROTATION
            in_rotation.update(on)
        elif not follows[i] and (precedes[i] or i < first):
            before.append(i)
        else:
            in_rotation.difference_update(on)

    early = [wires[i] for i in before]
    after_clock, after_system = _following(early, clock), _following(early, system)
    before_system = _following(early[::-1], system)[::-1]
    for n, i in enumerate(before):
        if not after_clock[n]:
            parts[i] = Part.LOAD
        elif not after_system[n]:
            parts[i] = Part.WINDOW
        else:
            parts[i] = Part.POWERS if before_system[n] else Part.FOURIER
    return parts


def _following(wires: Wires, qubits: Iterable[Qubit]) -> list[bool]:
    """Return for each gate whether it acts on one of these qubits, or depends on such a gate."""
    reached, found = set(qubits), []
    for on in wires:
        found.append(not reached.isdisjoint(on))
        if found[-1]:
            reached.update(on)
    return found
