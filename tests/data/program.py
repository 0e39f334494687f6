"""Uses every public name of release 1, by position and by keyword."""

import contextlib
import io
import json
from pathlib import Path

import numpy as np
from qiskit.quantum_info import Statevector

import hhl_convergence as hc
from hhl_convergence.cli import main

A, b = [[0.6, 0.2], [0.2, 0.4]], [1, 0]
eps1, eps2 = hc.error_terms(0.5, 5.0, 6, "uniform", 2, False)
outcome = hc.simulate(A, b, 6, 5.0, "improved", 2, False, "aer")
solution = hc.solve(A, b, 1e-2, "hhl-improved", "aer", None)
fixed = hc.solve(A=A, b=b, tolerance=None, algorithm="improved", backend="analytic", n_c=6)
default = hc.solve(A, b)

np.savetxt("A.txt", A)
np.savetxt("b.txt", b)
flags = "--tolerance 0.1 --n-c 6 --algorithm improved --backend aer --qpy c.qpy --qasm c.qasm"
with contextlib.redirect_stdout(io.StringIO()) as printed:
    main(["solve", "A.txt", "b.txt", "--json", *flags.split()])
answer = json.loads(printed.getvalue())

numbers = [eps1, eps2, outcome.infidelity, outcome.norm_error, outcome.success_probability]
for each in solution, fixed, default:
    numbers += [*each.x, each.error_bound, each.success_probability, each.n_c, each.t, each.k_min]
    numbers += [each.kappa, each.num_qubits, len(each.steps), each.expectation(np.eye(2))]
numbers += [*solution.read(Statevector(solution.circuit)), *answer["x_re"], *answer["x_im"]]
numbers += [answer[key] for key in ("error_bound", "n_c", "num_qubits", "t", "k_min", "kappa")]
numbers += [answer["success_probability"], len(answer["steps"]), Path("c.qasm").exists()]
