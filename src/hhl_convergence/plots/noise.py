"""This project's own result: every algorithm under noise."""

from itertools import product

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import ALL_LOOKS, CLOCK_LABEL, OURS, label, panels, shared_legend

ROWS = {
    "system_infidelity": r"infidelity $1-\langle x|\rho|x\rangle$",
    "shots": "shots for each one accepted",
}


def noise(noise: DataFrame) -> Figure:
    """Medians over the problems, in bands between the quartiles."""
    by_rate = noise.assign(shots=1 / noise.success_probability).groupby("rate")
    figure, axes = panels(2, len(by_rate), height=2.6, sharex=True, sharey="row")
    cells = list(zip(axes, product(ROWS, by_rate), strict=True))
    for ax, (column, (_, runs)) in cells:
        for algorithm, look in ALL_LOOKS.items():
            values = runs[runs.algorithm == algorithm].groupby("n_c")[column]
            low, high = values.quantile(0.25), values.quantile(0.75)
            ax.fill_between(low.index, low, high, color=look["color"], alpha=0.12, linewidth=0)
            ax.plot(values.median(), label=algorithm, **look)
    for ax, (column, (rate, _)) in cells:  # now that the shared limits are known
        label(ax, f"error rate {rate:g}" if rate else "no noise", CLOCK_LABEL, ROWS[column])
        ax.label_outer()
    figure.suptitle(f"Each algorithm, with an error after every CX gate {OURS}")
    shared_legend(axes[0], 5)
    return figure
