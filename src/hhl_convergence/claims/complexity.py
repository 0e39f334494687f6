"""Section 5's claims on cost."""

import numpy as np
from pandas import DataFrame, Series

from hhl_convergence.claims.criteria import (
    GROWTH,
    LARGEST_T,
    ROUNDING,
    exponents_of,
    near,
    shown,
    span,
)
from hhl_convergence.claims.verdict import (
    Claims,
    Finding,
    Untestable,
    holds,
    holds_as_printed,
    require,
)
from hhl_convergence.theory.limits import RESOLVED

claims = Claims()
COUNTED = "The transpiled CX count over that order does not grow by 10% over the last three sizes."


def _within_order(counts: Series, order: Series, n_c: Series) -> Finding:
    ratio = (counts / order).dropna()
    require(len(ratio) >= 4 and n_c[ratio.index].max() >= 7, "four counted sizes, up to n_c ≥ 7")
    return holds(
        ratio.iloc[-1] < GROWTH * ratio.iloc[-3],
        f"The ratio is {span(ratio.tail(3), '.3g')}; n_c = {n_c[ratio.index[-1]]} takes "
        f"{counts[ratio.index[-1]]:.0f} CX gates.",
    )


@claims.add("sine-clock-cost", [4], "The sine clock takes O(n_c) gates.", COUNTED, "cost")
def sine_clock_cost(gate_counts: DataFrame) -> Finding:
    return _within_order(gate_counts.sine_clock, gate_counts.n_c, gate_counts.n_c)


@claims.add("fourier-cost", [], "The QFT takes O(n_c²) gates.", COUNTED, "cost")
def fourier_cost(gate_counts: DataFrame) -> Finding:
    return _within_order(gate_counts.fourier, gate_counts.n_c**2, gate_counts.n_c)


@claims.add(
    "rotation-cost",
    [7],
    "The controlled rotation can be done in O(T n_c²) gates.",
    COUNTED + " The multiplexed construction is the one judged.",
    "cost",
)
def rotation_cost(gate_counts: DataFrame) -> Finding:
    n_c, per_k = gate_counts.n_c, gate_counts.rotation_per_k
    order = 2**n_c * n_c**2
    verdict, evidence, _ = _within_order(gate_counts.rotation, order, n_c)
    if per_k.notna().any():
        evidence += f" For Figure 5's construction the ratio is {span(per_k / order)}."
    return Finding(verdict, evidence)


@claims.add(
    "query-complexity",
    [],
    "Simulating exp(iAt) for an s-sparse A takes O(sT) queries, which gives the query and gate "
    "complexities of Section 5.",
    "None applies.",
    "cost",
)
def query_complexity() -> Finding:
    raise Untestable(
        "It rests on cited results for an oracle model. Here exp(iAt) is a dense matrix computed "
        "classically, so there are no queries to count."
    )


@claims.add(
    "lambert",
    [32],
    "ε² = (κ/T) ln(T/κ) inverts to T = −(κ/ε²)W₋₁(−ε²), and κ ≤ χ√(Tκ ln(T/κ)) gives "
    "κ ≤ T exp(−W₀(1/χ²)) = Tχ²W₀(1/χ²).",
    "Substituting back leaves a relative residual below 1e-10.",
    "cost",
)
def lambert(examples: dict[str, float]) -> Finding:
    worst = max(examples["lambert_error"], examples["lambert_boundary_error"])
    return holds(worst < ROUNDING, f"The residual is {shown(worst)}.")


def _enough_clock(cost: DataFrame, algorithm: str) -> tuple[bool, str]:
    """Does the clock really needed stay within the model's, up to a constant?"""
    rows = cost[cost.algorithm == algorithm].dropna(subset=["n_c", "model_n_c"])
    spare = (rows.model_n_c - rows.n_c).groupby(rows.target).min().sort_index(ascending=False)
    require(len(spare) >= 5, "five target errors that the swept clocks reach")
    return spare.iloc[-1] > spare.iloc[:2].min() - 1, (
        f"The model's n_c less the one needed is, at worst, {spare.iloc[0]:+.1f} at ε = "
        f"{spare.index[0]:g} and {spare.iloc[-1]:+.1f} at ε = {spare.index[-1]:g}."
    )


SPARE = "The model's n_c, less the one really needed, does not fall by a qubit as ε is lowered."


