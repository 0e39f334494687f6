"""The claims of Appendices B and C: each printed step, and each order that is derived."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from pandas import DataFrame

from hhl_convergence.replication.claims.criteria import (
    BOUNDED,
    GROWTH,
    LOGARITHMIC,
    UPPER_ORDER,
    growth,
    span,
    upper_order,
)
from hhl_convergence.replication.claims.verdict import (
    Claims,
    Judgement,
    holds,
    holds_as_printed,
    holds_if,
    require,
)

claims = Claims()
FEWEST_POINTS = 300  # needed to confirm a step, although one point is enough to refute it


STEP_NAMES = {
    "last line": "The step to the last line",
    "last line, on the sum": "That line, as a bound on the sum itself,",
}


def _counterexample(step: pd.Series) -> str:
    """Describe how often a step fails, and its worst violation."""
    what = STEP_NAMES.get(step.step, f'The step "{step.step}"')
    left, right = (span(pd.Series(side), ".4g") for side in (step.left, step.right))
    return (
        f"{what} fails at {step.violations} of {step.points} points. For example, at n_c = "
        f"{step.n_c:g}, λt = {step.phase:.6f} and k_min = {step.k_min:g} it reads {left} "
        f"{step.relation} {right}, which we confirmed with 50 digits."
    )


def _require_wide_sweep(steps: DataFrame, points: DataFrame) -> None:
    require(points.n_c.max() >= 10, "a clock with n_c ≥ 10", "bounds.n_c")
    require(
        steps.points.min() >= FEWEST_POINTS,
        f"{FEWEST_POINTS} points for each step",
        "bounds.phases",
    )


def _chain(id: str, numbers: Sequence[int], statement: str, correction: str = "") -> None:
    """Add the claim that every printed step of these equations holds."""
    criterion = "No printed step is violated by more than rounding, at any n_c, λt and k_min tried."
    figure = "bound_eps1" if numbers[0] < 51 else "bound_eps2"

    @claims.add(id, numbers, statement, criterion, figure)
    def every_step_holds(
        bound_eps1: DataFrame, bound_eps2: DataFrame, bound_points: DataFrame
    ) -> Judgement:
        steps = pd.concat([bound_eps1, bound_eps2], ignore_index=True)
        steps = steps[steps.equation.isin(numbers)]
        if 42 in numbers:  # Eq. (42) is checked in each step that uses it
            steps = pd.concat([steps, bound_eps1[bound_eps1.step == "sum to integral"]])
        is_corrected = steps.step.str.startswith("corrected")
        printed = steps[~is_corrected]
        failed = printed[printed.violations > 0]
        if failed.empty:
            _require_wide_sweep(printed, bound_points)
            steps_hold = (
                f"All {len(printed)} steps hold" if len(printed) > 1 else "The inequality holds"
            )
            points = span(printed.points, ".0f")
            evidence = f"{steps_hold} at each of {points} choices of n_c, λt and k_min."
        else:
            evidence = " ".join(_counterexample(step) for _, step in failed.iterrows())
            if set(failed.step) == {"last line"}:
                evidence += " Even as printed, that line bounds the sum itself at every point."
        corrected = is_corrected.any() and not steps.violations[is_corrected].any()
        return holds_as_printed(failed.empty, corrected, evidence, correction)


def _order(id: str, number: int, column: str, name: str, order: str) -> None:
    """Add the claim that a column of orders.csv has this order."""
    log, statement = "ln" in order, f"For the uniform clock, {name} is O({order})."
    criterion = f"X times the exact value {LOGARITHMIC if log else BOUNDED}."

    @claims.add(id, [number], statement, criterion, "bound_eps1" if number < 51 else "bound_eps2")
    def has_that_order(orders: DataFrame) -> Judgement:
        found = growth(orders, orders.X * orders[column])
        return holds(
            found.logarithmic if log else found.bounded,
            f"The largest value of X times {name} {found}.",
        )


_order("eps1-order", 20, "eps1", "|ε1|", "(ln X)/X")


@claims.add(
    "eps1-saturated",
    [20],
    "The exact ε1 of the uniform clock saturates the scaling (ln X)/X.",
    "We test k_min = 1, as in the paper's numerics, since one saturating case is enough. The "
    "largest X|ε1| rises by more than 10% over the last five clock sizes.",
    "bound_eps1",
)
def eps1_saturated(orders: DataFrame) -> Judgement:
    least, most = (
        growth(rows, rows.X * rows.eps1)
        for rows in (orders[orders.k_min_rule == rule] for rule in ("1", "y/2"))
    )
    return holds(
        (least.level > GROWTH).any(),
        f"At k_min = 1, the largest X|ε1| {least}. At k_min ≈ X/4π it {most}.",
    )


_chain(
    "eps1-explicit",
    [20],
    "The explicit bounds of Eqs. (43) and (46) to (48) add up to a bound on |ε1|.",
)
_chain(
    "triangle-eps1",
    [40, 44, 45],
    "|ε1| is bounded by the two sums of Eq. (40), of which the second splits into three parts.",
)
_chain(
    "elementary-bounds",
    [41, 42],
    "The lower bound on the sine and the upper bound on a sum of convex terms hold.",
)
_chain("steps-43", [43], "Each step of Eq. (43), which bounds the unrotated weight, is valid.")
_chain("steps-46", [46], "Each step of Eq. (46), which bounds the first sum, is valid.")
_chain(
    "steps-47",
    [47],
    "Each step of Eq. (47), which bounds the second sum, is valid.",
    "With a plus sign on the term in ln 4, we find no violation.",
)
_chain(
    "steps-48",
    [48],
    "Each step of Eq. (48), which bounds the third sum, is valid.",
    "Without the logarithm in the last line, we find no violation.",
)
_chain("steps-50", [50], "Each step of Eq. (50), which bounds the first sum for λt > π, is valid.")
_order("order-43", 43, "sum_43", "the unrotated weight", "1/X")
_order("order-46", 46, "sum_46", "the sum of Eq. (46)", "(ln X)/X")
_order("order-47", 47, "sum_47", "the sum of Eq. (47)", "(ln X)/X")
_order("order-48", 48, "sum_48", "the sum of Eq. (48)", "1/X")
_order("order-49", 49, "rest_49", "the rest of Eq. (49)", "(ln T)/T")
_order("order-50", 50, "sum_50", "the sum of Eq. (50)", "(ln T)/T")


@claims.add(
    "wrap-around",
    [50],
    "The bound of Eq. (50) diverges as λt nears 2π, and is small away from it.",
    "At the largest clock, the bound is below 0.1 for λt < 1.5π, and more than ten times larger "
    "near 2π.",
    "bound_eps1",
)
def wrap_around(bound_points: DataFrame) -> Judgement:
    rows = bound_points[bound_points.n_c == bound_points.n_c.max()].dropna(subset="bound_50")
    away, near = (
        rows.bound_50[side].max() for side in (rows.phase < 1.5 * np.pi, rows.phase > 6.2)
    )
    require(bound_points.n_c.max() >= 10, "a clock with n_c ≥ 10", "bounds.n_c")
    require(away > 0 and near > 0, "a λt between π and 1.5π, and one above 6.2", "bounds.phases")
    return holds(
        away < 0.1 and near > 10 * away,
        f"The bound is at most {away:.2g} for λt < 1.5π, and reaches {near:.2g} for λt > 6.2.",
    )


@claims.add(
    "eps2-upper",
    [21, 52],
    "For the uniform clock, |ε2| and the sum of Eq. (52) are O(κ′/tT) + O(ln(λtT)/λtT).",
    UPPER_ORDER,
    "bound_eps2",
)
def eps2_upper(orders: DataFrame) -> Judgement:
    whole, of_whole = upper_order(orders, "eps2", "|ε2|")
    part, of_part = upper_order(orders, "sum_52", "the sum")
    return holds(whole and part, f"{of_whole} {of_part}")


@claims.add(
    "eps2-lower",
    [21],
    "|ε2| is at least sin²(λtT/2)(2κ′/tT)², up to a term of order ln(λtT)/λtT.",
    "We take the larger of the paper's two definitions of κ′, and find by how much |ε2| falls "
    f"short of the bound. X times that shortfall {LOGARITHMIC}.",
    "bound_eps2",
)
def eps2_lower(orders: DataFrame, bound_eps2: DataFrame) -> Judgement:
    found = growth(orders, orders.X * (orders.floor - orders.eps2))
    bare = bound_eps2[bound_eps2.equation == 21]
    evidence = f"X times the amount by which |ε2| falls short of the bound {found}."
    if bare.violations.any():
        evidence += (
            " On the wider set of points at which we test the steps, the O term is needed: without "
            f"it, the bound would fail at {span(bare.violations / bare.points, '.1%')} of them."
        )
    return holds(found.logarithmic, evidence)


@claims.add(
    "eps2-plateau",
    [21, 53],
    "At a fixed k_min and large T, ε2 carries the factor sin²(λtT/2), and its crest does not "
    "fall with T.",
    "At k_min = 1 and each fixed λt, the crest of ε2 falls by less than 10% over the last five "
    "clock sizes. It is also at least 1.5 times the value of ε2 a quarter of a clock step away.",
    "bound_eps2",
)
def eps2_plateau(orders: DataFrame) -> Judgement:
    rows = orders[orders.k_min_rule == "1"]
    found = growth(rows, rows.eps2)
    last = rows[rows.n_c == rows.n_c.max()].groupby("phase_over_pi").eps2
    swing = last.max() / last.min()
    return holds(
        (found.level > 0.9).all() and (swing > 1.5).all(),
        f"At k_min = 1 the crest of ε2 {found}. It is {span(swing, '.1f')} times the value a "
        "quarter of a clock step away.",
    )


@claims.add(
    "kappa-bound-definition",
    [21, 53],
    "Section 2's κ′ = tT/(4π k_min) and Appendix C's κ′ = tT/(2π k_min) are the same quantity.",
    "The lower bound of Eq. (53) is the same under both definitions. The claim is qualified if "
    "the two bounds differ but both hold.",
    "bound_eps2",
    section="C",
)
def kappa_bound_definition(plateau: DataFrame, bound_eps2: DataFrame) -> Judgement:
    ratio = (plateau.floor_appendix_c / plateau.floor_section_2).mean()
    last = bound_eps2[(bound_eps2.equation == 53) & bound_eps2.step.str.contains("κ′")]
    return holds_if(
        np.isclose(ratio, 1),
        not last.violations.any(),
        f"The two definitions give lower bounds that differ by a factor {ratio:.3g}. The last step "
        f"of Eq. (53), tested with both, fails at {last.violations.sum()} of {last.points.max()} "
        "points.",
        "Constant factors are not compared between sections, since the two definitions of κ′ "
        "differ by a factor 2.",
    )


_chain("triangle-eps2", [51], "|ε2| is bounded by the sums of Eq. (51).")
_chain("steps-52", [52], "Each step of the upper bound in Eq. (52) is valid.")
_chain(
    "steps-53",
    [53],
    "Each step of the lower bound in Eq. (53) is valid, under both definitions of κ′.",
)
_order("order-51", 51, "rest_51", "the rest of Eq. (51)", "(ln X)/X")
