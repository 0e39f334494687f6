"""Section 4's read-outs, from shots on Aer: ‖x‖ by amplitude estimation, and x†Mx."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from qiskit import ClassicalRegister, QuantumCircuit

from hhl_convergence.circuits.amplification import amplitude_estimation, grover_round
from hhl_convergence.circuits.exact import blocks_for
from hhl_convergence.model.clocks import UNIFORM
from hhl_convergence.model.ensembles import diagonal_problem, random_problem
from hhl_convergence.model.parameters import Parameters, paper_k_min
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation import aer
from hhl_convergence.simulation.outcome import Branch, squared_norm

RISK = 0.05  # the Hoeffding bound is drawn at this probability of failure
FEWEST_REPEATS = 20
NORM_SHOTS = 1000
BIAS_SIZES = 8
MATCHED_SIZES, MATCHED_REPEATS = 5, 100


def estimation(
    kappa: float, n_c: int, t: float, phase_qubits: Sequence[int], shots: int, seed: int
) -> dict[str, pd.DataFrame]:
    """Make the read-outs' tables, for the improved algorithm with κ′ = κ.

    `norm_resolution` and `repetitions` use a fixed diagonal problem, and the others a random one.
    """
    problem = random_problem(seed, 0, kappa=(kappa, kappa))
    parameters = Parameters(n_c, t, UNIFORM, paper_k_min(t, n_c, kappa))
    fixed = diagonal_problem([1 / kappa, 1])
    branch, fixed_branch = aer.branches([problem, fixed], parameters)
    return {
        "norm_resolution": norm(fixed, parameters, fixed_branch, phase_qubits[:3], seed),
        "repetitions": repetitions(fixed, t, range(n_c, n_c + MATCHED_SIZES), seed),
        "norm_estimation": norm(problem, parameters, branch, phase_qubits, seed),
        "observable_shots": sampling(problem, parameters, branch, shots, seed),
        "observable_bias": bias(problem, t, range(n_c, n_c + BIAS_SIZES)).assign(t=t),
    }


def norm(
    problem: Problem, parameters: Parameters, branch: Branch, phase_qubits: Sequence[int], seed: int
) -> pd.DataFrame:
    """Estimate p̃ and from it ‖x̃‖ = √p̃/C, Eq. (29). Errors are relative, and medians over shots."""
    hhl = blocks_for(problem, parameters).circuit()
    p = branch.postselect(clock=True).success_probability
    output_norm, true_norm = np.sqrt(p) / parameters.C, np.linalg.norm(problem.x)
    rows = []
    for size in phase_qubits:
        circuit, M = amplitude_estimation(hhl, True, size), 2**size
        readings = _sample(circuit, circuit.qregs[-1][:], NORM_SHOTS, [seed, size])
        estimates = np.sin(np.pi * readings / M) ** 2
        norms = np.sqrt(estimates) / parameters.C
        # Brassard, Høyer, Mosca and Tapp, Theorem 12: met with probability at least 8/π².
        allowed = 2 * np.pi * np.sqrt(p * (1 - p)) / M + (np.pi / M) ** 2
        rows.append(
            {
                "phase_qubits": size,
                "calls": 2 * M - 1,
                "shots": NORM_SHOTS,
                "probability": p,
                "share_within_bound": np.mean(abs(estimates - p) <= allowed),
                "norm": np.median(norms),
                "output_norm": output_norm,
                "true_norm": true_norm,
                "error": np.median(abs(norms / output_norm - 1)),
                "bound": np.pi / M / np.sqrt(p),
                "true_error": np.median(abs(norms / true_norm - 1)),
            }
        )
    return pd.DataFrame(rows)


def observables(problem: Problem) -> dict[str, np.ndarray]:
    """Return a definite M, and an indefinite M with x†Mx = 0 as a hard case for Eq. (31)."""
    x = problem.x / np.linalg.norm(problem.x)
    swap = np.outer(x, [-x[1], x[0]])  # |x⟩⟨x⊥|
    return {"definite": np.array([[2, 1j], [-1j, 3]]) / 4, "indefinite": swap + swap.conj().T}


def sampling(
    problem: Problem, parameters: Parameters, branch: Branch, shots: int, seed: int
) -> pd.DataFrame:
    """Tabulate the error of x†Mx, Eq. (31), when it is estimated from μ postselected shots.

    The shots of one long amplified run are divided into groups of μ.
    """
    amplified, rows = _amplified(problem, parameters, branch), []
    for index, (name, M) in enumerate(observables(problem).items()):
        values, vectors = np.linalg.eigh(M)
        scale = squared_norm(branch.x)
        samples = scale * values[_outcomes(amplified, vectors, shots, [seed, 0, index])]
        limit = np.vdot(branch.x, M @ branch.x).real
        for mu in 4 ** np.arange(1, 12):
            if (repeats := len(samples) // mu) < FEWEST_REPEATS:
                break
            errors = abs(samples[: repeats * mu].reshape(repeats, mu).mean(axis=1) - limit)
            hoeffding = scale * np.ptp(values) * np.sqrt(np.log(2 / RISK) / (2 * mu))
            rows.append(
                {
                    "observable": name,
                    "shots": mu,
                    "repeats": repeats,
                    "limit": limit,
                    "rms_error": np.sqrt(np.mean(errors**2)),
                    "error_at_risk": np.quantile(errors, 1 - RISK),
                    "hoeffding": hoeffding,
                    "risk": RISK,
                    "share_beyond": np.mean(errors > hoeffding),
                }
            )
    return pd.DataFrame(rows)


def repetitions(problem: Problem, t: float, n_c: Sequence[int], seed: int) -> pd.DataFrame:
    """Tabulate the sampling error of μ = X/ln X shots at each clock size, for X = λ_min tT."""
    # This M's two outcomes are equally likely, which makes the variance largest.
    _, vectors = np.linalg.eigh(observables(problem)["indefinite"])
    rows = []
    for size in n_c:
        parameters = Parameters(size, t, UNIFORM, paper_k_min(t, size, problem.kappa))
        (branch,) = aer.branches([problem], parameters)
        X = problem.lambda_min * t * parameters.T
        mu = int(np.ceil(X / np.log(X)))
        circuit = _amplified(problem, parameters, branch)
        outcomes = _outcomes(circuit, vectors, mu * MATCHED_REPEATS, [seed, 1, size])
        repeats = len(outcomes) // mu
        frequencies = outcomes[: repeats * mu].reshape(repeats, mu).mean(axis=1)
        probability = abs(np.vdot(vectors[:, 1], branch.x)) ** 2 / squared_norm(branch.x)
        rows.append(
            {
                "n_c": size,
                "X": X,
                "shots": mu,
                "repeats": repeats,
                "rms_error": np.sqrt(np.mean((frequencies - probability) ** 2)),
            }
        )
    return pd.DataFrame(rows)


def bias(problem: Problem, t: float, n_c: Sequence[int]) -> pd.DataFrame:
    """Tabulate the bias |x̃†Mx̃ − x†Mx| in units of ‖M‖‖x‖². More shots do not reduce it."""
    x, rows = problem.x, []
    for size in n_c:
        (branch,) = aer.branches([problem], Parameters(size, t))
        for name, M in observables(problem).items():
            unit = np.linalg.norm(M, 2) * squared_norm(x)
            exact, found = (np.vdot(v, M @ v).real / unit for v in (x, branch.x))
            rows.append(
                {
                    "observable": name,
                    "n_c": size,
                    "X": problem.lambda_min * t * 2**size,
                    "exact": exact,
                    "bias": abs(found - exact),
                }
            )
    return pd.DataFrame(rows)


def _amplified(problem: Problem, parameters: Parameters, branch: Branch) -> QuantumCircuit:
    """Return the circuit, amplified to the first peak of its success probability."""
    circuit = blocks_for(problem, parameters).circuit()
    p = branch.postselect(clock=True).success_probability
    step = grover_round(circuit, True)
    for _ in range(int(np.pi / (4 * np.arcsin(np.sqrt(p))))):
        circuit.compose(step, inplace=True, copy=False)
    return circuit


def _outcomes(hhl: QuantumCircuit, basis: np.ndarray, shots: int, seed: list[int]) -> np.ndarray:
    """Measure the system in a basis, and keep the shots with flag = 1 and clock = 0."""
    circuit, (system, clock, _) = hhl.copy(), hhl.qregs
    circuit.unitary(basis.conj().T, system)
    rest, outcome = np.divmod(_sample(circuit, circuit.qubits, shots, seed), len(basis))
    return outcome[rest == 2**clock.size]


def _sample(circuit: QuantumCircuit, qubits: Sequence, shots: int, seed: list[int]) -> np.ndarray:
    """Measure the qubits, and return each shot's reading as a number."""
    readout = ClassicalRegister(len(qubits))
    circuit.add_register(readout)
    circuit.measure(qubits, readout)
    state = int(np.random.SeedSequence(seed).generate_state(1)[0])
    (data,) = aer.run([circuit], shots, memory=True, seed_simulator=state)
    return np.array([int(reading, 16) for reading in data["memory"]])
