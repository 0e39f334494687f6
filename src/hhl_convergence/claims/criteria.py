"""The finite-size criteria that stand in for "equal", "converges" and O(·). None is a proof."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hhl_convergence.claims.verdict import require
from hhl_convergence.theory.laws import RESOLVED, SIZES

ROUNDING = 1e-10
# Over the last five sizes a stray factor ln X adds 20% or more, so the line is drawn halfway.
GROWTH = 1.1
LARGEST_T = 1.7 * np.pi  # nearer 2π, the top eigenvalue wraps around and hides the role of κ

BOUNDED = (
    "its worst case, at each fixed λt, rises by under 10% over the last five clock sizes, or by "
    "steps that at least halve"
)
LOGARITHMIC = (
    "its worst case, at each fixed λt, is bounded or rises by steps that grow by under 10% "
    "over the last five clock sizes"
)
UPPER_ORDER = f"At k_min = 1, {BOUNDED}. At k_min ≈ X/4π, for X times the value, {LOGARITHMIC}."
MEDIANS = (
    "Over the last five clock sizes on Aer, a median that converges falls by more than 4; one "
    "that stalls does not, and stays above 0.01."
)


def shown(deviation: float) -> str:
    """Rounding noise differs between machines, so its digits are not reported."""
    return f"below {ROUNDING:g}" if deviation < ROUNDING else f"{deviation:.2g}"


def span(values: pd.Series, spec: str = ".2f") -> str:
    low, high = (
        format(float(value), f"z{spec}").replace("-", "−", int(value < 0))
        for value in (values.min(), values.max())
    )
    return low if low == high else f"{low} to {high}"


class Growth(NamedTuple):
    """How a worst case changed over the last clock sizes, at each λt."""

    level: pd.Series  # the last value over the first
    steps: pd.Series  # the last rise over the first
    absent: bool  # it never rose above rounding
    sizes: str

    @property
    def bounded(self) -> bool:
        return self._rises_by_steps_below(0.5)

    @property
    def logarithmic(self) -> bool:
        return self._rises_by_steps_below(GROWTH)

    def _rises_by_steps_below(self, ratio: float) -> bool:
        return bool(((self.level < GROWTH) | self.steps.between(0, ratio)).all())

    def __str__(self) -> str:
        over = f"as n_c goes from {self.sizes}"
        if self.absent:
            return f"is never positive {over}"
        if (change := abs(self.level - 1).max()) < GROWTH - 1:
            return f"stays constant to within {np.ceil(100 * change):.0f}% {over}"
        rising = self.steps[self.level >= GROWTH]
        if rising.empty:
            return f"falls to {span(self.level, '.0%')} of its value {over}"
        even = rising.between(1 / GROWTH, GROWTH).all()
        manner = "as a logarithm does" if even else f"its last step {span(rising)} times the first"
        return f"grows by {span(self.level - 1, '.0%')} {over}, {manner}"


def growth(table: pd.DataFrame, values: pd.Series) -> Growth:
    """For rows of the `orders` tables, taking the worst case over Δ and k_min."""
    rows = table.assign(value=values)
    rows = rows[rows.value.notna() & (rows.n_c > table.n_c.max() - SIZES)]
    clearance = np.minimum(rows.X, 2 * np.pi * 2**rows.n_c - rows.X)
    require(
        rows.n_c.nunique() == SIZES and clearance.min() > RESOLVED,
        f"{SIZES} clock sizes with X over {RESOLVED} away from both 0 and 2πT",
    )
    worst = rows.pivot_table("value", "n_c", "phase_over_pi", "max").clip(lower=ROUNDING)
    rises = worst.diff()
    absent = bool((worst == ROUNDING).all(axis=None))
    return Growth(
        worst.iloc[-1] / worst.iloc[0],
        rises.iloc[-1] / rises.iloc[1],
        absent,
        span(rows.n_c, ".0f"),
    )


def upper_order(orders: pd.DataFrame, column: str, name: str) -> tuple[bool, str]:
    """Judge O(1/k_min) + O(ln X/X), each term at the k_min where it rules."""
    few, many = orders[orders.k_min_rule == "1"], orders[orders.k_min_rule == "y/2"]
    first, second = growth(few, few[column]), growth(many, many.X * many[column])
    evidence = f"At k_min = 1, {name} {first}. At k_min ≈ X/4π, X times {name} {second}."
    return first.bounded and second.logarithmic, evidence


def exponents_of(
    exponents: pd.DataFrame, algorithm: str, knowledge: str | None = None, variable: str = "T"
) -> pd.Series:
    """The fitted powers of T, one per κ, or the power of κ; for one rule for κ′, or for all."""
    rows = exponents[
        (exponents.algorithm == algorithm)
        & ((exponents.knowledge == knowledge) | (knowledge is None))
        & (exponents.variable == variable)
        & (exponents.t <= LARGEST_T)
    ]
    require(len(rows), f"{SIZES} clock sizes and three κ ≥ 4, with X > {RESOLVED} and t ≤ 1.7π")
    return rows.exponent


def resolved(scaling: pd.DataFrame, algorithm: str) -> pd.DataFrame:
    """An algorithm's runs at large X."""
    runs = scaling[(scaling.algorithm == algorithm) & (scaling.X > RESOLVED)]
    require(
        runs.n_c.nunique() >= SIZES and runs.t.max() <= LARGEST_T,
        f"{SIZES} clock sizes with X > {RESOLVED}, and t ≤ 1.7π",
    )
    return runs


def power(y: pd.Series, x: pd.Series) -> float:
    """The n of y ∝ xⁿ, from a straight line through the logarithms."""
    return float(np.polyfit(np.log(x), np.log(y), 1)[0])


def like(exponents: pd.Series | float, base: str = "T") -> str:
    return f"like {base} to the power {span(pd.Series(exponents))}"


def near(values: pd.Series | float, target: float, within: float = 0.1) -> bool:
    return bool(np.all(abs(values - target) <= within))


class Trend(NamedTuple):
    """The median over random problems, at the first and the last of five clock sizes."""

    first: float
    last: float
    sizes: str

    @property
    def converges(self) -> bool:
        return self.last < max(self.first / 4, ROUNDING**2)  # a power of at least 1/2 in T

    @property
    def stalls(self) -> bool:
        return self.last > self.first / 4 and self.last > 0.01

    def __str__(self) -> str:
        return f"goes from {self.first:.2g} to {self.last:.2g} as n_c goes from {self.sizes}"


def trend(runs: pd.DataFrame, algorithm: str, error: str = "infidelity") -> Trend:
    rows = runs[(runs.algorithm == algorithm) & (runs.n_c > runs.n_c.max() - SIZES)]
    require(
        rows.problem.nunique() >= 20
        and rows.n_c.nunique() == SIZES
        and (rows.lambda_min * rows.t * 2 ** rows.n_c.min()).median() > RESOLVED / 4
        and (rows.k_min == 1).all(),
        f"20 problems at k_min = 1, and {SIZES} clock sizes that resolve their spectra",
    )
    require(rows.groupby("n_c").off_clock.median().min() > 0.1, "spectra away from clock values")
    medians = rows.groupby("n_c")[error].median()
    return Trend(medians.iloc[0], medians.iloc[-1], f"{medians.index[0]} to {medians.index[-1]}")
