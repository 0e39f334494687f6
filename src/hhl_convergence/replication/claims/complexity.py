"""Section 5's claims on cost."""

import numpy as np
import pandas as pd
from pandas import DataFrame, Series

from hhl_convergence.replication.claims.awkward import AWKWARD, FACTOR, runs_of
from hhl_convergence.replication.claims.criteria import (
    GROWTH,
    ROUNDING,
    SCALING_KEYS,
    exponents_of,
    like,
    near,
    power,
    require_moderate_t,
    resolved,
    shown,
    span,
)
from hhl_convergence.replication.claims.verdict import (
    Claims,
    Judgement,
    Untestable,
    holds,
    holds_as_printed,
    holds_if,
    require,
)

claims = Claims()
COUNTED = (
    "The number of CX gates after transpiling, divided by the stated order, grows by less than "
    "10% over the last three clock sizes."
)


def _within_order(counts: Series, order: Series, n_c: Series, name: str) -> Judgement:
    """Judge whether a gate count grows no faster than the stated order."""
    ratio = (counts / order).dropna()
    require(
        len(ratio) >= 4 and n_c[ratio.index].max() >= 7,
        "four clock sizes, the largest with n_c ≥ 7",
        "scaling.n_c",
    )
    return holds(
        ratio.iloc[-1] < GROWTH * ratio.iloc[-3],
        f"At the three largest clocks, the number of CX gates is {span(ratio.tail(3))} times "
        f"{name}. It is {counts[ratio.index[-1]]:,.0f} at n_c = {n_c[ratio.index[-1]]}.",
    )


@claims.add("sine-clock-cost", [4], "The sine clock takes O(n_c) gates.", COUNTED, "cost_models")
def sine_clock_cost(gate_counts: DataFrame) -> Judgement:
    return _within_order(gate_counts.sine_clock, gate_counts.n_c, gate_counts.n_c, "n_c")


@claims.add("fourier-cost", [], "The QFT takes O(n_c²) gates.", COUNTED, "cost_models", section="5")
def fourier_cost(gate_counts: DataFrame) -> Judgement:
    return _within_order(gate_counts.fourier, gate_counts.n_c**2, gate_counts.n_c, "n_c²")


@claims.add(
    "rotation-cost",
    [7],
    "Figure 5's construction of the controlled rotation takes O(T n_c²) gates.",
    COUNTED + " One of its T − 1 rotations is transpiled, since they all cost the same.",
    "cost_models",
    section="A",
)
def rotation_cost(gate_counts: DataFrame) -> Judgement:
    n_c, T = gate_counts.n_c, 2**gate_counts.n_c
    return _within_order((T - 1) * gate_counts.one_rotation, T * n_c**2, n_c, "T n_c²")


@claims.add(
    "query-complexity",
    [],
    "Simulating exp(iAt) for an s-sparse A takes O(sT) queries, which gives the query and gate "
    "complexities of Section 5.",
    "No numerical test applies.",
    section="5",
)
def query_complexity() -> Judgement:
    raise Untestable(
        "The claim rests on cited results for an oracle that returns the entries of A. None of our "
        "circuits has such an oracle. The solver's walk does count its queries, but those are to a "
        "block encoding of a sum of Pauli terms."
    )


@claims.add(
    "lambert",
    [32],
    "ε² = (κ/T) ln(T/κ) inverts to T = −(κ/ε²)W₋₁(−ε²), and κ ≤ χ√(Tκ ln(T/κ)) gives "
    "κ ≤ T exp(−W₀(1/χ²)) = Tχ²W₀(1/χ²).",
    "Substituting each solution into its equation leaves a relative residual below 1e-10.",
)
def lambert(examples: dict[str, float]) -> Judgement:
    worst = max(examples["lambert_error"], examples["lambert_boundary_error"])
    return holds(
        worst < ROUNDING,
        f"The largest relative residual is {shown(worst)}.",
    )


def _within_model(cost: DataFrame, worst_case: DataFrame, algorithm: str) -> Judgement:
    """Judge whether the total cost grows no faster than the paper's formula, logarithms aside."""
    rows = cost[(cost.algorithm == algorithm) & (cost.knowledge == "exact")]
    rows = rows.assign(share=rows.cx / rows.model_queries).dropna(subset="share")
    require(
        rows.target.nunique() >= 5 and rows.kappa.nunique() >= 3,
        "three κ, and clocks large enough to reach five of the target errors",
        *SCALING_KEYS,
    )
    logs = np.log([rows.kappa, 1 / rows.target, np.full(len(rows), np.e)]).T
    in_kappa, in_error, _ = np.linalg.lstsq(logs, np.log(rows.share))[0]
    worst = worst_case[(worst_case.algorithm == algorithm) & (worst_case.b == "worst")]
    share = worst.queries / worst.model_queries
    in_worst = power(share, worst.kappa)
    return holds_if(
        in_worst < 0.15,
        max(in_kappa, in_error) < 0.15,
        "When b has equal weight on each eigenvector, the ratio of the counted gates to the "
        f"formula scales {like(in_kappa, 'κ')} and {like(in_error, '1/ε')}. For the worst b, the "
        f"ratio of T/√p to the formula scales {like(in_worst, 'κ')}, from {share.iloc[0]:.3g} at "
        f"κ = {worst.kappa.iloc[0]} to {share.iloc[-1]:.3g} at κ = {worst.kappa.iloc[-1]}.",
        "The vector b has weight of order 1 on the smallest eigenvalues. The worst b needs a "
        "factor κ more runs.",
    )


