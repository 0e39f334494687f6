"""The paper's main claims: which algorithms converge, and how fast (Sections 3, 4, 6 and 7)."""

from typing import Any

import numpy as np
import pandas as pd
from pandas import DataFrame

from hhl_convergence.claims.awkward import AWKWARD, CONDITION, FACTOR, OFF_CLOCK, runs_of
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
    shown,
    span,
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
from hhl_convergence.paper import distance_bounds

claims = Claims()
FIT_TOLERANCE = 0.02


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
    "The fitted exponents of T and κ are within 0.1 of −1 and 1, with κ known and unknown. The "
    "paper puts λ_min for each λ, so for any one b we read it as an upper bound. " + AWKWARD,
    "scaling",
)
def hhl_converges(exponents: DataFrame, awkward: DataFrame) -> Judgement:
    in_T = [exponents_of(exponents, "hhl", known) for known in ("exact", "none")]
    in_kappa = [exponents_of(exponents, "hhl", known, "kappa") for known in ("exact", "none")]
    runs = runs_of(awkward, "hhl")
    scaled = runs.distance * runs.X
    return holds(
        near(pd.concat(in_T), -1) and near(pd.concat(in_kappa), 1) and scaled.max() < FACTOR,
        f"At k_min = 1 and at κ′ = κ, the distance goes {like(pd.concat(in_T))}, and "
        f"{like(pd.concat(in_kappa), 'κ')}. On the awkward systems it is {span(scaled, '.1f')} "
        "times 1/X.",
    )


@claims.add(
    "fit-coefficients",
    [16, 17],
    "For the sine clock, ε1 and ε2 are fitted very well by a(λtT)⁻², with a1 = 9.94 and "
    "a2 = 31.54 (Figure 2).",
    "A fit lands within 2% of both: on all points, or failing that, on those that meet Section 2's "
    "k_min < X/4π. We chose that tolerance, and the fit of logarithms, with the data in view.",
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
    a = fit_sensitivity.pivot(index=["window", "weighting"], columns="term", values="a")
    off = abs(a / [fit["a1_paper"], fit["a2_paper"]] - 1).max(axis=1)
    allowed, scanned = 4 * np.pi, off.xs("plain", level="weighting").idxmin()

    def pair(window: float, weighting: str) -> str:
        return " and ".join(f"{value:.2f}" for value in a.loc[window, weighting])

    return holds_if(
        off[0].min() < FIT_TOLERANCE,
        off[allowed, "logarithmic"] < FIT_TOLERANCE,
        f"On Section 2's window, X > 4π, a fit of logarithms gives {pair(allowed, 'logarithmic')}, "
        f"and plain least squares {pair(allowed, 'plain')}. On all points they give "
        f"{pair(0, 'logarithmic')}, and {pair(0, 'plain')}. The window X > {scanned:g}, which we "
        f"found by scanning for the paper's values, gives {pair(scanned, 'plain')}.",
        "The points meet Section 2's k_min < X/4π. That the authors left out the others is our "
        "inference.",
    )


@claims.add(
    "hhl-always-better",
    [19, 22],
    "The original algorithm has no such problem of convergence, and always does better than the "
    "variant.",
    "We read this as a remark on large T: for every κ and every rule for κ′, its distance falls "
    "with a higher power of T, and on each awkward system it is the smaller at the largest clock.",
    "scaling",
    section="1",
)
def hhl_always_better(exponents: DataFrame, awkward: DataFrame) -> Judgement:
    hhl, variant = (exponents_of(exponents, name) for name in ("hhl", "variant"))
    last = awkward[awkward.n_c == awkward.n_c.max()]
    sine, uniform = runs_of(last, "hhl"), runs_of(last, "variant")
    better = sine.distance < uniform.distance
    return holds_if(
        better.all(),
        hhl.max() < variant.min() and better[sine.off_clock > OFF_CLOCK].all(),
        f"Off the clock's grid, the original algorithm's distance goes {like(hhl)}, and the "
        f"variant's {like(variant)}. But on the grid, at n_c = {last.n_c.max()}, it is "
        f"{sine.distance['on the grid'].min():.2g} or more, and the variant's is "
        f"{shown(uniform.distance['on the grid'].max())}.",
        CONDITION,
    )


@claims.add(
    "improved-smaller-error",
    [15, 26],
    "Postselecting the clock lowers the success probability, p̃ < p0, and with it the error.",
    "Neither is larger than the variant's in any run on Aer or on an awkward system, to rounding.",
    "convergence",
    section="4",
)
def improved_smaller_error(simulation: DataFrame, awkward: DataFrame) -> Judgement:
    def no_larger(improved: DataFrame, variant: DataFrame, error: str) -> pd.Series:
        return (improved[error] <= variant[error] + ROUNDING) & (
            improved.success_probability <= variant.success_probability * (1 + ROUNDING)
        )

    runs = simulation.set_index(["algorithm", "problem", "n_c"])
    random = no_larger(runs.loc["improved"], runs.loc["variant"], "infidelity")
    chosen = no_larger(runs_of(awkward, "improved"), runs_of(awkward, "variant"), "distance")
    return holds(
        random.all() and chosen.all(),
        f"In {random.sum()} of {len(random)} runs on Aer, and {chosen.sum()} of {len(chosen)} on "
        "the awkward systems, neither the error nor the success probability of the improved "
        "algorithm exceeds the variant's. Where the variant is exact, the two tie.",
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
    "For each rule for κ′, the distance over that bound does not grow with X. " + AWKWARD,
    "scaling",
)
def improved_bound(scaling: DataFrame, awkward: DataFrame) -> Judgement:
    runs = resolved(scaling, "improved")
    runs = runs.assign(share=runs.distance / distance_bounds.improved(runs.X))
    powers = [power(rows.share, rows.X) for _, rows in runs.groupby("knowledge")]
    chosen = runs_of(awkward, "improved")
    worst = (chosen.distance / distance_bounds.improved(chosen.X)).max()
    return holds(
        max(powers) < 0.05 and worst < FACTOR,
        f"In {len(runs)} runs the distance is at most {runs.share.max():.2f} times √(ln X/X), and "
        f"that ratio goes {like(pd.Series(powers), 'X')}. On the awkward systems it is at most "
        f"{worst:.2g}.",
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
