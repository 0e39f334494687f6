"""A verdict on a circuit, with the evidence for it."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from hhl_convergence.diagnosis.reading.estimation import Reading
from hhl_convergence.diagnosis.reading.rotation import Angles

Verdict = Literal["exact", "algorithm", "parameters", "approximate", "bug", "unknown"]
Stage = Literal["load", "estimate", "rotate", "uncompute"]
Facts = dict[str, float | str | np.ndarray]

CLOSE = 0.05  # a stage that deviates by less is approximate, and so is an infidelity of this size


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    stage: Stage | None
    cause: str  # the key of its text in `causes.CAUSES`
    facts: Facts = field(default_factory=dict)  # for that text
    reading: Reading | None = None
    angles: Angles | None = None
    read_t: bool = True  # whether the reading's t is the one that the gates use

    @property
    def t(self) -> float | None:
        """The t that the circuit's gates use, if it could be read."""
        return float(self.reading.t) if self.reading and self.read_t else None
