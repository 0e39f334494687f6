import doctest
import os
import re
import sys
from pathlib import Path

import pytest
from support import ROOT, copy_of_project, run, snakemake

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_python_examples():
    failed, tried = doctest.testfile(str(ROOT / "docs/solve.md"), module_relative=False)
    assert tried and not failed


def test_the_shell_examples(tmp_path):
    project = copy_of_project(tmp_path)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    page = (ROOT / "docs/solve.md").read_text()
    for command, shown in re.findall(r"(?ms)^\$ (.*?)\n(.*?)(?=^\$|^```)", page):
        command = command.removeprefix("./run ")
        output = run(command, shell=True, cwd=project, env=os.environ | {"PATH": path})
        assert output == shown or not shown
    assert (project / "figures/system_mine.png").exists()
    assert (project / "results/system_mine.csv").read_text().count("\n") == 1 + 9 * 4


def test_the_rule_graph_is_the_workflows(tmp_path):
    dot = snakemake(tmp_path, "--rulegraph")
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    edges = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot)}
    page = (ROOT / "docs/contributing.md").read_text()
    drawn = {
        (source, target)
        for sources, targets in re.findall(r"(?m)^ +(.+) --> (.+)$", page)
        for source in sources.split(" & ")
        for target in targets.split(" & ")
    }
    # The page leaves out the last rules' edges, since they take nearly everything.
    assert drawn <= edges
    assert {target for _, target in edges - drawn} <= {"replication", "provenance", "views", "all"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readmes_figures_are_those_of_the_generated_page():
    readme, page = ((ROOT / name).read_text() for name in ("README.md", "docs/replication.md"))
    counts = re.findall(r"(?m)^\| [a-z]+ \| (\d+) \|", page)
    total, *stated = re.findall(r"\d+", re.search(r"(?s)Of \d+ claims.*?\.", readme)[0])
    assert (stated, int(total)) == (counts, sum(map(int, counts)))
    for row in re.findall(r"(?m)^\|.*(?:median|of Figure 2).*", readme):
        for number in re.findall(r"\d+\.\d+(?:e-\d)?", row):
            assert number in page.replace("e-0", "e-")
