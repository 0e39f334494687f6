# The known causes of claims that are not confirmed. A cause is reported only if one of its claims
# fails. The `code` of an example is run when the page is written, and its output is shown.
# `printed` says only what the paper prints, with its factors and conditions. Our reading of it
# goes in `corrected`.
# Each finding must make sense to a reader who has only the paper and the table of symbols.
# A `summary` goes on the article's first page, and a `clarification` finds no fault.
# The text is Markdown. Its theorems are those of docs/proofs.md, and [3] is a reference of the
# article, workflow/report/replication.md.jinja.

worst-case-cost:
  consequence: result
  claims: [rounds, hhl-complexity, improved-complexity]
  title: The worst b needs a factor κ more runs
  summary: >-
    At a fixed error, its cost grows like κ², where the paper's formulas grow like κ.
  place: Sections 3 to 5, and Eq. (32)
  printed: >-
    The success probability is $`p = O(\kappa/\kappa')^2`$, so amplitude amplification runs the
    circuit $`O(\kappa'/\kappa)`$ times. Up to logarithms and the sparsity of A, a distance ε then
    takes of order $`\kappa'/\varepsilon`$ gates for `hhl`, and $`\kappa'/\varepsilon^2`$ for
    `improved`. `variant` matches `improved` if $`\kappa' = O(\sqrt{\kappa T \ln(T/\kappa)})`$.
  corrected: >-
    That is a true upper bound on p, so it gives only the least number of runs. It is reached when b
    has much of its weight on the smallest eigenvalues. In general the number of runs has the exact
    order $`\kappa'/\lVert x\rVert`$ (Theorem 8), and ‖x‖ can be as small as 1. Each run also needs
    at least of order κ′ steps, because Section 2's k_min would otherwise be 0. **At κ′ = κ and a
    fixed ε, the cost for the worst b therefore grows like κ², where the paper's formulas grow like
    κ.** Harrow, Hassidim and Lloyd [3] also have κ².
  example: >-
    Take κ′ = κ = 64, for which Section 2 gives k_min = 25, and a b that lies mostly along the
    eigenvector of λ = 1. The paper predicts about one run, but the number of runs is near κ.
  code: |
    A, b = np.diag([1, 1.5, 64]) / 64, [1, 1, 64]
    run = hc.simulate(A, b, n_c=12, t=t, algorithm="hhl", k_min=25)
    print(f"D = {run.infidelity**0.5:.4f}, and 1/√p = {run.success_probability**-0.5:.0f}")
  figure: worst_case

