"""State each result of the paper in a few lines: its verdict, settings, evidence and files."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from textwrap import fill
from typing import Any, NamedTuple

from pandas import DataFrame

from hhl_convergence.model.setting_names import described
from hhl_convergence.replication.claims import CLAIMS
from hhl_convergence.replication.claims.criteria import ROUNDING
from hhl_convergence.theory.laws import SIZES

Tables = Mapping[str, Any]  # by the stems of their files' names
WIDTH = 100


class Result(NamedTuple):
    title: str
    claims: Sequence[str] = ()  # the ids of the paper's statements, which the article judges too
    settings: Sequence[str] = ()  # the config's keys and sections on which it depends
    evidence: Callable[[Tables], list[str]] = lambda tables: []


def headline(name: str, files: Sequence[str], tables: Tables, config: Mapping[str, Any]) -> str:
    """Return the text that the target of this name prints."""
    result, lines = RESULTS[name], []
    for claim in [each for id in result.claims for each in CLAIMS if each.id == id]:
        judged = claim.judge(tables)
        lines += [f"The paper says: {claim.statement}", _verdict(judged), f"  {judged['evidence']}"]
    lines += [_setting(key, config[key]) for key in result.settings]
    lines += result.evidence(tables)
    listed = "".join(f"    {file}\n" for file in files)
    text = "".join(map(_wrapped, lines))
    return f"\n{result.title}\n{text}  Files, in {Path.cwd()}:\n{listed}"


def _wrapped(line: str) -> str:
    indent = " " * (2 + len(line) - len(line.lstrip()))
    unbroken = line.lstrip().replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
    wrapped = fill(unbroken, WIDTH, initial_indent=indent, subsequent_indent=indent)
    return wrapped.replace("\N{NO-BREAK SPACE}", " ") + "\n"


def _verdict(judged: Mapping[str, Any]) -> str:
    text = f"This run: {judged['verdict']}."
    if judged["condition"]:
        text += f" It holds under this condition: {judged['condition']}"
    return f"{text} {judged['correction']}".rstrip()


def _setting(key: str, value: Any) -> str:
    if isinstance(value, Mapping):
        return f"Settings of `{key}`: {described(value, names={})}."
    return f"The {key} is {value}."


def _fit(tables: Tables) -> list[str]:
    fit = tables["fit"]
    fit_range = f"λtT > {fit['window']:g}"
    if fit["a1"] is None:
        return [f"Too few points have {fit_range} for a fit on that range."]
    return [
        f"Least squares on the {fit['points']:,} points with {fit_range} gives:",
        *(f"  {a} = {fit[a]:.3f} (the paper has {fit[f'{a}_paper']})" for a in ("a1", "a2")),
        *([f"Warning: {fit['warning']} Raise `fit.window`."] if fit["warning"] else []),
        "The paper states no range, and our default one was found by scanning for its values.",
    ]


def _median_errors(runs: DataFrame) -> list[str]:
    """Tabulate each algorithm's median errors at the largest clock, with their 95% intervals."""
    from hhl_convergence.replication.medians import grid_warning, median_interval  # slow to import

    def with_interval(errors: Any) -> str:
        interval = " to ".join(f"{end:.1e}" for end in median_interval(errors))
        return f"{errors.median():.1e} ({interval or 'too few problems'})"

    last, warning = runs[runs.n_c == runs.n_c.max()], grid_warning(runs)
    lines = [
        *([f"Warning: {warning}"] if warning else []),
        f"Medians on Aer at n_c = {last.n_c.max()}, with their 95% intervals:",
        f"  {'':14}{'infidelity':32}norm error",
    ]
    for algorithm, rows in last.groupby("algorithm", sort=False):
        infidelity, norm_error = with_interval(rows.infidelity), with_interval(rows.norm_error)
        lines.append(f"  {algorithm:14}{infidelity:32}{norm_error}")
    return [
        *lines,
        "`variant` is the textbook circuit, and `improved` also postselects its clock.",
        "`hhl` and `hhl-improved` are the same two with the original sine clock.",
    ]


