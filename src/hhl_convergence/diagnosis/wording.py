"""Put a verdict into words, together with the circuit's output and its errors."""

import math
import textwrap
from collections.abc import Iterator

import numpy as np
import pandas as pd

from hhl_convergence.diagnosis.causes import CAUSES
from hhl_convergence.diagnosis.judging.finding import Finding
from hhl_convergence.diagnosis.judging.verdict import EXACT
from hhl_convergence.diagnosis.reading.estimation import TURNS, is_cut_cleanly
from hhl_convergence.diagnosis.reading.output import CircuitOutput
from hhl_convergence.diagnosis.reading.running import NEVER, Run
from hhl_convergence.model.capacity import MAX_CLOCK_QUBITS
from hhl_convergence.model.clocks import NAMED_CLOCKS, UNIFORM
from hhl_convergence.model.parameters import Parameters, paper_t
from hhl_convergence.simulation import analytic
from hhl_convergence.simulation.outcome import Outcome, histogram, squared_norm

LINE_WIDTH, MOST_ROWS, MOST_BITS = 88, 8, 20  # of the text, of a table, and of a string of bits
SAME_T = 1e-4  # a t that was passed counts as the gates' own within this share
ON_GRID = 1e-4  # of a clock step
LOWEST_PEAK = 4  # the clock value at which a recommendation puts the smallest eigenvalue, at least
STAGES = {
    "load": "the loading of b",
    "estimate": "the phase estimation",
    "rotate": "the rotation",
    "uncompute": "the uncomputation",
}
OPENINGS = {
    "exact": "The circuit is exact: {summary}.",
    "algorithm": "The circuit is correct: {summary}.",
    "parameters": "The circuit's stages agree, but its parameters do not suit A: {summary}.",
    "approximate": "The circuit is approximate in {stage}: {summary}.",
    "bug": "The circuit has a bug in {stage}: {summary}.",
    "unknown": "The verdict is unknown, and no stage is blamed: {summary}.",
}
WINDOWS = {"uniform": "a Hadamard clock", "sine": "a sine clock", "other": "a tapered clock"}


def diagnosis(
    finding: Finding,
    run: Run,
    output: CircuitOutput,
    outcomes: tuple[Outcome, Outcome],
    exact_x: np.ndarray,
    t: float | None,
    C: float | None,
) -> str:
    """Return the printed diagnosis. `exact_x` is in the same units as the outcomes' x."""
    text = CAUSES[finding.cause]
    facts = {name: _shown(value) for name, value in finding.facts.items()}
    facts["b"] = _shown(output.problem.b)
    opening = OPENINGS[finding.verdict].format(
        summary=text.summary, stage=STAGES.get(finding.stage or "")
    )
    change = _better_parameters(finding, output) if finding.verdict == "parameters" else text.change
    paragraphs = [
        opening,
        " ".join([text.evidence.format(**facts), change.format(**facts)]),
        " ".join([_design(finding), *_notes(finding, run, output, t, C)]),
        _errors(run, output, *outcomes),
        _where(run, C),
    ]
    filled = [textwrap.fill(each.strip(), LINE_WIDTH) for each in paragraphs if each.strip()]
    return "\n\n".join([*filled, _table(run, outcomes, exact_x)])


def _shown(value: float | str | np.ndarray) -> str:
    """Format a fact. Of a long list, only the first entries are shown."""
    if isinstance(value, str):
        return value
    if not isinstance(value, np.ndarray):
        return f"{value:.4g}" if abs(value) >= 0.01 or not value else f"{value:.2e}"
    if (
        value.dtype.kind == "c"
    ):  # a state, whose global phase is chosen to make it real if it can be
        value = value * np.exp(-1j * np.angle(value[(abs(value) > abs(value).max() / 10).argmax()]))
        entries = _amplitudes(value, ".3f")
    else:
        entries = [f"{each:z.{3 if each % 1 else 9}g}" for each in value.round(7)]
    return f"({', '.join(entries[:MOST_ROWS])}{', …' * (len(entries) > MOST_ROWS)})"


