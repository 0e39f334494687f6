"""This project's own result: every algorithm under noise."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    CLOCK_LABEL,
    OURS,
    label,
    panels,
    shared_legend,
)

TIE = 0.1  # a smaller difference between medians of a few problems means little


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
