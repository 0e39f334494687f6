"""The whole workflow at a small size, from a copy of the project in a path with spaces."""

import json
import os
import re
import shutil
import subprocess
from hashlib import sha256

import pytest
from pandas import read_table
from support import (
    DATA,
    ROOT,
    SMALL,
    check_links,
    copy_of_project,
    outputs,
    reference,
    snakemake,
    snakemake_command,
)

from hhl_convergence.pipeline_support.files.results import read
from hhl_convergence.replication.headlines import RESULTS

README = (ROOT / "README.md").read_text()
VARIABLES = "workflow_desc", "rules"  # of the report's scripts
ALWAYS = {"default", "plot", "provenance", "views"}
CLUSTER = (
    "--executor cluster-generic --cluster-generic-submit-cmd sh --jobs 2 "
    "--seconds-between-status-checks 1"
)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = copy_of_project(tmp_path_factory.mktemp("whole") / "my project")
    shutil.copytree(ROOT / "figures", project / "figures", ignore=shutil.ignore_patterns("*.pdf"))
    (project / "screen").write_text(snakemake(project, *SMALL, root=project))
    return project


@pytest.fixture(scope="module")
def paper_screen(project):
    return snakemake(project, "paper", *SMALL, root=project)


def planned(project, *changes):
    """The rules that a run would start, and for `plot` the figures."""
    plan = snakemake(project, "--dry-run", *SMALL, *changes, root=project)
    rules = set(re.findall(r"(?m)^(?:local)?rule (\w+):", plan)) - ALWAYS
    return rules | {f"{name}.png" for name in re.findall(r"wildcards: figure=(\w+)", plan)}


def test_the_run_ends_with_the_summary(project):
    assert "The paper's main result: untestable." in (project / "screen").read_text()[-700:]


def test_each_job_leaves_a_log_and_a_benchmark(project):
    logs = list(project.glob("logs/**/*.log"))
    assert len(logs) > 40
    assert all(read_table(log.with_suffix(".tsv")).s[0] > 0 for log in logs)


def report(project, *targets):
    """The first page of the report, and each rule's record."""
    snakemake(project, *targets, *SMALL, "--report", "report.html", root=project)
    page = (project / "report.html").read_text()
    assert "Unknown target" not in page
    found = (re.search(rf"(?m)^\s*var {name} = (.*?);?$", page)[1] for name in VARIABLES)
    return map(json.loads, found)


def test_the_report_of_one_target(project):
    first_page, _ = report(project, "paper")
    assert "run the\nworkflow with no target" in first_page


def test_the_report_opens_on_the_article_and_shows_each_rules_code(project):
    first_page, rules = report(project)
    order = [first_page.index(text) for text in ("main result", "<img", "Theorem 1: any clock")]
    assert order == sorted(order)
    assert not re.findall(r'src="(?!data:)', first_page)
    inner = set(re.findall(r'href="#([^"]*)"', first_page))
    assert {"proofs", "claims"} <= inner <= set(re.findall(r'id="([^"]*)"', first_page))
    assert not re.findall(r'href="(?!#|https:|javascript:)', first_page)
    shown = {name: re.sub("<.*?>", "", "".join(r["code"])) for name, r in rules.items()}
    for script in set(ROOT.glob("scripts/[!_]*.py")) - {ROOT / "scripts/headline.py"}:
        assert "with job_environment(snakemake):" in shown[script.stem]


def test_the_summary_of_files(project):
    lines = snakemake(project, *SMALL, "--summary", root=project).splitlines()
    (row,) = (line for line in lines if line.startswith("results/fit.json\t"))
    assert row.endswith("ok\tno update")


def test_committed_figures_are_recomputed(project):
    committed = {file.name: file.read_bytes() for file in ROOT.glob("figures/*.png")}
    assert {f"{file.stem}.png" for file in project.glob("figures/*.pdf")} == set(committed)
    kept = [
        name for name in committed if (project / "figures" / name).read_bytes() == committed[name]
    ]
    same_at_any_size = "circuit", "clock_tails", "system", "worst_case"
    assert [name for name in kept if not name.startswith(same_at_any_size)] == []


