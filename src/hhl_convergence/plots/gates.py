"""This project's own result: the circuit with its evolution in gates."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    BOUND,
    CLOCK_LABEL,
    DOTTED,
    LOOKS,
    OURS,
    SERIES,
    label,
    legend,
    panels,
)

EVOLUTIONS = {
    "exact": ("from eigenvectors", SERIES[4]),
    "trotter": ("product formula", SERIES[1]),
    "walk": ("walk", SERIES[0]),
}


def trotter(
    trotter: DataFrame, walk: DataFrame, trotter_gates: DataFrame, tolerance_gates: DataFrame
) -> Figure:
    figure, (formula, walked, by_length, by_tolerance) = panels(2, 2, height=3.2)
    _floors(formula, trotter)
    label(formula, "the error with a product formula, on Aer", CLOCK_LABEL, "distance $D$")

    walk, look = walk.set_index("tolerance"), EVOLUTIONS["walk"][1]
    walked.plot(walk.error, label="walk", **look)
    walked.plot(walk.bound, label="its guaranteed bound", **DOTTED)
    label(walked, "the error with a walk, on Aer", "tolerance", "relative error in $x$", "xy")

    for ax, table, x in (
        (by_length, trotter_gates, "qubits"),
        (by_tolerance, tolerance_gates, "tolerance"),
    ):
        for evolution, rows in table.groupby("evolution"):
            name, look = EVOLUTIONS[str(evolution)]
            ax.plot(rows[x], rows.cx, label=name, **look)
    rivals = tolerance_gates.drop_duplicates("tolerance").set_index("tolerance")
    by_tolerance.plot(rivals.series_cx, label="Chebyshev series on the walk", **SERIES[2])
    by_tolerance.plot(rivals.best_cx, label="the best polynomial's walks", **DOTTED)
    label(by_length, "the gates against the chain's length", "system qubits $n$", "CX gates", "xy")
    label(by_tolerance, "the gates against the tolerance", "tolerance", "CX gates", "xy")

    for ax in walked, by_tolerance:
        ax.invert_xaxis()
    for ax in figure.axes:
        legend(ax)
    figure.suptitle(f"The evolution in gates {OURS}")
    return figure


def _floors(ax: Axes, runs: DataFrame) -> None:
    """A curve for each algorithm and number of steps. That number stands beside its floor."""
    for index, (r, rows) in enumerate(runs.set_index("n_c").groupby("steps")):
        for name in "variant", "improved":
            curve = rows[rows.algorithm == name]
            ax.plot(curve.distance, label=None if index else name, **LOOKS[name])
        ax.plot(curve.floor, label=None if index else "the floor for $r$ steps", **DOTTED)
        end = curve.index[-1], curve.floor.iloc[-1]
        ax.annotate(f"$r={r}$", end, (0, -10), textcoords="offset points", ha="right")
    ax.plot(curve.exact_distance, label="improved, exact evolution", **BOUND)