@claims.add(
    "hhl-complexity",
    [19],
    "The original algorithm needs T of order κ/ε, so its gate complexity is of order κ′/ε up to "
    "logarithms.",
    SPARE,
    "cost",
)
def hhl_complexity(cost: DataFrame) -> Finding:
    return holds(*_enough_clock(cost, "hhl"))


@claims.add(
    "improved-complexity",
    [32],
    "The improved algorithm's gate complexity is at most of order κ′/ε², up to logarithms.",
    SPARE,
    "cost",
)
def improved_complexity(cost: DataFrame) -> Finding:
    return holds(*_enough_clock(cost, "improved"))


@claims.add(
    "improved-bound-is-tight",
    [28, 32],
    "Eq. (28) captures the exact numerical scaling of the improved algorithm's error.",
    "The exponent of T in the distance is within 0.15 of −1/2.",
    "scaling",
)
def improved_bound_is_tight(exponents: DataFrame) -> Finding:
    known, unknown = (exponents_of(exponents, "improved", each) for each in ("exact", "none"))
    return holds_as_printed(
        near(unknown, -0.5, 0.15),
        near(known, -1) and near(unknown, -0.85, 0.15),
        f"The exponent is {span(unknown)} at k_min = 1 and {span(known)} with κ′ = κ.",
        "The distance falls like ln T/T at k_min = 1, and like 1/T with κ′ = κ: the square of the "
        "bound. The algorithm is cheaper than Eq. (32) says.",
    )


@claims.add(
    "comparable-errors",
    [22, 28, 32],
    "When κ′ = O(√(κT ln(T/κ))), the variant and the improved algorithm have comparable errors "
    "and costs.",
    "With κ′ = κ, their exponents of T are within 0.15 of each other.",
    "scaling",
)
def comparable_errors(exponents: DataFrame) -> Finding:
    variant, improved = (exponents_of(exponents, name, "exact") for name in ("variant", "improved"))
    return holds_as_printed(
        near(variant, improved.mean(), 0.15),
        improved.max() < variant.min(),
        f"The exponents are {span(variant)} for the variant and {span(improved)} for the improved "
        "algorithm.",
        "The improved algorithm is ahead here too, by a factor that grows like √T at κ′ = κ.",
    )


@claims.add(
    "variant-error-in-kappa-bound",
    [22],
    "For large κ′ the variant's error is of order κ′/T (Section 5).",
    "Over all resolved runs, the exponent of κ′/T in the distance is within 0.15 of 1.",
    "scaling",
)
def variant_error_in_kappa_bound(scaling: DataFrame) -> Finding:
    runs = scaling.query(f"algorithm == 'variant' and X > {RESOLVED} and knowledge != 'exact'")
    ratio = runs.kappa_bound / 2**runs.n_c
    require(ratio.max() > 30 * ratio.min(), "values of κ′/T that span a factor 30")
    slope = np.polyfit(np.log(ratio), np.log(runs.distance), 1)[0]
    return holds_as_printed(
        near(slope, 1, 0.15),
        near(slope, 0.5, 0.15),
        f"Over {len(runs)} runs the exponent is {slope:.2f}.",
        "The infidelity is of order κ′/T, so the distance is of order √(κ′/T).",
    )


@claims.add(
    "improved-is-cheaper",
    [32],
    "The improved algorithm has a lower complexity than the variant, whether κ′ is good or poor.",
    "For every κ and ε ≤ 0.1 that either reaches, it takes no more counted CX gates.",
    "cost",
)
def improved_is_cheaper(cost: DataFrame, scaling: DataFrame) -> Finding:
    require(
        scaling.n_c.min() <= 4 and scaling.t.max() <= LARGEST_T,
        "a sweep from n_c ≤ 4, so that the smallest clock that suffices is found, and t ≤ 1.7π",
    )
    rows = cost[cost.target <= 0.1].set_index(["algorithm", "knowledge", "kappa", "target"]).cx
    ratio = (rows["variant"].fillna(np.inf) / rows["improved"].fillna(np.inf)).dropna()
    require(len(ratio) >= 10, "ten targets that the swept clocks reach")
    return holds(
        ratio.min() >= 1,
        f"Of {len(ratio)} cases the variant misses the target in {np.isinf(ratio).sum()}, and "
        f"takes at least {ratio.min():.1f} times the gates in the rest.",
    )