WITHIN_MODEL = (
    "The ratio of the total cost to the formula grows with a power of κ, and of 1/ε, below 0.15. "
    "The claim is qualified if that fails for the worst b, but holds for a b with equal weight "
    "on each eigenvector."
)


@claims.add(
    "hhl-complexity",
    [19],
    "The original algorithm's gate complexity is of order κ′/ε, up to logarithms.",
    WITHIN_MODEL,
    "worst_case",
    section="5",
)
def hhl_complexity(cost: DataFrame, worst_case: DataFrame) -> Judgement:
    return _within_model(cost, worst_case, "hhl")


@claims.add(
    "improved-complexity",
    [32],
    "The improved algorithm's gate complexity is at most of order κ′/ε², up to logarithms.",
    WITHIN_MODEL,
    "worst_case",
)
def improved_complexity(cost: DataFrame, worst_case: DataFrame) -> Judgement:
    return _within_model(cost, worst_case, "improved")


@claims.add(
    "improved-bound-is-tight",
    [28, 32],
    "Eq. (28) captures the exact numerical scaling of the improved algorithm's error.",
    "For some κ and some rule for κ′, the exponent of T in the distance is within 0.15 of −1/2. "
    "Our correction must bound the distance in every run. " + AWKWARD,
    "scaling",
    section="5",
)
def improved_bound_is_tight(exponents: DataFrame, awkward: DataFrame) -> Judgement:
    known, unknown = (exponents_of(exponents, "improved", each) for each in ("exact", "none"))
    runs = runs_of(awkward, "improved")
    worst = (runs.distance * runs.X / np.log(runs.X)).max()
    return holds_as_printed(
        near(exponents_of(exponents, "improved").max(), -0.5, 0.15),
        near(known, -1) and near(unknown, -0.85, 0.15) and worst < FACTOR,
        f"The distance scales {like(unknown)} at k_min = 1, and {like(known)} at κ′ = κ, whereas "
        "Eq. (28) has a power of about −0.5. On the awkward systems the distance is at most "
        f"{worst:.2f} times (ln X)/X.",
        "The distance is O((ln X)/X), which is the square of the bound.",
    )


@claims.add(
    "comparable-errors",
    [22, 28, 32],
    "When κ′ = O(√(κT ln(T/κ))), the variant and the improved algorithm have comparable errors "
    "and costs.",
    "With κ′ = κ, the exponents of T in the two distances are within 0.15 of each other, and the "
    "numbers of calls at the same T are within a factor 2, also on the awkward systems. The "
    "claim is qualified if only the calls agree.",
    "scaling",
    section="5",
)
def comparable_errors(exponents: DataFrame, scaling: DataFrame, awkward: DataFrame) -> Judgement:
    names = "variant", "improved"
    variant, improved = (exponents_of(exponents, name, "exact") for name in names)
    runs = pd.concat(resolved(scaling, name) for name in names).query("knowledge == 'exact'")
    p = runs.set_index(["algorithm", "kappa", "n_c"]).success_probability
    chosen = [
        runs_of(awkward, name).xs("y/2", level="k_min_rule").success_probability for name in names
    ]
    calls = np.sqrt(pd.concat([p["variant"] / p["improved"], chosen[0] / chosen[1]]))
    return holds_if(
        near(variant, improved.mean(), 0.15),
        calls.between(0.5, 2).all(),
        f"At the same T, the improved algorithm takes {span(calls)} times as many calls as the "
        f"variant. But its distance scales {like(improved)}, and the variant's distance scales "
        f"{like(variant)}.",
        "The costs are compared at the same T. The bounds of Eqs. (22) and (28) are comparable, "
        "but the errors are not, because Eq. (28) is loose.",
    )


@claims.add(
    "improved-is-cheaper",
    [32],
    "The improved algorithm has a lower complexity than the variant, even where the variant "
    "converges.",
    "For every κ, and every ε ≤ 0.1 that either algorithm reaches, the improved algorithm takes "
    "no more CX gates than the variant. We allow a tie, since the two agree where the variant is "
    "exact.",
    "cost",
    section="8",
)
def improved_is_cheaper(cost: DataFrame, scaling: DataFrame) -> Judgement:
    require_moderate_t(scaling)
    require(
        scaling.n_c.min() <= 4,
        "a sweep from n_c ≤ 4, so that the smallest clock that suffices is found",
        "scaling.n_c",
    )
    rows = cost[cost.target <= 0.1].set_index(["algorithm", "knowledge", "kappa", "target"]).cx
    ratio = (rows["variant"].fillna(np.inf) / rows["improved"].fillna(np.inf)).dropna()
    require(
        len(ratio) >= 10, "ten choices of κ, κ′ and ε ≤ 0.1 that a clock reaches", *SCALING_KEYS
    )
    return holds(
        ratio.min() >= 1,
        f"The variant does not reach ε in {np.isinf(ratio).sum()} of {len(ratio)} choices of κ, "
        f"κ′ and ε. In the others, it takes at least {ratio.min():.1f} times as many CX gates as "
        "the improved algorithm.",
    )
