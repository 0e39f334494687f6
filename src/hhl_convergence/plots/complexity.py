"""How the errors scale with κ, κ′ and T, and the cost in the worst case."""

from matplotlib.figure import Figure
from pandas import DataFrame

from hhl_convergence.plots.style import (
    CLOCK_LABEL,
    LOOKS,
    SERIES,
    concise,
    label,
    legend,
    panels,
    shown_kappa,
)

DISTANCE = "distance $D$"
KNOWLEDGE = {
    "exact": r"$\kappa′=\kappa$",
    "loose": r"$\kappa′=16\kappa$",
    "threshold": r"$\kappa′=\sqrt{\kappa T\,\ln(T/\kappa)}$",
    "none": r"$k_\min=1$",
}


def scaling(scaling: DataFrame, exponents: DataFrame) -> Figure:
    figure, (known, unknown, variant, in_kappa) = panels(2, 2, height=3.2)
    kappa = shown_kappa(scaling)
    runs = scaling[scaling.kappa == kappa].set_index("n_c")

    def named(name: str, knowledge: str, variable: str) -> str:
        rows = exponents[
            (exponents.algorithm == name)
            & (exponents.knowledge == knowledge)
            & (exponents.variable == variable)
            & ((exponents.kappa == kappa) | exponents.kappa.isna())
        ]
        return name + "".join(f": {concise(r.exponent, r.stderr)}" for r in rows.itertuples())

    for ax, knowledge, word in (known, "exact", "known"), (unknown, "none", "unknown"):
        for name, look in LOOKS.items():
            rows = runs[(runs.algorithm == name) & (runs.knowledge == knowledge)]
            ax.plot(rows.distance, label=named(name, knowledge, "T"), **look)
        title = rf"with $\kappa={kappa:g}$ {word}, so {KNOWLEDGE[knowledge]}"
        label(ax, title, CLOCK_LABEL, DISTANCE)

    for (knowledge, name), look in zip(KNOWLEDGE.items(), SERIES, strict=False):
        rows = runs[(runs.algorithm == "variant") & (runs.knowledge == knowledge)]
        variant.plot(rows.distance, label=name, **look | {"color": LOOKS["variant"]["color"]})
    label(variant, rf"the variant, by what is known of $\kappa={kappa:g}$", CLOCK_LABEL, DISTANCE)

    largest = scaling[(scaling.n_c == scaling.n_c.max()) & (scaling.knowledge == "exact")]
    for name, look in LOOKS.items():
        rows = largest[largest.algorithm == name]
        in_kappa.plot(rows.kappa, rows.distance, label=named(name, "exact", "kappa"), **look)
    title = rf"against a known $\kappa$, at $n_c={scaling.n_c.max()}$"
    label(in_kappa, title, r"$\kappa$", DISTANCE, "xy")
    for ax in figure.axes:
        legend(ax)
    return figure


def worst_case(worst_case: DataFrame) -> Figure:
    figure, axes = panels(1, 2, height=2.7)
    formulas = {"hhl": r"$\kappa′/\varepsilon$", "improved": "Eq. (32)"}
    sides = {"worst": r"$b\propto(1,1,\kappa)$", "even": r"$b\propto(1,1,1)$"}
    for ax, (name, formula) in zip(axes, formulas.items(), strict=True):
        runs = worst_case[worst_case.algorithm == name].set_index("kappa")
        for side, look in ("worst", SERIES[0]), ("even", SERIES[1]):
            rows = runs[runs.b == side]
            ax.plot(rows.queries / rows.model_queries, label=sides[side], **look)
        label(
            ax,
            f"{name}, compared with {formula}",
            r"$\kappa$",
            r"cost $T/\sqrt{p}$, over the paper's formula",
            "xy",
        )
        ax.legend()
    return figure
