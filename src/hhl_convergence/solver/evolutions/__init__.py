"""The ways to evolve under A. One is chosen by name, and nothing else asks which it is.

Each has two classes. An `Evolution` holds what is known before the clock is sized, and the
`SizedCircuit` that it then makes holds what is known after.
"""

from hhl_convergence.solver.evolutions.evolution import Evolution
from hhl_convergence.solver.evolutions.exact import Exact
from hhl_convergence.solver.evolutions.sized_circuit import SizedCircuit
from hhl_convergence.solver.evolutions.trotter import Trotter
from hhl_convergence.solver.evolutions.walk import Walk

__all__ = ["EVOLUTIONS", "Evolution", "SizedCircuit"]

EVOLUTIONS: dict[str, type[Evolution]] = {kind.name: kind for kind in (Exact, Trotter, Walk)}
