"""Amplitude amplification on Aer, for both postselections of the uniform clock."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from hhl_convergence.circuits.amplification import grover_round
from hhl_convergence.circuits.exact import blocks_for
from hhl_convergence.model.algorithms import ALGORITHMS, algorithms_with
from hhl_convergence.model.clocks import UNIFORM
from hhl_convergence.model.ensembles import diagonal_problem
from hhl_convergence.model.parameters import Parameters, paper_k_min
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation import aer
from hhl_convergence.simulation.outcome import squared_norm, squared_rejection
from hhl_convergence.theory.amplification import amplified

GROWTH = 6 / 5  # Boyer, Brassard, Høyer and Tapp's search widens its range of rounds by this factor


def amplification(
    kappa: Sequence[float], n_c: int, t: float, trials: int, seed: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Amplify each case on Aer. Return a table with a row per round, and one per case."""
    by_round, by_case = [], []
    for index, (case, problem, parameters, on_clock) in enumerate(_cases(kappa, n_c, t)):
        kept = postselected_states(problem, parameters, on_clock)
        probability = np.array([squared_norm(state) for state in kept])
        rounds = np.arange(len(kept))
        columns = {
            **case,
            "rounds": rounds,
            "probability": probability,
            "predicted": amplified(probability[0], rounds),
            "drift": [squared_rejection(state, kept[0]) ** 0.5 for state in kept],
        }
        by_round.append(pd.DataFrame(columns))
        rng = np.random.default_rng([seed, index])
        calls = [search(probability, rng) for _ in range(trials)]
        first_peak = np.argmax(np.diff(probability, append=0) < 0)
        by_case.append(
            {
                **case,
                "probability": probability[0],
                "best_rounds": first_peak,
                "search_calls": np.mean(calls),
                "search_stderr": np.std(calls) / np.sqrt(trials),
                "t": t,
            }
        )
    return pd.concat(by_round, ignore_index=True), pd.DataFrame(by_case)


def postselected_states(problem: Problem, parameters: Parameters, on_clock: bool) -> np.ndarray:
    """Return the unnormalised postselected states after 0, 1, … rounds, from one circuit.

    Since p ≳ C², the first peak comes within 1/C rounds.
    """
    hhl = blocks_for(problem, parameters).circuit()
    step, circuit = grover_round(hhl, on_clock), aer.save(hhl.copy(), "0")
    count = int(1 / parameters.C) + 1
    for rounds in range(1, count + 1):
        circuit.compose(step, inplace=True, copy=False)
        aer.save(circuit, str(rounds))
    (data,) = aer.run([circuit])
    flagged = np.array([np.reshape(data[str(m)].data, (2, -1))[1] for m in range(count + 1)])
    return flagged[:, : problem.d] if on_clock else flagged


def search(probability: np.ndarray, rng: np.random.Generator) -> int:
    """Count the calls to the circuit until a search succeeds, when p is unknown.

    Each attempt draws its number of rounds from a growing range, and its measurement from the
    probability that Aer saved after that many rounds.
    """
    calls, width = 0, 1.0
    while True:
        rounds = int(rng.integers(np.ceil(width)))
        calls += 2 * rounds + 1
        if rng.random() < probability[rounds]:
            return calls
        width = min(GROWTH * width, len(probability))


def _cases(
    kappa: Sequence[float], n_c: int, t: float
) -> Iterator[tuple[dict[str, Any], Problem, Parameters, bool]]:
    """Yield the cases to amplify: A = diag(1/κ, 1), with k_min = 1, 2, 4, … up to Section 2's.

    Each κ has a b with equal weight on both eigenvectors. The largest κ also has b = (0, 1).
    """
    systems = [(each, "even", [1, 1]) for each in kappa] + [(max(kappa), "top", [0, 1])]
    for (condition, side, b), name in product(systems, algorithms_with(UNIFORM)):
        problem = diagonal_problem([1 / condition, 1], b)
        for power in range(paper_k_min(t, n_c, condition).bit_length()):
            parameters = Parameters(n_c, t, UNIFORM, 2**power)
            case = {
                "algorithm": name,
                "kappa": condition,
                "b": side,
                "k_min": parameters.k_min,
                "kappa_bound": 1 / (2 * parameters.C),
            }
            yield case, problem, parameters, ALGORITHMS[name].postselect_clock
