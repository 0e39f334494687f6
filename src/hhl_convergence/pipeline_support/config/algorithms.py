"""The config's own `algorithms`: a clock and a postselection, or an object in a Python file."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from uuid import uuid4

from hhl_convergence.model.algorithms import Algorithm, angle_values
from hhl_convergence.model.clocks import as_clock
from hhl_convergence.model.parameters import is_real, paper_k_min
from hhl_convergence.model.study import Definition
from hhl_convergence.pipeline_support.config.user_files import UserFile
from hhl_convergence.solver.algorithms import as_algorithm

EVERY_RUN = f"not known beforehand, so it runs every time ({uuid4().hex})"

_run = cache(UserFile)


def load_all(definitions: Mapping[str, Definition]) -> dict[str, Algorithm]:
    return {label: load(definition) for label, definition in definitions.items()}


def load(definition: Definition) -> Algorithm:
    """Return the algorithm that a definition in the config describes."""
    if isinstance(definition, Mapping):
        return Algorithm(**definition)
    path = file_of(definition)
    if path is None:
        return as_algorithm(definition)
    name, file = definition.rpartition(":")[2], _run(path)
    algorithm = file.names.get(name)
    if not isinstance(algorithm, Algorithm):
        found = [key for key, value in file.names.items() if isinstance(value, Algorithm)]
        raise ValueError(
            f"{path} has no Algorithm named {name!r}: "
            + (f"choose from {', '.join(found)}" if found else f"add {name} = hc.Algorithm(…)")
        )
    # Its functions may import a neighbouring file only when they are called.
    parts = {"clock": algorithm.clock, "angles": algorithm.angles}
    functions: dict[str, Any] = {
        key: file.active()(part) for key, part in parts.items() if callable(part)
    }
    return replace(algorithm, **functions)


def file_of(definition: Definition) -> Path | None:
    """Return the Python file that a definition names, or None."""
    if isinstance(definition, str) and ":" in definition:
        return Path(definition.rpartition(":")[0])
    return None


def can_evaluate() -> bool:
    """Return whether users' algorithms can run here. Under `--sdm conda`, only the jobs may."""
    return find_spec("scipy") is not None


def rerun_key(definition: Definition, studies: Iterable[Mapping[str, Any]]) -> str | None:
    """Return a digest of the amplitudes and angles of an algorithm from a user's file.

    A job is keyed on this, so it reruns when the values change, whichever module or data file they
    came from. Each study gives n_c, t, k_min, kappa_bound and signed. If the values cannot all be
    known before the job runs, the key differs on each run.
    """
    if file_of(definition) is None:
        return None
    if not can_evaluate():
        return EVERY_RUN
    algorithm = load(definition)
    choices = ["function" if callable(each) else each for each in vars(algorithm).values()]
    total = hashlib.sha256(repr(choices).encode())
    for study in studies:
        if callable(algorithm.angles) and study["kappa_bound"] == "exact":
            return EVERY_RUN  # each problem has its own k_min, which the angles depend on
        for values in _values(algorithm, study):
            total.update(values)
    return total.hexdigest()[:16]


def _values(algorithm: Algorithm, study: Mapping[str, Any]) -> Iterator[bytes]:
    """Yield what the algorithm's functions return at each clock size of a study."""
    for n_c in study["n_c"]:
        if callable(algorithm.clock):
            yield as_clock(algorithm.clock).amplitudes(2**n_c).tobytes()
        if callable(algorithm.angles):
            k_min = study["k_min"]
            if is_real(study["kappa_bound"]):
                k_min = paper_k_min(study["t"], n_c, study["kappa_bound"])
            try:
                yield angle_values(algorithm.angles, 2**n_c, k_min, study["signed"])[1].tobytes()
            except ValueError:  # a system has only one sign, and its job reports a fault in that
                yield b"fault"
