"""The numerical tests that stand in for "equal", "converges" and O(·). They are not proofs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from hhl_convergence.replication.claims.verdict import require
from hhl_convergence.simulation.agreement import AGREEMENT
from hhl_convergence.theory.laws import RESOLVED, SIZES

ROUNDING = AGREEMENT  # any smaller difference is put down to rounding
# Over the last five clock sizes, an extra factor ln X adds 20% or more. We allow half of that.
GROWTH = 1.1
LARGEST_T = 1.7 * np.pi  # nearer 2π, the top eigenvalue wraps around and hides the role of κ
FEWEST_PROBLEMS = 20  # fewer problems do not give a reliable median
LEAST_MEDIAN_X = 50  # below it, the clock does not yet resolve a typical random spectrum
STEPS_TO_WRAP = 4  # a peak nearer than this to the clock's last value spills over to the first
STALLED = 0.01  # a median error that ends above this may have stalled
SCALING_KEYS = "scaling.n_c", "scaling.kappa"  # the config keys that set X in scaling.csv

BOUNDED = (
    "is bounded: at each fixed λt, its largest value rises by less than 10% over the last five "
    "clock sizes, or its last rise is at most half of its first"
)
LOGARITHMIC = (
    "grows at most like a logarithm: at each fixed λt, its largest value rises by less than 10% "
    "over the last five clock sizes, or its last rise is at most 10% larger than its first"
)
UPPER_ORDER = (
    f"At k_min = 1, the value {BOUNDED}. At k_min ≈ X/4π, X times the value {LOGARITHMIC}."
)
MEDIANS = (
    "We take the median error on Aer over the last five clock sizes. It converges if it falls by "
    "more than a factor 4, and it stalls if it falls by less and ends above 0.01. The errors "
    "oscillate, so a failure of this test counts against the claim only if the spectra are "
    "varied and a median infidelity ends on the wrong side of 0.01."
)


def shown(deviation: float) -> str:
    """Format a deviation, without the digits of rounding noise, which differ between machines."""
    return f"below {ROUNDING:g}" if deviation < ROUNDING else f"{deviation:.2g}"


def span(values: pd.Series, spec: str = ".2f") -> str:
    """Format the range of the values as "low to high", or as one number if both read the same."""
    low, high = _typeset(values.min(), spec), _typeset(values.max(), spec)
    return low if low == high else f"{low} to {high}"


def _typeset(value: float, spec: str) -> str:
    """Format a number with a true minus sign, which is left out if the number rounds to 0."""
    text = format(float(value), f"z{spec}")
    return f"−{text[1:]}" if text.startswith("-") else text


class Growth(NamedTuple):
    """The change of a quantity's largest value over the last clock sizes, at each λt."""

    level: pd.Series  # the last value divided by the first
    steps: pd.Series  # the last rise divided by the first
    absent: bool  # whether the quantity stayed at the level of rounding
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
        if self.absent:
            return "is never positive"
        if (change := abs(self.level - 1).max()) < GROWTH - 1:
            return f"stays constant to within {np.ceil(100 * change):.0f}%"
        rising = self.steps[self.level >= GROWTH]
        if rising.empty:
            return f"falls to {span(self.level, '.0%')} of its value"
        even = rising.between(1 / GROWTH, GROWTH).all()
        manner = (
            "as a logarithm does" if even else f"with a last rise of {span(rising)} times the first"
        )
        return f"grows by {span(self.level - 1, '.0%')}, {manner}"


def growth(
    table: pd.DataFrame, values: pd.Series, keys: Sequence[str] = ("asymptotics.n_c",)
) -> Growth:
    """Measure how the largest value over Δ and k_min changes over the last clock sizes.

    `keys` are the config keys to name if the table is too small for this test.
    """
    rows = table.assign(value=values)
    rows = rows[rows.value.notna() & (rows.n_c > table.n_c.max() - SIZES)]
    clearance = np.minimum(rows.X, 2 * np.pi * 2**rows.n_c - rows.X)
    require(
        rows.n_c.nunique() == SIZES and clearance.min() > RESOLVED,
        f"{SIZES} clock sizes at which every X is over {RESOLVED} away from both 0 and 2πT",
        *keys,
    )
    worst = rows.groupby(["n_c", "phase_over_pi"]).value.max().clip(lower=ROUNDING).unstack()
    rises = worst.diff()
    absent = bool((worst == ROUNDING).all(axis=None))
    return Growth(
        worst.iloc[-1] / worst.iloc[0],
        rises.iloc[-1] / rises.iloc[1],
        absent,
        span(rows.n_c, ".0f"),
    )


def upper_order(orders: pd.DataFrame, column: str, name: str) -> tuple[bool, str]:
    """Test the order O(1/k_min) + O((ln X)/X), each term at the k_min where it dominates."""
    few, many = orders[orders.k_min_rule == "1"], orders[orders.k_min_rule == "y/2"]
    first, second = growth(few, few[column]), growth(many, many.X * many[column])
    evidence = f"At k_min = 1, {name} {first}. At k_min ≈ X/4π, X times {name} {second}."
    return first.bounded and second.logarithmic, evidence


def require_moderate_t(table: pd.DataFrame, section: str = "scaling") -> None:
    """Declare the claim untestable if the table's t is too close to 2π."""
    require((table.t <= LARGEST_T).all(), "t ≤ 1.7π", f"{section}.t")


