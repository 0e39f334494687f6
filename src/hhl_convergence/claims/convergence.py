"""The paper's main claims: which algorithms converge, and how fast (Sections 3, 4, 6 and 7)."""

from typing import Any

import numpy as np
from pandas import DataFrame

from hhl_convergence.claims.criteria import (
    GROWTH,
    LOGARITHMIC,
    ROUNDING,
    UPPER_ORDER,
    exponents_of,
    growth,
    near,
    shown,
    span,
    trend,
    upper_order,
)
from hhl_convergence.claims.verdict import (
    Claims,
    Finding,
    holds,
    holds_as_printed,
    holds_if,
    require,
)
from hhl_convergence.theory.limits import RESOLVED

claims = Claims()
MEDIANS = "Over the last five clock sizes on Aer, a median that converges falls by more than 4; "
MEDIANS += "one that stalls does not, and stays above 0.01."


@claims.add(
    "main-result",
    [22, 28, 30],
    "At k_min = 1 the variant's errors stay constant as clock qubits are added, while those of "
    "the improved algorithm fall to zero (Figure 3).",
    MEDIANS,
    "convergence",
)
def main_result(simulation: DataFrame) -> Finding:
    variant, improved = (
        [trend(simulation, name, error) for error in ("infidelity", "norm_error")]
        for name in ("variant", "improved")
    )
    return holds(
        all(each.stalls for each in variant) and all(each.converges for each in improved),
        f"The variant's median infidelity {variant[0]}, and its norm error from "
        f"{variant[1].first:.2g} to {variant[1].last:.2g}. For the improved algorithm they go from "
        f"{improved[0].first:.2g} to {improved[0].last:.2g} and from {improved[1].first:.2g} to "
        f"{improved[1].last:.2g}.",
    )


@claims.add(
    "hhl-converges",
    [19],
    "The original algorithm converges even at k_min = 1, with a distance proportional to κ/T.",
    "The fitted exponents of T and κ are within 0.1 of −1 and 1, with κ known and unknown.",
    "scaling",
)
def hhl_converges(exponents: DataFrame) -> Finding:
    in_T = [exponents_of(exponents, "hhl", known) for known in ("exact", "none")]
    in_kappa = [exponents_of(exponents, "hhl", known, "kappa") for known in ("exact", "none")]
    return holds(
        all(near(each, -1) for each in in_T) and all(near(each, 1) for each in in_kappa),
        f"At k_min = 1 the exponent of T is {span(in_T[1])} and that of κ is {span(in_kappa[1])}; "
        f"with κ′ = κ they are {span(in_T[0])} and {span(in_kappa[0])}.",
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
) -> Finding:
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
        f"All points give a1 = {a.eps1[0]:.3f} and a2 = {a.eps2[0]:.3f}; those with λtT > {best:g} "
        f"give {a.eps1[best]:.3f} and {a.eps2[best]:.3f}. That window was found by scanning for "
        "the paper's values.",
        f"The fit leaves out small λtT, where ε tends to −1; λtT > {best:g} matches.",
    )


@claims.add(
    "hhl-always-better",
    [19, 22],
    "The original algorithm always performs better than the variant (Introduction).",
    "Its infidelity is never the larger, on the random problems or on a spectrum that lies on "
    "clock values. Failing that, its median at the largest clock is the smaller.",
    "convergence_all",
)
def hhl_always_better(examples: dict[str, float], simulation: DataFrame) -> Finding:
    sine, uniform = examples["sine_infidelity_on_grid"], examples["uniform_infidelity_on_grid"]
    hhl, variant = (trend(simulation, name).last for name in ("hhl", "variant"))
    runs = simulation.set_index(["algorithm", "problem", "n_c"]).infidelity
    worse = runs["hhl"] > runs["variant"]
    return holds_if(
        sine <= uniform and not worse.any(),
        hhl < variant,
        f"At the largest clock the medians are {hhl:.2g} and {variant:.2g}. But it is worse in "
        f"{worse.sum()} of {len(worse)} runs, and for A = "
        f"diag(1/2, 1), t = π and n_c = 6 the infidelities are {shown(sine)} and {shown(uniform)}.",
        "λ_min tT is large, and the eigenvalues do not lie on or very near clock values, where the "
        "variant is exact.",
    )


