"""Figures 1, 4 and 5, laid out from the blocks that are simulated."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Rectangle

from hhl_convergence.circuits.exact import blocks_for
from hhl_convergence.circuits.rotation import rotation_angles
from hhl_convergence.model.ensembles import diagonal_problem
from hhl_convergence.model.parameters import Parameters
from hhl_convergence.plotting.style import LOOKS, NAME_SIZE, WIDTH

PARAMETERS = Parameters(n_c=3, t=1.0)
SYMBOLS = {
    "load": r"$|b\rangle$",
    "clock": r"$\mathscr{C}$",
    "evolution": r"$e^{iAt\tau}$",
    "fourier": "QFT",
    "rotation": r"$R_{\theta(k)}$",
    "undo_fourier": r"QFT$^\dagger$",
    "undo_evolution": r"$e^{-iAt\sigma}$",
    "undo_clock": r"$\mathscr{C}^\dagger$",
}
# If a stage acts on two registers, this one is the control.
CONTROL = "clock"
# The name that the caption of Figure 1 gives to the clock value that controls each such stage.
CONTROL_VALUES = {"evolution": r"$(\tau)$", "rotation": "$(k)$", "undo_evolution": r"$(\sigma)$"}
CLOCK_QUBITS = [f"clock qubit {j}" for j in range(PARAMETERS.n_c)]
# Section 2 defines the QFT with a minus sign, so a copy that takes Qiskit's QFT is a wrong circuit.
CONVENTION = (
    r"As in the paper, QFT means $|\tau\rangle\to\sum_k e^{-2\pi i\tau k/T}|k\rangle/\sqrt{T}$."
    "\nQiskit and most textbooks call that the inverse QFT, so with them swap the two QFT boxes."
)
BOX, PITCH = 0.78, 0.5  # a gate's width in columns, and the inches between wires


def circuit() -> Figure:
    """Draw Figure 1: the whole circuit, with its two postselections."""
    blocks = blocks_for(diagonal_problem([0.5, 1]), PARAMETERS)
    registers, end = blocks.registers(), len(blocks)
    wires = [register.name for register in registers]
    figure, ax = _wires([rf"{name} $|0\rangle$" for name in wires], end, margin=3.4, below=1)
    for x, (name, _, qubits) in enumerate(blocks.stages()):
        used = [row for row, register in enumerate(registers) if register[0] in qubits]
        controls = [row for row in used if wires[row] == CONTROL and len(used) > 1]
        (target,) = set(used) - set(controls)
        _gate(ax, x, target, SYMBOLS[name], dict.fromkeys(controls, True))
        for row in controls:  # the label goes on the side away from the gate
            height = row + 0.3 * np.sign(row - target)
            ax.text(x, height, CONTROL_VALUES[name], ha="center", va="center")

    blue = LOOKS["improved"]["color"]
    _meter(ax, end, wires.index("flag"), "keep 1:\nevery algorithm", "black")
    _meter(ax, end, wires.index("clock"), "keep 0 too:\nthe paper's improvement", blue)
    ax.text(end + 0.5, wires.index("system"), r"$\approx|x\rangle$", va="center")
    ax.plot([end, end + 0.4], [wires.index("system")] * 2, color="black", linewidth=0.8)
    ax.text(end / 2 + 0.5, -1, CONVENTION, ha="center", va="center", fontsize=NAME_SIZE)
    return figure


def circuit_evolution() -> Figure:
    """Draw Figure 4: the controlled evolution, with one gate for each clock qubit."""
    figure, ax = _wires(["system", *CLOCK_QUBITS], PARAMETERS.n_c - 0.2, margin=0.1)
    for j in range(PARAMETERS.n_c):
        _gate(ax, j, 0, rf"$e^{{{2**j if j else ''}iAt}}$", {1 + j: True})
    return figure


def circuit_rotation() -> Figure:
    """Draw Figure 5: the controlled rotation, with one gate for each clock value."""
    rotated = np.flatnonzero(rotation_angles(PARAMETERS))
    figure, ax = _wires([*CLOCK_QUBITS, "flag"], len(rotated) - 0.2, margin=0.1)
    for x, k in enumerate(rotated):
        bits = {j: bool(k >> j & 1) for j in range(PARAMETERS.n_c)}
        _gate(ax, x, PARAMETERS.n_c, rf"$R_{{\theta({k})}}$", bits)
    return figure


def _wires(names: list[str], end: float, margin: float, below: int = 0) -> tuple[Figure, Axes]:
    """Make a figure with a wire for each name, from the bottom up. Gates go at x = 0, 1, …

    `below` is the number of empty rows under the wires.
    """
    left, right = -2.2, end + margin
    inches_per_column = WIDTH / 13.6  # at which Figure 1 fills the width
    figure = Figure((inches_per_column * (right - left), PITCH * (len(names) + below)))
    figure.set_layout_engine("none")
    ax = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(-0.5 - below, len(names) - 0.5))
    ax.set_axis_off()
    for row, name in enumerate(names):
        ax.plot([-0.7, end], [row, row], color="black", linewidth=0.8)
        ax.text(-0.8, row, name, ha="right", va="center")
    return figure, ax


def _box(ax: Axes, x: float, row: int, color: str = "black") -> None:
    corner = x - BOX / 2, row - 0.3
    ax.add_patch(Rectangle(corner, BOX, 0.6, facecolor="white", edgecolor=color, lw=0.8, zorder=3))


def _gate(ax: Axes, x: float, row: int, symbol: str, controls: dict[int, bool]) -> None:
    """Draw a gate. A control is a filled dot if it must be 1, and a hollow dot if it must be 0."""
    for control, filled in controls.items():
        ax.plot([x, x], [row, control], color="black", linewidth=0.8)
        face = "black" if filled else "white"
        ax.plot(x, control, "o", color="black", markerfacecolor=face, markersize=5, zorder=3)
    _box(ax, x, row)
    ax.text(x, row, symbol, ha="center", va="center_baseline")


def _meter(ax: Axes, x: float, row: int, outcome: str, color: str) -> None:
    _box(ax, x, row, color)
    ax.add_patch(Arc((x, row - 0.13), 0.5, 0.5, theta2=180, color=color, lw=0.8, zorder=4))
    ax.plot([x, x + 0.2], [row - 0.13, row + 0.2], color=color, linewidth=0.8, zorder=4)
    ax.text(x + 0.5, row, outcome, va="center", color=color)