def test_a_committed_figure_is_recomputed_when_asked_for_alone(tmp_path):
    (tmp_path / "figures").mkdir()
    shutil.copy(ROOT / "figures/fit.png", tmp_path / "figures")
    plan = snakemake(tmp_path, "figures/fit.png", "-np")
    assert "rule fit_grid:" in plan
    assert "reason: Missing output files" in plan


def test_too_little_data_gives_no_false_verdict(project):
    page = (ROOT / "docs/claims.md").read_text()
    for claim in json.loads((project / "results/claims.json").read_bytes()):
        (row,) = (line for line in page.splitlines() if f"(`{claim['id']}`" in line)
        verdict, support = row.removesuffix(" |").split(" | ")[-2:]
        assert claim["verdict"] in verdict or claim["verdict"] == "untestable"
        assert claim["support"] == support


@pytest.mark.parametrize("config", sorted(DATA.glob("configs/*")), ids=lambda path: path.stem)
def test_the_config_of_each_release_loads(config, tmp_path):
    assert "rule claims:" in snakemake(tmp_path, "-n", "--configfile", config)


def test_all_that_a_release_wrote_is_still_written(project):
    promised = reference("interface.json")
    for name, columns in promised["columns"].items():
        data = read(project / "results" / name)
        assert set(columns) <= set(data[0] if isinstance(data, list) else data), name
    assert set(promised["figures"]) <= {file.name for file in project.glob("figures/*")}
    claims = read(project / "results/claims.json")
    assert set(promised["claims"]) <= {claim["id"] for claim in claims}


def test_the_target_paper_makes_its_figures_and_no_other_study(tmp_path):
    plan = snakemake(tmp_path, "paper", "--dry-run")
    assert set(re.findall(r"wildcards: figure=(\w+)", plan)) == {
        "fit",
        "convergence",
        "bound_eps1",
        "bound_eps2",
        "negative_eigenvalues",
        "circuit",
        "circuit_evolution",
        "circuit_rotation",
    }
    assert not re.search("noise|tuning|estimation", plan)


def test_each_table_has_a_page_in_the_report(project):
    tables = {f"{table.name}.html" for table in project.glob("results/*.*")}
    assert {page.name for page in project.glob("report/*")} == {*tables, "article.html"}


@pytest.mark.parametrize("page", ["replication", "claims", "figures", "proofs"])
def test_outside_a_checkout_a_page_links_only_to_what_the_run_makes(project, page):
    check_links(project / f"docs/{page}.md")


@pytest.mark.parametrize(
    ("target", "files"),
    [
        ("figure2", "fit_grid.csv fit.json fit.png"),
        ("figure3", "simulation.csv convergence.png"),
        ("appendix_b", "bound_eps1.csv bound_eps1.png"),
        ("appendix_c", "bound_eps2.csv plateau.csv bound_eps2.png"),
        ("negative_eigenvalues", "negative.csv negative_eigenvalues.png"),
    ],
)
def test_the_target_paper_lists_the_files_of_each_result_in_the_readme(paper_screen, target, files):
    assert f"`{target}`" in README
    section = paper_screen.partition(RESULTS[target].title)[2].partition("\n\n")[0]
    assert set(files.split()) <= set(re.findall(r"(?:results|figures)/(\S+)", section))


@pytest.mark.parametrize("target", [name for name, each in RESULTS.items() if each.claims])
def test_a_target_opens_with_the_articles_verdict(project, paper_screen, target):
    claims = {claim["id"]: claim for claim in read(project / "results/claims.json")}
    section = " ".join(paper_screen.partition(RESULTS[target].title)[2].split())
    claim = claims[RESULTS[target].claims[0]]
    opening = f"The paper says: {claim['statement']} This run: {claim['verdict']}."
    assert section.startswith(opening)
    assert claim["evidence"] in section.partition("Files, in")[0]


