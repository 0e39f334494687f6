"""The result of `check_circuit`, and the steps that lead to it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from qiskit import QuantumCircuit

from hhl_convergence.diagnosis.judging.finding import Stage, Verdict
from hhl_convergence.diagnosis.judging.verdict import judge
from hhl_convergence.diagnosis.plot import Clock, clock_of, draw
from hhl_convergence.diagnosis.reading.output import CircuitOutput
from hhl_convergence.diagnosis.reading.running import run_circuit
from hhl_convergence.diagnosis.wording import diagnosis
from hhl_convergence.model.problem import Problem
from hhl_convergence.simulation.outcome import Outcome, in_units_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class CircuitCheck:
    """What `check_circuit` found out about a circuit. Print it to read the diagnosis.

    Attributes:
        verdict: one of six words.
            "exact": the postselected output is x to rounding, b has weight on more than one
            eigenvalue, and a given C agrees.
            "algorithm": the circuit is a correct HHL circuit, and its error is a finite clock's.
            "parameters": the same, but an eigenvalue lies below the first rotated clock value,
            wraps around the clock, or has its peak next to the wrap.
            "approximate": one stage is close to right, as with a product formula.
            "bug": a stage does something else, or a given C disagrees with the rotation.
            "unknown": the stages could not be read, and nothing is blamed.
        stage: for "bug" and "approximate", the first such stage: "load", "estimate", "rotate" or
            "uncompute". Otherwise it is None.
        t: the t that the circuit's gates use, if it could be read. Otherwise it is the t that was
            passed, or None.
        flag_only: the `Outcome` of the runs with flag = 1.
        with_clock: the `Outcome` of the runs that also end with the clock and all work qubits at 0.
        eigenvalues: a DataFrame with a row for each distinct eigenvalue that b has weight on, in
            ascending order. Its columns are `eigenvalue` and the following three.
            `weight` is the eigenvalue's share of ‖x‖².
            `gain` is its amplitude in the runs of `with_clock` over the ideal amplitude, scaled so
            that the weighted mean is 1. It is complex if the circuit leaves a relative phase.
            `leak` is the share of its runs with flag = 1 in which the clock or a work qubit does
            not end at 0. A perfect circuit has gain 1 and leak 0. A ratio that is 0/0 is NaN.
        matches_textbook: whether the runs with flag = 1 have the same output as those of the
            textbook circuit, to 1e-4 in the amplitudes. It is None if t was not given.

    Examples:
        >>> import hhl_convergence as hc
        >>> A, b = [[1, -1 / 3], [-1 / 3, 1]], [0, 1]
        >>> check = hc.check_circuit(hc.hhl_circuit(A, b, 4, 2.0, "variant"), A, b)
        >>> check.verdict, round(check.t, 6)
        ('algorithm', 2.0)
        >>> check.eigenvalues.weight.round(3).tolist()
        [0.8, 0.2]
        >>> check.with_clock.probabilities.round(2)  # the exact solution gives (0.1, 0.9)
        array([0.11, 0.89])
    """

    verdict: Verdict
    stage: Stage | None
    t: float | None
    flag_only: Outcome
    with_clock: Outcome
    eigenvalues: pd.DataFrame
    matches_textbook: bool | None
    _diagnosis: str
    _clock: Clock | None
    _exact_x: np.ndarray

    def __repr__(self) -> str:
        return self._diagnosis

    def plot(self) -> Figure:
        """Draw the clock's distribution, the rotation's angles, and the output beside x.

        The first panel marks where each eigenvalue should lie, if t is known. The second shows
        |sin θ| against 1/|k| on the occupied clock values, which is a straight line if it is right.

        Returns:
            A new figure of three panels, made through pyplot.

        Examples:
            >>> import hhl_convergence as hc
            >>> A, b = [[1, -1 / 3], [-1 / 3, 1]], [0, 1]
            >>> len(hc.check_circuit(hc.hhl_circuit(A, b, 4, 2.0), A, b).plot().axes)
            3
        """
        assert self.with_clock.x is not None
        title = f"verdict: {self.verdict}" + f", stage: {self.stage}" * bool(self.stage)
        return draw(self._clock, self._exact_x, self.with_clock.x, title)


def check(
    circuit: QuantumCircuit,
    registers: list[list[int]],
    problem: Problem,
    b: np.ndarray,
    t: float | None,
    C: float | None,
) -> CircuitCheck:
    """Run a circuit on Aer, judge it, and describe the result."""
    run = run_circuit(circuit, registers)
    output = CircuitOutput(run.state, problem)
    finding = judge(run, output, t, C)
    flag_only, with_clock = outcomes = output.outcomes(b, C)
    x = in_units_of(b, problem.x) if C else problem.x[: len(b)] / np.linalg.norm(problem.x)
    return CircuitCheck(
        verdict=finding.verdict,
        stage=finding.stage,
        t=finding.t or t,
        flag_only=flag_only,
        with_clock=with_clock,
        eigenvalues=output.eigenvalues,
        matches_textbook=output.matches_textbook(t) if t else None,
        _diagnosis=diagnosis(finding, run, output, outcomes, x, t, C),
        _clock=clock_of(finding, run, output, t),
        _exact_x=x,
    )
