"""The graph of the rules in docs/contributing.md, as Snakemake itself finds it."""

import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

PAGE = "docs/contributing.md"
LEFT_OUT = {"replication", "provenance", "views", "default"}  # they take in nearly everything


def with_current_graph(root: Path) -> str:
    """The text that the page should have."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [sys.executable, "-m", "snakemake", "--rulegraph", "--directory", scratch]
        dot = subprocess.run(command, cwd=root, check=True, capture_output=True, text=True).stdout
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    takers = defaultdict(set)
    for source, target in re.findall(r"(\d+) -> (\d+)", dot):
        if names[target] not in LEFT_OUT:
            takers[names[source]].add(names[target])
    lines = [f"  {rule} --> {' & '.join(sorted(takers[rule]))}\n" for rule in sorted(takers)]
    page = (root / PAGE).read_text(encoding="utf-8")
    return re.sub(r"(?<=flowchart LR\n)[^`]*", "".join(lines), page)
