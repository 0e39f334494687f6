import re

from support import ROOT, snakemake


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
    assert {target for _, target in edges - drawn} <= {
        "replication",
        "provenance",
        "views",
        "default",
    }
