"""The paper's main claims: which algorithms converge, and how fast (Sections 3, 4, 6 and 7)."""

from typing import Any

import numpy as np
import pandas as pd
from pandas import DataFrame

from hhl_convergence.replication.claims.awkward import (
    AWKWARD,
    CONDITION,
    FACTOR,
    OFF_CLOCK,
    runs_of,
)
from hhl_convergence.replication.claims.criteria import (
    MEDIANS,
    ROUNDING,
    exponents_of,
    growth,
    largest_clocks,
    like,
    near,
    power,
    require_clear_miss,
    resolved,
    shown,
    span,
    trend,
    upper_order,
)
from hhl_convergence.replication.claims.verdict import Claims, Judgement, holds, holds_if, require
from hhl_convergence.replication.complexity import distance_bounds

claims = Claims()
FIT_TOLERANCE = 0.02


@claims.add(
    "main-result",
    [22, 28, 30],
    "At k_min = 1, the variant's typical errors on random problems stay constant as clock qubits "
    "are added, while those of the improved algorithm fall to zero (Figure 3).",
    MEDIANS,
    "convergence",
    section="6",
)
def main_result(simulation: DataFrame) -> Judgement:
    runs = largest_clocks(simulation, "convergence")
    variant, variant_norm = trend(runs, "variant"), trend(runs, "variant", "norm_error")
    improved, improved_norm = trend(runs, "improved"), trend(runs, "improved", "norm_error")
    met = variant.stalls and variant_norm.stalls and improved.converges and improved_norm.converges
    if not met:
        require_clear_miss(runs, "convergence")
    return holds(
        met,
        f"On Aer the variant's median infidelity {variant}, while that of the improved algorithm "
        f"goes from {improved.first:.2g} to {improved.last:.2g}. Their median norm errors end at "
        f"{variant_norm.last:.2g} and {improved_norm.last:.2g}.",
    )


@claims.add(
    "hhl-converges",
    [19],
    "The original algorithm converges even at k_min = 1, with a distance proportional to κ/T.",
    "The fitted exponents of T and κ are within 0.1 of −1 and 1, whether or not κ is known. The "
    "paper replaces each λ by λ_min, so for a given b we read the claim as an upper bound. "
    + AWKWARD,
    "scaling",
)
def hhl_converges(exponents: DataFrame, awkward: DataFrame) -> Judgement:
    in_T = [exponents_of(exponents, "hhl", known) for known in ("exact", "none")]
    in_kappa = [exponents_of(exponents, "hhl", known, "kappa") for known in ("exact", "none")]
    runs = runs_of(awkward, "hhl")
    scaled = runs.distance * runs.X
    return holds(
        near(pd.concat(in_T), -1) and near(pd.concat(in_kappa), 1) and scaled.max() < FACTOR,
        f"At k_min = 1 and at κ′ = κ, the distance scales {like(pd.concat(in_T))}, and "
        f"{like(pd.concat(in_kappa), 'κ')}. On the awkward systems it is {span(scaled, '.1f')} "
        "times 1/X.",
    )


@claims.add(
    "fit-coefficients",
    [16, 17],
    "For the sine clock, ε1 and ε2 are fitted very well by a(λtT)⁻², with a1 = 9.94 and "
    "a2 = 31.54 (Figure 2).",
    "One of our three fitting methods gives both constants to within 2%, using all points. The "
    "claim is qualified if that needs the points to meet Section 2's k_min < X/4π. We chose the "
    "tolerance after seeing the data.",
    "fit",
)
def fit_coefficients(
    fit: dict[str, Any], fit_sensitivity: DataFrame, fit_grid: DataFrame
) -> Judgement:
    _require_papers_grid(fit, fit_grid)
    a = fit_sensitivity.pivot(index=["window", "weighting"], columns="term", values="a")
    off = abs(a / [fit["a1_paper"], fit["a2_paper"]] - 1).max(axis=1)
    everywhere, allowed = off[0].min(), off[4 * np.pi].min()
    return holds_if(
        everywhere < FIT_TOLERANCE,
        allowed < FIT_TOLERANCE,
        "With all points, the best of the three methods differs from the paper's constants by "
        f"{everywhere:.1%}. With the points that have X > 4π, the best differs by {allowed:.1%} "
        f"and the worst by {off[4 * np.pi].max():.1%}.",
        "The points meet Section 2's k_min < X/4π.",
    )


