"""The tutorial's figure: why the Hadamard clock stalls."""

from itertools import product

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import SERIES, label, panels, shared_legend

CLOCKS = {"uniform": "Hadamard clock", "sine": "sine clock"}
ROWS = {"probability": ("probabilities", "$p_k$"), "share": ("shares", r"$p_k\,(y/k)^2$")}
MARKED = 8  # clock values, beyond which the marks would run together


def clock_tails(clock_tails: DataFrame) -> Figure:
    figure, axes = panels(2, 2, height=2.6, sharex=True, sharey="row")
    cells = list(zip(axes, product(ROWS, CLOCKS), strict=True))
    for ax, (column, clock) in cells:
        sizes = clock_tails[clock_tails.clock == clock].groupby("n_c")
        for (n_c, rows), look in zip(sizes, SERIES, strict=False):
            name = f"$n_c={n_c}$, with its peak at $y={rows.y.iloc[0]:.1f}$"
            marks = {"linestyle": "-", "markevery": slice(MARKED)}
            ax.plot(rows.k, rows[column], label=name, **look | marks)
    for ax, (column, clock) in cells:
        name, formula = ROWS[column]
        label(ax, f"the {CLOCKS[clock]}'s {name}", "clock value $k$", formula, "xy")
        ax.label_outer()
    shared_legend(axes[0], 2)
    return figure
