"""The paper's main claims: which algorithms converge, and how fast (Sections 3, 4, 6 and 7)."""

from typing import Any

import numpy as np
import pandas as pd
from pandas import DataFrame

from hhl_convergence.claims.criteria import (
    LOGARITHMIC,
    MEDIANS,
    ROUNDING,
    UPPER_ORDER,
    exponents_of,
    growth,
    like,
    near,
    power,
    resolved,
    trend,
    upper_order,
)
from hhl_convergence.claims.verdict import (
    Claims,
    Judgement,
    holds,
    holds_if,
    require,
)

claims = Claims()


@claims.add(
    "main-result",
    [22, 28, 30],
    "At k_min = 1 the variant's errors stay constant as clock qubits are added, while those of "
    "the improved algorithm fall to zero (Figure 3).",
    MEDIANS,
    "convergence",
    section="6",
)
def main_result(simulation: DataFrame) -> Judgement:
    variant, improved = (
        [trend(simulation, name, error) for error in ("infidelity", "norm_error")]
        for name in ("variant", "improved")
    )
    return holds(
        all(each.stalls for each in variant) and all(each.converges for each in improved),
        f"On Aer the variant's median infidelity {variant[0]}, and the improved algorithm's from "
        f"{improved[0].first:.2g} to {improved[0].last:.2g}. Their median norm errors end at "
        f"{variant[1].last:.2g} and {improved[1].last:.2g}.",
    )


@claims.add(
    "hhl-converges",
    [19],
    "The original algorithm converges even at k_min = 1, with a distance proportional to κ/T.",
    "The fitted exponents of T and κ are within 0.1 of −1 and 1, with κ known and unknown.",
    "scaling",
)
def hhl_converges(exponents: DataFrame) -> Judgement:
    in_T = [exponents_of(exponents, "hhl", known) for known in ("exact", "none")]
    in_kappa = [exponents_of(exponents, "hhl", known, "kappa") for known in ("exact", "none")]
    return holds(
        all(near(each, -1) for each in in_T) and all(near(each, 1) for each in in_kappa),
        f"At k_min = 1 and at κ′ = κ, the distance goes {like(pd.concat(in_T))}, and "
        f"{like(pd.concat(in_kappa), 'κ')}.",
    )


@claims.add(
    "fit-coefficients",
    [16, 17],
    "For the sine clock, ε1 and ε2 are fitted very well by a(λtT)⁻², with a1 = 9.94 and "
    "a2 = 31.54 (Figure 2).",
    "A least-squares fit of the paper's grid lands within 0.5% of both.",
    "fit",
)
def fit_coefficients(
    fit: dict[str, Any], fit_sensitivity: DataFrame, fit_grid: DataFrame
) -> Judgement:
    require(
        fit["k_min"] == 1
        and set(fit_grid.n_c) == set(range(3, 10))
        and fit_grid.eigenvalue.nunique() == fit_grid.t.nunique() == 50
        and near(fit_grid.t.agg(["min", "max"]) / np.pi - [0.1, 1], 0, 0.02),
        "the paper's grid",
    )
    plain = fit_sensitivity[fit_sensitivity.weighting == "plain"]
    a = plain.pivot(index="window", columns="term", values="a")
    off = abs(a / [fit["a1_paper"], fit["a2_paper"]] - 1).max(axis=1)
    best = off.idxmin()
    return holds_if(
        off[0] < 0.005,
        off[best] < 0.005,
        f"A fit of all points gives a1 = {a.eps1[0]:.3f} and a2 = {a.eps2[0]:.3f}; those with X > "
        f"{best:g} give {a.eps1[best]:.3f} and {a.eps2[best]:.3f}. That window was found by "
        "scanning for the paper's values.",
        f"Small X, where ε tends to −1, is left out; X > {best:g} matches. That the authors did so "
        "is our inference.",
    )


@claims.add(
    "hhl-always-better",
    [19, 22],
    "The original algorithm has no such problem of convergence, and always does better than the "
    "variant.",
    "We read this as a remark on convergence: for every κ and every rule for κ′, its distance "
    "falls with a higher power of T.",
    "scaling",
    section="1",
)
def hhl_always_better(exponents: DataFrame, simulation: DataFrame) -> Judgement:
    hhl, variant = (exponents_of(exponents, name) for name in ("hhl", "variant"))
    runs = simulation.set_index(["algorithm", "problem", "n_c"]).infidelity
    worse = runs["hhl"] > runs["variant"]
    return holds(
        hhl.max() < variant.min(),
        f"The original algorithm's distance goes {like(hhl)}, and the variant's {like(variant)}. "
        f"Single runs can go the other way: {worse.sum()} of {len(worse)} on Aer do.",
    )


