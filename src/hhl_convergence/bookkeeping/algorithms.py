"""The config's own `algorithms`: a clock and a postselection, or an object in a Python file."""

import runpy
import sys
from collections.abc import Mapping
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path
from typing import Any

from hhl_convergence.inputs.algorithms import Algorithm, as_algorithm
from hhl_convergence.inputs.user_functions import described


def load_all(definitions: Mapping[str, Any]) -> dict[str, Algorithm]:
    return {label: load(definition) for label, definition in definitions.items()}


def load(definition: Any) -> Algorithm:
    """From one of the five names, `Algorithm`'s arguments, or FILE:NAME."""
    if isinstance(definition, Mapping):
        return Algorithm(**definition)
    file = file_of(definition)
    if file is None:
        return as_algorithm(definition)
    name, defined = definition.rpartition(":")[2], _run(file)
    if not isinstance(defined.get(name), Algorithm):
        found = [key for key, value in defined.items() if isinstance(value, Algorithm)]
        raise ValueError(
            f"{file} has no Algorithm named {name!r}: "
            + (f"choose from {', '.join(found)}" if found else f"add {name} = hc.Algorithm(…)")
        )
    return defined[name]


def file_of(definition: Any) -> Path | None:
    """The Python file that a definition names, if it names one."""
    if isinstance(definition, str) and ":" in definition:
        return Path(definition.rpartition(":")[0])
    return None


@cache
def _run(file: Path) -> dict[str, Any]:
    """Run a user's file as code, and return its names. It may import the files beside it."""
    sys.path.append(str(file.parent))
    try:
        with redirect_stdout(sys.stderr):  # Snakemake's --dag and --summary print on stdout
            return runpy.run_path(str(file))
    except (Exception, SystemExit) as error:
        raise ValueError(f"its file raised {described(error, str(file))}") from error
