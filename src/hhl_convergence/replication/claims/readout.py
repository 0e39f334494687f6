"""Claims on amplifying the state and on reading numbers from it (Sections 2 and 4)."""

import numpy as np
from pandas import DataFrame

from hhl_convergence.replication.claims.awkward import AWKWARD, FACTOR, runs_of
from hhl_convergence.replication.claims.criteria import (
    LOGARITHMIC,
    ROUNDING,
    SCALING_KEYS,
    growth,
    near,
    power,
    require_moderate_t,
    shown,
    span,
)
from hhl_convergence.replication.claims.verdict import Claims, Judgement, holds, holds_if, require
from hhl_convergence.replication.complexity import distance_bounds

claims = Claims()
SMALL_ERROR = 1e-3  # our test of "arbitrarily small"


@claims.add(
    "amplification",
    [12, 25],
    "Amplitude amplification raises either success probability and leaves the postselected "
    "state as it was.",
    "On Aer the probability follows sin²((2m + 1)θ), and the state keeps its direction, to 1e-10.",
    "amplification",
)
def amplification(amplification_rounds: DataFrame) -> Judgement:
    rows = amplification_rounds
    deviation, drift = abs(rows.probability - rows.predicted).max(), rows.drift.max()
    return holds(
        deviation < ROUNDING and drift < ROUNDING,
        f"In {len(rows)} states saved on Aer, the probability's deviation from sin²((2m + 1)θ) "
        f"after m rounds is {shown(deviation)}, and the state's change of direction is "
        f"{shown(drift)}.",
    )


@claims.add(
    "unknown-probability",
    [11, 24],
    "Without knowing p, the average number of calls is of order 1/√p.",
    "In a seeded search, the mean number of calls stays below 4.5/√p, the bound of Boyer, "
    "Brassard, Høyer and Tapp. The test must include a p below 0.01, where plain repetition "
    "would take at least 10/√p calls.",
    "amplification",
)
def unknown_probability(amplification: DataFrame) -> Judgement:
    require_moderate_t(amplification, "amplification")
    p, calls = amplification.probability, amplification.search_calls
    require(p.min() < 0.01, "a success probability below 0.01", "amplification.n_c")
    require(
        amplification.search_stderr.between(1e-9, calls / 10).all(),
        "each mean of the calls to have a standard error above 0 and below 10%",
        "amplification.trials",
    )
    scaled = calls * np.sqrt(p)
    return holds(
        scaled.max() < 4.5,
        f"For p from {span(p, '.1g')}, the search takes on average {span(scaled, '.1f')} times "
        "1/√p calls.",
    )


@claims.add(
    "rounds",
    [11, 14, 24],
    "p0 and p̃ are both of order (κ/κ′)², so both algorithms need of order κ′/κ rounds.",
    "On Aer, we count the calls up to the first peak of the success probability. Their ratio to "
    "κ′/κ varies by less than a factor 2.",
    "amplification",
    section="4",
)
def rounds(amplification: DataFrame) -> Judgement:
    require_moderate_t(amplification, "amplification")
    scaled = (2 * amplification.best_rounds + 1) * amplification.kappa / amplification.kappa_bound
    even, top = scaled[amplification.b == "even"], scaled[amplification.b == "top"]
    require(amplification.kappa.max() >= 8, "a κ ≥ 8", "amplification.kappa")
    require(
        len(even) >= 8,  # each pair is run with both postselections
        "four pairs of a κ and a k_min that Section 2 allows",
        "amplification.n_c",
        "amplification.kappa",
    )
    return holds_if(
        scaled.max() < 2 * scaled.min(),
        even.max() < 2 * even.min(),
        f"On Aer, the number of calls is {span(even, '.1f')} times κ′/κ when b has equal weight "
        f"on each eigenvector. But it is {span(top, '.0f')} times κ′/κ at κ = "
        f"{amplification.kappa.max():g} when b is the eigenvector of the largest eigenvalue.",
        "The vector b has weight of order 1 on the smallest eigenvalues. For the worst b, the "
        "number of rounds grows like κ′.",
    )


@claims.add(
    "norm-converges",
    [30],
    "The relative error of ‖x̃‖² is of order ln(λ_min tT)/(λ_min tT).",
    f"At k_min = 1, that error times λ_min tT {LOGARITHMIC}. {AWKWARD}",
    "convergence",
)
def norm_converges(scaling: DataFrame, awkward: DataFrame) -> Judgement:
    require_moderate_t(scaling)
    runs = scaling.query("algorithm == 'improved' and knowledge == 'none'")
    runs = runs[runs.kappa == runs.kappa.min()]
    runs = runs.assign(phase_over_pi=runs.t / runs.kappa / np.pi)
    found = growth(runs, runs.norm_error * runs.X, SCALING_KEYS)
    chosen = runs_of(awkward, "improved")
    worst = (chosen.norm_error * chosen.X / np.log(chosen.X)).max()
    return holds(
        found.logarithmic and worst < FACTOR,
        f"At κ = {runs.kappa.min():g} and n_c = {found.sizes}, X times the norm error {found}. On "
        f"the awkward systems that error is at most {worst:.1f} times (ln X)/X.",
    )


