# The paper's parameters, where it gives them. config/README.md explains every key.

seed: 2410 # the start of the paper's arXiv number

# Figure 2
fit:
  eigenvalues: 50
  times: 50
  t_range: [0.1*pi, pi]
  n_c: {min: 3, max: 9}
  k_min: 1
  window: 100 # The paper states none; this one was found by scanning for its values.

# Figure 3
convergence:
  problems: 50
  dimension: 2
  kappa: null
  n_c: {min: 3, max: 11}
  t: 8*pi/5
  k_min: 1

# Section 7
negative:
  problems: 50
  dimension: 2
  kappa: null
  n_c: {min: 3, max: 11}
  t: 4*pi/5 # Section 7 asks only for t < π, so this is half of Section 6's value.
  k_min: 1

# Appendices B and C, step by step
bounds:
  n_c: {min: 3, max: 12}
  phases: 250

# The O(·) claims and the large-T laws
asymptotics:
  n_c: {min: 4, max: 16}

# Eqs. (19), (22) and (28), and the costs of Section 5
scaling:
  kappa: [2, 4, 8, 16, 32, 64]
  n_c: {min: 3, max: 15}
  t: 8*pi/5

amplification:
  kappa: [2, 8]
  n_c: 6
  t: 8*pi/5
  trials: 400

# Eqs. (29) and (31)
estimation:
  kappa: 2
  n_c: 5
  t: 8*pi/5
  phase_qubits: {min: 3, max: 7}
  shots: 100000

# Beyond the paper: each clock with the paper's angles and with tuned ones
tuning:
  kappa: [6, 8, 10]
  n_c: {min: 3, max: 9}

# Beyond the paper: a depolarising error after each CX gate
noise:
  problems: 6
  dimension: 2
  kappa: [3, 6]
  n_c: {min: 2, max: 5}
  t: 8*pi/5
  rates: [1.0e-4, 1.0e-3, 1.0e-2]
  tolerance: 1.0e-2

# Beyond the paper: the evolution in gates
trotter:
  steps: [1, 2, 4]
  n_c: {min: 3, max: 9}
  qubits: [2, 4, 6, 12, 24, 50]

# Your own algorithms, for experiments and systems
algorithms:
  hamming: {clock: hamming}
  hann: {clock: hann}

# Your own comparisons. This one asks which clocks stall, with only the flag postselected.
experiments:
  - name: clocks
    algorithms: [variant, hamming, hann, hhl]
    problems: 20
    dimension: 2
    kappa: [2, 4]
    n_c: {min: 4, max: 10}
    t: 8*pi/5
    k_min: 1

# Your own systems
systems:
  - name: poisson
    A: config/examples/poisson/A.csv
    b: config/examples/poisson/b.csv
    kappa_bound: exact

# How the work is split. These never change a result.
batch_size: 50
threads: 1
memory_limit_mb: null
