"""The claims on when the variant fails, why, and by how much (Sections 3, 5 and 8)."""

import numpy as np
import pandas as pd
from pandas import DataFrame, Series

from hhl_convergence.replication.claims.awkward import (
    AWKWARD,
    CONDITION,
    FACTOR,
    OFF_CLOCK,
    follows_our_law,
    over_our_law,
    runs_of,
)
from hhl_convergence.replication.claims.criteria import (
    GROWTH,
    ROUNDING,
    exponents_of,
    like,
    near,
    power,
    resolved,
    shown,
    span,
)
from hhl_convergence.replication.claims.verdict import Claims, Judgement, holds, holds_if, require
from hhl_convergence.replication.complexity import distance_bounds
from hhl_convergence.theory.amplification import expected_calls
from hhl_convergence.theory.laws import SIZES

claims = Claims()


def _rule(table: DataFrame, knowledge: str) -> DataFrame:
    """Return the variant's runs at the largest clocks, for one rule for κ′ and the smallest κ."""
    runs = table[(table.algorithm == "variant") & (table.knowledge == knowledge)]
    return runs.sort_values("kappa").drop_duplicates("n_c").sort_values("n_c").tail(SIZES)


def _power_of_T(runs: DataFrame) -> float:
    return power(runs.distance, 2**runs.n_c)


def _second_case(awkward: DataFrame) -> tuple[DataFrame, Series, Series]:
    """Return the awkward runs at k_min = 1, and two readings of Eq. (22)'s second case.

    The first reading takes the largest sin²(λtT/2) over the eigenvalues, and the second takes S.
    """
    runs = runs_of(awkward, "variant").xs("1", level="k_min_rule")
    largest, weighted = (
        distance_bounds.variant_second_case(sine_squared, runs.kappa_bound, runs.t, runs["T"])
        for sine_squared in (runs.most_off_clock, runs.off_clock)
    )
    return runs, largest, weighted


def _large_bounds(scaling: DataFrame) -> tuple[DataFrame, Series]:
    """Return the runs in Eq. (22)'s second case or at its threshold, and their κ′/T."""
    runs = resolved(scaling, "variant").query("knowledge in ['threshold', 'none']")
    return runs, runs.kappa_bound / 2**runs.n_c


@claims.add(
    "other-clock-states",
    [12, 23],
    "The variant fails because the coefficients of its clock states γ ≠ 0 are not centred on the "
    "eigenvalue, as those of γ = 0 are.",
    "We measure the root mean square of (k − y)/y over the coefficients. As T grows, it falls "
    "below 0.05 for γ = 0. Its mean over the other clock states, weighted by their probabilities "
    "on Aer, stays above 0.5.",
    "convergence",
    section="3",
)
def other_clock_states(clock_states: DataFrame) -> Judgement:
    last = clock_states.iloc[-1]
    return holds(
        last.offset_of_zero < 0.05 and clock_states.offset_of_others.min() > 0.5,
        f"At n_c = {last.n_c:.0f}, the coefficients of Eq. (23) lie {last.offset_of_zero:.0%} "
        f"from the peak y for γ = 0, but {last.offset_of_others:.0%} from it for the other clock "
        f"states, which hold {last.share_of_others:.0%} of the output on Aer.",
    )


@claims.add(
    "variant-first-case",
    [22],
    "When κ′ = O(√(κT ln(T/κ))), the variant's distance is at least of order √((κ/T) ln(T/κ)).",
    "The squared ratio of the distance to the bound falls by less than 10% over the last five "
    "clock sizes. We test κ′ = κ, κ′ = κ ln(T/κ) and the largest κ′ allowed. Our correction, a "
    "distance of order √(Sκ′/T), must hold on every awkward system. " + AWKWARD,
    "scaling",
)
def variant_first_case(
    scaling: DataFrame, kappa_bounds: DataFrame, awkward: DataFrame
) -> Judgement:
    def kept(runs: DataFrame) -> float:
        ratio = (runs.distance / distance_bounds.variant_first_case(runs.kappa, 2**runs.n_c)) ** 2
        return ratio.iloc[-1] / ratio.iloc[0]

    runs = resolved(scaling, "variant")
    exact, largest = kept(_rule(runs, "exact")), kept(_rule(runs, "threshold"))
    logarithmic = kept(_rule(kappa_bounds, "logarithmic"))
    return holds_if(
        exact > 1 / GROWTH,
        min(logarithmic, largest) > 1 / GROWTH and follows_our_law(awkward),
        f"Over five clock sizes, the squared ratio of the distance to the bound is multiplied by "
        f"{exact:.2f} at κ′ = κ, by {logarithmic:.2f} at κ′ = κ ln(T/κ), and by {largest:.1f} at "
        f"the largest κ′ allowed. On the awkward systems the distance is "
        f"{span(over_our_law(awkward), '.1f')} times our √(Sκ′/T).",
        "κ′ is at least of order κ ln(T/κ), because at κ′ = κ the bound is too high by a factor "
        f"√ln(T/κ). {CONDITION}",
    )


