"""A replication of Ginzburg and Marzolino, arXiv:2410.18736.

The public interface is what `__all__` lists. Equation numbers are the paper's.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hhl_convergence.api.check_circuit import check_circuit
    from hhl_convergence.api.simulate import hhl_circuit, simulate
    from hhl_convergence.api.sweep import random_problems, sweep
    from hhl_convergence.diagnosis.check import CircuitCheck
    from hhl_convergence.model.algorithms import Algorithm
    from hhl_convergence.plotting.convergence import plot_convergence
    from hhl_convergence.replication.figure2.law import fit_error_terms
    from hhl_convergence.simulation.outcome import Outcome
    from hhl_convergence.solver.counts import Sample
    from hhl_convergence.solver.plan import Plan, Resources
    from hhl_convergence.solver.solution import Solution
    from hhl_convergence.solver.solve import plan, solve
    from hhl_convergence.theory.error_bounds import error_bounds
    from hhl_convergence.theory.response import error_terms

__version__ = "0.7.0"
__all__ = [
    "Algorithm",
    "CircuitCheck",
    "Outcome",
    "Plan",
    "Resources",
    "Sample",
    "Solution",
    "check_circuit",
    "error_bounds",
    "error_terms",
    "fit_error_terms",
    "hhl_circuit",
    "plan",
    "plot_convergence",
    "random_problems",
    "simulate",
    "solve",
    "sweep",
]

_HOMES = {
    "Algorithm": "model.algorithms",
    "CircuitCheck": "diagnosis.check",
    "Outcome": "simulation.outcome",
    "Plan": "solver.plan",
    "Resources": "solver.plan",
    "Sample": "solver.counts",
    "Solution": "solver.solution",
    "check_circuit": "api.check_circuit",
    "error_bounds": "theory.error_bounds",
    "error_terms": "theory.response",
    "fit_error_terms": "replication.figure2.law",
    "hhl_circuit": "api.simulate",
    "plan": "solver.solve",
    "plot_convergence": "plotting.convergence",
    "random_problems": "api.sweep",
    "simulate": "api.simulate",
    "solve": "solver.solve",
    "sweep": "api.sweep",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that `--help` and the Snakefile do not wait for NumPy."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *__all__]
