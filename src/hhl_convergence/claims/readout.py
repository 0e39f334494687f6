"""Claims on amplifying the state and on reading numbers from it (Sections 2 and 4)."""

import numpy as np
from pandas import DataFrame

from hhl_convergence.claims.criteria import LOGARITHMIC, ROUNDING, growth, near, shown, span
from hhl_convergence.claims.verdict import Claims, Finding, holds, holds_if, require

claims = Claims()


@claims.add(
    "amplification",
    [12, 25],
    "Amplitude amplification raises either success probability and leaves the postselected "
    "state as it was.",
    "On Aer the probability follows sin²((2m + 1)θ), and the state keeps its direction, to 1e-10.",
    "amplification",
)
def amplification(amplification_rounds: DataFrame) -> Finding:
    rows = amplification_rounds
    deviation, drift = abs(rows.probability - rows.predicted).max(), rows.drift.max()
    return holds(
        deviation < ROUNDING and drift < ROUNDING,
        f"Over {len(rows)} saved states, the deviation is {shown(deviation)} and the change of "
        f"direction {shown(drift)}.",
    )


@claims.add(
    "unknown-probability",
    [11, 24],
    "Without knowing p, the average number of calls is of order 1/√p.",
    "The mean calls of the seeded search stay below 4.5/√p, the bound of Boyer, Brassard, Høyer "
    "and Tapp, down to a p below 0.01, where plain repetition would take 10/√p or more.",
    "amplification",
)
def unknown_probability(amplification: DataFrame) -> Finding:
    p, calls = amplification.probability, amplification.search_calls
    require(
        p.min() < 0.01 and amplification.search_stderr.between(1e-9, calls / 10).all(),
        "a probability below 0.01, and enough trials",
    )
    scaled = calls * np.sqrt(p)
    return holds(
        scaled.max() < 4.5, f"Calls × √p is {span(scaled, '.1f')}, for p = {span(p, '.1g')}."
    )


@claims.add(
    "rounds",
    [11, 14, 24],
    "p0 and p̃ are both of order (κ/κ′)², so both algorithms need of order κ′/κ rounds.",
    "On Aer, the calls at the first peak, divided by κ′/κ, vary by less than a factor 2.",
    "amplification",
)
def rounds(amplification: DataFrame) -> Finding:
    scaled = (2 * amplification.best_rounds + 1) * amplification.kappa / amplification.kappa_bound
    even, top = scaled[amplification.b == "even"], scaled[amplification.b == "top"]
    require(amplification.kappa.max() >= 8 and len(even) >= 8, "κ ≥ 8 and several k_min")
    return holds_if(
        scaled.max() < 2 * scaled.min(),
        even.max() < 2 * even.min(),
        f"The ratio is {span(even, '.1f')} when b weighs the eigenvectors evenly, and "
        f"{span(top, '.0f')} at κ = {amplification.kappa.max():g} when b lies along the top one.",
        "b has weight of order 1 on the smallest eigenvalues. In the worst case the rounds grow "
        "like κ′.",
    )


@claims.add(
    "norm-converges",
    [30],
    "The relative error of ‖x̃‖² is of order ln(λ_min tT)/(λ_min tT).",
    f"For that error times λ_min tT, at k_min = 1, {LOGARITHMIC}.",
    "convergence",
)
def norm_converges(scaling: DataFrame) -> Finding:
    runs = scaling.query("algorithm == 'improved' and knowledge == 'none'")
    runs = runs[runs.kappa == runs.kappa.min()]
    found = growth(runs.assign(phase_over_pi=runs.t / runs.kappa / np.pi), runs.norm_error * runs.X)
    return holds(found.logarithmic, f"At κ = {runs.kappa.min():g} the product {found}.")


@claims.add(
    "amplitude-estimation",
    [29, 30],
    "Amplitude estimation gives ‖x‖, to an arbitrarily small error, from of order 1/√p̃ calls.",
    "At least 8/π² of the shots meet the standard bound, less three standard errors. To hold "
    "with no condition, calls of order 1/√p̃ must do as well as many times more.",
    "estimation",
)
def amplitude_estimation(norm_estimation: DataFrame) -> Finding:
    rows = norm_estimation
    require(len(rows) >= 4 and rows.bound.iloc[0] < 1, "four register sizes that resolve p̃")
    least = 8 / np.pi**2 - 3 * np.sqrt(0.16 / rows.shots)
    first, last = rows.iloc[0], rows.iloc[-1]
    require(first.error > last.bound, "a p̃ that does not happen to lie on the smallest register")
    return holds_if(
        first.error <= last.error,
        (rows.share_within_bound >= least).all(),
        f"{span(rows.share_within_bound, '.0%')} of the shots meet the bound. With 1/√p̃ = "
        f"{first.probability**-0.5:.1f}, the median relative error is {first.error:.2g} from "
        f"{first.calls:.0f} calls and {last.error:.2g} from {last.calls:.0f}.",
        "The relative error δ is held fixed. The calls needed are of order 1/(δ√p̃).",
    )


@claims.add(
    "hoeffding",
    [31],
    "The error from μ shots obeys the Chernoff-Hoeffding bound.",
    "The share of repeats beyond the 95% bound is at most 5%, plus three standard errors.",
    "estimation",
)
def hoeffding(observable_shots: DataFrame) -> Finding:
    rows = observable_shots
    allowed = rows.risk + 3 * np.sqrt(rows.risk / rows.repeats)
    return holds(
        (rows.share_beyond <= allowed).all(),
        f"For μ = {span(rows.shots, '.0f')}, at most {rows.share_beyond.max():.1%} are beyond it.",
    )


@claims.add(
    "repetitions",
    [28, 31],
    "Of order λ_min tT/ln(λ_min tT) shots, which is 1/δ², match the error δ of Eq. (28).",
    "The exponent of μ in the sampling error is within 0.1 of −1/2.",
    "estimation",
)
def repetitions(observable_shots: DataFrame) -> Finding:
    rows = observable_shots
    require(rows.shots.nunique() >= 5, "five values of μ")
    slope = np.polyfit(np.log(rows.shots), np.log(rows.rms_error), 1)[0]
    return holds(near(slope, -0.5), f"The exponent is {slope:z.2f}.")


@claims.add(
    "observable",
    [31],
    "x̃†Mx̃ equals x†Mx up to a relative error of order ln(λ_min tT)/(λ_min tT).",
    "The relative error stays within 10 times that order, for a definite and an indefinite M.",
    "estimation",
)
def observable(observable_bias: DataFrame) -> Finding:
    rows = observable_bias
    require(rows.bias.max() > ROUNDING, "eigenvalues that are not on clock values")
    order = np.log(rows.X) / rows.X
    definite, indefinite = (rows[rows.observable == name] for name in ("definite", "indefinite"))
    return holds_if(
        (rows.bias <= 10 * order * abs(rows.exact)).all(),
        (rows.bias <= 10 * order).all(),
        f"In units of ‖M‖‖x‖², the error is at most {(rows.bias / order).max():.1f} times the "
        f"order. For the definite M, x†Mx is {definite.exact.max():.2f}; for the indefinite one it "
        f"is {shown(abs(indefinite.exact).max())}, and the error {span(indefinite.bias, '.1e')}.",
        "x†Mx is not small beside ‖M‖‖x‖², to which the error is proportional. For a complex x, "
        "the printed transpose is the adjoint.",
    )
