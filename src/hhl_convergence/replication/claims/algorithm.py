"""The paper's remarks on how the algorithm is set up (Sections 2, 3, 5 and 7)."""

from pandas import DataFrame

from hhl_convergence.replication.claims.criteria import ROUNDING, require_moderate_t, shown, span
from hhl_convergence.replication.claims.verdict import Claims, Judgement, holds, holds_if, require

claims = Claims()


@claims.add(
    "embedding",
    [2],
    "The Hermitian embedding of a non-Hermitian A has the solution (0, x).",
    "For a random complex system, the solution matches NumPy's to 1e-10.",
)
def embedding(examples: dict[str, float]) -> Judgement:
    return holds(
        examples["embedding_error"] < ROUNDING,
        f"The difference from NumPy's solution is {shown(examples['embedding_error'])}. The "
        f"embedding's lowest eigenvalue is {examples['embedding_lowest_eigenvalue']:.2f}, so it "
        "needs Section 7's rotation.",
    )


@claims.add(
    "clock-entanglement",
    [4, 5],
    "The sine clock is entangled, and the uniform clock is a product state.",
    "On Aer, the largest Schmidt rank over all cuts is above 1 for the sine clock, and exactly 1 "
    "for the uniform clock.",
)
def clock_entanglement(examples: dict[str, float]) -> Judgement:
    sine, uniform = examples["sine_schmidt_rank"], examples["uniform_schmidt_rank"]
    return holds(
        sine > 1 and uniform == 1,
        f"On Aer the sine clock has Schmidt rank {sine}, and the uniform clock has Schmidt rank "
        f"{uniform}.",
    )


@claims.add(
    "aliasing",
    [6],
    "Phase estimation cannot tell λt from λt + 2π, so t must stay below 2π.",
    "On Aer, λt and λt + 2π give the same |α|² to 1e-10. As a control, λt + π changes |α|² by "
    "more than 0.1.",
    section="3",
)
def aliasing(examples: dict[str, float]) -> Judgement:
    difference, control = examples["aliasing_difference"], examples["half_turn_difference"]
    return holds(
        difference < ROUNDING and control > 0.1,
        f"On Aer the largest difference in |α|² between λt and λt + 2π is {shown(difference)}. "
        f"For λt + π it is {shown(control)}.",
    )


@claims.add(
    "smallest-eigenvalue",
    [7],
    "If A is scaled into (0, 1] by a rough estimate, then for any κ′ ≥ κ, the cut k_min = "
    "⌊tT/4πκ′⌋ lies below the peak of every eigenvalue.",
    "For A = diag(λ, 2λ) and b = (1, 1), the infidelity of the paper's three algorithms on Aer is "
    "below 0.01 at n_c = 11.",
)
def smallest_eigenvalue(examples: dict[str, float]) -> Judgement:
    def converges(case: str) -> bool:
        return examples[f"{case}_most_at_11"] < 0.01

    stalled = [
        examples[f"too_small_{end}_at_{n_c}"] for end in ("least", "most") for n_c in (7, 11)
    ]
    return holds_if(
        converges("too_small"),
        converges("true_bound") and converges("just_enough"),
        f"For diag(0.2, 0.4) and κ′ = κ = 2, the infidelities are {min(stalled):.3f} to "
        f"{max(stalled):.3f} at n_c = 7 and 11. With κ′ = 1/λ_min = 5, they are at most "
        f"{examples['true_bound_most_at_11']:.1e} at n_c = 11. For diag(25/96, 25/48) with κ′ = "
        f"2, they are at most {examples['just_enough_most_at_11']:.1e} there.",
        "κ′ is at least 1/λ_min, which follows from κ′ ≥ κ if the largest eigenvalue is 1. The "
        "algorithms still converge if κ′ is too small by less than a factor 2.",
    )


@claims.add(
    "larger-k-min",
    [11],
    "k_min = 1 is the worst choice, because a larger k_min raises the success probability.",
    "On Aer the probability rises with k_min, up to Section 2's value, in every case.",
    "amplification",
    section="3",
)
def larger_k_min(amplification: DataFrame) -> Judgement:
    require_moderate_t(amplification, "amplification")
    cases = amplification.groupby(["algorithm", "kappa", "b"]).probability
    gains = (amplification.probability / cases.shift()).dropna()
    require(
        len(gains),
        "a κ for which Section 2 gives k_min ≥ 2",
        "amplification.n_c",
        "amplification.kappa",
    )
    return holds(
        (gains > 1).all(),
        f"On Aer, doubling k_min multiplies the success probability by {span(gains, '.1f')}.",
    )


@claims.add(
    "bounded-entries",
    [],
    "A spectrum in (0, 1] implies that no entry of A exceeds 1 in magnitude.",
    "No numerical test is needed.",
    section="5",
)
def bounded_entries() -> Judgement:
    return Judgement("confirmed", "This rests on its proof alone, and on no experiment.")


@claims.add(
    "signed-rotation",
    [7, 33],
    "Eqs. (7) and (33) together define the angles for eigenvalues of both signs.",
    "|sin θ| ≤ 1 for every rotated k, and the circuit on Aer agrees with the formulas.",
    "negative_eigenvalues",
    section="7",
)
def signed_rotation(examples: dict[str, float], negative: DataFrame) -> Judgement:
    largest = examples["unmirrored_largest_sine"]
    deviation = abs(negative.infidelity - negative.analytic_infidelity).median()
    return holds_if(
        largest <= 1,
        deviation < ROUNDING,
        f"As printed, k_min = 3 gives |sin θ| = {largest:.3g} at k = T − 1. With k_min mirrored, "
        f"Aer's median deviation from the formulas is {shown(deviation)}.",
        "The cut at k_min is mirrored, so that only signed clock values of magnitude at least "
        "k_min are rotated. The value k = T/2, which Eq. (33) defines twice, is not rotated.",
    )
