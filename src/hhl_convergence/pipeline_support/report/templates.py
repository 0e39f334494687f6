"""Fill a Markdown template with results."""

import io
import math
import re
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from typing import Any

import jinja2

from hhl_convergence.model.setting_names import shown
from hhl_convergence.replication.medians import grid_warning, median_interval

PROOFS = "proofs.md"  # beside the templates, and beside the pages in docs/
# Matches "Theorem 8" and "Theorems 2, 3 and 7", but not another paper's "Theorem 3 of Brassard".
OUR_THEOREMS = re.compile(r"(Theorems?\s\d+(?:(?:,|\sand)\s\d+)*)\b(?!\sof\s[A-Z])")
# Matches a symbol and its subscript, as in k_min, n_c, ε1 and a2.
SYMBOL = re.compile(r"(?a)(?<![A-Za-z_])(?:([knpλα])_(min|max|\w)|([εa])([12])|(p)(0))\b")
# Code, formulas, comments, headings, images and the addresses of links are left as they are.
VERBATIM = re.compile(r"(?ms)(^```.*?^```|`.*?`|<!--.*?-->|^#[^\n]*|!\[.*?\)|\]\(.*?\))")
# Matches a link to a page of the manual that the workflow does not write.
OTHER_PAGE = re.compile(r"\[([^\[\]]*)\]\((?!replication\.md)[\w/]+\.md[^)]*\)")


def render(template: Path, **results: Any) -> str:
    """Fill the template with the results, typeset its symbols, and link our theorems."""
    environment = jinja2.Environment(
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters["anchor"] = heading_anchor
    environment.filters["by_id"] = lambda records: {record["id"]: record for record in records}
    environment.filters["cell"] = _cell
    environment.filters["number"] = _number
    environment.filters["median_interval"] = median_interval
    environment.filters["run"] = partial(_run, names={})
    environment.globals |= {"shown": shown, "grid_warning": grid_warning}
    page = environment.from_string(template.read_text(encoding="utf-8")).render(results)
    return link_theorems(subscripted(page), template.with_name(PROOFS).read_text(encoding="utf-8"))


def subscripted(page: str) -> str:
    """Lower the subscripts in a page's prose, with HTML, since GitHub limits a page's formulas."""

    def lowered(symbol: re.Match[str]) -> str:
        letter, subscript = filter(None, symbol.groups())
        return f"{letter}<sub>{subscript}</sub>"

    parts = VERBATIM.split(page)
    parts[::2] = [SYMBOL.sub(lowered, prose) for prose in parts[::2]]
    return "".join(parts)


def standalone(page: str) -> str:
    """Turn a page's links to the rest of the manual into text, for a copy outside the manual."""
    return OTHER_PAGE.sub(r"\1", page)


def heading_anchor(heading: str) -> str:
    """Return the anchor that GitHub gives to a Markdown heading."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def link_theorems(page: str, proofs: str) -> str:
    """Link each mention of a theorem in the page to that theorem's heading in the proofs."""
    headings = re.findall(r"(?m)^#+ (Theorem (\d+):.*)", proofs)
    anchors = {number: heading_anchor(heading) for heading, number in headings}

    def link(mention: re.Match[str]) -> str:
        return f"[{mention[0]}]({PROOFS}#{anchors[mention[1]]})"

    return OUR_THEOREMS.sub(lambda found: re.sub(r"(?:Theorem\s)?(\d+)", link, found[0]), page)


def _run(code: str, names: dict[str, Any]) -> str:
    """Run an example line by line, and return it with its output, as a Python console shows it."""
    transcript = io.StringIO()
    with redirect_stdout(transcript):
        for line in code.splitlines():
            print(">>>", line)
            exec(line, names)
    return transcript.getvalue()


def _cell(text: Any) -> str:
    """Put text on one line and escape its bars, so that it fits in a table's cell."""
    return " ".join(str(text).split()).replace("|", r"\|")


def _number(value: float | None, spec: str = ".3g") -> str:
    """Format a number with a true minus sign and a short exponent. A missing one is a dash."""
    if value is None or math.isnan(value):
        return "–"
    return re.sub("^-", "−", format(value, spec)).replace("e-0", "e-").replace("e+0", "e")