def _equations(tables: Tables) -> list[str]:
    rows = tables["equations"]

    def deviating(column: str) -> str:
        return _listed(rows.equation[~(rows[column] <= ROUNDING)])

    return [
        f"In all, {rows.equation.nunique()} equations of the appendix and of Sections 2 to 4 were "
        "compared with Aer's states.",
        f"Those that differ by more than {ROUNDING:g} as printed: {deviating('printed')}.",
        f"Those that still differ with our corrections: {deviating('corrected')}.",
    ]


def _listed(equations: Iterable[int]) -> str:
    return ", ".join(f"({number})" for number in dict.fromkeys(equations)) or "none"


def _steps(rows: DataFrame) -> list[str]:
    """Count the checked steps of a derivation, and list those that fail at some point."""
    rows = rows[(rows.points > 0) & ~rows.step.str.contains("without its O term")]
    is_ours = rows.step.str.startswith("corrected")
    lines = [f"Each order of growth is judged on the {SIZES} largest clocks of `asymptotics`."]
    for kind, steps in ("as printed", rows[~is_ours]), ("with our corrections", rows[is_ours]):
        failed = steps[steps.violations > 0]
        if len(steps):
            lines.append(f"Of {len(steps)} steps {kind}, {len(failed) or 'none'} failed.")
        lines += [
            f"  Eq. ({row.equation}), {row.step}: at {row.violations} of {row.points} points"
            for row in failed.itertuples()
        ]
    return lines


def _appendix_b(tables: Tables) -> list[str]:
    return [
        *_steps(tables["bound_eps1"]),
        'A check "on the sum" compares a line with the exact sum, and not with the line above it.',
        "Theorem 2 of docs/proofs.md proves the conclusion, Eq. (20), without these steps.",
    ]


def _appendix_c(tables: Tables) -> list[str]:
    eps2 = tables["plateau"].query("k_min == 1").set_index("n_c").eps2
    ends = sorted({eps2.index.min(), eps2.index.max()})
    values = " and ".join(f"{eps2[n_c]:.3f} at n_c = {n_c}" for n_c in ends)
    return [
        *_steps(tables["bound_eps2"]),
        f"Half-way between clock values, with k_min = 1, ε2 is {values}.",
        "Theorems 2 and 3 of docs/proofs.md prove that both bounds of Eq. (21) hold.",
    ]


RESULTS = {
    "figure1": Result("Figure 1: the HHL circuit"),
    "figure2": Result(
        "Figure 2: ε1 and ε2 fitted to a(λtT)⁻²", ["fit-coefficients"], ["fit"], _fit
    ),
    "figure3": Result(
        "Figure 3: the errors as clock qubits are added",
        ["main-result"],
        ["convergence", "seed"],
        lambda tables: _median_errors(tables["simulation"]),
    ),
    "figure4": Result("Figure 4: the controlled evolution"),
    "figure5": Result("Figure 5: the controlled rotation"),
    "appendix_a": Result(
        "Appendix A: the state after each stage",
        ["evolved-state", "estimated-state", "rotated-state", "transformed-state"],
        ["seed"],
        _equations,
    ),
    "appendix_b": Result(
        "Appendix B: the bound on ε1, Eq. (20)",
        ["eps1-order"],
        ["bounds", "asymptotics"],
        _appendix_b,
    ),
    "appendix_c": Result(
        "Appendix C: the bounds on ε2, Eq. (21)",
        ["eps2-lower", "eps2-upper"],
        ["bounds", "asymptotics"],
        _appendix_c,
    ),
    "negative_eigenvalues": Result(
        "Section 7: eigenvalues of both signs",
        ["negative-eigenvalues"],
        ["negative", "seed"],
        lambda tables: _median_errors(tables["negative"]),
    ),
    "experiments": Result("The experiments of the config"),
}