def _amplitudes(vector: np.ndarray, spec: str) -> list[str]:
    is_real = abs(vector.imag).max() <= 1e-5 * abs(vector).max()
    return [format(each, f"z{spec}") for each in (vector.real if is_real else vector)]


def _infidelity(value: float) -> str:
    if value < EXACT**2:
        return "0"
    return f"{value:.3f}" if value >= 0.01 else f"{value:.1e}"


def _design(finding: Finding) -> str:
    """Describe the design that was read, for a circuit with no bug."""
    reading, angles = finding.reading, finding.angles
    if finding.verdict in ("bug", "unknown") or not (reading and angles and finding.t):
        return ""
    n_c, encoding = len(reading.encoding.order), reading.encoding
    parts = [
        f"{WINDOWS[reading.window.name]} of {n_c} qubit{'s' * (n_c > 1)}",
        f"t = {reading.t:.6g}",
    ]
    if encoding.sign < 0:
        parts.append("a negative sign of the exponent")
    if n_c > 1 and encoding.order == tuple(reversed(range(n_c))):
        parts.append("the most significant bit first")
    rule = f"sin θ {'=' if angles.is_reciprocal else '≈'} {angles.c:.4g}/k"
    if angles.branch != "positive":
        rule += " for a signed k"
    if reading.is_sharp:
        rule += " on the occupied values"
    elif angles.first > 1:
        rule += f" with k_min = {angles.first}"
    return f"It was read as {', '.join(parts)}, and {rule}, so C = {angles.c * reading.step:.4g}."


def _notes(
    finding: Finding, run: Run, output: CircuitOutput, t: float | None, C: float | None
) -> Iterator[str]:
    """Yield what is amiss with the arguments, and what makes this example a weak test."""
    if t and finding.t and abs(finding.t / t - 1) > SAME_T:
        yield f"You passed t = {t:.6g}, but the gates use t = {finding.t:.6g}."
    if "t_for_C" in finding.facts:
        yield f"The C = {C:.4g} that you passed would suit t = {finding.facts['t_for_C']:.6g}."
    if "longer_t" in finding.facts:
        yield (
            f"Correct stages with t = {finding.facts['longer_t']:.6g} give the same state, because "
            "an eigenvalue then wraps around the clock."
        )
    if finding.cause in ("unsplit", "unread") and t is None:
        yield "If you pass t, the final state is also compared with a Hadamard clock's."
    if finding.cause in ("lost phase", "other estimation") and t is None:
        longest = 2 * np.pi * TURNS / abs(output.main_eigenvalues).max()
        yield f"No t up to {longest:.4g} fits either. If yours is longer, pass it."
    if finding.verdict in ("bug", "parameters"):
        return
    if len(output.main_eigenvalues) == 1:
        yield "This example tests little, because b is an eigenvector of A, and so x is along b."
    elif is_cut_cleanly(run) and (run.estimated > ON_GRID**2).sum() == len(output.main_eigenvalues):
        yield (
            "This example tests little, because every eigenvalue lies on the clock's grid, where "
            "phase estimation makes no error. Try another A too."
        )
    elif t and not finding.t:
        peaks = output.main_eigenvalues * t * len(run.window) / (2 * np.pi)
        if abs(peaks - peaks.round()).max() < ON_GRID:
            yield "This example tests little, because at your t every eigenvalue lies on the grid."


