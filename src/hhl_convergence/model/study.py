"""A study of random problems, such as that of Figure 3."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from hhl_convergence.model.algorithms import Algorithm
from hhl_convergence.model.parameters import KappaBound
from hhl_convergence.model.sweeps import Sweep

# What the config says an algorithm is: a built-in name, the arguments of `Algorithm`, or FILE:NAME.
Definition = str | Mapping[str, Any]


@dataclass(frozen=True)
class Study:
    """Which problems are drawn, and what is run on each. Every field is a plain value."""

    seed: int
    problems: range  # their indices
    dimension: int
    kappa: list[float] | None
    signed_spectrum: bool  # whether each eigenvalue gets a random sign

    algorithms: Sequence[tuple[str, Definition]]  # each with its label, in the order of the table
    n_c: list[int]
    t: float
    k_min: int
    signed_angles: bool  # whether the rotation follows Eq. (33) and not Eq. (7)
    kappa_bound: KappaBound = None
    backend: str = "aer"

    columns: dict[str, object] = field(default_factory=dict)  # constants to add to each row

    @property
    def labels(self) -> list[str]:
        return [label for label, _ in self.algorithms]

    @property
    def rows_per_problem(self) -> int:
        return len(self.n_c) * len(self.algorithms)

    def sweep(self, algorithms: Mapping[str, Algorithm]) -> Sweep:
        """Return the study's sweep, given the algorithm that each label stands for."""
        chosen = {label: algorithms[label] for label in self.labels}
        options = self.k_min, self.kappa_bound, self.signed_angles, self.backend
        return Sweep(tuple(self.n_c), self.t, chosen, *options)
