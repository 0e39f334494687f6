"""How the errors scale with κ, κ′ and T, and what Section 5's costs come to."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import CLOCK_LABEL, LOOKS, SERIES, label, legend, panels

KNOWLEDGE = {
    "exact": r"$\kappa′=\kappa$",
    "loose": r"$\kappa′=16\kappa$",
    "threshold": r"$\kappa′=\sqrt{\kappa T\,\ln(T/\kappa)}$",
    "none": r"$k_\min=1$",
}
TARGET = r"target distance $\varepsilon$"
INITIALS = {"hhl": "H", "variant": "V", "improved": "I", "hhl-improved": "HI"}


def scaling(scaling: DataFrame, exponents: DataFrame) -> Figure:
    figure, (known, unknown, variant, in_kappa) = panels(2, 2, height=3.2)
    kappa = _shown_kappa(scaling)
    runs = scaling[scaling.kappa == kappa].set_index("n_c")

    def named(name: str, knowledge: str, variable: str) -> str:
        rows = exponents[
            (exponents.algorithm == name)
            & (exponents.knowledge == knowledge)
            & (exponents.variable == variable)
            & ((exponents.kappa == kappa) | exponents.kappa.isna())
        ]
        return name + "".join(f": {_concise(r.exponent, r.stderr)}" for r in rows.itertuples())

    for ax, knowledge in (known, "exact"), (unknown, "none"):
        for name, look in LOOKS.items():
            rows = runs[(runs.algorithm == name) & (runs.knowledge == knowledge)]
            ax.plot(rows.distance, label=named(name, knowledge, "T"), **look)
        title = rf"{KNOWLEDGE[knowledge]}, $\kappa={kappa:g}$, with the exponents of $T$"
        label(ax, title, CLOCK_LABEL, "distance")

    for (knowledge, name), look in zip(KNOWLEDGE.items(), SERIES, strict=True):
        rows = runs[(runs.algorithm == "variant") & (runs.knowledge == knowledge)]
        variant.plot(rows.distance, label=name, **look | {"color": LOOKS["variant"]["color"]})
    label(variant, rf"the variant, by what is known of $\kappa={kappa:g}$", CLOCK_LABEL, "distance")

    largest = scaling[(scaling.n_c == scaling.n_c.max()) & (scaling.knowledge == "exact")]
    for name, look in LOOKS.items():
        rows = largest[largest.algorithm == name]
        in_kappa.plot(rows.kappa, rows.distance, label=named(name, "exact", "kappa"), **look)
    title = rf"$\kappa′=\kappa$, $n_c={scaling.n_c.max()}$, with the exponents of $\kappa$"
    label(in_kappa, title, r"$\kappa$", "distance", "xy")
    for ax in figure.axes:
        legend(ax)
    return figure


def worst_case(worst_case: DataFrame) -> Figure:
    figure, axes = panels(1, 2, height=2.7)
    formulas = {"hhl": r"$\kappa′/\varepsilon$", "improved": r"Eq. (32), $\propto\kappa′$"}
    for ax, (name, formula) in zip(axes, formulas.items(), strict=True):
        runs = worst_case[worst_case.algorithm == name].set_index("kappa")
        for side, look in ("worst", SERIES[3]), ("even", SERIES[0]):
            rows = runs[runs.b == side]
            ax.plot(rows.queries / rows.model_queries, label=f"{side} $b$", **look)
        label(
            ax,
            f"{name}: the cost over {formula}",
            r"$\kappa$",
            r"$T/\sqrt{p}$ over the formula",
            "xy",
        )
        ax.legend()
    return figure


def cost(cost: DataFrame, gate_counts: DataFrame) -> Figure:
    figure, (known, unknown, total, blocks, clock, model) = panels(3, 2, height=2.9)
    _cheapest(known, cost, "exact")
    _cheapest(unknown, cost, "none")

    kappa = _shown_kappa(cost)
    setting = rf"$\kappa′=\kappa={kappa:g}$"
    chosen = cost[(cost.kappa == kappa) & (cost.knowledge == "exact")].set_index("target")
    by_name = {name: chosen[chosen.algorithm == name] for name in LOOKS}
    for name, rows in by_name.items():
        total.plot(rows.cx, label=name, **LOOKS[name])
        clock.plot(rows.n_c, label=name, **LOOKS[name] | {"linestyle": "none"})
    # The paper gives the variant and the improved algorithm one model.
    for name, covers in ("hhl", "hhl"), ("improved", "variant, improved"):
        rows, line = by_name[name], LOOKS[name] | {"marker": "none"}
        clock.plot(rows.model_n_c, label=f"model: {covers}", **line)
        model.plot(rows.model_gates, label=f"gates: {covers}", **line)
        model.plot(rows.model_queries, label=f"queries: {covers}", **line | {"marker": "."})
    label(total, f"counted: a whole solution, {setting}", TARGET, "CX gates", "xy")
    label(clock, f"the clock needed and modelled, {setting}", TARGET, "$n_c$", "x")
    label(model, f"modelled, with constants 1, {setting}", TARGET, "queries or gates", "xy")
    for ax in total, clock, model:
        ax.invert_xaxis()

    counts = gate_counts.set_index("n_c")
    names = {"rotation_per_k": "rotation, Figure 5", "rotation": "rotation, multiplexed"}
    names |= {"fourier": "QFT", "sine_clock": "sine clock"}
    for (column, name), look in zip(names.items(), SERIES, strict=True):
        blocks.plot(counts[column], label=name, **look | {"color": "0.25"})
    label(blocks, "counted: one block", CLOCK_LABEL, "CX gates")
    for ax in figure.axes:
        legend(ax, 3 if ax is clock else 2)
    return figure


def _cheapest(ax: Axes, cost: DataFrame, knowledge: str) -> None:
    """A cell for each κ and ε, with the initials and the n_c of the algorithm of fewest CX."""
    kappas, targets = sorted(cost.kappa.unique()), sorted(cost.target.unique(), reverse=True)
    colours = np.ones((len(kappas), len(targets), 4))
    for row in cost[cost.cheapest & (cost.knowledge == knowledge)].itertuples():
        x, y = targets.index(row.target), kappas.index(row.kappa)
        colours[y, x] = to_rgba(LOOKS[row.algorithm]["color"], 0.45)
        text = f"{INITIALS[row.algorithm]} {row.n_c:.0f}"
        ax.text(x, y, text, ha="center", va="center", fontsize=8)
    ax.imshow(colours, origin="lower", aspect="auto", interpolation="nearest")
    for name, look in LOOKS.items():
        ax.fill([], [], color=look["color"], alpha=0.45, lw=0, label=f"{INITIALS[name]}: {name}")
    ax.set_xticks(range(len(targets)), [f"{target:.0e}".replace("e-0", "e−") for target in targets])
    ax.set_yticks(range(len(kappas)), [f"{kappa:g}" for kappa in kappas])
    ax.tick_params(length=0)
    label(
        ax, f"counted: the cheapest and its $n_c$, {KNOWLEDGE[knowledge]}", TARGET, r"$\kappa$", ""
    )


def _concise(value: float, stderr: float) -> str:
    """−0.870(5): the standard error in the last digit, rounded up."""
    digits = int(np.clip(np.ceil(-np.log10(max(stderr, 1e-9))), 1, 4))
    return f"${value:z.{digits}f}({np.ceil(stderr * 10**digits):.0f})$"


def _shown_kappa(table: DataFrame) -> float:
    kappas = sorted(table.kappa.unique())
    return kappas[(len(kappas) - 1) // 2]
