import re
import sys

import pytest
from support import ROOT, run, snakemake

from hhl_convergence.pipeline_support.provenance.fingerprint import PACKAGE, imports

# A part imports only from the layers before its own.
LAYERS = [
    {"model"},
    {"theory", "circuits"},
    {"simulation"},
    {"plotting"},
    {"solver"},
    {"diagnosis"},
    {"replication", "api"},
    {"pipeline_support"},
    {"cli"},
]
MODULES = set(PACKAGE.rglob("*.py")) - set(PACKAGE.glob("__*.py"))


def part(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def reached(*paths, without=frozenset()):
    found, pending = set(), set(paths)
    while pending:
        found |= pending
        pending = {each for path in pending for each in imports(path)} - found - without
    return found


def within(folder, paths):
    return {path for path in paths if path.is_relative_to(PACKAGE / folder)}


def test_imports_run_one_way():
    depth = {name: index for index, layer in enumerate(LAYERS) for name in layer}
    for module in MODULES:
        for other in {part(each) for each in imports(module)} - {part(module), "__init__"}:
            assert depth[other] < depth[part(module)], f"{module} imports {other}"


def test_the_replication_needs_the_solver_only_for_the_cost_study():
    users = {each for each in within("replication", MODULES) if within("solver", imports(each))}
    assert users == {PACKAGE / "replication/complexity/cost.py"}


@pytest.mark.parametrize(("one", "other"), [("theory", "circuits"), ("circuits", "theory")])
def test_the_solvers_theory_and_circuits_are_independent(one, other):
    # Both take the user's input, and a b that is given as a circuit has to be unrolled.
    needed = reached(*within(f"solver/{one}", MODULES), without=within("solver/inputs", MODULES))
    assert not within(other, needed) | within(f"solver/{other}", needed)


@pytest.mark.slow
def test_no_job_of_the_target_paper_reaches_the_solver(tmp_path):
    plan = snakemake(tmp_path, "paper", "--dry-run")
    rules = set(re.findall(r"(?m)^(?:local)?rule (\w+):", plan)) - {"paper"}
    assert {"fit", "simulate_batch", "equations", "bounds", "plot"} <= rules
    drawings = within("replication", PACKAGE.rglob("*.py")) - within(
        "replication/complexity", MODULES
    )
    scripts = [ROOT / f"scripts/{rule}.py" for rule in rules]
    assert not within("solver", reached(*scripts, *drawings))


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import hhl_convergence as hc; hc.error_terms(0.5, 2, 4)", "qiskit matplotlib snakemake"),
        ("import hhl_convergence as hc; hc.solve(2, 1, backend='analytic')", "qiskit"),
        ("from hhl_convergence.cli import parser; parser().format_help()", "numpy"),
    ],
)
def test_heavy_libraries_load_only_when_needed(code, unwanted):
    loaded = run([sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"]).split()
    assert not set(unwanted.split()) & set(loaded)
