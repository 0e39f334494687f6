"""This project's own results: tuned angles, noise, and an inexact evolution."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    BOUND,
    CLOCK_LABEL,
    DOTTED,
    OURS,
    SERIES,
    TUNED,
    WIDTH,
    concise,
    label,
    legend,
    panels,
    shared_legend,
)

CIRCUITS = {
    ("uniform", "paper"): ("Hadamard clock, paper's angles (improved)", "improved"),
    ("uniform", "tuned"): ("Hadamard clock, tuned angles", "improved"),
    ("sine", "paper"): ("sine clock, paper's angles (hhl-improved)", "hhl-improved"),
    ("sine", "tuned"): ("sine clock, tuned angles", "hhl-improved"),
    ("kaiser", "paper"): ("Kaiser clock, paper's angles", "tuned"),
    ("kaiser", "tuned"): ("Kaiser clock, tuned angles (tuned)", "tuned"),
}
TIE = 0.1  # a smaller difference between medians of a few problems means little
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


def noise(noise: DataFrame) -> Figure:
    runs = noise.assign(shots=1 / noise.success_probability)
    medians = runs.groupby(["rate", "algorithm", "n_c"])[["system_infidelity", "shots"]].median()
    rates = medians.index.unique("rate")
    figure, axes = panels(2, len(rates), height=2.5)
    for rate, top, bottom in zip(rates, axes[: len(rates)], axes[len(rates) :], strict=True):
        at_rate = medians.loc[rate]
        name, n_c = best = at_rate.system_infidelity.idxmin()
        ties = (at_rate.system_infidelity < (1 + TIE) * at_rate.system_infidelity.min()).sum() - 1
        for ax, column in (top, "system_infidelity"), (bottom, "shots"):
            for algorithm, look in ALL_LOOKS.items():
                ax.plot(at_rate.loc[algorithm][column], label=algorithm, **look)
            ring = {"markersize": 10, "fillstyle": "none", "label": "the least infidelity"}
            ax.plot(n_c, at_rate.loc[best][column], "ko", **ring)  # type: ignore[arg-type]
        first = top is axes[0]
        title = f"{f'error rate {rate:g}' if rate else 'no noise'}:\n{name}, $n_c={n_c}$"
        title += f"\n({ties} more within {TIE:.0%})" if ties else "\n"
        label(top, title, CLOCK_LABEL, r"$1-\langle x|\rho|x\rangle$" * first)
        shots = f"the best takes {at_rate.loc[best].shots:.1f}"
        label(bottom, shots, CLOCK_LABEL, "shots for each one accepted" * first, "")
        bottom.set_ylim(0, 1.1 * medians.shots.max())
        bottom.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    figure.suptitle(f"The best algorithm and clock at each error rate per CX gate {OURS}")
    shared_legend(axes[0], 6)
    return figure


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
