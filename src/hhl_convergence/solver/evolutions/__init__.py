"""The ways to evolve under A. One is chosen by name, and nothing else asks which it is."""

from hhl_convergence.solver.evolutions.exact import Exact
from hhl_convergence.solver.evolutions.interface import Evolution
from hhl_convergence.solver.evolutions.trotter import Trotter
from hhl_convergence.solver.evolutions.walk import Walk

EVOLUTIONS: dict[str, type[Evolution]] = {"exact": Exact, "trotter": Trotter, "walk": Walk}