def _better_parameters(finding: Finding, output: CircuitOutput) -> str:
    """Recommend the paper's t for this A, and a clock that resolves its smallest eigenvalue."""
    assert finding.reading and finding.angles
    problem, window = output.problem, finding.reading.window.name
    signed = problem.signed or finding.angles.branch == "signed"
    t = float(f"{paper_t(signed) / problem.lambda_max:.4g}")
    states = LOWEST_PEAK * 2 * np.pi / (t * abs(output.main_eigenvalues).min())
    n_c = max(math.ceil(math.log2(states)), len(finding.reading.encoding.order))
    clock = NAMED_CLOCKS.get(window, UNIFORM)
    parameters = Parameters(min(n_c, MAX_CLOCK_QUBITS["aer"]), t, clock, signed=signed)
    branch = analytic.branch(problem, parameters)
    flag_only, with_clock = (
        _infidelity(branch.postselect(each).infidelity) for each in (False, True)
    )
    return (
        f"Take t = {t:.4g} and n_c = {parameters.n_c}. With {WINDOWS[clock.name]} and sin θ = 1/k"
        f"{' for a signed k' * signed}, the infidelity is then {flag_only}, and {with_clock} with "
        "the clock postselected."
    )


def _errors(run: Run, output: CircuitOutput, flag_only: Outcome, with_clock: Outcome) -> str:
    """Give the errors, and say whether postselecting the clock helps."""
    before, after = flag_only.infidelity, with_clock.infidelity
    text = (
        f"The flag is 1 with probability {flag_only.success_probability:.3g}, and those runs have "
        f"the infidelity {_infidelity(before)}, where 0 is perfect and 1 is the worst."
    )
    registers = "the clock and the work qubits" if run.work_names else "the clock"
    if squared_norm(output.state[1, 0]) < NEVER:
        return f"{text} None of them ends with all work qubits at 0."
    if not with_clock.success_probability:
        return f"{text} None of them ends with {registers} at 0."
    if before - after < EXACT:
        return f"{text} Postselecting {registers} on 0 changes nothing."
    share = with_clock.success_probability / flag_only.success_probability
    kept = "over 99.9%" if share > 0.999 else f"{100 * share:.3g}%"
    return (
        f"{text} Postselecting {registers} on 0 keeps {kept} of them, and lowers it to "
        f"{_infidelity(after)}."
    )


def _where(run: Run, C: float | None) -> str:
    """Say which amplitudes and which counts hold the output."""
    scale = "times ‖b‖/C" if C else "normalised, and so is x here"
    text = f"The output is the amplitudes with flag = 1 and all else but the system at 0, {scale}."
    if run.reuses_flag:
        return f"{text} The flag counts with the value that it had when it was measured."
    if run.num_qubits > MOST_BITS:
        return (
            f"{text} The flag is qubit {run.flag_position}, and the bits of an entry are the "
            f"qubits {run.system_positions}, from the least significant up."
        )
    return f"{text} Below are their indices in the state vector, and their keys in the counts."


def _table(run: Run, outcomes: tuple[Outcome, Outcome], exact_x: np.ndarray) -> str:
    """Show the output beside x, and the histogram under each postselection beside x's."""
    flag_only, with_clock = outcomes
    assert with_clock.x is not None
    entries = np.arange(len(exact_x))
    size = abs(exact_x).max()
    spec = ".3f" if 0.1 <= size < 100 else ".2e"
    table = pd.DataFrame(
        {
            "exact x": _amplitudes(exact_x, spec),
            "output": _amplitudes(with_clock.x, spec),
            "P exact": histogram(exact_x / size),
            "P flag": flag_only.probabilities,
            "P clock": with_clock.probabilities,
        }
    )
    if run.num_qubits <= MOST_BITS and not run.reuses_flag:
        ones = (entries >> bit & 1 for bit in range(len(run.system_positions)))
        table["index"] = 2**run.flag_position + sum(
            one << place for one, place in zip(ones, run.system_positions, strict=True)
        )
        table["bits"] = [f"{index:0{run.num_qubits}b}" for index in table["index"]]
    shown = table.nlargest(MOST_ROWS, "P exact").sort_index()
    text = shown.to_string(float_format="{:.3f}".format, na_rep="–")
    text += "\nP is an entry's probability: exact, with flag = 1, and with the clock at 0 too."
    if len(shown) < len(table):
        text += f"\nThese are the {len(shown)} largest of {len(table)} entries."
    return text
