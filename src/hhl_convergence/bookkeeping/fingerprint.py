"""A digest of a script and of the library code that it reaches, so an edit reruns just that."""

import ast
import hashlib
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
# Only these statements are parsed, since every start of Snakemake reads most of the library.
_IMPORT = re.compile(rf"^ *((?:from|import) {PACKAGE.name}\b[^(\n]*(?:\([^)]*\))?)", re.MULTILINE)


@cache
def imports(path: Path) -> frozenset[Path]:
    """The library's modules that a file imports anywhere."""
    if path.suffix != ".py":
        return frozenset()
    names = []
    for statement in _IMPORT.findall(path.read_text(encoding="utf-8")):
        (node,) = ast.parse(statement).body
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    found = set()
    for name in set(names) - {PACKAGE.name}:  # whose __init__ only forwards, lazily
        top, *rest = name.split(".")
        if top == PACKAGE.name:
            stem = PACKAGE.joinpath(*rest)
            found |= set(filter(Path.is_file, [stem.with_suffix(".py"), stem / "__init__.py"]))
    return frozenset(found)


def fingerprint(*paths: Path) -> str:
    reached, pending = set(), list(paths)
    while pending:
        if (path := pending.pop()) not in reached:
            reached.add(path)
            pending += imports(path)
    digests = sorted(hashlib.sha256(path.read_bytes()).digest() for path in reached)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]