@claims.add(
    "improved-smaller-error",
    [15, 26],
    "The improved algorithm has a smaller infidelity than the variant, at a smaller success "
    "probability, p̃ < p0.",
    "Both hold in every run on Aer, to rounding.",
    "convergence",
)
def improved_smaller_error(simulation: DataFrame) -> Finding:
    runs = simulation.set_index(["algorithm", "problem", "n_c"])
    improved, variant = runs.loc["improved"], runs.loc["variant"]
    good = (improved.infidelity <= variant.infidelity + ROUNDING) & (
        improved.success_probability <= variant.success_probability * (1 + ROUNDING)
    )
    return holds(good.all(), f"Both hold in {good.sum()} of {len(good)} runs.")


@claims.add(
    "other-clock-states",
    [12, 23],
    "The variant fails because its clock states γ ≠ 0 do not carry the right values.",
    "At the largest clock, their share 1 − p̃/p0 of the state is over 90% of its median infidelity.",
    "convergence",
)
def other_clock_states(simulation: DataFrame) -> Finding:
    infidelity = trend(simulation, "variant").last
    runs = simulation[simulation.n_c == simulation.n_c.max()].set_index(["algorithm", "problem"])
    p = runs.success_probability
    share = (1 - p["improved"] / p["variant"]).median()
    return holds(
        share > 0.9 * infidelity,
        f"Their median share is {share:.4f}, and the median infidelity {infidelity:.4f}.",
    )


@claims.add(
    "figure-3-caption",
    [],
    "The green dots of Figure 3, which do not converge, are the standard HHL algorithm.",
    MEDIANS,
    "convergence_all",
)
def figure_3_caption(simulation: DataFrame) -> Finding:
    hhl, variant = trend(simulation, "hhl"), trend(simulation, "variant")
    return holds_if(
        hhl.stalls,
        variant.stalls,
        f"With the sine clock the median infidelity {hhl}; with the uniform clock it ends at "
        f"{variant.last:.2g}.",
        '"Standard" means the uniform-clock variant, as Section 6 says, not the original HHL.',
    )


@claims.add(
    "variant-first-case",
    [22],
    "When κ′ = O(√(κT ln(T/κ))), the variant's distance is at least of order √((κ/T) ln(T/κ)).",
    "With κ′ = κ, d²T/ln(T/κ) falls by under 10% over the last five clock sizes.",
    "scaling",
)
def variant_first_case(scaling: DataFrame, exponents: DataFrame) -> Finding:
    in_T = exponents_of(exponents, "variant", "exact")
    runs = scaling.query("algorithm == 'variant' and knowledge == 'exact'")
    runs = runs[runs.kappa == runs.kappa.min()].tail(5)
    u = 2**runs.n_c / runs.kappa
    scaled = runs.distance**2 * u
    ratio = scaled / np.log(u)
    return holds_as_printed(
        ratio.iloc[0] < GROWTH * ratio.iloc[-1],
        near(in_T, -0.5, 0.03),
        f"With κ′ = κ = {runs.kappa.min():g}, d²T/κ stays at {span(scaled, '.3f')} for n_c = "
        f"{span(runs.n_c, '.0f')}, so its ratio to ln(T/κ) falls from {ratio.iloc[0]:.3f} to "
        f"{ratio.iloc[-1]:.3f}. The exponent of T in d is {span(in_T, '.3f')}.",
        "The distance is of order √(κ′/T), with no logarithm.",
    )


