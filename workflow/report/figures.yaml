# Every figure of the workflow. The function of the same name in hhl_convergence.<module> draws it
# from the tables. A figure without a `page` appears in docs/figures.md, in this order.
# A caption is plain text, because Snakemake's report shows it too. It must be true for every
# config, so a remark on what the data look like starts with "In the default run".

convergence:
  title: "Figure 3: the errors with and without postselecting the clock"
  category: Convergence
  module: replication.figure3.plot
  tables: [simulation.csv]
  page: replication
  caption: >-
    Each mark is one random problem, run on Qiskit Aer and checked against the paper's formulas.
    Here x̃ is the algorithm's estimate of the solution x. As in the paper, the dashed green and
    solid blue lines are the means. The thin dotted lines are the medians, which we have added.

clock_tails:
  title: Why the Hadamard clock stalls
  category: Convergence
  module: replication.figure3.plot_clock_tails
  tables: [clock_tails.csv]
  page: tutorial
  caption: >-
    (a, b) The probability p_k of each clock value k on Aer, for λ = 1/2 and t = 8π/5. Each curve
    peaks at k = y, and the marks are the first eight values of k. (c, d) The share p_k (y/k)² that
    each clock value contributes to 1 + ε2. At small k, the Hadamard clock's shares do not shrink
    when qubits are added.

convergence_all:
  title: "Figure 3 for both clocks"
  category: Convergence
  module: replication.figure3.plot
  tables: [simulation.csv]
  caption: >-
    The problems are those of Figure 3. One small eigenvalue can dominate a mean, so the lines are
    medians, and the bands run from the 10th to the 90th percentile. The paper does not simulate the
    sine clock (hhl). Nor does it consider postselecting that clock (hhl-improved), whose
    infidelity falls like T⁻⁴ at large T. Any dotted lines are this project's large-T laws. (c) The infidelity
    of the system register alone, whose state is ρ.

fit:
  title: "Figure 2: the error terms of the sine clock"
  category: Figure 2
  module: replication.figure2.plot
  tables: [fit_grid.csv, fit.json]
  page: replication
  caption: >-
    (a, b) The points are exact sums of Eqs. (16) and (17), and only the dark ones are fitted. (c,
    d) The points with X > 4πk_min, multiplied by X², so that the fit is a horizontal line. The dotted
    lines are our limits at large T: π² for ε1, and a band within which ε2 oscillates. In the
    default run, the data in (d) overshoots that band at moderate X. It narrows at the right,
    because the default grid reaches its largest X only with λt near π, where a factor
    cos²(λt/2) suppresses the oscillation.

bound_eps1:
  title: "Appendix B: the bound on ε1"
  category: Appendices B and C
  module: replication.appendices_b_c.plot
  tables: [third_sum.csv, orders.csv]
  page: replication
  caption: >-
    (a) The uniform clock's |ε1| at λt ≈ 0.7π, taking the largest of three offsets from the clock's
    grid. The paper's bound is the sum of Eqs. (43) and (46) to (48). (b) The same multiplied by X,
    for three choices of k_min. A rising straight line shows the logarithm of Eq. (20), which
    disappears if k_min is proportional to X. (c) At small λt, the third sum of Eq. (45) exceeds the
    last line of Eq. (48), however large X is. There are two similar curves of each kind, for
    n_c = 7 and 14, which take λ half-way between two grid points. The sum stays within the bound of our Theorem 9.

bound_eps2:
  title: "Appendix C: the plateau of ε2"
  category: Appendices B and C
  module: replication.appendices_b_c.plot
  tables: [plateau.csv]
  page: replication
  caption: >-
    The uniform clock's ε2 is drawn at λt ≈ 0.7π, with λ half-way between two grid points, where
    sin²(λtT/2) = 1. (a) For a large clock, ε2 levels off at a height of order 1/k_min. Our proved
    range is shaded for k_min = 1. (b) ε2 at the largest clock, with the paper's two bounds.
    The lower one falls like 1/k_min², and is drawn with the κ′ of Appendix C and without the O term
    of Eq. (21).

negative_eigenvalues:
  title: "Section 7: negative eigenvalues"
  category: Convergence
  module: replication.negative_eigenvalues.plot
  tables: [negative.csv, negative_orders.csv]
  page: replication
  caption: >-
    (a) The median infidelity of random problems with eigenvalues in [−1, 1], run on Aer with the
    angles of Eq. (33). (b) Exact sums for the uniform clock at λt ≈ −0.7π and k_min = 1, taking the
    largest of three offsets from the clock's grid. The shaded band is our proved range for ε2,
    which sets the error of variant. The error of improved depends only on ε1.

scaling:
  title: Scaling with κ, κ′ and T
  category: Scaling and cost
  module: replication.complexity.plot_scaling
  tables: [scaling.csv, exponents.csv]
  caption: >-
    The distance D comes from the paper's formulas, for spectra clustered near 1/κ, 1.5/κ and 1. (a,
    b) The distance when κ is known. Where five clocks resolve the spectrum, a power of T is fitted
    over the five largest. (c) In the default run, the variant converges when its bound κ′ grows
    more slowly than T, and it stalls with no bound, at k_min = 1. The table exponents.csv has all the fitted powers and their standard errors.

worst_case:
  title: The worst-case cost
  category: Scaling and cost
  module: replication.complexity.plot_scaling
  tables: [worst_case.csv]
  page: replication
  caption: >-
    The cost is the number of clock states T times the number of runs 1/√p. It comes from exact sums
    for A = diag(1/κ, 1.5/κ, 1), κ′ = κ and ε = 0.01, and is divided by the paper's formula. A flat
    line, at any height, means that the formula has the right power of κ. The line rises when b lies
    mostly along the eigenvector of λ = 1.
    We use the smallest clock that reaches ε, so T changes
    in factors of 2.

