"""Digest a script and the library code that it imports, so an edit reruns only what it affects."""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[2]


def fingerprint(*paths: Path) -> str:
    reached, pending = set(), list(paths)
    while pending:
        if (path := pending.pop()) not in reached:
            reached.add(path)
            pending += imports(path)
    return digest(sorted(hashlib.sha256(path.read_bytes()).digest() for path in reached))


def digest(value: object) -> str:
    """Return a short digest of a plain value, which its `repr` must show in full."""
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


@cache
def imports(path: Path) -> frozenset[Path]:
    """Return the files of the library, or beside a script, that this file imports anywhere."""
    if path.suffix != ".py":
        return frozenset()
    try:
        tree = ast.parse(path.read_bytes())
    except SyntaxError:  # the job that imports it will say where
        return frozenset()
    stems = {stem for statement in _statements(tree) for stem in _imported(statement, path)}
    return frozenset().union(*map(_files, stems))


@cache
def _files(stem: Path) -> set[Path]:
    """Return the files that run when a module is imported, including those of its packages.

    The top package only forwards names, so it is included only if it is imported by name.
    """
    found = set(filter(Path.is_file, [stem.with_suffix(".py"), stem / "__init__.py"]))
    return found | _files(stem.parent) if PACKAGE in stem.parents[1:] else found


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """Yield the statements at any depth. Expressions are skipped, since they hold no import."""
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield child
            yield from _statements(child)


def _imported(statement: ast.AST, path: Path) -> Iterator[Path]:
    """Yield the path, without its suffix, of each module that a statement may import."""
    if isinstance(statement, ast.Import):
        for alias in statement.names:
            yield from _places(alias.name, path)
            if not alias.asname:  # `import a.b` gives the name `a`, and so all that is in it
                yield from _places(alias.name.partition(".")[0], path)
    elif isinstance(statement, ast.ImportFrom):
        name = statement.module or ""
        if statement.level:
            modules = [path.parents[statement.level - 1].joinpath(*name.split("."))]
        else:
            modules = _places(name, path)
        for module in modules:
            yield module
            yield from (module / alias.name for alias in statement.names)


def _places(name: str, importer: Path) -> list[Path]:
    top, *rest = name.split(".")
    if top == PACKAGE.name:
        return [PACKAGE.joinpath(*rest)]
    return [] if importer.is_relative_to(PACKAGE) else [importer.parent.joinpath(top, *rest)]
