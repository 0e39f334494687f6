"""The paper's exact statements, each evaluated as printed and compared with Aer or NumPy."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator
from scipy.special import lambertw

from hhl_convergence.circuits.exact import blocks_for
from hhl_convergence.model.clocks import PAPER_CLOCKS, SINE, UNIFORM, Clock
from hhl_convergence.model.ensembles import awkward_problems, diagonal_problem, random_problem
from hhl_convergence.model.parameters import PAPER_T, Parameters, largest_k_min, paper_k_min
from hhl_convergence.model.problem import Problem, embed
from hhl_convergence.replication.appendix_a.printed import Formulas
from hhl_convergence.replication.complexity import paper_models
from hhl_convergence.simulation import aer
from hhl_convergence.simulation.outcome import squared_norm

IN_EIGENBASIS = "evolution", "fourier", "rotation", "undo_fourier"  # the stages between V† and V


def saved_states(problem: Problem, parameters: Parameters) -> dict[str, np.ndarray]:
    """Return the state on Aer after each stage, as an array [flag, clock, system]."""
    blocks = blocks_for(problem, parameters)
    circuit = QuantumCircuit(*blocks.registers())
    for name, block, qubits in blocks.stages():
        circuit.compose(block, qubits, inplace=True)
        aer.save(circuit, name)
    (data,) = aer.run([circuit])
    shape = [2**register.size for register in reversed(circuit.qregs)]
    states = {name: data[name].data.reshape(shape) for name in blocks._fields}
    return states | {name: states[name] @ problem.eigenvectors.T for name in IN_EIGENBASIS}


def equations(seed: int) -> pd.DataFrame:
    """Tabulate each formula's largest deviation from Aer, as printed and as corrected."""
    rows = []
    for system, problem, parameters in _cases(seed):
        states = saved_states(problem, parameters)
        undo = Operator(blocks_for(problem, parameters).undo_clock).data
        exact = (system, parameters.clock) == ("on the grid", UNIFORM)
        printed, corrected = (
            list(_deviations(Formulas(problem, parameters, is_corrected), states, undo, exact))
            for is_corrected in (False, True)
        )
        for (equation, subject, before), (_, _, after) in zip(printed, corrected, strict=True):
            flagged = before[1].max() if before.ndim == 3 else np.nan  # only for a whole state
            case = parameters.clock.name, parameters.n_c, parameters.k_min, problem.d
            rows.append((equation, subject, *case, before.max(), after.max(), flagged, system))
    columns = ["equation", "subject", "clock", "n_c", "k_min", "d"]
    columns += ["printed", "corrected", "printed_at_flag_1", "system"]
    return pd.DataFrame(rows, columns=columns).sort_values("equation", kind="stable")


def _cases(seed: int) -> Iterator[tuple[str, Problem, Parameters]]:
    for clock, n_c, k_min, d in product(PAPER_CLOCKS, (4, 6), (1, 3), (2, 4)):
        problem = random_problem(seed, 0, d, kappa=(2, 4))
        yield "random", problem, Parameters(n_c, PAPER_T, clock, k_min)
    step = Parameters(5, PAPER_T).step
    for clock, (system, problem) in product(PAPER_CLOCKS, awkward_problems(step).items()):
        for k_min in 1, largest_k_min(problem.lambda_min / step):
            yield system, problem, Parameters(5, PAPER_T, clock, k_min)


