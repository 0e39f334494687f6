"""Errors against the clock's size, from circuits on Aer: Figure 3 and its relatives."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    CLOCK_LABEL,
    DOTTED,
    LAW_LABEL,
    LOOKS,
    label,
    panels,
    shared_legend,
)

ERRORS = {
    "infidelity": ("infidelity", r"$1-|\langle x|\tilde{x}\rangle|^2$"),
    "norm_error": ("norm error", r"$|1-\Vert\tilde{x}\Vert^2/\Vert x\Vert^2|$"),
}
OTHERS = {
    "system_infidelity": ("the system register alone", r"$1-\langle x|\rho|x\rangle$"),
    "success_probability": ("success probability", "$p$"),
}
FLOOR = 1e-10


def convergence(simulation: DataFrame) -> Figure:
    figure, axes = panels(1, 2, height=3.3)
    for ax, (error, (title, formula)) in zip(axes, ERRORS.items(), strict=True):
        for name, shift in ("variant", -0.1), ("improved", 0.1):
            runs, look = simulation[simulation.algorithm == name], LOOKS[name]
            dots = {"linestyle": "none", "markersize": 2.6, "alpha": 0.6, "rasterized": True}
            ax.plot(runs.n_c + shift, runs[error], label=name, **look | dots)
            line = look | {"marker": "none", "linewidth": 1.6}
            ax.plot(runs.groupby("n_c")[error].mean(), label=f"{name}, mean", **line)
        label(ax, title, CLOCK_LABEL, formula)
    law = simulation[simulation.algorithm == "variant"].groupby("n_c").large_t_infidelity.mean()
    axes[0].plot(law, label=LAW_LABEL, **DOTTED)
    shared_legend(axes[0], 5)
    return figure


def convergence_all(simulation: DataFrame) -> Figure:
    figure, axes = panels(1, 3, height=3.1)
    for ax, error in zip(axes, [*ERRORS, "system_infidelity"], strict=True):
        medians(ax, simulation, error)
    shared_legend(axes[0], 5)
    return figure


def system(runs: DataFrame, name: str) -> Figure:
    figure, axes = panels(1, 3, height=3)
    # Below this, the errors of `tuned` are rounding, which differs between machines.
    floors = {"infidelity": FLOOR**2, "norm_error": FLOOR}
    runs = runs.assign(**{name: runs[name].clip(lower=floor) for name, floor in floors.items()})
    for ax, column in zip(axes, [*ERRORS, "success_probability"], strict=True):
        medians(ax, runs, column)
    for ax, floor in zip(axes, floors.values(), strict=False):
        if ax.dataLim.ymin <= floor:
            ax.axhspan(floor / 10, floor, color="0.9", linewidth=0)
            ax.text(0.03, floor / 10, "or smaller", transform=ax.get_yaxis_transform(), va="bottom")
    figure.suptitle(
        rf"The system {name}, with $\kappa={runs.kappa.iloc[0]:.3g}$. "
        rf"Only tuned is given $\kappa$; the others have $k_\min={runs.k_min.iloc[0]}$."
    )
    shared_legend(axes[0], 6)
    return figure


def medians(ax: Axes, runs: DataFrame, column: str, title: str = "", laws: bool = True) -> None:
    """Each algorithm's median over the problems, in a band from the 10th to the 90th percentile."""
    by_size = {name: rows.groupby("n_c") for name, rows in runs.groupby("algorithm", sort=False)}
    for name, rows in by_size.items():
        look = ALL_LOOKS[name]
        low, middle, high = (rows[column].quantile(q) for q in (0.1, 0.5, 0.9))
        ax.fill_between(low.index, low, high, color=look["color"], alpha=0.15, linewidth=0)
        ax.plot(middle, label=name, **look)
    if laws and column == "infidelity":
        for index, rows in enumerate(by_size.values()):
            law = rows.large_t_infidelity.median()
            ax.plot(law, label=None if index else LAW_LABEL, scaley=False, **DOTTED)
    name, formula = (ERRORS | OTHERS)[column]
    label(ax, title or name, CLOCK_LABEL, formula)
