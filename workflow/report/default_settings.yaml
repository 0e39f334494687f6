# The default run's settings, with which the article compares a run's own. They are kept apart
# from config/config.yaml, because users edit that file. A test checks that the two agree.
seed: 2410
fit: {eigenvalues: 50, times: 50, t_range: [0.1*pi, pi], n_c: {min: 3, max: 9}, k_min: 1, window: 100}
convergence: {problems: 50, dimension: 2, kappa: null, n_c: {min: 3, max: 11}, t: 8*pi/5, k_min: 1}
negative: {problems: 50, dimension: 2, kappa: null, n_c: {min: 3, max: 11}, t: 4*pi/5, k_min: 1}
bounds: {n_c: {min: 3, max: 12}, phases: 250}
asymptotics: {n_c: {min: 4, max: 16}}
scaling: {kappa: [2, 4, 8, 16, 32, 64], n_c: {min: 3, max: 15}, t: 8*pi/5}
amplification: {kappa: [2, 8], n_c: 6, t: 8*pi/5, trials: 400}
estimation: {kappa: 2, n_c: 5, t: 8*pi/5, phase_qubits: {min: 3, max: 7}, shots: 100000}
