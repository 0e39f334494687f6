"""State each result of the paper in a few lines, from the tables that its target has made."""

import csv
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from statistics import median

from hhl_convergence.simulation.agreement import AGREEMENT

Files = Mapping[str, Path]  # by name, such as fit.json
Row = dict[str, str]


def headline(result: str, files: Sequence[str]) -> str:
    """Return the text that the target of this name prints: its result, and where its files are."""
    title, describe = RESULTS[result]
    paths = {Path(file).name: Path(file) for file in files}
    lines = [*describe(paths), f"Files, in {Path.cwd()}:", *(f"  {file}" for file in files)]
    return f"\n{title}\n" + "".join(f"  {line}\n" for line in lines)


def _rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def _drawing(files: Files) -> list[str]:
    return []


def _fit(files: Files) -> list[str]:
    fit = json.loads(files["fit.json"].read_bytes())
    fit_range = f"λtT > {fit['window']:g}"
    if fit["a1"] is None:
        return [f"Only {fit['points']} points have {fit_range}, which is too few for a fit."]
    return [
        *(f"{a} = {fit[a]:.3f} (the paper has {fit[f'{a}_paper']})" for a in ("a1", "a2")),
        f"The fit takes the {fit['points']} points with {fit_range}. The paper states no range,",
        "and our default one was found by scanning for the paper's values.",
    ]


def _median_errors(rows: list[Row]) -> list[str]:
    """Tabulate each algorithm's median errors at the smallest and the largest clock."""
    runs = defaultdict(list)
    for row in rows:
        runs[row["algorithm"], int(row["n_c"])].append(row)
    sizes = sorted({n_c for _, n_c in runs})
    problems = len({row["problem"] for row in rows})
    lines = [f"Medians over {problems} problems on Aer, from n_c = {sizes[0]} to {sizes[-1]}:"]
    for algorithm in dict.fromkeys(row["algorithm"] for row in rows):
        line = f"  {algorithm:14}"
        for error in "infidelity", "norm_error":
            first, last = (
                median(float(row[error]) for row in runs[algorithm, n_c])
                for n_c in (sizes[0], sizes[-1])
            )
            line += f"{error.replace('_', ' ')} {first:.1e} to {last:.1e}   "
        lines.append(line.rstrip())
    return lines


def _figure3(files: Files) -> list[str]:
    return [
        *_median_errors(_rows(files["simulation.csv"])),
        "`variant` is the textbook circuit, and `improved` also postselects its clock.",
    ]


def _negative(files: Files) -> list[str]:
    return _median_errors(_rows(files["negative.csv"]))


def _equations(files: Files) -> list[str]:
    rows = _rows(files["equations.csv"])

    def deviating(column: str) -> str:
        return _listed(row["equation"] for row in rows if not float(row[column]) <= AGREEMENT)

    return [
        f"{len({row['equation'] for row in rows})} equations, of the appendix and of Sections 2 "
        "to 4, were compared with Aer's states.",
        f"Those that differ by more than {AGREEMENT:g} as printed: {deviating('printed')}.",
        f"Those that still differ with our corrections: {deviating('corrected')}.",
    ]


def _listed(equations: Iterable[str]) -> str:
    return ", ".join(f"({number})" for number in dict.fromkeys(equations)) or "none"


def _steps(rows: list[Row]) -> list[str]:
    """Count the checked steps of a derivation, and list those that fail at some point."""
    groups = defaultdict(list)
    for row in rows:
        if row["step"].startswith("corrected"):
            groups["steps with our corrections"].append(row)
        elif "without its O term" in row["step"]:
            groups["statements stronger than the paper's"].append(row)
        else:
            groups["steps as printed"].append(row)
    lines = []
    for kind, steps in groups.items():
        failed = [row for row in steps if int(row["violations"])]
        lines.append(f"{len(steps)} {kind} were checked, and {len(failed) or 'none'} failed.")
        lines += [
            f"  Eq. ({row['equation']}), {row['step']}: at {row['violations']} of "
            f"{row['points']} points"
            for row in failed
        ]
    return lines


def _appendix_b(files: Files) -> list[str]:
    return [
        *_steps(_rows(files["bound_eps1.csv"])),
        'A check "on the sum" compares a line with the exact sum, and not with the line above it.',
        "The conclusion, Eq. (20), is proved without these steps by Theorem 2 of docs/proofs.md.",
    ]


def _appendix_c(files: Files) -> list[str]:
    plateau = [row for row in _rows(files["plateau.csv"]) if row["k_min"] == "1"]
    first, last = plateau[0], plateau[-1]
    return [
        *_steps(_rows(files["bound_eps2.csv"])),
        f"Half-way between clock values, with k_min = 1, ε2 is {float(first['eps2']):.3f} at "
        f"n_c = {first['n_c']} and {float(last['eps2']):.3f} at n_c = {last['n_c']}.",
    ]


RESULTS: dict[str, tuple[str, Callable[[Files], list[str]]]] = {
    "figure1": ("Figure 1: the HHL circuit", _drawing),
    "figure2": ("Figure 2: ε1 and ε2 fitted to a(λtT)⁻²", _fit),
    "figure3": ("Figure 3: the errors as clock qubits are added", _figure3),
    "figure4": ("Figure 4: the controlled evolution", _drawing),
    "figure5": ("Figure 5: the controlled rotation", _drawing),
    "appendix_a": ("Appendix A: the state after each stage", _equations),
    "appendix_b": ("Appendix B: the bound on ε1", _appendix_b),
    "appendix_c": ("Appendix C: the bounds on ε2", _appendix_c),
    "negative_eigenvalues": ("Section 7: eigenvalues of both signs", _negative),
}
