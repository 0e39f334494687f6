# Does the result of Figure 3 depend on the seed, on t, on the dimension, or on the bound κ′?
# Each experiment varies one setting, and runs Figure 3's 50 problems on Aer at its largest clock.
experiments:
  - name: seed
    n_c: {min: 11, max: 11}
    vary:
      seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
    x: seed
    y: [infidelity, norm_error]

  - name: t
    n_c: {min: 11, max: 11}
    vary:
      t: [2*pi/5, 4*pi/5, 6*pi/5, 8*pi/5, 9*pi/5]
    x: t
    y: [infidelity, norm_error]

  - name: dimension
    n_c: {min: 11, max: 11}
    vary:
      dimension: [2, 4, 8, 16]
    x: dimension
    y: [infidelity, norm_error]

  # A bound must hold for every problem, so these problems have κ between 2 and 4.
  - name: kappa_bound
    n_c: {min: 11, max: 11}
    kappa: [2, 4]
    vary:
      kappa_bound: [4, 16, 64, 256, 1024]
    x: kappa_bound
    y: [infidelity, norm_error]
