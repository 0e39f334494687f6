"""Section 5: what each algorithm needs for a target error, beside what the paper's models say."""

import numpy as np
import pandas as pd

from hhl_convergence.paper import costs
from hhl_convergence.parameters import ALGORITHMS
from hhl_convergence.studies.scaling import first_sufficient
from hhl_convergence.theory.costs import expected_calls

TARGETS = (0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3, 3e-4, 1e-4)  # for the distance, √infidelity
DIMENSION = SPARSITY = 2


def cost(scaling: pd.DataFrame, gate_counts: pd.DataFrame) -> pd.DataFrame:
    """Columns named `model_…` are formulas. The rest are empty where no swept n_c suffices."""
    counts = gate_counts.set_index("n_c")
    chosen = scaling[scaling.knowledge.isin(["exact", "none"])]
    rows = []
    for (knowledge, kappa, name), runs in chosen.groupby(["knowledge", "kappa", "algorithm"]):
        for target in TARGETS:
            row = {"knowledge": knowledge, "kappa": kappa, "algorithm": name, "target": target}
            T = costs.clock_size(name, kappa, target)
            bound = kappa if knowledge == "exact" else runs.t.iloc[0] * T / (4 * np.pi)
            if (name, knowledge) == ("variant", "none"):
                T = np.nan  # the paper too finds that no T suffices
            row |= {
                "model_n_c": np.log2(T),
                "model_queries": costs.queries(T, kappa, bound, SPARSITY),
                "model_gates": costs.gates(T, kappa, bound, SPARSITY, DIMENSION),
            }
            row |= dict.fromkeys(["n_c", "cx_per_call", "calls"], np.nan)
            if (index := first_sufficient(runs.distance, target)) is not None:
                run = runs.iloc[index]
                cx = counts.loc[run.n_c]
                estimation = cx[f"{ALGORITHMS[name].clock}_clock"] + cx.evolution + cx.fourier
                row |= {"n_c": run.n_c, "cx_per_call": 2 * estimation + cx.rotation}
                row |= {"calls": expected_calls(run.success_probability)}
            rows.append(row)
    table = pd.DataFrame(rows)
    table["cx"] = table.cx_per_call * table.calls
    least = table.groupby(["knowledge", "kappa", "target"]).cx.transform("min")
    return table.assign(cheapest=table.cx == least)