def _deviations(
    f: Formulas, states: dict[str, np.ndarray], undo_clock: np.ndarray, exact: bool
) -> Iterator[tuple[int, str, np.ndarray]]:
    """Yield each equation's number, its subject and its deviation from the states on Aer.

    `exact` means that phase estimation makes no error, so that Aer's state is the ideal one.
    """
    problem, C, sine = f.problem, f.parameters.C, f.parameters.clock == SINE
    flagged = states["undo_clock"][1]
    x = np.linalg.solve(problem.matrix, problem.b)
    p0, p_tilde = squared_norm(flagged), squared_norm(flagged[0])
    overlap = np.vdot(x, flagged[0]) / np.linalg.norm(x)
    alpha_beta = states["fourier"][0] @ problem.eigenvectors.conj()
    closed = f.closed_alpha()
    defined = np.isfinite(closed)
    estimate = problem.eigenvectors @ (problem.beta * f.first)
    pairs: list[tuple[int, str, Any, Any]] = [
        (4 if sine else 5, "state after the clock", f.after_clock(), states["clock"]),
        (34 if sine else 35, "state after the evolution", f.after_evolution(), states["evolution"]),
        (36, "state after the QFT", f.after_fourier(), states["fourier"]),
        (38, "state after the rotation", f.after_rotation(), states["rotation"]),
        (39, "state after the inverse QFT", f.after_undo_fourier(), states["undo_fourier"]),
        (8, "final state", f.final(undo_clock), states["undo_clock"]),
        (
            9 if sine else 10,
            "closed form of α",
            (closed * problem.beta)[defined],
            alpha_beta[defined],
        ),
        (11, "success probability", f.flag_probability(), p0),
        (12, "postselected state", f.final(undo_clock)[1], flagged),
        (15, "overlap", f.overlap(), overlap / np.sqrt(p0)),
        (18, "squared distance", f.squared_distance(), 1 - abs(overlap) ** 2 / p0),
        (37, "sum of |α|²", f.beta2, np.sum(abs(alpha_beta) ** 2, axis=0)),
    ]
    if exact:
        pairs += [
            (13, "ideal state", f.ideal_state(), flagged[0] / np.sqrt(p0)),
            (14, "ideal probability", f.ideal_probability(), p0),
        ]
    if not sine:
        overlap /= np.sqrt(p_tilde)
        norm_error = abs(1 - p_tilde / (C**2 * squared_norm(x)))
        pairs += [
            (23, "coefficient at γ = 0", f.clock_coefficients()[0] * f.beta2, abs(alpha_beta) ** 2),
            (24, "success probability", f.improved_probability(), p_tilde),
            (25, "postselected state", f.improved_state(), flagged[0] / np.sqrt(p_tilde)),
            (26, "overlap", f.improved_overlap(), overlap),
            (27, "squared distance", f.improved_squared_distance(), 1 - abs(overlap) ** 2),
            (29, "norm", np.linalg.norm(estimate), np.sqrt(p_tilde) / C),
            (
                30,
                "excess over the bound",
                max(norm_error, f.norm_error_bound()),
                f.norm_error_bound(),
            ),
        ]
    for equation, subject, formula, measured in pairs:
        yield equation, subject, np.asarray(abs(formula - measured))


def clock_states() -> pd.DataFrame:
    """Tabulate how far the coefficients of Eq. (23) lie from the peak y, by final clock state γ.

    An offset is the root mean square of (k − y)/y. The offsets for γ ≠ 0 are averaged, weighted by
    the probabilities of those states on Aer.
    """
    rows = []
    for n_c in range(4, 8):
        parameters = Parameters(n_c, PAPER_T)
        y = parameters.T // 4 + 0.5  # between two clock values, where the variant does worst
        problem = diagonal_problem([y * parameters.step, 1], [1, 0])
        formulas = Formulas(problem, parameters)
        squares = abs(formulas.clock_coefficients()[:, :, 0]) ** 2
        offsets = np.sqrt(squares @ (np.arange(parameters.T) / y - 1) ** 2 / squares.sum(axis=1))
        weights = abs(saved_states(problem, parameters)["undo_clock"][1, :, 0]) ** 2
        rows.append(
            {
                "n_c": n_c,
                "y": y,
                "offset_of_zero": offsets[0],
                "offset_of_others": np.average(offsets[1:], weights=weights[1:]),
                "share_of_others": weights[1:].sum() / weights.sum(),
            }
        )
    return pd.DataFrame(rows)