@claims.add(
    "amplitude-estimation",
    [29, 30],
    "Amplitude estimation gives ‖x‖, to an arbitrarily small error, from of order 1/√p̃ calls.",
    "The share of shots that meet the standard error bound is at least 8/π², within three "
    "standard errors. The claim is qualified unless the smallest register also gives the norm of "
    "a fixed problem to 0.1%.",
    "estimation",
)
def amplitude_estimation(norm_estimation: DataFrame, norm_resolution: DataFrame) -> Judgement:
    rows = norm_estimation
    require(len(rows) >= 3, "three sizes of the register", "estimation.phase_qubits")
    least = 8 / np.pi**2 - 3 * np.sqrt(0.16 / rows.shots)
    few, many = norm_resolution.iloc[0], norm_resolution.iloc[-1]
    return holds_if(
        few.error <= SMALL_ERROR,
        (rows.share_within_bound >= least).all(),
        f"On Aer, {span(rows.share_within_bound, '.0%')} of the shots meet the standard bound. "
        f"But for A = diag(1/κ, 1), where 1/√p̃ = {few.probability**-0.5:.1f}, the norm is still "
        f"off by {few.error:.1%} after {few.calls:.0f} calls and by {many.error:.1%} after "
        f"{many.calls:.0f}.",
        "The relative error η is held fixed. In general, the number of calls is of order 1/(η√p̃).",
    )


@claims.add(
    "hoeffding",
    [31],
    "The error from μ shots obeys the Chernoff-Hoeffding bound.",
    "The share of repeated experiments whose error exceeds the 95% bound is at most 5%, within "
    "three standard errors.",
    "estimation",
)
def hoeffding(observable_shots: DataFrame) -> Judgement:
    rows = observable_shots
    allowed = rows.risk + 3 * np.sqrt(rows.risk / rows.repeats)
    return holds(
        (rows.share_beyond <= allowed).all(),
        f"With {span(rows.shots, '.0f')} shots on Aer, at most {rows.share_beyond.max():.1%} of "
        "the repeats lie beyond the bound, which allows 5%.",
    )


@claims.add(
    "repetitions",
    [28, 31],
    "The sampling error is comparable with the error of Eq. (28) once there are of order "
    "λ_min tT/ln(λ_min tT) shots.",
    "With that many shots, the ratio of the sampling error to Eq. (28) scales like X to a power "
    "within 0.15 of 0. With a fixed number of shots, the power would be near 0.4.",
    "estimation",
)
def repetitions(repetitions: DataFrame) -> Judgement:
    rows = repetitions
    require(rows.X.min() > 50, "X = tT/κ above 50", "estimation.n_c", "estimation.kappa")
    require(
        rows.repeats.min() >= 50,
        "enough shots for 50 repeats to survive postselection",
        "estimation.kappa",
        "estimation.t",
    )
    ratio = rows.rms_error / distance_bounds.improved(rows.X)
    return holds(
        near(power(ratio, rows.X), 0, 0.15),
        f"For X from {span(rows.X, '.0f')}, X/ln X shots on Aer leave a sampling error of "
        f"{span(ratio)} times √((ln X)/X). That matches Eq. (28), but is larger than the (ln X)/X "
        "of Eq. (31).",
    )


@claims.add(
    "observable",
    [31],
    "x̃†Mx̃ equals x†Mx up to a relative error of order ln(λ_min tT)/(λ_min tT).",
    "The relative error stays within 10 times that order, for a definite and an indefinite M.",
    "estimation",
)
def observable(observable_bias: DataFrame) -> Judgement:
    rows = observable_bias
    require_moderate_t(rows, "estimation")
    require(
        rows.bias.max() > ROUNDING,
        "an eigenvalue off the clock's grid, so that the error is above 1e-10",
        "estimation.t",
        "estimation.kappa",
    )
    order = np.log(rows.X) / rows.X
    indefinite = rows[rows.observable == "indefinite"]
    return holds_if(
        (rows.bias <= 10 * order * abs(rows.exact)).all(),
        (rows.bias <= 10 * order).all(),
        f"On Aer the error is at most {(rows.bias / order).max():.1f} times ‖M‖‖x‖² (ln X)/X. But "
        f"for an indefinite M whose x†Mx is {shown(abs(indefinite.exact).max())}, the error is "
        f"still {span(indefinite.bias, '.1e')} times ‖M‖‖x‖².",
        "The value x†Mx is not small compared with ‖M‖‖x‖², to which the error is proportional. "
        "For a complex x, the printed transpose is read as the adjoint. Reducing the sampling "
        "error to the same order takes (X/ln X)² shots.",
    )