cost:
  title: "Section 5: which algorithm is cheapest?"
  category: Scaling and cost
  module: replication.complexity.plot_cost
  tables: [cost.csv]
  caption: >-
    The total cost of reaching a distance ε on the clustered spectra, over all the calls that
    amplitude amplification is expected to need. (a) The CX gates of the transpiled circuit for d =
    2, without the reflections of amplitude amplification. (b) The total time of evolution under A,
    which dominates the cost for a large matrix. Our tuned circuit must reach ε for every spectrum,
    whereas the others need only reach it for this one. A line ends where none of the clock sizes
    that we tried is large enough.

cost_models:
  title: "Section 5: our counts and the paper's models"
  category: Scaling and cost
  module: replication.complexity.plot_cost
  tables: [cost.csv, gate_counts.csv]
  caption: >-
    (a) The marks show the smallest clock that reaches a distance ε on the clustered spectra. The
    dotted lines are the paper's models with every hidden constant set to 1, so only their slopes
    can be compared with the marks. The table cost.csv also has the paper's models of the queries
    and the gates. (b) The CX gates of each block after transpiling. The rotation's gates grow at
    least in proportion to T, so they dominate the cost of a large clock.

tuning:
  title: Tuned angles make the error fall exponentially
  category: Beyond the paper
  module: solver.plots.tuning
  tables: [tuning.csv, tuning_rates.csv]
  page: tuned
  caption: >-
    This result is ours. The lines are bounds for every spectrum in [1/κ′, 1], and the marks are
    runs on Aer at the worst eigenvalue. (a) The three algorithms that postselect the clock, with
    their fitted laws. The brackets hold the standard error of the last digit. (b) With X on a
    linear axis, an exponential is a straight line. In the default run, neither the Kaiser clock nor
    the tuned angles alone give an exponential. With the paper's angles, the Kaiser clock has the fixed shape β = 6.

noise:
  title: Does the paper's improvement survive noise?
  category: Beyond the paper
  module: solver.plots.noise
  tables: [noise.csv]
  page: noise
  caption: >-
    This result is ours. The lines are medians over random problems. Each problem is simulated as a
    density matrix on Aer, with a depolarising error after each CX gate and no other noise. Here ρ
    is the state of the system register.

trotter:
  title: The evolution in gates
  category: Beyond the paper
  module: solver.plots.gates
  tables: [trotter.csv, walk.csv, trotter_gates.csv, tolerance_gates.csv]
  page: trotter
  caption: >-
    These results are ours, and use Ising chains as the matrix A. (a) Runs on Aer, in which a
    product formula with r steps replaces exp(iAt). For each r, the improved algorithm's limit at
    large T is the dotted floor. The green band contains the variant's runs for every r. (b) A qubitised walk
    has no such floor. (c) The gates of the whole tuned circuit, for κ = 10 and a tolerance of 1e-3.
    (d) The same for 10 qubits, compared with two polynomial methods that use the same walk. For
    those two methods we count only the gates of the walk.

amplification:
  title: Amplitude amplification
  category: Read-out
  module: replication.readout.plot
  tables: [amplification_rounds.csv, amplification.csv]
  caption: >-
    The system is A = diag(1/κ, 1), run on Aer with both postselections. (a) The success probability
    after m rounds. The lines are sin²((2m + 1) arcsin √p), where p is the probability for a single
    run. (b) The number of calls, with lines that are proportional to κ′/κ. For a large κ, the
    vector b = (0, 1) needs of order κ times more calls than a b with equal weights. (c) The search of Boyer, Brassard, Høyer
    and Tapp, which does not need to know p. Each of its measurements is drawn, with a fixed seed,
    from the probability that Aer computed.

estimation:
  title: Reading ‖x‖ and x†Mx
  category: Read-out
  module: replication.readout.plot
  tables: [norm_estimation.csv, observable_shots.csv, observable_bias.csv]
  caption: >-
    All panels show the improved algorithm on Aer. (a) The error of amplitude estimation, relative
    to the output's norm ‖x̃‖ and to the true norm ‖x‖. The dotted line is the resolution of the
    estimation register. (b) The 95th percentile of the sampling error for two observables M. The
    dotted lines are Hoeffding's bounds at the same confidence. (c) The error that remains with
    infinitely many shots. The dotted line has the slope of Eq. (31), and its height is set to touch
    the data. The indefinite M has x†Mx = 0, so its relative error is unbounded.

circuit:
  title: "Figure 1: the circuit"
  category: Circuits
  module: replication.circuit_drawings
  tables: []
  caption: >-
    The circuit performs phase estimation, rotates the flag, and undoes the phase estimation. As in
    the paper, (τ), (k) and (σ) name the clock value that controls a gate, and the first gate on
    the clock prepares it. The QFT has the paper's sign, exp(−2πiτk/T), which Qiskit and most textbooks call the
    inverse QFT. The algorithms differ
    only in the clock's initial state, in the angles, and in whether the clock is postselected at 0.

circuit_evolution:
  title: "Figure 4: the controlled evolution"
  category: Circuits
  module: replication.circuit_drawings
  tables: []
  caption: Clock qubit j controls exp(iAt) raised to the power 2ʲ.

circuit_rotation:
  title: "Figure 5: the controlled rotation"
  category: Circuits
  module: replication.circuit_drawings
  tables: []
  caption: >-
    There is one rotation for each clock value k, with sin θ(k) = 1/k. A filled dot is a control on
    1, and a hollow dot is a control on 0. The simulations apply the same angles as one multiplexed
    gate.
