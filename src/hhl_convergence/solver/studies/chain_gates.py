"""Count the gates of the whole `tuned` circuit for each evolution. This is our own study.

The system is the Ising chain of docs/performance.md. No circuit is optimised.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from qiskit import QuantumCircuit

from hhl_convergence.circuits.synthesis import in_u_and_cx
from hhl_convergence.simulation import aer
from hhl_convergence.simulation.agreement import AGREEMENT
from hhl_convergence.solver.circuits.block_encoding import Portable
from hhl_convergence.solver.circuits.parts import count
from hhl_convergence.solver.inputs.operands import state_of
from hhl_convergence.solver.inputs.paulis import as_pauli_sum, is_identity
from hhl_convergence.solver.solve import plan, solve
from hhl_convergence.solver.studies.ising import ising
from hhl_convergence.theory.polynomials import definite_degree, series_degree

KAPPA, QUBITS, TOLERANCE = 10, 10, 1e-3  # each table varies one of the last two
TOLERANCES = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9)
LARGEST_EXACT = 6  # qubits; each further one takes four times as long to synthesise
SIMULATED_QUBITS = 2  # the walk adds four, and the clock up to six


def _request(qubits: int, tolerance: float, evolution: str) -> dict[str, Any]:
    b = QuantumCircuit(qubits)
    b.h(range(qubits))
    return {
        "A": ising(qubits, KAPPA),
        "b": b,
        "spectrum": (1 / KAPPA, 1),
        "tolerance": tolerance,
        "algorithm": "tuned",
        "evolution": evolution,
    }


def _counted(qubits: int, tolerance: float, evolution: str) -> dict[str, object]:
    planned = plan(**_request(qubits, tolerance, evolution))
    return {
        "evolution": evolution,
        "n_c": planned.n_c,
        "steps": planned.trotter_steps,
        "cx": count(planned.circuit).cx,
        "num_qubits": planned.num_qubits,
        "repetitions": planned.C**-2,
    }


def by_length(qubits: Sequence[int]) -> pd.DataFrame:
    """Tabulate the gate counts of each evolution against the length of the chain."""
    cases = [*product(qubits, ("exact", "trotter")), *product(qubits, ["walk"])]
    return pd.DataFrame(
        {"qubits": n} | _counted(n, TOLERANCE, evolution)
        for n, evolution in cases
        if evolution != "exact" or n <= LARGEST_EXACT
    )


def by_tolerance() -> pd.DataFrame:
    """Tabulate the gate counts against the tolerance, beside those of two polynomials in the walk.

    The polynomials are the Chebyshev series of 1/λ and the one of least degree. Only the gates of
    their walk steps are counted.
    """
    A = as_pauli_sum(ising(QUBITS, KAPPA))
    centre, strings = A.coeffs[is_identity(A)].real.sum(), A[~is_identity(A)]
    radius, encoding = abs(strings.coeffs).sum(), Portable(strings)
    one_walk = count(encoding.U(controlled=False)).cx + count(encoding.R(controlled=False)).cx
    rows = []
    for tolerance, evolution in product(TOLERANCES, ("trotter", "walk")):
        series = series_degree(centre, radius, KAPPA, tolerance)
        best = definite_degree(KAPPA, tolerance)
        rows.append(
            {
                "tolerance": tolerance,
                **_counted(QUBITS, tolerance, evolution),
                "series_degree": series,
                "series_cx": series * one_walk,
                "series_repetitions": (centre - radius) ** -2,  # its coefficients' sum, squared
                "best_degree": best,
                "best_cx": best * one_walk,
            }
        )
    return pd.DataFrame(rows)


def walk_errors() -> pd.DataFrame:
    """Run the exported walk on Aer, check it against the formulas, and tabulate its error."""
    rows = []
    for tolerance in TOLERANCES[2::3]:
        request = _request(SIMULATED_QUBITS, tolerance, "walk")
        predicted = solve(**request, backend="analytic")
        x = predicted.read(aer.final_state(in_u_and_cx(predicted.circuit)))
        exact = np.linalg.solve(as_pauli_sum(request["A"]).to_matrix(), state_of(request["b"]))
        error, deviation = np.linalg.norm([x - exact, x - predicted.x], axis=1)
        if not deviation <= AGREEMENT * np.linalg.norm(exact):
            raise RuntimeError(f"Aer and the formulas disagree on the walk, by {deviation:.1e}")
        rows.append(
            {
                "tolerance": tolerance,
                "n_c": predicted.n_c,
                "bound": predicted.error_bound,
                "error": error / np.linalg.norm(exact),
            }
        )
    return pd.DataFrame(rows)