@claims.add(
    "variant-second-case",
    [22],
    "For larger κ′, the variant's distance is at least sin²(λtT/2)(2κ′/tT)², so it does not "
    "converge when κ′ is of order T.",
    "On spread spectra, the distance exceeds the crest of that bound, and at k_min = 1 its "
    "exponent in T is within 0.1 of 0. On the awkward systems, the distance exceeds the bound "
    "for each λ. The claim is qualified if that needs S in place of sin²(λtT/2).",
    "scaling",
)
def variant_second_case(scaling: DataFrame, exponents: DataFrame, awkward: DataFrame) -> Judgement:
    in_T = exponents_of(exponents, "variant", "none")
    spread = resolved(scaling, "variant")
    margin = spread.distance / distance_bounds.variant_second_case(
        1, spread.kappa_bound, spread.t, 2**spread.n_c
    )
    runs, printed, weighted = _second_case(awkward)
    nearly = (runs.distance / printed)["nearly one eigenvector"]
    return holds_if(
        (runs.distance + ROUNDING >= printed).all(),
        margin.min() >= 1 and near(in_T, 0) and (runs.distance + ROUNDING >= weighted).all(),
        f"In {len(spread)} runs on spread spectra, the distance is at least {margin.min():.1f} "
        f"times the bound, and at k_min = 1 it scales {like(in_T)}. But when b has an amplitude "
        f"of only 0.001 off the grid, the distance is {span(nearly)} times the bound for λ_min.",
        f"{CONDITION} The bound holds with S as the squared sine, and therefore also for the "
        "eigenvalue with the smallest squared sine.",
    )


@claims.add(
    "variant-with-good-bound",
    [21, 22],
    "The variant is accurate when both κ and κ′ are much smaller than T.",
    "For each rule under which κ′/T falls, the distance falls at least like (κ′/T) to the power "
    "0.4. On the awkward systems it is at most 10 times √(κ′/T).",
    "scaling",
)
def variant_with_good_bound(
    scaling: DataFrame, kappa_bounds: DataFrame, awkward: DataFrame
) -> Judgement:
    runs = pd.concat([resolved(scaling, "variant"), kappa_bounds.query("algorithm == 'variant'")])
    rules = runs.query("knowledge not in ['none', 'growing']").groupby("knowledge")
    powers = Series([power(rows.distance, rows.kappa_bound / 2**rows.n_c) for _, rows in rules])
    chosen = runs_of(awkward, "variant")
    worst = (chosen.distance / np.sqrt(chosen.kappa_bound / chosen["T"])).max()
    return holds(
        powers.min() > 0.4 and worst < FACTOR,
        f"For {len(powers)} choices of κ′, from κ to √(κT ln(T/κ)), the distance scales "
        f"{like(powers, 'κ′/T')}. On the awkward systems it is at most {worst:.1f} times √(κ′/T).",
    )


