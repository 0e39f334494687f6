# Every rule, in a fraction of the time. Most claims of scaling come out untestable.
fit: {eigenvalues: 8, times: 8, n_c: {min: 3, max: 7}}
convergence: {problems: 4, n_c: {min: 3, max: 5}}
negative: {problems: 4, n_c: {min: 3, max: 5}}
bounds: {n_c: {min: 3, max: 6}, phases: 12}
asymptotics: {n_c: {min: 4, max: 7}}
scaling: {kappa: [2, 4], n_c: {min: 3, max: 6}}
amplification: {kappa: [2], n_c: 4, trials: 20}
estimation: {n_c: 4, phase_qubits: {min: 2, max: 3}, shots: 2000}
tuning: {kappa: [4], n_c: {min: 3, max: 5}}
noise: {problems: 2, n_c: {min: 2, max: 3}, rates: [1.0e-3]}
trotter: {steps: [2], n_c: {min: 3, max: 4}, qubits: [2, 8]}
experiments: [{name: clocks, algorithms: [variant, hamming, hann, hhl]}]
