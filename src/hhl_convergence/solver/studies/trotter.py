"""Test whether the paper's conclusion survives an inexact evolution. This is our own study."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from itertools import product

import numpy as np
import pandas as pd

from hhl_convergence.model.algorithms import algorithms_with
from hhl_convergence.model.clocks import UNIFORM
from hhl_convergence.model.parameters import PAPER_T, Parameters
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation import aer, analytic
from hhl_convergence.simulation.agreement import check_agreement
from hhl_convergence.simulation.outcome import squared_norm, squared_rejection
from hhl_convergence.solver.circuits.trotter import blocks_for
from hhl_convergence.solver.inputs.operands import as_entries
from hhl_convergence.solver.inputs.pauli_problem import PauliProblem
from hhl_convergence.solver.inputs.paulis import as_pauli_sum
from hhl_convergence.solver.studies.ising import ising
from hhl_convergence.solver.theory.trotter import Deviation, effective_problem

# The chain whose error is shown: strongly coupled, so that the floors are within the clock's reach.
QUBITS, KAPPA, COUPLING = 2, 4, 1.0


def errors(steps: Sequence[int], n_c: Sequence[int]) -> pd.DataFrame:
    """Tabulate the distance from the true x, for each number of Trotter steps and clock size.

    The runs have b = |0⟩ and Figure 3's t and k_min. Each is simulated in gates on Aer, and checked
    against the formulas for the matrix A′ under which the steps evolve.
    """
    A, b = as_pauli_sum(ising(QUBITS, KAPPA, COUPLING)), np.eye(2**QUBITS, dtype=complex)[0]
    exact, rows = Problem.from_matrix(*as_entries(A, b)), []
    for r, size in product(steps, n_c):
        problem = replace(PauliProblem.from_sum(A, b, KAPPA, False), steps=r)
        parameters, effective = Parameters(size, PAPER_T), effective_problem(problem, PAPER_T)
        state = aer.final_state(blocks_for(problem, parameters).circuit())
        predicted = analytic.branch(effective, parameters)
        floor = np.sqrt(squared_rejection(effective.x, exact.x) / squared_norm(effective.x))
        kappa_delta = KAPPA * Deviation(problem, PAPER_T)(r)
        floor_bound = kappa_delta / (1 - kappa_delta) if kappa_delta < 1 else np.nan
        for name, algorithm in algorithms_with(UNIFORM).items():
            on_clock = algorithm.postselect_clock
            place = {"steps": r, "n_c": size, "algorithm": name}
            check_agreement(
                asdict(aer.read_branch(state, effective, parameters).postselect(on_clock)),
                analytic.outcome(predicted, effective, parameters, on_clock),
                place,
            )
            found = aer.read_branch(state, exact, parameters).postselect(on_clock)
            ideal = analytic.branch(exact, parameters).postselect(on_clock)
            rows.append(
                {
                    **place,
                    "distance": found.infidelity**0.5,
                    "exact_distance": ideal.infidelity**0.5,
                    "floor": floor,
                    "floor_bound": floor_bound,
                }
            )
    return pd.DataFrame(rows)
