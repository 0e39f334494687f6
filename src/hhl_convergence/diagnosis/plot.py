"""Draw what `check_circuit` has read: the clock, the angles and the output."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from hhl_convergence.diagnosis.judging.finding import Finding
from hhl_convergence.diagnosis.reading.estimation import FITS, is_cut_cleanly
from hhl_convergence.diagnosis.reading.output import CircuitOutput
from hhl_convergence.diagnosis.reading.rotation import branches_for, read_angles, sines, values
from hhl_convergence.diagnosis.reading.running import Run

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SIZE = (9.6, 3.4)  # inches
MOST_MARKERS = 128  # more clock values or entries than this are drawn as a line
FOUND, EXPECTED, OTHER = "#0072B2", "black", "#D55E00"


class Clock(NamedTuple):
    """The clock after the rotation, by ascending value."""

    k: np.ndarray
    probabilities: np.ndarray
    sines: np.ndarray
    c: float  # of the nearest table c/k
    peaks: np.ndarray  # where the eigenvalues should lie, if t is known


def clock_of(finding: Finding, run: Run, output: CircuitOutput, t: float | None) -> Clock | None:
    """Return the clock as it was read, or else in the user's order of bits, if it was seen."""
    T, reading = len(run.window), finding.reading
    if not (reading or is_cut_cleanly(run)):
        return None
    rotated = reading.by_value if reading else run.rotated
    branch = branches_for(output.main_eigenvalues)[0]
    angles = finding.angles
    if not (angles and finding.verdict != "bug"):
        angles = read_angles(rotated, [branch])
    k, t = values(T, angles.branch), finding.t or t
    peaks = output.main_eigenvalues * t * T / (2 * np.pi) if t else np.zeros(0)
    order, lowest = np.argsort(k), k.min() - 0.5
    wrapped = (peaks - lowest) % T + lowest
    return Clock(k[order], rotated.sum(axis=0)[order], sines(rotated)[order], angles.c, wrapped)


def draw(clock: Clock | None, exact_x: np.ndarray, x: np.ndarray, title: str) -> Figure:
    """Draw the clock's distribution, sin θ against 1/k, and the output against x."""
    from matplotlib import pyplot

    figure, (left, middle, right) = pyplot.subplots(1, 3, figsize=SIZE, layout="constrained")
    figure.suptitle(title)
    left.set(title="(a) the clock at the rotation", xlabel="clock value $k$", ylabel="probability")
    middle.set(title="(b) the rotation", xlabel="$1/|k|$", ylabel=r"$|\sin\theta|$")
    if clock:
        _draw_clock(left, clock)
        _draw_angles(middle, clock)
    for ax in () if clock else (left, middle):
        ax.text(0.5, 0.5, "could not be read", ha="center", transform=ax.transAxes)
        ax.set(xticks=[], yticks=[])
    _draw_output(right, exact_x, x)
    return figure


def _draw_clock(ax: Axes, clock: Clock) -> None:
    edges = np.append(clock.k, clock.k[-1] + 1) - 0.5
    ax.stairs(
        clock.probabilities, edges, fill=len(clock.k) <= MOST_MARKERS, color=FOUND, label="on Aer"
    )
    if len(clock.peaks):
        top = 1.1 * clock.probabilities.max()
        ax.plot(
            clock.peaks,
            np.full(len(clock.peaks), top),
            "v",
            color=OTHER,
            label=r"$\lambda tT/2\pi$",
        )
    ax.set_ylim(0, 1.45 * clock.probabilities.max())
    ax.locator_params("x", integer=True)
    ax.legend(loc="upper center", ncols=2, fontsize="small", frameon=False)


def _draw_angles(ax: Axes, clock: Clock) -> None:
    shown = (clock.k != 0) & (clock.probabilities > FITS**2 / len(clock.k))
    inverses = 1 / abs(clock.k[shown])
    ax.plot(
        inverses,
        clock.sines[shown],
        "o",
        color=FOUND,
        markersize=4,
        label="occupied values, on Aer",
    )
    reach = min(inverses.max(initial=0) or 1, 1 / (clock.c or 1))
    ax.plot(
        [0, reach],
        [0, clock.c * reach],
        "--",
        color=EXPECTED,
        label=f"{clock.c:.3g}$/|k|$",
        zorder=1,
    )
    ax.set_ylim(top=1.35 * ax.get_ylim()[1])
    ax.legend(loc="upper left", fontsize="small", frameon=False)


def _draw_output(ax: Axes, exact_x: np.ndarray, x: np.ndarray) -> None:
    parts = [("", exact_x.real, x.real, FOUND)]
    if abs(np.imag([exact_x, x])).max() > FITS * abs(exact_x).max():
        parts = [("Re ", exact_x.real, x.real, FOUND), ("Im ", exact_x.imag, x.imag, OTHER)]
    for name, exact, found, colour in parts:
        ax.plot(exact, "o", color=colour, fillstyle="none", markersize=9, label=f"{name}exact")
        ax.plot(found, "x", color=colour, label=f"{name}output")
    ax.axhline(0, color="0.8", linewidth=0.8, zorder=0)
    low, high = ax.get_ylim()
    ax.set(title="(c) the postselected output", xlabel="entry $i$", ylabel="$x_i$")
    ax.set(xlim=(-0.5, len(x) - 0.5), ylim=(low, high + 0.3 * (high - low)))
    ax.locator_params("x", integer=True)
    ax.legend(loc="upper center", ncols=2, fontsize="small", frameon=False)
