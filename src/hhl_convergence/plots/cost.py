"""Section 5's costs: as counted, and as the paper models them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    CLOCK_LABEL,
    DOTTED,
    LOOKS,
    SERIES,
    TUNED,
    WIDTH,
    label,
    legend,
    panels,
    shown_kappa,
)

TARGET = r"target distance $\varepsilon$"


def cost(cost: DataFrame) -> Figure:
    figure = Figure(figsize=(WIDTH, 7.6))
    grid: Any = [["gates", "time"], ["known"] * 2, ["unknown"] * 2]
    gates, time, known, unknown = figure.subplot_mosaic(grid, height_ratios=[1.2, 1, 1]).values()
    setting, by_name = _at_one_kappa(cost)
    for name, rows in by_name.items():
        gates.plot(rows.cx, label=name, **ALL_LOOKS[name])
        time.plot(rows.evolution_time, **ALL_LOOKS[name])
    degree = by_name["hhl"].model_degree
    time.plot(
        degree, label="a model of QSVT: the degree of one run,\nwith another oracle", **DOTTED
    )
    label(gates, f"gates of a whole solution, {setting}", TARGET, "CX gates", "xy")
    label(time, f"evolution of a whole solution, {setting}", TARGET, "time under $A$", "xy")
    for ax, columns in (gates, 3), (time, 1):
        ax.invert_xaxis()
        legend(ax, columns)

    _fewest(known, cost[cost.knowledge == "exact"], r"with $\kappa$ known")
    _fewest(
        unknown, cost[cost.knowledge == "none"], r"with $\kappa$ unknown, which rules out tuned"
    )
    return figure


def cost_models(cost: DataFrame, gate_counts: DataFrame) -> Figure:
    figure, (blocks, clock, model) = panels(1, 3, height=3.6)
    counts = gate_counts.set_index("n_c")
    names = {"rotation_per_k": "rotation, Figure 5", "rotation": "rotation, multiplexed"}
    names |= {"fourier": "QFT", "sine_clock": "sine clock", "kaiser_clock": "Kaiser clock"}
    for (column, name), look in zip(names.items(), [*SERIES, TUNED], strict=True):
        blocks.plot(counts[column], label=name, **look | {"color": "0.25"})
    label(blocks, "counted: one block", CLOCK_LABEL, "CX gates")

    setting, by_name = _at_one_kappa(cost)
    for name, rows in by_name.items():
        clock.plot(rows.n_c, label=name, **ALL_LOOKS[name] | {"linestyle": "none"})
    # The paper gives the variant and the improved algorithm one model.
    for name, covers in ("hhl", "hhl"), ("improved", "variant, improved"):
        rows, line = by_name[name], LOOKS[name] | {"marker": "none"}
        clock.plot(rows.model_n_c, label=f"model: {covers}", **line)
        model.plot(rows.model_gates, label=f"gates: {covers}", **line)
        model.plot(rows.model_queries, label=f"queries: {covers}", **line | {"marker": "."})
    label(clock, f"the clock, {setting}", TARGET, "$n_c$", "x")
    label(model, "modelled, with constants 1", TARGET, "queries or gates", "xy")
    for ax in clock, model:
        ax.invert_xaxis()
    for ax in figure.axes:
        legend(ax, 1)
    return figure


def _at_one_kappa(cost: DataFrame) -> tuple[str, dict[str, DataFrame]]:
    kappa = shown_kappa(cost)
    chosen = cost[(cost.kappa == kappa) & (cost.knowledge == "exact")].set_index("target")
    by_name = {name: chosen[chosen.algorithm == name] for name in ALL_LOOKS}
    return rf"$\kappa′=\kappa={kappa:g}$", by_name


def _fewest(ax: Axes, cost: DataFrame, title: str) -> None:
    """A cell for each κ and ε, with the name of the algorithm of fewest CX gates."""
    kappas, targets = sorted(cost.kappa.unique()), sorted(cost.target.unique(), reverse=True)
    colours = np.ones((len(kappas), len(targets), 4))
    for row in cost[cost.fewest_cx].drop_duplicates(["kappa", "target"]).itertuples():
        x, y = targets.index(row.target), kappas.index(row.kappa)
        colours[y, x] = to_rgba(ALL_LOOKS[row.algorithm]["color"], 0.3)
        ax.text(x, y, row.algorithm, ha="center", va="center", fontsize=8.5)
    ax.imshow(colours, origin="lower", aspect="auto", interpolation="nearest")
    ax.set_xticks(range(len(targets)), [f"{target:g}" for target in targets])
    ax.set_yticks(range(len(kappas)), [f"{kappa:g}" for kappa in kappas])
    ax.tick_params(length=0)
    label(ax, f"the fewest CX gates, {title}", TARGET, r"$\kappa$", "")
