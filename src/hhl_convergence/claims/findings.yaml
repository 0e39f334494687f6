# The known causes of claims that are not confirmed. One is reported only when the verdicts call
# for it. The `code` of an example is run when the page is written, and its output is shown.

worst-case-cost:
  consequence: result
  claims: [rounds, hhl-complexity, improved-complexity]
  title: The worst-case cost has another factor κ
  place: Sections 3 to 5, Eq. (32)
  printed: >-
    p = O(κ/κ′)², so the circuit runs O(κ′/κ) times, and the gates are of order κ′/ε for `hhl` and
    κ′/ε² for `improved`, up to logarithms.
  corrected: >-
    That p is an upper bound, met when b leans on the smallest eigenvalues. Since p = C²‖x‖² can
    be as small as C², up to O(κ′) runs are needed, and both costs gain a factor κ. This is the κ²
    that HHL is known for. For `improved`, the next finding offsets it up to a large κ.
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
    The bound d = O(√(ln X/X)) gives the exact scaling, so with a good κ′ `improved` and `variant`
    have comparable errors.
  corrected: >-
    The bound is true but loose. Eq. (27) is the spread of ε1, so d = O(ln X/X), and `improved`
    is ahead even at κ′ = κ.
  example: Sixteen times the T cuts d by about sixteen, not four.
  code: |
    A, b = np.diag([0.5, 1]), [1, 1]
    runs = [hc.simulate(A, b, n, t, "improved", 2**n // 5) for n in (7, 11)]
    print(f"{(runs[0].infidelity / runs[1].infidelity) ** 0.5:.1f}")

negative-logarithm:
  consequence: proof
  claims: [steps-48]
  title: The last line of Eq. (48) is no upper bound
  place: Appendix B
  printed: The sum is at most [1/y² + 4/T² + 1/y + ln(2(y + 1)(T + 1)/(T − 1)²)/y]/4.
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
  printed: ε1 and ε2 follow a/X² on the whole grid.
  corrected: They do for large X. That the authors left out small X is our inference.
  example: At X = 0.2, ε1 is near −1.
  code: print(f"{hc.error_terms(0.025, t=1, n_c=3)[0]:.3f}")

fixed-kappa-bound:
  consequence: condition
  claims: [variant-large-kappa]
  title: At any fixed κ′ the variant converges
  place: Conclusions
  printed: The error does not converge when κ is large or poorly estimated.
  corrected: It does not when κ′ grows like T, as Section 3 says.
  example: At κ′ = 1000 the infidelity falls like 1/T.
  code: |
    runs = [hc.simulate(0.5, 1, n, t, "variant", 2**n // 2500, backend="analytic") for n in (13, 17)]
    print([round(run.infidelity, 4) for run in runs])

missing-logarithm:
  consequence: condition
  claims: [variant-first-case]
  title: The logarithm of Eq. (22) needs κ′ ≳ κ ln(T/κ)
  place: Eq. (22), first case
  printed: d is at least of order √((κ/T) ln(T/κ)).
  corrected: d is of order √(κ′/T), which is less by a factor √ln when κ′ is near κ.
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
  printed: λ_min ≥ 1/κ.
  corrected: λ_min = λ_max/κ.
  example: diag(1/4, 1/2) has λ_min = 1/4 and 1/κ = 1/2.

mirrored-k-min:
  consequence: condition
  claims: [signed-rotation]
  title: A signed spectrum needs k_min mirrored
  place: Eq. (33)
  printed: Every k ≥ k_min is rotated.
  corrected: Only k_min ≤ k ≤ T − k_min are, except the twice-defined T/2.
  example: At k = T − 1, sin θ would be −k_min.

norm-precision:
  consequence: condition
  claims: [amplitude-estimation]
  title: The norm's cost depends on its precision
  place: Below Eq. (29)
  printed: Of order 1/√p calls give ‖x‖ to any error.
  corrected: A relative error δ takes of order 1/(δ√p).
  example: M calls resolve √p only in steps of order 1/M.

small-expectation:
  consequence: condition
  claims: [observable]
  title: The error of x†Mx is not relative
  place: Eq. (31)
  printed: It is x†Mx · O(ln X/X).
  corrected: It is ‖M‖‖x‖² · O(ln X/X).
  example: An indefinite M can have x†Mx = 0 and an error that is not 0.

third-lines:
  consequence: misprint
  claims: [rotated-state, transformed-state, final-state]
  title: Three third lines, all in the discarded branch
  place: Eqs. (8), (38), (39)
  printed: "In the third lines, which are discarded: α_0; clock state 0; no phase."
  corrected: α_k; clock state k; the phase exp(2πiσk/T).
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
  printed: −ln 4. Even so, it bounded the sum at every point tried.
  corrected: +ln 4, with which we found no violation.
  example: The logarithm that it bounds nears 0 when y ≪ T.

squared-bound:
  consequence: misprint
  claims: [variant-bound-as-quoted]
  title: A square
  place: Eq. (22), second case
  printed: d ≳ (κ′/T)².
  corrected: d ≳ κ′/T, as Section 5 quotes it. Both are true.
  example: Eq. (18) puts ε2 ≳ (κ′/T)² under a root.

sign-of-alpha:
  consequence: misprint
  claims: [sine-amplitudes]
  title: An overall sign
  place: Eq. (9)
  printed: The closed form equals the sum.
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
  printed: κ′ = tT/(2π k_min).
  corrected: Section 2 has tT/(4π k_min). Eq. (53) holds with either.
  example: At k_min = 1 they give tT/2π and tT/4π.
