"""This project's own result: the error with tuned angles."""

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    BOUND,
    OURS,
    WIDTH,
    concise,
)

CIRCUITS = {
    ("uniform", "paper"): ("Hadamard clock, paper's angles (improved)", "improved"),
    ("uniform", "tuned"): ("Hadamard clock, tuned angles", "improved"),
    ("sine", "paper"): ("sine clock, paper's angles (hhl-improved)", "hhl-improved"),
    ("sine", "tuned"): ("sine clock, tuned angles", "hhl-improved"),
    ("kaiser", "paper"): ("Kaiser clock, paper's angles", "tuned"),
    ("kaiser", "tuned"): ("Kaiser clock, tuned angles (tuned)", "tuned"),
}
SMALLEST = 1e-11  # below this the errors are near rounding


def tuning(tuning: DataFrame, tuning_rates: DataFrame) -> Figure:
    figure = Figure(figsize=(WIDTH, 3.6))
    ax, rates = figure.subplots(), tuning_rates.set_index(["clock", "angles"])
    for (clock, angles), (name, like) in CIRCUITS.items():
        rows = tuning[(tuning.clock == clock) & (tuning.angles == angles)].sort_values("X")
        rows = rows[rows.error > SMALLEST]
        if (clock, angles) in rates.index:
            law, rate, stderr = rates.loc[clock, angles]
            name += f"\n{'ln error per' if law == 'exponential' else 'power of'} $X$: "
            name += concise(rate, stderr)
        color, paper = ALL_LOOKS[like]["color"], angles == "paper"
        marks = {"marker": "o", "fillstyle": "none" if paper else "full", "linestyle": "none"}
        ax.plot(rows.X, rows.bound, color=color, linestyle="--" if paper else "-", linewidth=0.8)
        ax.plot(rows.X, rows.error, color=color, label=name, **marks)  # type: ignore[arg-type]
    X = tuning.X.sort_values()
    ax.plot(X, 1 / X, label="$1/X$: at large $X$, the least\nthat a Hadamard clock allows", **BOUND)
    ax.set(
        xscale="log", yscale="log", xlabel=r"$X=tT/\kappa′$", ylabel="worst relative error in $x$"
    )
    ax.set_title(f"One circuit, with the clock postselected {OURS}")
    figure.legend(loc="outside right center", labelspacing=0.9)
    return figure
