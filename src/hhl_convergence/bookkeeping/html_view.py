"""A result file as a web page."""

import csv
from html import escape
from pathlib import Path

_HEAD = """<!doctype html><meta charset="utf-8"><style>
body { font: 14px sans-serif; }
table { border-collapse: collapse; }
th { position: sticky; top: 0; background: #eee; }
th, td { padding: 4px 8px; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top; }
</style>
"""


def as_html(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return f"{_HEAD}<pre>{escape(text)}</pre>\n"
    header, *rows = csv.reader(text.splitlines())
    lines = [_row(header, "th"), *(_row(row, "td") for row in rows)]
    return f"{_HEAD}<table>\n{''.join(lines)}</table>\n"


def _row(cells: list[str], tag: str) -> str:
    return f"<tr>{''.join(f'<{tag}>{_cell(cell)}</{tag}>' for cell in cells)}</tr>\n"


def _cell(text: str) -> str:
    try:
        return f"{float(text):.6g}"
    except ValueError:
        return escape(text)