def _require_papers_grid(fit: dict[str, Any], grid: DataFrame) -> None:
    require(fit["k_min"] == 1, "the paper's k_min = 1", "fit.k_min")
    require(set(grid.n_c) == set(range(3, 10)), "the paper's n_c from 3 to 9", "fit.n_c")
    require(grid.eigenvalue.nunique() == 50, "the paper's 50 values of λ", "fit.eigenvalues")
    require(grid.t.nunique() == 50, "the paper's 50 values of t", "fit.times")
    require(
        near(grid.t.min() / np.pi, 0.1, 0.02) and near(grid.t.max() / np.pi, 1, 0.02),
        "the paper's t from 0.1π to π, to within 0.02π",
        "fit.t_range",
    )


@claims.add(
    "hhl-always-better",
    [19, 22],
    "The original algorithm does not stall, and always does better than the variant.",
    "We read this as a remark on large T. For every κ and every rule for κ′, the original "
    "algorithm's distance falls faster with T than the variant's. On each awkward system, it is "
    "also the smaller of the two at the largest clock.",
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
        f"Off the clock's grid, the original algorithm's distance scales {like(hhl)}, and the "
        f"variant's distance scales {like(variant)}. But on the grid, at n_c = {last.n_c.max()}, "
        f"the first is at least {sine.distance['on the grid'].min():.2g}, and the second is "
        f"{shown(uniform.distance['on the grid'].max())}.",
        CONDITION,
    )


@claims.add(
    "improved-smaller-error",
    [15, 26],
    "Postselecting the clock lowers both the success probability, p̃ < p0, and the error.",
    "Up to rounding, neither quantity is larger for the improved algorithm than for the variant, "
    "in any run on Aer or on an awkward system.",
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
    runs = largest_clocks(simulation, "convergence")
    hhl, variant = trend(runs, "hhl"), trend(runs, "variant")
    if hhl.stalls or not variant.stalls:
        require_clear_miss(runs, "convergence")
    return holds_if(
        hhl.stalls,
        variant.stalls,
        f"The original algorithm's median infidelity {hhl}, while that of the variant ends at "
        f"{variant.last:.2g}.",
        'The word "standard" means the commonly used variant, as the text of Section 6 shows.',
    )


@claims.add(
    "improved-bound",
    [28],
    "Whatever κ′ is, the improved algorithm's distance is at most of order √((κ/tT) ln(tT/κ)).",
    "For each rule for κ′, the ratio of the distance to that bound does not grow with X. "
    + AWKWARD,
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
        f"In {len(runs)} runs the distance is at most {runs.share.max():.2f} times √((ln X)/X), "
        f"and that ratio scales {like(pd.Series(powers), 'X')}. On the awkward systems the ratio "
        f"is at most {worst:.2g}.",
    )


@claims.add(
    "negative-eigenvalues",
    [33],
    "With the signed rotation and t < π, the same conclusions hold for spectra in [−1, 1].",
    MEDIANS,
    "negative_eigenvalues",
)
def negative_eigenvalues(negative: DataFrame, negative_unsigned: DataFrame) -> Judgement:
    runs = largest_clocks(negative, "negative")
    variant, improved = trend(runs, "variant"), trend(runs, "improved")
    unsigned = trend(negative_unsigned, "improved")
    met = variant.stalls and improved.converges
    if not met:
        require_clear_miss(runs, "negative")
    return holds(
        met,
        f"With eigenvalues of both signs, the improved algorithm's median infidelity {improved}. "
        f"That of the variant ends at {variant.last:.3g}. In the control, which lacks the angles "
        f"of Eq. (33), that of the improved algorithm ends at {unsigned.last:.3g}.",
    )


@claims.add(
    "negative-bounds",
    [20, 21, 33],
    "The bounds on ε1 and ε2 hold for negative eigenvalues too.",
    "The criteria are those of `eps1-order`, `eps2-upper` and `eps2-lower`, applied to a "
    "negative eigenvalue.",
    "negative_eigenvalues",
    section="7",
)
def negative_bounds(negative_orders: DataFrame) -> Judgement:
    t = negative_orders
    first, lower = growth(t, t.X * t.eps1), growth(t, t.X * (t.floor - t.eps2))
    upper, of_upper = upper_order(t, "eps2", "|ε2|")
    return holds(
        first.logarithmic and lower.logarithmic and upper,
        f"For λ < 0, the largest X|ε1| {first}. {of_upper} X times the amount by which |ε2| falls "
        f"short of its lower bound {lower}.",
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
    require(rows.steps.max() > 200, "a clock with n_c ≥ 10", "asymptotics.n_c")
    size = abs(rows.eps1)
    scaled, away = size * (1 - rows.gap), size[rows.steps > 100].max()
    return holds(
        scaled.max() > 10 * scaled.iloc[-1] and away < 0.01,
        f"At n_c = {rows.n_c.max()}, |ε1| reaches {size.max():.2f} as |λt| nears π, and is at "
        f"most {away:.1e} once the peak is 100 clock values from that edge.",
    )
