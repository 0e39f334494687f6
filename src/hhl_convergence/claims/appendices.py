"""Appendices B and C: each printed step, and each order that they arrive at."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from pandas import DataFrame

from hhl_convergence.claims.criteria import (
    BOUNDED,
    GROWTH,
    LOGARITHMIC,
    UPPER_ORDER,
    growth,
    span,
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

claims = Claims()
FEWEST_POINTS = 300  # to confirm a step; a single counterexample refutes one


def _counterexample(step: pd.Series) -> str:
    return (
        f'"{step.step}" fails at {step.violations} of {step.points} points; at n_c = {step.n_c:g}, '
        f"λt = {step.phase:.6f}, k_min = {step.k_min:g} it reads {step.left:.4g} {step.relation} "
        f"{step.right:.4g}, confirmed at 50 digits."
    )


def _require_wide_sweep(steps: DataFrame, points: DataFrame) -> None:
    require(
        steps.points.min() >= FEWEST_POINTS and points.n_c.max() >= 10,
        f"{FEWEST_POINTS} points for each step, up to n_c ≥ 10",
    )


def _chain(id: str, numbers: Sequence[int], statement: str, correction: str = "") -> None:
    criterion = "No printed step is violated beyond rounding anywhere in the sweep."
    figure = "bound_eps1" if numbers[0] < 51 else "bound_eps2"

    @claims.add(id, numbers, statement, criterion, figure)
    def every_step_holds(
        bound_eps1: DataFrame, bound_eps2: DataFrame, bound_points: DataFrame
    ) -> Finding:
        steps = pd.concat([bound_eps1, bound_eps2], ignore_index=True)
        steps = steps[steps.equation.isin(numbers)]
        if 42 in numbers:  # it is checked wherever it is used
            steps = pd.concat([steps, bound_eps1[bound_eps1.step == "sum to integral"]])
        mended = steps.step.str.startswith("corrected")
        printed = steps[~mended]
        failed = printed[printed.violations > 0]
        if failed.empty:
            _require_wide_sweep(printed, bound_points)
            steps_hold = f"All {len(printed)} steps hold" if len(printed) > 1 else "It holds"
            evidence = f"{steps_hold}, at {span(printed.points, '.0f')} points."
        else:
            evidence = " ".join(_counterexample(step) for _, step in failed.iterrows())
        corrected = mended.any() and not steps.violations[mended].any()
        return holds_as_printed(failed.empty, corrected, evidence, correction)


def _order(id: str, number: int, column: str, statement: str, log: bool) -> None:
    criterion = f"For X = λtT times the exact value, {LOGARITHMIC if log else BOUNDED}."

    @claims.add(id, [number], statement, criterion, "bound_eps1" if number < 51 else "bound_eps2")
    def has_that_order(orders: DataFrame) -> Finding:
        require(column in orders, "a clock on which the sum is not empty")
        found = growth(orders, orders.X * orders[column])
        return holds(found.logarithmic if log else found.bounded, f"X times it {found}.")


_order("eps1-order", 20, "eps1", "For the uniform clock, |ε1| = O(ln(λtT)/λtT).", log=True)


@claims.add(
    "eps1-saturated",
    [20],
    "The exact ε1 saturates that scaling.",
    "The worst case of X|ε1| rises by over 10% in the last five clock sizes, at each fixed λt.",
    "bound_eps1",
)
def eps1_saturated(orders: DataFrame) -> Finding:
    least, most = (
        growth(rows, rows.X * rows.eps1)
        for rows in (orders[orders.k_min_rule == rule] for rule in ("1", "y/2"))
    )
    return holds_if(
        (most.level > GROWTH).all(),
        (least.level > GROWTH).all(),
        f"At k_min = 1, X|ε1| {least}. At k_min ≈ λtT/4π it {most}.",
        "k_min is small beside λtT. At Section 2's k_min the logarithm is absent.",
    )


_chain(
    "eps1-explicit", [20], "The explicit bounds of Eqs. (43) and (46)-(48) add up to one on |ε1|."
)
_chain("triangle-eps1", [40, 44, 45], "|ε1| is at most the sums of Eq. (40), split in three.")
_chain("elementary-bounds", [41, 42], "The bounds on the sine and on a sum of convex terms.")
_chain("steps-43", [43], "Each step in the bound on the unrotated weight.")
_chain("steps-46", [46], "Each step in the bound on the first sum.")
_chain(
    "steps-47",
    [47],
    "Each step in the bound on the second sum.",
    "Drop the term −2π ln 4/λtT from the last line; the sweep then finds no violation.",
)
_chain(
    "steps-48",
    [48],
    "Each step in the bound on the third sum.",
    "Drop the logarithm from the last line; the sweep then finds no violation.",
)
_chain("steps-50", [50], "Each step in the bound on the first sum for λt > π.")
_order("order-43", 43, "sum_43", "The unrotated weight is O(1/λtT).", log=False)
_order("order-46", 46, "sum_46", "The first sum is O(ln(λtT)/λtT).", log=True)
_order("order-47", 47, "sum_47", "The second sum is O(ln(λtT)/λtT).", log=True)
_order("order-48", 48, "sum_48", "The third sum is O(1/λtT).", log=False)
_order("order-49", 49, "rest_49", "For λt > π the other two sums are O(ln T/T).", log=True)
_order("order-50", 50, "sum_50", "For λt > π the first sum is O(ln T/T).", log=True)


@claims.add(
    "wrap-around",
    [50],
    "The bound of Eq. (50) diverges as λt nears 2π, and is small away from it.",
    "At the largest clock it is below 0.1 for λt < 1.5π, and over ten times larger near 2π.",
    "bound_eps1",
)
def wrap_around(bound_points: DataFrame) -> Finding:
    rows = bound_points[bound_points.n_c == bound_points.n_c.max()].dropna(subset="bound_50")
    away, near = (
        rows.bound_50[side].max() for side in (rows.phase < 1.5 * np.pi, rows.phase > 6.2)
    )
    require(bound_points.n_c.max() >= 10 and away > 0 and near > 0, "n_c ≥ 10, and a λt above 6.2")
    return holds(
        away < 0.1 and near > 10 * away,
        f"It is at most {away:.2g} for λt < 1.5π, and reaches {near:.2g} for λt > 6.2.",
    )


@claims.add(
    "eps2-upper",
    [21, 52],
    "For the uniform clock, |ε2| and the sum of Eq. (52) are O(κ′/tT) + O(ln(λtT)/λtT).",
    UPPER_ORDER,
    "bound_eps2",
)
def eps2_upper(orders: DataFrame) -> Finding:
    (whole, of_whole), (part, of_part) = (upper_order(orders, name) for name in ("eps2", "sum_52"))
    return holds(whole and part, f"For |ε2|, {of_whole}. For the sum, {of_part}.")


@claims.add(
    "eps2-lower",
    [21],
    "|ε2| is at least sin²(λtT/2)(2κ′/tT)², up to a term of order ln(λtT)/λtT.",
    f"For X times the shortfall, with the larger of the two κ′, {LOGARITHMIC}.",
    "bound_eps2",
)
def eps2_lower(orders: DataFrame, bound_eps2: DataFrame) -> Finding:
    found = growth(orders, orders.X * (orders.floor - orders.eps2))
    bare = bound_eps2[bound_eps2.equation == 21]
    return holds(
        found.logarithmic,
        f"At those λt, X times the shortfall {found}. Without its O term the bound fails at "
        f"{span(bare.violations / bare.points, '.1%')} of the wider sweep, for the two κ′.",
    )


@claims.add(
    "eps2-plateau",
    [21, 53],
    "At a fixed k_min, ε2 does not fall with T, but oscillates.",
    "At k_min = 1 and each fixed λt, its crest keeps 90% over the last five clock sizes, and is "
    "at least 1.5 times the value a quarter of a clock step away.",
    "bound_eps2",
)
def eps2_plateau(orders: DataFrame) -> Finding:
    rows = orders[orders.k_min_rule == "1"]
    found = growth(rows, rows.eps2)
    last = rows[rows.n_c == rows.n_c.max()].groupby("phase_over_pi").eps2
    swing = last.max() / last.min()
    return holds(
        (found.level > 0.9).all() and (swing > 1.5).all(),
        f"The crest, {span(last.max(), '.2g')} for the λt tried, {found}; it is {span(swing)} "
        "times the other value.",
    )


@claims.add(
    "kappa-bound-definition",
    [21, 53],
    "κ′ is tT/(4π k_min) in Section 2 and tT/(2π k_min) in Appendix C, yet is one quantity.",
    "The lower bound of Eq. (53) is the same under both, or at least holds under both.",
    "bound_eps2",
)
def kappa_bound_definition(plateau: DataFrame, bound_eps2: DataFrame) -> Finding:
    require(len(plateau), "a clock with room for k_min = 1")
    ratio = (plateau.floor_appendix_c / plateau.floor_section_2).mean()
    last = bound_eps2[(bound_eps2.equation == 53) & bound_eps2.step.str.contains("κ′")]
    return holds_if(
        np.isclose(ratio, 1),
        not last.violations.any(),
        f"The two bounds differ by a factor {ratio:.3g}, and are violated at "
        f"{last.violations.sum()} of {last.points.max()} points.",
        "Constants are not compared across sections: the two κ′ differ by a factor 2.",
    )


_chain("triangle-eps2", [51], "|ε2| is at most the sums of Eq. (51).")
_chain("steps-52", [52], "Each step in the upper bound on its first sum.")
_chain("steps-53", [53], "Each step in the lower bound on that sum, under both κ′.")
_order("order-51", 51, "rest_51", "The rest of Eq. (51) is O(ln(λtT)/λtT).", log=True)
