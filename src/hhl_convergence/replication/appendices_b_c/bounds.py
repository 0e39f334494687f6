"""Appendices B and C: try every step of a derivation over a sweep of n_c, λt and k_min."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from hhl_convergence.replication.appendices_b_c import appendix_b, appendix_c
from hhl_convergence.replication.appendices_b_c.arithmetic import Doubles, Precise
from hhl_convergence.replication.appendices_b_c.proof import Line, Step, below_pi, everywhere
from hhl_convergence.theory.theorems import third_sum

# A step is violated only if it fails by more than these margins, which are far above rounding.
RELATIVE_MARGIN, ABSOLUTE_MARGIN = 1e-9, 1e-13

# The lines that are tabulated at each point, and where each is defined.
CURVES: dict[str, tuple[Line, Line]] = {
    "eps1": (appendix_b.eps1, everywhere),
    "total": (appendix_b.total, below_pi),
    "sum_48": (appendix_b.SUM_48.exact, appendix_b.has_third_sum),
    "bound_48": (appendix_b.bound_48, appendix_b.has_third_sum),
    "corrected_48": (appendix_b.corrected_48, appendix_b.has_third_sum),
    "sum_50": (appendix_b.SUM_50.exact, appendix_b.has_wrapped_sum),
    "bound_50": (appendix_b.SUM_50.closed, appendix_b.has_wrapped_sum),
    "eps2": (appendix_c.eps2, everywhere),
    "proved_48": (lambda p: third_sum(p.s, p.y), appendix_b.has_third_sum),
}
# For the figure of Eq. (48). At the same λt, the values of X differ by a factor 128.
THIRD_SUM_SIZES, THIRD_SUM_PHASES = (7, 14), 64


def third_sum_curves() -> pd.DataFrame:
    """Tabulate the third sum of Eq. (45) and its bounds against λt, where sin²(X/2) = 1."""
    tables = []
    for n_c in THIRD_SUM_SIZES:
        T = 2**n_c
        y = np.arange(2, T // 2 - 1, T // (2 * THIRD_SUM_PHASES)) + 0.5
        y = y[y > T / 64]  # towards λt = 0, the printed bound tends to −∞
        point = Doubles(T, y, np.ones_like(y))
        lines = {name: point[CURVES[name][0]] for name in ("sum_48", "bound_48", "proved_48")}
        tables.append(pd.DataFrame({"n_c": n_c, "X": point.X, "phase": point.X / T, **lines}))
    return pd.concat(tables, ignore_index=True)


class TrialGrid:
    """The points at which the steps are tested, all with 1 ≤ k_min < y/2 and 0 < λt < 2π."""

    def __init__(self, n_c: Sequence[int], phases: int) -> None:
        self.points = pd.concat([self.cases(size, phases) for size in n_c], ignore_index=True)
        self._parts: dict[Line, list[tuple[pd.Index, Doubles]]] = {}

    @staticmethod
    def cases(n_c: int, phases: int) -> pd.DataFrame:
        """List the points of one clock size.

        Half of the peaks y are spread evenly in log y, and half in y. They follow the golden-ratio
        sequence, which avoids whole values of y, where the printed lines are 0/0.
        """
        T, u = 2**n_c, np.arange(1, phases + 1) * (np.sqrt(5) - 1) / 2 % 1
        rows = []
        for y in np.where(np.arange(phases) % 2, 2 + (T - 2) * u, 2 * (T / 2) ** u):
            top = int(y / 2)
            rows += [(n_c, y, k) for k in sorted({1, min(2, top), round(top**0.5), top})]
        return pd.DataFrame(rows, columns=["n_c", "y", "k_min"])

    @staticmethod
    def point(rows: pd.DataFrame) -> Doubles:
        """Convert rows of one clock size to the object on which the lines are evaluated."""
        return Doubles(2 ** int(rows.n_c.iloc[0]), rows.y.to_numpy(), rows.k_min.to_numpy())

    def parts(self, applies: Line) -> list[tuple[pd.Index, Doubles]]:
        """Return the points at which a condition holds, grouped by n_c."""
        if applies not in self._parts:
            groups = (rows[applies(self.point(rows))] for _, rows in self.points.groupby("n_c"))
            self._parts[applies] = [(rows.index, self.point(rows)) for rows in groups if len(rows)]
        return self._parts[applies]

    def values(self, line: Line, applies: Line) -> pd.Series:
        """Evaluate a line at every point where it applies."""
        parts = self.parts(applies)
        if not parts:
            return pd.Series(dtype=float)
        values = [np.broadcast_to(point[line], len(index)) for index, point in parts]
        return pd.Series(np.concatenate(values), np.concatenate([index for index, _ in parts]))

    def sides(self, step: Step) -> tuple[pd.Series, pd.Series, pd.Series]:
        """Return a step's left and right sides at each point, and whether it is violated there."""
        left, right = (self.values(side, step.applies) for side in (step.left, step.right))
        excess, scale = step.excess(left, right), np.maximum(abs(left), abs(right))
        if not np.isfinite(excess).all():
            raise RuntimeError(f"({step.equation}), {step.name}: a side is not finite")
        return left, right, excess > RELATIVE_MARGIN * scale + ABSOLUTE_MARGIN

    def curves(self, lines: Mapping[str, tuple[Line, Line]] = CURVES) -> pd.DataFrame:
        """Tabulate the sums and their bounds, at every point."""
        X = 2 * np.pi * self.points.y
        columns = {name: self.values(*line) for name, line in lines.items()}
        return self.points.assign(X=X, phase=X / 2**self.points.n_c, **columns)

    def check(self, steps: Sequence[Step]) -> pd.DataFrame:
        """Tabulate how often each step is violated, and its worst case."""
        return pd.DataFrame(self._check(step) for step in steps)

    def _check(self, step: Step) -> dict[str, Any]:
        left, right, violated = self.sides(step)
        excess, scale = step.excess(left, right), np.maximum(abs(left), abs(right))
        row = {"equation": step.equation, "step": step.name, "relation": step.relation}
        row |= {"points": len(excess), "violations": int(violated.sum())}
        if excess.empty:
            return row
        # Rounded, so that noise does not pick the worst case among points that tie.
        relative = (excess / scale).where(violated | (abs(excess) > ABSOLUTE_MARGIN), 0).round(8)
        worst = (relative[violated] if violated.any() else relative).idxmax()
        sides = left[worst], right[worst]
        if violated.any():
            self._confirm(step, (excess / scale)[violated].idxmin())  # the smallest violation
            sides = self._confirm(step, worst)
        n_c, y, k_min = self.points.loc[worst]
        return row | {
            "worst_excess": relative[worst] + 0.0,
            "n_c": int(n_c),
            "y": y,
            "phase": 2 * np.pi * y / 2**n_c,
            "k_min": int(k_min),
            "left": sides[0],
            "right": sides[1],
            "confirmed_at_50_digits": bool(violated.any()),
        }

    def _confirm(self, step: Step, index: int) -> tuple[float, float]:
        """Check a violation with 50 digits, and return the two sides of the step."""
        n_c, y, k_min = self.points.loc[index]
        point = Precise(2 ** int(n_c), float(y), int(k_min))
        if not step.excess(point[step.left], point[step.right]) > 1e-30:
            raise RuntimeError(
                f"Eq. ({step.equation}), {step.name}: the violation at n_c = {n_c:g}, y = {y!r}, "
                f"k_min = {k_min:g} vanishes at 50 digits, so the rounding margin is too narrow"
            )
        return float(point[step.left]), float(point[step.right])
