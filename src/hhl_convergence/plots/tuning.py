"""This project's own result: the error with tuned angles."""

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    BOUND,
    OURS,
    SERIES,
    concise,
    label,
    panels,
    shared_legend,
)

CIRCUITS = {
    ("uniform", "paper"): ("improved: Hadamard clock, paper's angles", ALL_LOOKS["improved"]),
    ("sine", "paper"): ("hhl-improved: sine clock, paper's angles", ALL_LOOKS["hhl-improved"]),
    ("kaiser", "tuned"): ("tuned: Kaiser clock, tuned angles", ALL_LOOKS["tuned"]),
    ("uniform", "tuned"): ("Hadamard clock, tuned angles", SERIES[2]),
    ("sine", "tuned"): ("sine clock, tuned angles", SERIES[1]),
    ("kaiser", "paper"): ("Kaiser clock, paper's angles", SERIES[4]),
}
SMALLEST = 1e-11  # below this the errors are near rounding


def tuning(tuning: DataFrame, tuning_rates: DataFrame) -> Figure:
    figure, (powers, exponential) = panels(1, 2, height=4, sharey=True)
    rates, runs = tuning_rates.set_index(["clock", "angles"]), tuning.sort_values("X")
    runs = runs[runs.error > SMALLEST]
    last = 1.1 * runs.query("clock == 'kaiser' and angles == 'tuned'").X.max()
    for ax, shown in (powers, runs), (exponential, runs[last > runs.X]):
        for circuit, (name, look) in CIRCUITS.items():
            rows = shown[(shown.clock == circuit[0]) & (shown.angles == circuit[1])]
            if circuit in rates.index:
                law, rate, stderr = rates.loc[circuit]
                name += f"; {'rate' if law == 'exponential' else 'power'} {concise(rate, stderr)}"
            ax.plot(rows.X, rows.bound, color=look["color"], linewidth=0.8)
            ax.plot(rows.X, rows.error, label=name, **look | {"linestyle": "none"})
        ax.plot(
            shown.X, 1 / shown.X, label="$1/X$, the Hadamard clock's limit at large $X$", **BOUND
        )
    X, error = r"$X=tT/\kappa′$", "worst relative error in $x$"
    label(powers, "logarithmic $X$: a power is a straight line", X, error, "xy")
    label(exponential, "linear $X$: an exponential is a straight line", X, "")
    figure.suptitle(f"Three clocks and two sets of angles, with the clock postselected {OURS}")
    shared_legend(powers, 2)
    return figure