def test_provenance(project):
    provenance = json.loads((project / "results/provenance.json").read_bytes())
    assert provenance["config"]["convergence"]["t"] == pytest.approx(5.026548)
    covered = {name: sha256(data).hexdigest() for name, data in outputs(project).items()}
    assert provenance["sha256"] == covered
    assert f"qiskit-aer=={provenance['versions']['qiskit-aer']}" in (
        (ROOT / "requirements.txt").read_text().replace("_", "-")
    )


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (["memory_limit_mb=4000", "convergence={t: 8π/5}"], set()),
        (["fit={window: 50}"], {"fit", "fit.png", "claims", "replication"}),
        (
            ["amplification={trials: 9}"],
            {"amplification", "amplification.png", "claims", "replication"},
        ),
    ],
)
def test_a_key_reruns_only_what_depends_on_it(project, change, expected):
    assert planned(project, "--config", *change) == expected


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("cli/answer.py", set()),
        ("replication/figure2/plot.py", {"fit.png"}),
        (
            "replication/complexity/gate_counts.py",
            {"gate_counts", "cost", "cost.png", "cost_models.png", "claims", "replication"},
        ),
    ],
)
def test_an_edit_reruns_only_what_it_affects(project, file, expected):
    path = project / "src/hhl_convergence" / file
    original = path.read_bytes()
    try:
        path.write_bytes(original + b"EDITED = True\n")
        assert planned(project) == expected
    finally:
        path.write_bytes(original)


def test_editing_the_solver_reruns_no_job_of_the_paper(project):
    originals = {path: path.read_bytes() for path in project.glob("src/*/solver/**/*.py")}
    try:
        for path, text in originals.items():
            path.write_bytes(text + b"EDITED = True\n")
        assert planned(project, "--", "paper") == {"paper"}  # which only prints
        assert "tuning" in planned(project)
    finally:
        for path, text in originals.items():
            path.write_bytes(text)


def test_a_target_prints_its_result_even_when_its_files_are_up_to_date(project):
    screen = snakemake(project, "figure2", "appendix_b", *SMALL, root=project)
    fit, steps = (read(project / "results" / name) for name in ("fit.json", "bound_eps1.csv"))
    assert f"a1 = {fit['a1']:.3f} (the paper has 9.94)" in screen
    for step in steps[steps.violations > 0].itertuples():
        assert f"Eq. ({step.equation}), {step.step}: at {step.violations} of" in screen
    assert "figures/fit.png" in screen
    assert "main result" not in screen


def test_rebuilding_one_figure_with_another_seed_leaves_no_false_provenance(project, tmp_path):
    for folder in "results", "figures", "docs", "report", ".snakemake":
        shutil.copytree(project / folder, tmp_path / folder)
    snakemake(tmp_path, "figures/convergence.png", *SMALL, "--config", "seed=7", root=project)
    before, after = outputs(project), outputs(tmp_path)
    changed = {name for name in before if before[name] != after[name]}
    assert changed == {
        "results/simulation.csv",
        "figures/convergence.png",
        "figures/convergence.pdf",
    }
    assert not list(tmp_path.glob("*/provenance.*"))


@pytest.mark.parametrize("way", ["--config batch_size=3 threads=2", CLUSTER])
def test_the_same_bytes_however_the_work_is_split(project, tmp_path, way):
    targets = "figures/convergence.png", "results/noise.csv", "results/system_poisson.csv"
    snakemake(tmp_path, *targets, *SMALL, *way.split())
    found = outputs(tmp_path)
    assert len(found) == 5
    assert found.items() <= outputs(project).items()


def test_a_target_survives_a_closed_pipe(project):
    reader, writer = os.pipe()
    os.close(reader)
    command = snakemake_command(project, "figure2", *SMALL, root=project)
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.returncode == 0 and b"BrokenPipe" not in done.stderr


def test_only_section_7_has_negative_eigenvalues(project):
    for name, has_some in {
        "simulation": False,
        "negative": True,
        "negative_unsigned": True,
    }.items():
        assert read(project / f"results/{name}.csv").negative_eigenvalues.any() == has_some