def exponents_of(
    exponents: pd.DataFrame, algorithm: str, knowledge: str | None = None, variable: str = "T"
) -> pd.Series:
    """Return an algorithm's fitted powers of T, one for each κ, or its fitted power of κ.

    `knowledge` selects one rule for κ′, and None selects all of them.
    """
    require_moderate_t(exponents)
    rows = exponents[(exponents.algorithm == algorithm) & (exponents.variable == variable)]
    if knowledge is not None:
        rows = rows[rows.knowledge == knowledge]
    if variable == "T":
        need = f"a κ with X > {RESOLVED} at {SIZES} clock sizes"
    else:
        need = f"three κ ≥ 4 with X > {RESOLVED} at the largest clock"
    require(len(rows), need, *SCALING_KEYS)
    return rows.exponent


def resolved(scaling: pd.DataFrame, algorithm: str) -> pd.DataFrame:
    """Return the runs of an algorithm in which the clock resolves the smallest eigenvalue."""
    require_moderate_t(scaling)
    runs = scaling[(scaling.algorithm == algorithm) & (scaling.X > RESOLVED)]
    require(runs.n_c.nunique() >= SIZES, f"{SIZES} clock sizes with X > {RESOLVED}", *SCALING_KEYS)
    return runs


def power(y: pd.Series, x: pd.Series) -> float:
    """Return the n of y ∝ xⁿ, from a straight line fitted to the logarithms."""
    return float(np.polyfit(np.log(x), np.log(y), 1)[0])


def like(exponents: pd.Series | float, base: str = "T") -> str:
    """Describe one or several fitted powers in words."""
    return f"like {base} to the power {span(pd.Series(exponents))}"


def near(values: pd.Series | float, target: float, within: float = 0.1) -> bool:
    """Return whether every value is within this distance of the target."""
    return bool(np.all(abs(values - target) <= within))


class Trend(NamedTuple):
    """The median error over random problems, at the first and the last of five clock sizes."""

    first: float
    last: float
    sizes: str

    @property
    def converges(self) -> bool:
        return self.last < max(self.first / 4, ROUNDING**2)  # a power of at least 1/2 in T

    @property
    def stalls(self) -> bool:
        return self.last > self.first / 4 and self.last > STALLED

    def __str__(self) -> str:
        return f"goes from {self.first:.2g} to {self.last:.2g} as n_c goes from {self.sizes}"


def largest_clocks(runs: pd.DataFrame, section: str) -> pd.DataFrame:
    """Return the runs at the last five clock sizes, if they are enough to show a trend.

    `section` is the section of the config that made the runs.
    """
    rows = runs[runs.n_c > runs.n_c.max() - SIZES]
    require(
        rows.problem.nunique() >= FEWEST_PROBLEMS,
        f"at least {FEWEST_PROBLEMS} problems",
        f"{section}.problems",
    )
    require((rows.k_min == 1).all(), "k_min = 1", f"{section}.k_min")
    require(rows.n_c.nunique() == SIZES, f"{SIZES} clock sizes", f"{section}.n_c")
    X = _first_X(rows).median()
    require(
        X > LEAST_MEDIAN_X,
        f"a median X above {LEAST_MEDIAN_X} at the last {SIZES} clock sizes, and at "
        f"n_c = {rows.n_c.min()} it is {X:.3g}",
        f"{section}.n_c",
        f"{section}.kappa",
    )
    return rows


def require_clear_miss(rows: pd.DataFrame, section: str) -> None:
    """Declare the claim untestable if its failure could be due to an oscillation.

    Each error oscillates with T. The oscillation does not average out over few problems, or over
    problems that share an eigenvalue, so their median can rise or fall by chance.
    """
    steps = np.ptp(_first_X(rows)) / (2 * np.pi)
    require(
        steps >= 1,
        "the smallest eigenvalues to be spread over at least one clock step. They cover "
        f"{steps:.2f} of one, so the errors oscillate together, and miss the criterion",
        f"{section}.kappa",
    )
    largest_t = np.pi if section == "negative" else 2 * np.pi
    require(
        (largest_t - rows.t.max()) * 2 ** rows.n_c.min() >= 2 * np.pi * STEPS_TO_WRAP,
        f"λ = 1 to lie {STEPS_TO_WRAP} clock steps short of wrapping around, at the last {SIZES} "
        "clock sizes",
        f"{section}.t",
        f"{section}.n_c",
    )
    require(
        trend(rows, "variant").last <= STALLED or trend(rows, "improved").last > STALLED,
        "a clear outcome. The medians miss the criterion, yet the variant's infidelity ends above "
        f"{STALLED} and the improved algorithm's below it, so the miss may be an oscillation",
        f"{section}.problems",
        f"{section}.n_c",
        f"{section}.kappa",
    )


def _first_X(rows: pd.DataFrame) -> pd.Series:
    """Return each problem's X at the smallest of these clocks."""
    return rows.lambda_min * rows.t * 2 ** rows.n_c.min()


def trend(rows: pd.DataFrame, algorithm: str, error: str = "infidelity") -> Trend:
    """Return the trend of an algorithm's median error over the clock sizes of these rows."""
    medians = rows[rows.algorithm == algorithm].groupby("n_c")[error].median()
    return Trend(medians.iloc[0], medians.iloc[-1], f"{medians.index[0]} to {medians.index[-1]}")