@claims.add(
    "variant-large-kappa",
    [21, 22],
    "The variant's error does not converge as n_c grows, when κ is large or poorly estimated.",
    "The exponent of T in the distance is within 0.1 of 0 at a fixed κ′ = 1000, for both κ = 4 "
    "and κ = 1000. The claim is qualified if that holds only when κ and κ′ grow like T.",
    section="8",
)
def variant_large_kappa(kappa_bounds: DataFrame, awkward: DataFrame) -> Judgement:
    fixed = Series([_power_of_T(_rule(kappa_bounds, rule)) for rule in ("poor", "large")])
    growing = _power_of_T(_rule(kappa_bounds, "growing"))
    return holds_if(
        near(fixed, 0),
        near(growing, 0) and follows_our_law(awkward),
        f"With κ = κ′ = T/16, the distance scales {like(growing)}. At a fixed κ′ = 1000, whether "
        f"κ is 4 or 1000, it scales {like(fixed)}.",
        'The word "large" is read as in Section 3: κ′ is of the order of T, so that k_min stays '
        f"fixed. {CONDITION}",
    )


@claims.add(
    "variant-error-in-kappa-bound",
    [22],
    "For large κ′ the variant's error is at best of order κ′/T.",
    "We read this as a lower bound, so the exponent of κ′/T in the distance is at most 1.1. "
    + AWKWARD,
    "scaling",
    section="5",
)
def variant_error_in_kappa_bound(scaling: DataFrame, awkward: DataFrame) -> Judgement:
    spread, ratio = _large_bounds(scaling)
    exponent = power(spread.distance, ratio)
    runs, _, _ = _second_case(awkward)
    above = runs.distance > runs.kappa_bound / runs["T"] / FACTOR
    return holds_if(
        above.all(),
        exponent <= 1.1 and above[runs.off_clock > OFF_CLOCK].all(),
        f"In {len(spread)} runs on spread spectra, the distance is at least "
        f"{(spread.distance / ratio).min():.1f} times κ′/T, and scales {like(exponent, 'κ′/T')}. "
        f"On the clock's grid it is {shown(runs.distance['on the grid'].max())}.",
        CONDITION,
    )


@claims.add(
    "variant-bound-as-quoted",
    [22],
    "The second case of Eq. (22) is the error of order κ′/T that Section 5 quotes from it.",
    "The printed bound is proportional to κ′/T. The claim is qualified if the distance exceeds "
    "the square root of that bound instead. We take the bound at its crest on spread spectra, "
    "and with S on the awkward systems.",
    "scaling",
    section="5",
)
def variant_bound_as_quoted(scaling: DataFrame, awkward: DataFrame) -> Judgement:
    spread, ratio = _large_bounds(scaling)
    crest = distance_bounds.variant_second_case(1, spread.kappa_bound, spread.t, 2**spread.n_c)
    exponent, margin = power(crest, ratio), (spread.distance / np.sqrt(crest)).min()
    runs, _, weighted = _second_case(awkward)
    return holds_if(
        near(exponent, 1),
        margin >= 1 and (runs.distance + ROUNDING >= np.sqrt(weighted)).all(),
        f"The printed bound scales {like(exponent, 'κ′/T')}. In {len(spread)} runs on spread "
        f"spectra, the distance is at least {margin:.1f} times the square root of the bound.",
        "The second case of Eq. (22) is read as a bound on the squared distance, with S for its "
        "sin²(λtT/2).",
    )


@claims.add(
    "variant-gates",
    [22, 32],
    "For large κ′ the variant takes at least of order Tκ′/κ gates, which is more than T²/κ′.",
    "We multiply the CX gates of the rotation by the expected number of calls. The ratios of "
    "that count to Tκ′/κ and to T²/κ′ do not fall with T.",
    "cost",
    section="5",
)
def variant_gates(scaling: DataFrame, gate_counts: DataFrame) -> Judgement:
    runs, _ = _large_bounds(scaling)
    require(set(runs.n_c) <= set(gate_counts.n_c), "gate counts at every n_c swept", "scaling.n_c")
    rotation = runs.n_c.map(gate_counts.set_index("n_c").rotation)
    gates, T = rotation * runs.success_probability.map(expected_calls), 2**runs.n_c
    first, second = gates / (T * runs.kappa_bound / runs.kappa), gates / (T**2 / runs.kappa_bound)
    return holds(
        min(power(first, T), power(second, T)) > -0.1,
        f"In {len(runs)} runs, the rotations alone take {span(first, '.1f')} times Tκ′/κ CX gates, "
        f"and at least {second.min():.0f} times T²/κ′.",
    )