@claims.add(
    "variant-second-case",
    [22],
    "For larger κ′, the variant's distance is at least sin²(λtT/2)(2κ′/tT)², so it does not "
    "converge when κ′ is of order T.",
    "In every resolved run the distance exceeds (2κ′/tT)², the crest of that bound, and at "
    "k_min = 1 its exponent in T is within 0.1 of 0.",
    "scaling",
)
def variant_second_case(scaling: DataFrame, exponents: DataFrame) -> Finding:
    in_T = exponents_of(exponents, "variant", "none")
    runs = scaling.query(f"algorithm == 'variant' and X > {RESOLVED}")
    margin = runs.distance / (2 * runs.kappa_bound / (runs.t * 2**runs.n_c)) ** 2
    return holds(
        margin.min() >= 1 and near(in_T, 0),
        f"In {len(runs)} runs the distance is at least {margin.min():.1f} times the bound. At "
        f"k_min = 1 the exponent of T is {span(in_T)}.",
    )


@claims.add(
    "variant-with-good-bound",
    [21, 22],
    "The variant is accurate when both κ and κ′ are much smaller than T.",
    "With κ′ = κ, the exponent of T in the distance is below −0.4.",
    "scaling",
)
def variant_with_good_bound(exponents: DataFrame) -> Finding:
    in_T = exponents_of(exponents, "variant", "exact")
    return holds((in_T < -0.4).all(), f"The exponent of T is {span(in_T)}.")


@claims.add(
    "improved-bound",
    [28],
    "Whatever κ′ is, the improved algorithm's distance is at most of order √((κ/tT) ln(tT/κ)).",
    "The exponent of T is at most −0.4, with κ known and unknown.",
    "scaling",
)
def improved_bound(exponents: DataFrame) -> Finding:
    known, unknown = (exponents_of(exponents, "improved", each) for each in ("exact", "none"))
    return holds(
        max(*known, *unknown) <= -0.4,
        f"The exponent of T is {span(known)} with κ′ = κ and {span(unknown)} at k_min = 1.",
    )


@claims.add(
    "negative-eigenvalues",
    [33],
    "With the signed rotation and t < π, the same conclusions hold for spectra in [−1, 1].",
    MEDIANS,
    "negative_eigenvalues",
)
def negative_eigenvalues(negative: DataFrame, negative_unsigned: DataFrame) -> Finding:
    variant, improved = trend(negative, "variant"), trend(negative, "improved")
    return holds(
        variant.stalls and improved.converges,
        f"The improved algorithm's median infidelity {improved}; the variant's ends at "
        f"{variant.last:.2g}. Under the unsigned rule the improved algorithm's ends at "
        f"{trend(negative_unsigned, 'improved').last:.2g}.",
    )


@claims.add(
    "negative-bounds",
    [20, 21, 33],
    "The bounds on ε1 and ε2 hold for negative eigenvalues too.",
    f"For X|ε1|, and for X times the shortfall from the lower bound, {LOGARITHMIC}. For |ε2|: "
    + UPPER_ORDER,
    "negative_eigenvalues",
)
def negative_bounds(negative_orders: DataFrame) -> Finding:
    t = negative_orders
    first, lower = growth(t, t.X * t.eps1), growth(t, t.X * (t.floor - t.eps2))
    upper, of_upper = upper_order(t, "eps2")
    return holds(
        first.logarithmic and lower.logarithmic and upper,
        f"X|ε1| {first}, and the shortfall {lower}. For |ε2|, {of_upper}.",
    )


@claims.add(
    "negative-edge",
    [33],
    "The bounds diverge as |λt| nears π, and t ≠ π avoids that.",
    "At the largest clock, X|ε1| is over ten times larger near π than at |λt| = π/2, while "
    "|ε1| is below 0.01 wherever the peak is 100 clock steps from the edge.",
    "negative_eigenvalues",
)
def negative_edge(negative_edge: DataFrame) -> Finding:
    rows = negative_edge[negative_edge.n_c == negative_edge.n_c.max()].query("clock == 'uniform'")
    require(rows.steps.max() > 200, "n_c ≥ 10")
    size = abs(rows.eps1)
    scaled, away = size * (1 - rows.gap), size[rows.steps > 100].max()
    return holds(
        scaled.max() > 10 * scaled.iloc[-1] and away < 0.01,
        f"At n_c = {rows.n_c.max()}, |ε1| reaches {size.max():.2f} at the edge, where it stays "
        f"finite, and is at most {away:.1e} from 100 steps away.",
    )
