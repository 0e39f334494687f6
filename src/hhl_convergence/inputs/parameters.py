"""The free parameters of the circuit, and the algorithms that it gives."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

from hhl_convergence.inputs.capacity import MAX_CLOCK_QUBITS

if TYPE_CHECKING:
    import numpy as np

CLOCKS = ("sine", "uniform")  # the paper's: Eqs. (4) and (5)
TAPERED = "kaiser"  # amplitudes ∝ I₀(β√(1 − u²)), at the midpoints u of T equal parts of [−1, 1]
PAPER_T = 8 * math.pi / 5  # Section 6
SMALLEST_T = 1e-30  # far below any use, and far above where C² overflows


class Algorithm(NamedTuple):
    """Every algorithm postselects flag = 1; some also clock = 0."""

    clock: str
    postselects_clock: bool

    @property
    def tuned(self) -> bool:
        """Whether the angles are fitted, which is what makes a tapered clock pay."""
        return self.clock == TAPERED


ALGORITHMS = {
    "hhl": Algorithm("sine", False),
    "variant": Algorithm("uniform", False),
    "improved": Algorithm("uniform", True),
    "hhl-improved": Algorithm("sine", True),  # not in the paper
    "tuned": Algorithm(TAPERED, True),  # nor this
}


def algorithms_with(clock: str) -> dict[str, Algorithm]:
    """The algorithms that one run of the circuit serves."""
    return {name: algorithm for name, algorithm in ALGORITHMS.items() if algorithm.clock == clock}


def check_choice(name: str, value: Any, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} = {value!r} is unknown: choose from {', '.join(choices)}")


def is_real(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def whole_number(name: str, value: Any, largest: int, reason: str = "") -> int:
    if not (is_real(value) and 1 <= value <= largest and value == int(value)):
        shown = value if is_real(value) else repr(value)
        raise ValueError(f"{name} = {shown} must be a whole number from 1 to {largest}{reason}")
    return int(value)


def t_limit(signed: bool) -> float:
    """The t at which the eigenvalue 1 wraps around the clock (Sections 3 and 7)."""
    return math.pi if signed else 2 * math.pi


def check_t(t: Any, signed: bool) -> None:
    if not (is_real(t) and 0 < t < t_limit(signed)):
        shown = f"{t:.6g}" if is_real(t) else repr(t)
        allowed = "0 < t < π for a signed spectrum" if signed else "0 < t < 2π"
        raise ValueError(f"t = {shown} is out of range: choose {allowed}")
    if t < SMALLEST_T:
        raise ValueError(f"t = {t:.6g} is too small to turn any clock: choose t ≥ {SMALLEST_T:g}")


def paper_k_min(t: float, n_c: int, kappa_bound: float) -> int:
    """Section 2's choice of k_min, given a bound κ′ on the condition number; at least 1."""
    return max(1, math.floor(t * 2**n_c / (4 * math.pi * kappa_bound)))


def largest_k_min(peak: float) -> int:
    """Section 2 asks for k_min < y/2, where y = λ_min tT/2π is the lowest peak."""
    return math.ceil(peak / 2 - 1e-9) - 1  # a whole y/2 may have been rounded up


@dataclass(frozen=True, eq=False)
class Table:
    """Angles in place of Eq. (7)'s, fitted so that the circuit multiplies by C/λ."""

    sines: np.ndarray  # sin θ(k) for each clock value
    C: float

    def __post_init__(self) -> None:
        self.sines.setflags(write=False)


@dataclass(frozen=True)
class Parameters:
    """Everything in the circuit of Figure 1 but the linear system."""

    n_c: int
    t: float
    clock: str = "uniform"
    k_min: int = 1
    signed: bool = False  # rotate by Eq. (33) rather than Eq. (7)
    beta: float = 0.0  # the taper of the Kaiser clock
    table: Table | None = None

    def __post_init__(self) -> None:
        check_choice("clock", self.clock, (*CLOCKS, TAPERED))
        if self.signed not in (True, False):
            raise ValueError(f"signed = {self.signed!r} must be True or False")
        check_t(self.t, self.signed)
        n_c = whole_number("n_c", self.n_c, MAX_CLOCK_QUBITS["analytic"])
        if self.signed and n_c < 2:
            raise ValueError("n_c = 1 leaves no qubit beside the sign: choose n_c ≥ 2")
        largest = 2 ** (n_c - self.signed) - 1
        k_min = whole_number("k_min", self.k_min, largest, f", the top clock value at n_c = {n_c}")
        for name, value in ("n_c", n_c), ("k_min", k_min), ("t", float(self.t)):
            object.__setattr__(self, name, value)

    @property
    def T(self) -> int:
        return 2**self.n_c

    @property
    def step(self) -> float:
        """The eigenvalue that one step of the clock stands for."""
        return 2 * math.pi / (self.t * self.T)

    @property
    def evolution_time(self) -> float:
        """Of one run: all the controlled powers of exp(iAt), and their inverses."""
        return 2 * self.t * (self.T - 1)

    @property
    def C(self) -> float:
        """The table's, or else the largest constant that keeps sin θ(k) ≤ 1 (Section 3)."""
        return self.table.C if self.table else self.k_min * self.step