loose-bound:
  consequence: result
  claims: [improved-bound-is-tight, comparable-errors]
  title: The improved algorithm is better than the paper says
  summary: >-
    When κ is known, the cost of reaching a distance ε is at most of order 1/ε, where the paper has
    1/ε².
  place: Section 5, on Eq. (28)
  printed: >-
    Eq. (28) bounds the distance of `improved` by $`O(\sqrt{(\ln X)/X})`$, which is said to capture
    the exact numerical scaling. Section 5 concludes that `improved` and `variant` have comparable
    errors and costs when $`\kappa' = O(\sqrt{\kappa T \ln(T/\kappa)})`$.
  corrected: >-
    The bound is true, but the distance is at most of the order of its square, $`(\ln X)/X`$, and
    the logarithm disappears if κ′ is of the order of κ. The reason is that Eq. (27) is, to leading
    order, the standard deviation of ε1 over the eigenvalues. **At κ′ = κ, `improved` therefore has
    the same upper bound on its cost as `hhl`, with 1/ε where the paper has 1/ε²** (Theorem 8). That
    theorem gives only upper bounds on the costs, but we also measure that both distances fall like
    1/T. The distance of `variant` falls only like $`1/\sqrt{T}`$, unless S is small. This
    finding supports the abstract and the Conclusions, which claim a general advantage for `improved`.
  example: >-
    Take κ′ = κ = 2, for which Section 2 gives k_min = ⌊T/5⌋. If Eq. (28) were the true scaling,
    sixteen times as many clock states would reduce D by a factor of about four. We compare two
    clocks at which the eigenvalues have the same offset from the grid.
  code: |
    A, b = np.diag([0.5, 1]), [1, 1]
    D = lambda name, n_c: hc.simulate(A, b, n_c, t, name, 2**n_c // 5).infidelity ** 0.5
    print(f"improved: D falls by a factor {D('improved', 7) / D('improved', 11):.1f}")
    print(f"variant: D falls by a factor {D('variant', 7) / D('variant', 11):.1f}")

missing-logarithm:
  consequence: proof
  claims: [variant-first-case]
  title: The first case of Eq. (22) does not follow from Eq. (21)
  place: Section 3
  printed: >-
    From Eq. (21) and λ_min ≥ 1/κ, the variant's distance is at least of order
    $`\sqrt{(\kappa/T) \ln(T/\kappa)}`$ if $`\kappa' = O(\sqrt{\kappa T \ln(T/\kappa)})`$. Section 5
    takes that as the variant's best error.
  corrected: >-
    We therefore read it as a true lower bound. The paper does not spell out the step. In our
    reconstruction, the term $`O((\ln X)/X)`$ is taken to dominate the lower bound of Eq. (21). But
    Appendix C bounds only the magnitude of that term, which may be smaller, or negative. The paper
    does observe that ε1 reaches this order, and ε2 contains 2ε1. But to leading order Eq. (18)
    depends on ε2 − 2ε1, in which that part cancels. At large T, the distance is of order
    $`\sqrt{S\kappa'/T}`$, from above and from below (Theorem 8). So the printed bound holds if κ′
    is at least of order $`\kappa \ln(T/\kappa)`$ and S is not small. At κ′ = κ it is too high by
    the square root of the logarithm. The factor 1/ε² that Section 5 derives from it stands.
  example: >-
    At κ′ = κ = 2, the printed bound would make D²T grow like ln T. We compare two clocks that have
    the same S, and see no growth.
  code: |
    A, b = np.diag([0.5, 1]), [1, 1]
    product = lambda n_c: 2**n_c * hc.simulate(A, b, n_c, t, "variant", 2**n_c // 5).infidelity
    print(f"D²T = {product(7):.2f} at n_c = 7, and {product(11):.2f} at n_c = 11")

negative-logarithm:
  consequence: proof
  claims: [steps-48]
  title: The last inequality of Eq. (48) fails
  place: Appendix B
  printed: |-
    For λt ≤ π, the third sum of Eq. (45) is at most

    ```math
    \frac{1}{4}\left[\frac{1}{y^2} + \frac{4}{T^2} + \frac{1}{y} + \frac{1}{y}\ln\frac{2(y + 1)(T + 1)}{(T - 1)^2}\right].
    ```
  corrected: >-
    The last step replaces the factor in front of the logarithm by the larger factor 1/y. But that
    logarithm is usually negative, so the step lowers the bound, often below the sum. Theorem 9
    bounds the sum directly by $`1/(4y)`$, so the order $`O(1/X)`$ stands, and so does Eq. (20).
    Without the logarithm, the last step also held at every point that we tried, but we have not
    proved it.
  example: >-
    The sum has only positive terms, but at T = 128 and y = 14.5 its printed bound is negative.
  code: |
    T, y = 128, 14.5
    logarithm = np.log(2 * (y + 1) * (T + 1) / (T - 1) ** 2)
    print(f"the bound is {(1 / y**2 + 4 / T**2 + 1 / y + logarithm / y) / 4:.4f}")

largest-eigenvalue:
  consequence: condition
  claims: [smallest-eigenvalue]
  title: A bound κ′ ≥ κ is not enough if A is scaled too far down
  place: Section 2
  printed: >-
    A is divided by a rough estimate of its largest eigenvalue, rounded up. For any κ′ ≥ κ, the
    choice $`k_{\min} = \lfloor tT/(4\pi\kappa') \rfloor`$ is then meant to lie below the peak of
    every eigenvalue. Section 3 goes on to use λ_min ≥ 1/κ.
  corrected: >-
    That inequality holds only if λ_max is exactly 1. Section 2's own condition, k_min < y/2, is
    sound, but to meet it κ′ must bound 1/λ_min. The choice of k_min has a margin of a factor 2, so
    it stays below every peak as long as λ_max > 1/2. With κ′ = κ and λ_max < 1/2, however, it lies
    above the peak of the smallest eigenvalue. That eigenvalue's part of x is then lost, however
    many clock qubits there are.
  example: >-
    Both matrices below have κ = 2, and κ′ = 2 gives k_min = ⌊T/5⌋. All three algorithms fail on the
    first matrix. They succeed on the second, whose λ_max is just above 1/2.
  code: |
    infidelity = lambda A, name: hc.simulate(A, [1, 1], 11, t, name, 2**11 // 5).infidelity
    names = "hhl", "variant", "improved"
    print([f"{infidelity(np.diag([0.2, 0.4]), name):.2f}" for name in names])
    print([f"{infidelity(np.diag([25/96, 25/48]), name):.0e}" for name in names])

fit-window:
  consequence: condition
  claims: [fit-coefficients]
  title: The law of Figure 2 holds only where the clock resolves λ
  place: Section 3
  printed: >-
    For the sine clock at k_min = 1, the law $`a/X^2`$ fits ε1 and ε2 very well on the stated grid of
    λ, t and n_c.
  corrected: >-
    The law describes the points with X > 4π, but not those with the smallest X. The constants
    therefore depend on the fit range. We never saw the published figure, and its plot may show only
    the range in which the law holds.
  example: >-
    The smallest X of that grid is below 0.1. There the clock nearly always reads 0, which is not
    rotated, so ε1 and ε2 are near −1. The law would give about +1000 and +3000.
  code: |
    eps1, eps2 = hc.error_terms(0.025, t=0.5, n_c=3, clock="sine")
    print(f"at X = 0.1, ε1 = {eps1:.3f} and ε2 = {eps2:.3f}")

on-the-grid:
  consequence: condition
  claims: [hhl-always-better, variant-second-case, variant-error-in-kappa-bound]
  title: The variant fails only if x has weight off the clock's grid
  place: Section 1, and Eq. (22)
  printed: >-
    `hhl` always does better than `variant`. The second case of Eq. (22) is
    $`D \ge \sin^2(\lambda tT/2)\,(2\kappa'/(tT))^2`$, and its first case has no such sine.
  corrected: >-
    The paper does not say which eigenvalue is meant, and we read it as λ_min. Phase estimation
    with the uniform clock is exact for an eigenvalue on the clock's grid, and an
    eigenvalue matters only as far as it appears in x. Both cases therefore need a squared sine, and
    it should be the average S. At large T, the variant's distance is of order
    $`\sqrt{S\kappa'/T}`$ (Theorem 8), so `hhl` does better unless S is small. If the second case
    means the eigenvalue with the smallest squared sine, we have no counterexample to it.
  example: >-
    In the first system both eigenvalues are on the grid, so `variant` is exact and `hhl` is not. In
    the second, only λ_min = 1/2 is off the grid, and b hardly contains its eigenvector. With
    k_min = 1 and n_c = 15, κ′ is more than twenty times the threshold of the second case, yet the
    distance is far below the bound.
  code: |
    D = lambda A, b, n_c, name: hc.simulate(np.diag(A), b, n_c, t, name).infidelity ** 0.5
    print([f"{name}: D = {D([5/16, 5/8], [1, 1], 7, name):.4f}" for name in ("variant", "hhl")])
    found, bound = D([1/2, 5/8], [1e-3, 1], 15, "variant"), (np.sin(2**13 * t) / (2 * np.pi)) ** 2
    print(f"D = {found:.4f}, where Eq. (22) would require at least {bound:.4f}")

mirrored-k-min:
  consequence: condition
  claims: [signed-rotation]
  title: With negative eigenvalues, the cut at k_min must be mirrored
  place: Section 7, Eq. (33)
  printed: >-
    A clock value k ≥ T/2 stands for the negative number k − T, which replaces k in the angle.
  corrected: >-
    The section does not mention k_min, so we infer that Eq. (7) still rotates every k ≥ k_min.
    But the values just below T stand for small negative numbers, and must be left out just as the small
    positive ones are. So only k_min ≤ k ≤ T − k_min may be rotated. Eq. (33) also gives k = T/2 two
    angles, of opposite signs, and we leave that value unrotated.
  example: >-
    At k = T − 1, Eq. (33) gives sin θ = −k_min. No angle has that sine once k_min is 2 or more.

norm-precision:
  consequence: condition
  claims: [amplitude-estimation]
  title: The cost of measuring ‖x‖ depends on the precision
  place: Section 4, below Eq. (29)
  printed: >-
    Amplitude estimation measures p, and so ‖x‖, with of order $`1/\sqrt{p}`$ calls to the circuit.
    The error can be made arbitrarily small with that same scaling.
  corrected: >-
    That count holds for a fixed precision. In general, a relative error η in ‖x‖ takes of order
    $`1/(\eta\sqrt{p})`$ calls.
  example: >-
    Amplitude estimation resolves √p in steps that are inversely proportional to the number of
    calls. With $`1/\sqrt{p}`$ calls, one step is about as large as √p itself.

small-expectation:
  consequence: condition
  claims: [observable]
  title: The bound on the error of x†Mx is absolute, and takes more shots to reach
  place: Section 4, Eq. (31)
  printed: >-
    The estimate of x†Mx has a relative error of $`O((\ln X)/X)`$, apart from the sampling error.
    Of order $`X/\ln X`$ shots bring the sampling error down to the bound of Eq. (28).
  corrected: >-
    The error is at most of order $`\lVert M\rVert\,\lVert x\rVert^2 (\ln X)/X`$, which is not small
    relative to x†Mx if that value is near 0. The stated number of shots does match Eq. (28), but to
    match the smaller error of Eq. (31) takes of order $`(X/\ln X)^2`$ shots.
  example: >-
    For A = diag(1/2, 1), b = (1, 1) and M = diag(1, −4), x†Mx is exactly 0. Its estimate is not 0,
    so the relative error is infinite.

fixed-kappa-bound:
  consequence: condition
  claims: [variant-large-kappa]
  clarification: true
  title: "A clarification: a large κ means one of the order of T"
  place: Conclusions
  printed: >-
    When κ is large or poorly estimated, the variant's error does not converge for large n_c, but
    oscillates around a constant.
  corrected: >-
    This agrees with our results if it is read with Section 3's condition, that κ′ is of the order
    of T, so that k_min stays bounded. S must also not be small. At any fixed κ′ ≥ 1/λ_min, however
    large, k_min grows with T, and the variant converges (Theorem 8).
  example: >-
    Take A = 1/2 and the very poor bound κ′ = 1000, for which k_min = ⌊T/2500⌋. The infidelity still
    falls like 1/T. These clocks are large, so we sum the paper's formulas in place of a circuit.
  code: |
    run = lambda n_c: hc.simulate(0.5, 1, n_c, t, "variant", 2**n_c // 2500, backend="analytic")
    print(f"{run(13).infidelity:.4f} at n_c = 13, and {run(17).infidelity:.4f} at n_c = 17")

standard-hhl:
  consequence: condition
  claims: [figure-3-caption]
  clarification: true
  title: "A clarification: the standard algorithm of Figure 3 is the variant"
  place: the caption of Figure 3
  printed: The green dots are the standard HHL algorithm, with the flag postselected.
  corrected: >-
    The word "standard" could mean either the original algorithm or the commonly used variant. The
    text of Section 6 shows that the variant is meant.
  example: Section 6 says that the green dots do not converge, whereas the original algorithm does, by Eq. (19).

third-lines:
  consequence: misprint
  claims: [rotated-state, transformed-state, final-state]
  title: Three third lines, all in the discarded branch
  place: The third lines of Eqs. (8), (38) and (39)
  printed: >-
    Eq. (8) has the amplitude α_0, Eq. (38) has the clock in state 0, and Eq. (39) has no phase.
  corrected: >-
    Eq. (8) should have α_k, Eq. (38) the clock in state k, and Eq. (39) the phase factor of its
    other lines. Postselection discards these lines, and at k_min = 1 they are correct as printed.
  example: At k_min = 2, Eq. (38) adds α_0 and α_1 on one state, which changes its norm.

sums-from-one:
  consequence: misprint
  claims: [improved-overlap]
  title: The lower limit of three sums
  place: Eq. (26)
  printed: The sums over k start from 1.
  corrected: They should start from k_min.
  example: Eq. (26) is an overlap with the state of Eq. (25), whose sum starts from k_min.

sign-of-ln-4:
  consequence: misprint
  claims: [steps-47]
  title: A sign
  place: The last inequality of Eq. (47)
  printed: >-
    The line has the term $`-2\pi(\ln 4)/X`$.
  corrected: >-
    The sign should be plus, although even the printed line bounded the sum itself at every point
    that we tried.
  example: The text below the equation bounds the magnitude of a logarithm by ln 4, which gives +ln 4.

squared-bound:
  consequence: misprint
  claims: [variant-bound-as-quoted]
  title: A square
  place: The second case of Eq. (22)
  printed: >-
    The lower bound on D is proportional to $`(\kappa'/T)^2`$, but Section 5 quotes it as
    $`\kappa'/T`$.
  corrected: >-
    We infer that this second case is meant to bound D², which makes the two agree. The first case
    already has its square root. With S as the squared sine, both forms held in every run.
  example: >-
    Eq. (21) gives ε2 that same lower bound, and Eq. (18) puts ε2 under a square root.

sign-of-alpha:
  consequence: misprint
  claims: [sine-amplitudes]
  title: An overall sign
  place: Eq. (9)
  printed: >-
    The closed form of α equals the sum above it.
  corrected: >-
    The closed form is −1 times the sum. As the paper says, the phase does not matter afterwards.
  example: At k = y the sum is positive, and the closed form is negative.

two-kappa-bounds:
  consequence: misprint
  claims: [kappa-bound-definition]
  title: One symbol for two quantities
  place: Appendix C
  printed: >-
    The appendix has $`\kappa' = tT/(2\pi k_{\min})`$, where Section 2 has $`tT/(4\pi k_{\min})`$.
  corrected: >-
    One definition should serve both. Eq. (53) holds with either.
  example: The two definitions differ by a factor 2.
