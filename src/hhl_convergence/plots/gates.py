"""This project's own result: the circuit with its evolution in gates."""

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    BOUND,
    CLOCK_LABEL,
    DOTTED,
    OURS,
    SERIES,
    TUNED,
    label,
    legend,
    panels,
)


def trotter(trotter: DataFrame, trotter_gates: DataFrame) -> Figure:
    figure, (errors, gates) = panels(1, 2, height=3.7)
    runs = trotter.set_index(["algorithm", "steps", "n_c"])
    for look, marker, r in zip(SERIES, "os^D", runs.index.unique("steps"), strict=False):
        marks = {"color": look["color"], "marker": marker, "linewidth": 0.6}
        improved = runs.loc["improved", r]
        errors.plot(improved.distance, label=f"improved, $r={r}$", **marks)
        errors.plot(
            runs.loc["variant", r].distance,
            "--",
            label=f"variant, $r={r}$",
            fillstyle="none",
            **marks,
        )
        errors.plot(improved.floor, **DOTTED | {"color": look["color"]})
    errors.plot(improved.exact_distance, label="improved, exact (sums)", **BOUND)
    errors.plot([], label="floor, by theory", **DOTTED)
    label(errors, "The error, on Aer", CLOCK_LABEL, "distance from $x$")
    legend(errors)

    counts = trotter_gates.groupby("evolution")
    for (name, rows), look in zip(counts, (SERIES[3], TUNED), strict=False):
        gates.plot(rows.qubits, rows.cx, label=f"{name.capitalize()} evolution", **look)
    label(gates, "The gates", "system qubits $n$", "CX gates", "xy")
    legend(gates)
    figure.suptitle(f"The evolution as a product formula {OURS}")
    return figure
