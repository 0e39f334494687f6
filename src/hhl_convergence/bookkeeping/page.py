"""Fill a Markdown template with results."""

import math
from pathlib import Path
from typing import Any

import jinja2


def render(template: Path, **results: Any) -> str:
    environment = jinja2.Environment(
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters |= {"cell": _cell, "number": _number}
    return environment.from_string(template.read_text(encoding="utf-8")).render(results)


def _cell(text: Any) -> str:
    """Text that stays text in a table's cell."""
    return " ".join(str(text).split()).replace("|", r"\|")


def _number(value: float | None, spec: str = ".3g") -> str:
    if value is None or math.isnan(value):
        return "–"
    return format(value, spec).replace("e-0", "e-").replace("e+0", "e")
