# The known causes of claims that are not confirmed. One is reported only when the verdicts call
# for it. The `code` of an example is run when the page is written, and its output is shown.
# `printed` says what the paper prints, with its factors and conditions, and marks our inferences.

worst-case-cost:
  consequence: result
  claims: [rounds, hhl-complexity, improved-complexity]
  title: The worst-case cost has another factor κ
  place: Sections 3 to 5, Eq. (32)
  printed: >-
    p = O(κ/κ′)², so the circuit runs O(κ′/κ) times. Up to logarithms and the sparsity of A, the
    gates are of order κ′/ε for `hhl`, and κ′/ε² for `improved`.
  corrected: >-
    That p is an upper bound, met when b leans on the smallest eigenvalues. Since p = C²‖x‖² can
    be as small as C², up to O(κ′) runs are needed, and both costs gain a factor κ. This is HHL's
    known κ². For `improved`, the next finding offsets it up to a large κ.
  example: >-
    With κ′ = κ = 64 and a distance under 0.01, the runs 1/√p are of order κ, not 1.
  code: |
    A, b = np.diag([1, 1.5, 64]) / 64, [1, 1, 64]
    run = hc.simulate(A, b, 12, t, "hhl", k_min=25)
    print(f"{run.infidelity**0.5:.4f} {run.success_probability**-0.5:.0f}")
  figure: worst_case