def examples(seed: int) -> dict[str, float]:
    """Compute the single numbers that test the remarks in the paper's text."""
    u = np.geomspace(3, 1e6, 30)  # T/κ
    inverted = [paper_models.clock_size("improved", 1, np.sqrt(np.log(each) / each)) for each in u]
    chi = np.geomspace(0.1, 10, 30)
    w = lambertw(chi**-2).real  # κ/T = exp(−w) should give κ = χ √(Tκ ln(T/κ))
    boundary = np.exp(-w) / (chi * np.sqrt(np.exp(-w) * w)), np.exp(-w) / (chi**2 * w)

    # λ = 1/2 and 1 fall exactly on clock values at t = π.
    on_grid = diagonal_problem([0.5, 1])
    # Eq. (33) with Eq. (7)'s condition k ≥ k_min, at k_min = 3.
    signed, k = Parameters(5, 2.5, k_min=3, signed=True), np.arange(3, 32)
    sines = signed.C / (signed.step * np.where(k <= 16, k, k - 32))
    peak, half_turn, whole_turn = (_clock_readings(turns) for turns in (0.3, 0.8, 1.3))
    return {
        **_embedding(seed),
        # No verdict reads this one, since its claim is proved.
        "largest_entry": max(abs(random_problem(seed, i, 4).matrix).max() for i in range(100)),
        "lambert_error": np.max(abs(inverted / u - 1)),
        "lambert_boundary_error": np.max(abs(np.array(boundary) - 1)),
        "unmirrored_largest_sine": abs(sines).max(),
        "aliasing_difference": abs(whole_turn - peak).max(),
        "half_turn_difference": abs(half_turn - peak).max(),
        **{f"{clock.name}_schmidt_rank": _schmidt_rank(on_grid, clock) for clock in PAPER_CLOCKS},
        **{
            f"{clock.name}_infidelity_on_grid": _infidelity(on_grid, clock)
            for clock in PAPER_CLOCKS
        },
        **_rough_scaling(),
    }


def _embedding(seed: int) -> dict[str, float]:
    """Solve a random 3 × 3 system that is not Hermitian by Eq. (2), and compare with NumPy."""
    augmented = np.random.default_rng(seed).normal(size=(3, 4, 2)) @ [1, 1j]
    A, b = augmented[:, :3], augmented[:, 3]
    hermitian, padded_b = embed(A, b)
    eigenvalues, eigenvectors = np.linalg.eigh(hermitian)
    scale = abs(eigenvalues).max()
    problem = Problem.from_spectrum(eigenvalues / scale, eigenvectors, padded_b)
    x = np.linalg.norm(b) / scale * problem.x[3:6]
    return {
        "embedding_error": float(np.linalg.norm(x - np.linalg.solve(A, b))),
        "embedding_lowest_eigenvalue": problem.eigenvalues.min(),
    }


def _rough_scaling() -> dict[str, float]:
    """Return the range of the paper's three algorithms' errors on Aer, for A = diag(λ, 2λ)."""
    # Each case gives λ and κ′, from which Section 2 sets k_min. At λ = 25/96, both eigenvalues are
    # a third of a step off the grid of every clock.
    cases = {"too_small": (0.2, 2), "just_enough": (25 / 96, 2), "true_bound": (0.2, 5)}
    found: dict[str, float] = {}
    for (name, (smallest, kappa_bound)), n_c in product(cases.items(), (7, 11)):
        problem = diagonal_problem([smallest, 2 * smallest], [1, 1])
        k_min = paper_k_min(PAPER_T, n_c, kappa_bound)
        (sine,), (uniform,) = (
            aer.branches([problem], Parameters(n_c, PAPER_T, clock, k_min))
            for clock in PAPER_CLOCKS
        )
        hhl, variant = sine.postselect(clock=False), uniform.postselect(clock=False)
        errors = [each.infidelity for each in (hhl, variant, uniform.postselect(clock=True))]
        found[f"{name}_least_at_{n_c}"] = min(errors)
        found[f"{name}_most_at_{n_c}"] = max(errors)
    return found


def _clock_readings(turns: float) -> np.ndarray:
    """Return |α|² on Aer, for an eigenvalue with λt = 2π times `turns`."""
    problem = diagonal_problem([2 * np.pi * turns / PAPER_T, 1], [1, 0])
    return abs(saved_states(problem, Parameters(6, PAPER_T))["fourier"][0, :, 0]) ** 2


def _schmidt_rank(problem: Problem, clock: Clock) -> int:
    """Return the largest Schmidt rank over the cuts of a six-qubit clock."""
    state = saved_states(problem, Parameters(6, np.pi, clock))["clock"][0, :, 0]
    return max(int(np.linalg.matrix_rank(state.reshape(2**cut, -1), 1e-10)) for cut in range(1, 6))


def _infidelity(problem: Problem, clock: Clock) -> float:
    (branch,) = aer.branches([problem], Parameters(6, np.pi, clock))
    return branch.postselect(clock=False).infidelity