@claims.add(
    "improved-smaller-error",
    [15, 26],
    "Postselecting the clock lowers the success probability, p̃ < p0, and with it the error.",
    "Neither is larger than the variant's in any run on Aer, to rounding.",
    "convergence",
    section="4",
)
def improved_smaller_error(simulation: DataFrame) -> Judgement:
    runs = simulation.set_index(["algorithm", "problem", "n_c"])
    improved, variant = runs.loc["improved"], runs.loc["variant"]
    good = (improved.infidelity <= variant.infidelity + ROUNDING) & (
        improved.success_probability <= variant.success_probability * (1 + ROUNDING)
    )
    return holds(
        good.all(),
        f"In {good.sum()} of {len(good)} runs on Aer, neither the infidelity nor the success "
        "probability of the improved algorithm exceeds the variant's.",
    )


@claims.add(
    "figure-3-caption",
    [],
    "The green dots of Figure 3, which do not converge, are the standard HHL algorithm.",
    MEDIANS,
    "convergence_all",
    section="6",
)
def figure_3_caption(simulation: DataFrame) -> Judgement:
    hhl, variant = trend(simulation, "hhl"), trend(simulation, "variant")
    return holds_if(
        hhl.stalls,
        variant.stalls,
        f"The original algorithm's median infidelity {hhl}, while the variant's ends at "
        f"{variant.last:.2g}.",
        '"Standard" means the uniform-clock variant, as Section 6 says, not the original HHL.',
    )


@claims.add(
    "improved-bound",
    [28],
    "Whatever κ′ is, the improved algorithm's distance is at most of order √((κ/tT) ln(tT/κ)).",
    "For each rule for κ′, the distance over that bound does not grow with X.",
    "scaling",
)
def improved_bound(scaling: DataFrame) -> Judgement:
    runs = resolved(scaling, "improved")
    runs = runs.assign(share=runs.distance / np.sqrt(np.log(runs.X) / runs.X))
    powers = [power(rows.share, rows.X) for _, rows in runs.groupby("knowledge")]
    return holds(
        max(powers) < 0.05,
        f"In {len(runs)} runs the distance is at most {runs.share.max():.2f} times √(ln X/X), and "
        f"that ratio goes {like(pd.Series(powers), 'X')}.",
    )


@claims.add(
    "negative-eigenvalues",
    [33],
    "With the signed rotation and t < π, the same conclusions hold for spectra in [−1, 1].",
    MEDIANS,
    "negative_eigenvalues",
)
def negative_eigenvalues(negative: DataFrame, negative_unsigned: DataFrame) -> Judgement:
    variant, improved = trend(negative, "variant"), trend(negative, "improved")
    return holds(
        variant.stalls and improved.converges,
        f"On signed spectra the improved algorithm's median infidelity {improved}; the variant's "
        f"ends at {variant.last:.2g}. Under the unsigned rule the improved algorithm's ends at "
        f"{trend(negative_unsigned, 'improved').last:.2g}.",
    )


@claims.add(
    "negative-bounds",
    [20, 21, 33],
    "The bounds on ε1 and ε2 hold for negative eigenvalues too.",
    f"For X|ε1|, and for X times the shortfall from the lower bound, {LOGARITHMIC}. For |ε2|: "
    + UPPER_ORDER,
    "negative_eigenvalues",
    section="7",
)
def negative_bounds(negative_orders: DataFrame) -> Judgement:
    t = negative_orders
    first, lower = growth(t, t.X * t.eps1), growth(t, t.X * (t.floor - t.eps2))
    upper, of_upper = upper_order(t, "eps2", "|ε2|")
    return holds(
        first.logarithmic and lower.logarithmic and upper,
        f"For λ < 0, the largest X|ε1| {first}. {of_upper} Its shortfall from the lower bound, "
        f"times X, {lower}.",
    )


@claims.add(
    "negative-edge",
    [33],
    "The bounds diverge as |λt| nears π, and t ≠ π avoids that.",
    "At the largest clock, X|ε1| is over ten times larger near π than at |λt| = π/2, while "
    "|ε1| is below 0.01 wherever the peak is 100 clock steps from the edge.",
    "negative_eigenvalues",
)
def negative_edge(negative_edge: DataFrame) -> Judgement:
    rows = negative_edge[negative_edge.n_c == negative_edge.n_c.max()].query("clock == 'uniform'")
    require(rows.steps.max() > 200, "n_c ≥ 10")
    size = abs(rows.eps1)
    scaled, away = size * (1 - rows.gap), size[rows.steps > 100].max()
    return holds(
        scaled.max() > 10 * scaled.iloc[-1] and away < 0.01,
        f"At n_c = {rows.n_c.max()}, |ε1| reaches {size.max():.2f} as |λt| nears π, and is at "
        f"most {away:.1e} once the peak is 100 clock values from that edge.",
    )
