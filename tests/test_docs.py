import doctest
import os
import re
import sys
from dataclasses import fields
from inspect import signature
from pathlib import Path

import pytest
from support import ROOT, check_links, copy_of_project, run

import hhl_convergence as hc

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize(
    "page", ["solve", "devices", "gates", "replication", "tutorial", "how-to", "proofs"]
)
def test_the_python_examples(page):
    failed, tried = doctest.testfile(str(ROOT / f"docs/{page}.md"), module_relative=False)
    assert tried and not failed


def test_the_shell_examples(tmp_path):
    project = copy_of_project(tmp_path)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    page = "".join(
        (ROOT / f"docs/{name}.md").read_text()
        for name in ("solve", "devices", "tuned", "gates", "how-to")
    )
    for command, shown in re.findall(r"(?ms)^\$ (.*?)\n(.*?)(?=^\$|^```)", page):
        command = command.removeprefix("./run ")
        output = run(["bash", "-c", command], cwd=project, env=os.environ | {"PATH": path})
        assert output == shown or not shown
    assert (project / "figures/experiment_first.png").exists()
    assert (project / "figures/system_mine.png").exists()
    assert (project / "results/system_mine.csv").read_text().count("\n") == 1 + 9 * 5


def test_the_reference_page_has_all_that_is_exported():
    page = (ROOT / "docs/api.md").read_text()
    for name in hc.__all__:
        exported = getattr(hc, name)
        if isinstance(exported, type):
            members = [*dir(exported), *(field.name for field in fields(exported))]
        else:
            members = signature(exported).parameters
        for word in name, *members:
            assert word.startswith("_") or re.search(rf"[`( ]{word}[`(,=)]", page), word


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    check_links(page)


def test_the_readmes_figures_are_those_of_the_generated_page():
    readme, page = ((ROOT / name).read_text() for name in ("README.md", "docs/replication.md"))
    counts = dict(re.findall(r"(?m)^\| ([a-z]+) \| (\d+) \|", page))
    summary = re.search(r"Of \[(\d+) claims.*?, (\d+) .*? (\d+) .*? (\d+) findings", page).groups()
    stated = re.findall(r"\b\d+\b", re.search(r"(?s)Of \d+ claims.*?\*\*", readme)[0])
    assert stated == [*summary, *counts.values()]
    page += (ROOT / "docs/figures.md").read_text()
    for row in re.findall(r"(?m)^\|.*(?:median|of Figure 2).*", readme):
        for number in re.findall(r"\d+\.\d+(?:e-\d)?", row):
            assert number in page.replace("e-0", "e-")
