"""Section 5's costs: as counted, and as the paper models them."""

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    ALL_LOOKS,
    CLOCK_LABEL,
    DOTTED,
    LOOKS,
    SERIES,
    label,
    legend,
    panels,
    shown_kappa,
)

TARGET = r"target distance $\varepsilon$"


def cost(cost: DataFrame) -> Figure:
    figure, (gates, time) = panels(1, 2, height=3.4)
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
    return figure


def cost_models(cost: DataFrame, gate_counts: DataFrame) -> Figure:
    figure, (blocks, clock, model) = panels(1, 3, height=3.6)
    counts = gate_counts.set_index("n_c")
    names = {"rotation_per_k": "rotation, Figure 5", "rotation": "rotation, multiplexed"}
    names |= {"fourier": "QFT", "sine_clock": "sine clock", "kaiser_clock": "Kaiser clock"}
    for (column, name), look in zip(names.items(), SERIES, strict=True):
        blocks.plot(counts[column], label=name, **look)
    label(blocks, "the gates of each block", CLOCK_LABEL, "CX gates")

    setting, by_name = _at_one_kappa(cost)
    for name, rows in by_name.items():
        clock.plot(rows.n_c, label=name, **ALL_LOOKS[name] | {"linestyle": "none"})
    # The paper gives the variant and the improved algorithm one model.
    for name, covers in ("hhl", "hhl"), ("improved", "variant, improved"):
        rows, line = by_name[name], LOOKS[name] | {"marker": "none"}
        clock.plot(rows.model_n_c, label=f"model: {covers}", **line)
        model.plot(rows.model_gates, label=f"gates: {covers}", **line)
        model.plot(rows.model_queries, label=f"queries: {covers}", **line | {"linestyle": ":"})
    label(clock, f"the clock, {setting}", TARGET, "$n_c$", "x")
    label(model, "the paper's models", TARGET, "queries or gates", "xy")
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