loose-bound:
  consequence: result
  claims: [improved-bound-is-tight, comparable-errors]
  title: The improved algorithm is better than the paper says
  place: Section 5, on Eq. (28)
  printed: >-
    The bound d = O(√(ln X/X)) captures the exact numerical scaling. For κ′ = O(√(κT ln(T/κ))),
    `improved` and `variant` have comparable errors and costs.
  corrected: >-
    The bound is true but loose. Eq. (27) is the spread of ε1, so d = O(ln X/X), and unless S is
    small, `improved` is ahead even at κ′ = κ.
  example: >-
    Here sixteen times the T cuts d by about sixteen, not four.
  code: |
    A, b = np.diag([0.5, 1]), [1, 1]
    runs = [hc.simulate(A, b, n, t, "improved", 2**n // 5) for n in (7, 11)]
    print(f"{(runs[0].infidelity / runs[1].infidelity) ** 0.5:.1f}")

negative-logarithm:
  consequence: proof
  claims: [steps-48]
  title: The last line of Eq. (48) is no upper bound
  place: Appendix B
  printed: >-
    For λt ≤ π, the third sum is at most [1/y² + 4/T² + 1/y + ln(2(y + 1)(T + 1)/(T − 1)²)/y]/4.
  corrected: >-
    The logarithm is negative, so enlarging its factor lowers the bound. Without it we found no
    violation, and the order O(1/X) stands.
  example: The sum is positive, but its bound is not.
  code: |
    T, y = 128, 14.5
    print(f"{(1/y**2 + 4/T**2 + 1/y + np.log(2*(y+1)*(T+1)/(T-1)**2)/y) / 4:.4f}")

fit-window:
  consequence: condition
  claims: [fit-coefficients]
  title: Figure 2's fit needs a window
  place: Section 3
  printed: >-
    Values on a grid of λ, t and n_c, at k_min = 1, are fitted very well by a/X². No window or
    weighting is named.
  corrected: >-
    They are where Section 2's k_min < X/4π holds. That the authors left out the other points is our
    inference.
  example: >-
    Their grid reaches X < 0.1, where ε tends to −1.

on-the-grid:
  consequence: condition
  claims: [hhl-always-better, variant-second-case, variant-error-in-kappa-bound]
  title: The variant fails only if x has weight off the clock's grid
  place: Sections 1 and 5, Eq. (22)
  printed: >-
    `hhl` always does better than `variant`. For κ′ ≫ √(κT ln(T/κ)), the variant has
    d ≥ sin²(λtT/2)(2κ′/tT)², for an unspecified λ; the first case has no sine.
  corrected: >-
    Both cases need S, which weighs each sine by its share of x: we find d of order √(Sκ′/T).
    Unless S is small, `hhl` does better at large T.
  example: >-
    On the grid `variant` is exact, unlike `hhl`. With λ_min barely in b, d is far below its bound.
  code: |
    d = lambda A, b, name: hc.simulate(np.diag(A), b, 7, t, name).infidelity ** 0.5
    print(*(f"{d([5/16, 5/8], [1, 1], name):.4f}" for name in ("variant", "hhl")))
    print(f"{d([1/2, 5/8], [1e-3, 1], 'variant'):.4f} {(np.sin(32*t) / 2 / np.pi)**2:.4f}")

fixed-kappa-bound:
  consequence: condition
  claims: [variant-large-kappa]
  title: At any fixed κ′ the variant converges
  place: Conclusions
  printed: >-
    When κ is large or poorly estimated, the variant's error does not converge for large n_c, but
    oscillates around a constant.
  corrected: >-
    That needs κ′ to grow like T, as Section 3 says, and S not to be small.
  example: At κ′ = 1000 the infidelity falls like 1/T.
  code: |
    runs = [hc.simulate(0.5, 1, n, t, "variant", 2**n // 2500, backend="analytic") for n in (13, 17)]
    print([round(run.infidelity, 4) for run in runs])

missing-logarithm:
  consequence: condition
  claims: [variant-first-case]
  title: The logarithm of Eq. (22) needs κ′ ≳ κ ln(T/κ)
  place: Eq. (22), first case
  printed: >-
    If κ′ = O(√(κT ln(T/κ))), then d is at least of order √((κ/T) ln(T/κ)).
  corrected: >-
    We find d of order √(Sκ′/T), which even for S near 1 lacks the logarithm when κ′ is near κ.
  example: At κ′ = κ, the product d²T does not grow.
  code: |
    A, b = np.diag([0.5, 1]), [1, 1]
    runs = {2**n: hc.simulate(A, b, n, t, "variant", 2**n // 5) for n in (7, 11)}
    print([round(T * run.infidelity, 2) for T, run in runs.items()])

largest-eigenvalue:
  consequence: condition
  claims: [smallest-eigenvalue]
  title: The largest eigenvalue must be 1
  place: Eqs. (19), (22), (28)
  printed: >-
    With the spectrum in (0, 1], λ_min ≥ 1/κ.
  corrected: λ_min = λ_max/κ.
  example: diag(1/4, 1/2) has λ_min = 1/4 and 1/κ = 1/2.

mirrored-k-min:
  consequence: condition
  claims: [signed-rotation]
  title: A signed spectrum needs k_min mirrored
  place: Eq. (33)
  printed: >-
    For k ≥ T/2, k − T replaces k in sin θ. That Eq. (7)'s cut k ≥ k_min stays as it is, is our
    inference.
  corrected: >-
    Only k_min ≤ k ≤ T − k_min are rotated, except the twice-defined T/2.
  example: At k = T − 1, sin θ would be −k_min.

norm-precision:
  consequence: condition
  claims: [amplitude-estimation]
  title: The norm's cost depends on its precision
  place: Below Eq. (29)
  printed: >-
    Amplitude estimation takes of order 1/√p calls, and with that scaling ‖x‖ is measured to an
    arbitrarily small error.
  corrected: >-
    In general, a relative error δ takes of order 1/(δ√p).
  example: M calls resolve √p only in steps of order 1/M.

small-expectation:
  consequence: condition
  claims: [observable]
  title: The error of x†Mx is not relative
  place: Eq. (31)
  printed: >-
    The estimate is xᵀMx (1 + O(ln X/X)). Of order X/ln X shots bring the sampling error down to
    that of Eq. (28).
  corrected: >-
    The error is ‖M‖‖x‖² · O(ln X/X). Those shots do match Eq. (28), but so leave √(ln X/X); to
    reach ln X/X takes (X/ln X)².
  example: An indefinite M can have x†Mx = 0 and an error that is not 0.

third-lines:
  consequence: misprint
  claims: [rotated-state, transformed-state, final-state]
  title: Three third lines, all in the discarded branch
  place: Eqs. (8), (38), (39)
  printed: >-
    In the third lines: α_0; clock state 0; no phase.
  corrected: >-
    α_k; clock state k; the phase exp(2πiσk/T). These lines are discarded, and exact at k_min = 1.
  example: At k_min = 2, Eq. (38) adds α_0 and α_1 on one state, and loses its norm.

sums-from-one:
  consequence: misprint
  claims: [improved-overlap]
  title: The lower limit of three sums
  place: Eq. (26)
  printed: The sums start from k = 1.
  corrected: They start from k_min.
  example: Eq. (25) depends on k_min, and so must its overlap.

sign-of-ln-4:
  consequence: misprint
  claims: [steps-47]
  title: A sign
  place: Eq. (47), last line
  printed: >-
    The term −2π ln 4/X.
  corrected: >-
    +2π ln 4/X. Even as printed, the line bounded the sum at every point tried.
  example: The logarithm that it bounds nears 0 when y ≪ T.

squared-bound:
  consequence: misprint
  claims: [variant-bound-as-quoted]
  title: A square
  place: Eq. (22), second case
  printed: >-
    d ≥ sin²(λtT/2)(2κ′/tT)², which Section 5 quotes as ε ∼ κ′/T.
  corrected: >-
    We infer that d² is meant. With S for the sine, both forms held in every run.
  example: >-
    Eq. (18) puts ε2, which has that bound, under a root.

sign-of-alpha:
  consequence: misprint
  claims: [sine-amplitudes]
  title: An overall sign
  place: Eq. (9)
  printed: >-
    The closed form equals the sum; its phase is said not to matter.
  corrected: It is −1 times the sum.
  example: At k = y the sum is positive, and the closed form negative.

standard-hhl:
  consequence: misprint
  claims: [figure-3-caption]
  title: A name
  place: Figure 3's caption
  printed: The green dots are the standard HHL algorithm.
  corrected: They are the variant, as Section 6 says.
  example: The original algorithm converges, by Eq. (19).

two-kappa-bounds:
  consequence: misprint
  claims: [kappa-bound-definition]
  title: One symbol for two quantities
  place: Appendix C
  printed: >-
    κ′ = tT/(2π k_min), and in Section 2 tT/(4π k_min).
  corrected: >-
    One of the two. Eq. (53) holds with either.
  example: At k_min = 1 they give tT/2π and tT/4π.
