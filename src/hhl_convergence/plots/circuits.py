"""Figures 1, 4 and 5, drawn by Qiskit from the blocks that are simulated."""

from matplotlib.figure import Figure
from qiskit import QuantumCircuit
from qiskit.circuit import ControlledGate, Gate

from hhl_convergence.circuits.hhl import blocks_for
from hhl_convergence.circuits.rotation import rotation_per_k
from hhl_convergence.ensembles import diagonal_problem
from hhl_convergence.parameters import Parameters

PARAMETERS = Parameters(n_c=3, t=1.0)
BLOCKS = blocks_for(diagonal_problem([0.5, 1]), PARAMETERS)
SYMBOLS = {
    "load": r"$|b\rangle$",
    "clock": r"$\mathcal{C}$",
    "evolution": r"$e^{iAt\tau}$",
    "fourier": r"$\mathrm{QFT}$",
    "rotation": r"$R_{\theta(k)}$",
    "undo_fourier": r"$\mathrm{QFT}^\dagger$",
    "undo_evolution": r"$e^{-iAt\sigma}$",
    "undo_clock": r"$\mathcal{C}^\dagger$",
}


def circuit() -> Figure:
    drawn = QuantumCircuit(*BLOCKS.registers())
    for name, block, qubits in BLOCKS.stages():
        drawn.append(block.to_gate(label=SYMBOLS[name]), qubits)
    return _draw(drawn)


def circuit_evolution() -> Figure:
    """Aer gets each controlled power as one matrix; here its control is drawn as a dot."""
    system, clock, _ = BLOCKS.registers()
    drawn = QuantumCircuit(system, clock)
    for j, instruction in enumerate(BLOCKS.evolution):
        *targets, control = (BLOCKS.evolution.find_bit(q).index for q in instruction.qubits)
        power = Gate("power", len(targets), [], label=rf"$e^{{{2**j if j else ''}iAt}}$")
        drawn.append(
            ControlledGate("c", len(targets) + 1, [], base_gate=power), [control, *targets]
        )
    return _draw(drawn)


def circuit_rotation() -> Figure:
    _, clock, flag = BLOCKS.registers()
    return _draw(QuantumCircuit(clock, flag).compose(rotation_per_k(PARAMETERS)))


def _draw(drawn: QuantumCircuit) -> Figure:
    figure = drawn.draw(
        "mpl", style={"name": "bw", "fontsize": 15, "subfontsize": 12}, fold=-1, reverse_bits=True
    )
    figure.set_layout_engine(None)
    return figure
