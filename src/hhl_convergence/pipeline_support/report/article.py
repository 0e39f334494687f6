"""Join the Markdown pages for referees into one web page, which works without a network."""

import mimetypes
from base64 import b64encode
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from hhl_convergence.pipeline_support.report.templates import heading_anchor, subscripted
from hhl_convergence.pipeline_support.report.typesetting import font_face, typeset

TITLE = "A replication of “Error convergence of quantum linear system solvers”"
# The pages in their order, each with its name in the list of contents.
PAGES = {
    "replication": "The replication",
    "proofs": "Our proofs",
    "claims": "Every claim",
    "figures": "The other figures",
}
# A table's cell with more characters than this holds a sentence, and gets a minimum width.
LONG_CELL = 60
# The style applies only within the article, which is also set into Snakemake's report.
STYLE = """
#article { max-width: 50rem; margin: auto; padding: 0 1rem; color: #111; font: 17px/1.5 serif; }
#article { overflow-wrap: break-word; text-size-adjust: 100%; -webkit-text-size-adjust: 100%; }
#article h1 { font-size: 1.8em; margin: 1em 0 0.5em; }
#article h2 { font-size: 1.35em; margin: 1.5em 0 0.5em; }
#article h3 { font-size: 1.18em; margin: 1.4em 0 0.4em; }
#article h4 { font: italic bold 1em serif; margin: 1.3em 0 0.4em; }
#article section + section { border-top: 2px solid #999; margin-top: 3em; }
#article nav { font: 14px sans-serif; margin-top: 1em; }
#article a { color: #0b5cad; }
#article img { display: block; max-width: 100%; max-height: 46rem; margin: 1em auto; }
#article .caption { margin: 0 1.5em 2em; color: #444; font: 0.85em/1.45 sans-serif; }
#article .caption > em { font-style: normal; }
#article table { display: block; overflow-x: auto; }
#article table { border-collapse: collapse; font-size: 0.88em; margin: 1em 0; }
#article th, #article td { padding: 0.3em 0.6em; border-bottom: 1px solid #ccc; }
#article td { vertical-align: top; }
#article td.long { min-width: 12em; }
#article th { text-align: left; }
#article pre { background: #f4f4f4; color: #111; padding: 0.7em; overflow-x: auto; }
#article pre code { font-size: 0.78em; white-space: pre-wrap; }
#article li { margin: 0.35em 0; }
#article code { font: 0.86em monospace; }
#article code::before, #article code::after { content: none; }
#article summary { cursor: pointer; }
#article sub { line-height: 0; }
#article blockquote { margin: 1em 0; padding-left: 1em; border-left: 3px solid #999; }
#article math { font-family: "Article Math", math; font-size: 1.08em; }
/* Without this, a prime is drawn too small and too high. */
#article msup > mo:last-child { font-feature-settings: "ss04"; }
#article mtd { padding: 0.35em 0.4em; }
#article .formula { margin: 0.7em 0; padding: 0.3em 0; overflow: auto hidden; }
#article .formula math { width: max-content; margin: 0 1em; }
@media screen and (max-width: 40rem) {
  #article { padding: 0 0.7rem; font-size: 16px; }
  #article .caption { margin-inline: 0; }
  #article ul, #article ol { padding-left: 1.4em; }
  #article pre code { white-space: pre; }
  #article td.long { min-width: 10em; }
  #article .formula math { margin: 0; font-size: 1em; }
  /* A browser cannot break an inline formula, so a paragraph with a long one scrolls. */
  #article p:has(math), #article ul:has(math) { overflow: auto hidden; }
  /* A sentence gets the whole width, and the rest of its row goes beneath it. */
  #claims thead { display: none; }
  #claims tbody { display: block; }
  #claims tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #ccc; }
  #claims td { border: none; }
  #claims td.long, #claims td:has(details) { width: 100%; }
}
@media print {
  #article { max-width: none; font-size: 11pt; }
  #article nav { display: none; }
  #article table { display: table; }
  #article summary { list-style: none; }
  #article h2, #article h3, #article h4, #article p:has(img) { break-after: avoid; }
  #article tr, #article pre, #article .formula, #article .caption { break-inside: avoid; }
  #article section + section { break-before: page; border: none; margin: 0; }
}
"""
# A closed <details> is not printed. So each is open, and only a screen with scripts closes it.
SCRIPT = """
const show = (open) => document.querySelectorAll("#article details").forEach((d) => d.open = open);
show(false);
addEventListener("beforeprint", () => show(true));
"""


def article(pages: Mapping[str, Path], figures: Mapping[str, Path]) -> str:
    """Join the pages, by their names in PAGES. `figures` has each PNG under its file's name."""
    markdown = MarkdownIt("commonmark").enable("table")
    parsed = {name: markdown.parse(pages[name].read_text(encoding="utf-8")) for name in PAGES}
    anchors = set(PAGES)
    for name, tokens in parsed.items():
        anchors |= _name_headings(name, tokens, markdown)
        anchors |= _embed_figures(tokens, figures, pages[name].parent, anchors)

    sections = []
    for name, tokens in parsed.items():
        for token in tokens:
            _link_within(name, token.children or [], anchors)
        typeset(tokens)
        _mark_captions(tokens)
        _mark_long_cells(tokens)
        body = markdown.renderer.render(tokens, markdown.options, {})
        sections.append(f'<section id="{name}">\n{body}</section>\n')
    contents = " · ".join(f'<a href="#{name}">{title}</a>' for name, title in PAGES.items())
    text = "".join(sections).replace("<details>", "<details open>")
    return (
        f'<!doctype html><meta charset="utf-8"><title>{TITLE}</title>\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<style>{font_face(text)}{STYLE}</style>\n"
        f'<div id="article" lang="en">\n<nav>{contents}</nav>\n{text}</div>\n'
        f"<script>{SCRIPT}</script>\n"
    )


def _name_headings(page: str, tokens: list[Token], markdown: MarkdownIt) -> set[str]:
    """Give each heading its page's name and the anchor that GitHub would give it."""
    anchors = set()
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            slug = heading_anchor(following.content)
            token.attrSet("id", f"{page}-{slug}")
            anchors.add(f"{page}-{slug}")
            # In Markdown, a heading's subscripts would change its anchor.
            following.children = markdown.parseInline(subscripted(following.content))[0].children
    return anchors


def _embed_figures(
    tokens: list[Token], figures: Mapping[str, Path], folder: Path, taken: set[str]
) -> set[str]:
    """Put each picture into the page. Its first use gets the file's name as an anchor."""
    anchors: set[str] = set()
    for image in (child for token in tokens for child in token.children or []):
        if image.type == "image":
            name = Path(str(image.attrs["src"])).name
            # A drawing that the workflow does not make is in the page's own folder.
            data = b64encode(figures.get(name, folder / name).read_bytes()).decode()
            image.attrSet("src", f"data:{mimetypes.guess_type(name)[0]};base64,{data}")
            if name not in taken | anchors:
                image.attrSet("id", name)
                anchors.add(name)
    return anchors


def _mark_captions(tokens: list[Token]) -> None:
    """Mark each caption, which is a paragraph wholly in italics that directly follows an image."""
    # A paragraph is three tokens: its opening, its content and its closing.
    for above, opening, content in zip(tokens, tokens[2:], tokens[3:], strict=False):
        if (
            _outermost(above) == ["image"]
            and opening.type == "paragraph_open"
            and _outermost(content) == ["em_open", "em_close"]
        ):
            opening.attrSet("class", "caption")


def _outermost(content: Token) -> list[str]:
    """Return the types of a paragraph's parts, without the parts that are nested in them."""
    return [part.type for part in content.children or [] if part.level == 0]


def _mark_long_cells(tokens: list[Token]) -> None:
    """Mark the cells that hold sentences, so that a phone does not squeeze them to one word."""
    for opening, content in pairwise(tokens):
        text = "".join(part.content for part in content.children or [] if part.type == "text")
        if opening.type == "td_open" and len(text) > LONG_CELL:
            opening.attrSet("class", "long")


def _link_within(page: str, tokens: list[Token], anchors: set[str]) -> None:
    """Point each link at its place in the article. A link to any other file becomes text."""
    hidden = False
    for token in tokens:
        if token.type == "link_open":
            address = str(token.attrs["href"])
            anchor = _anchor(page, unquote(address))
            if anchor in anchors:
                token.attrSet("href", f"#{anchor}")
            hidden = anchor not in anchors and not address.startswith("https:")
        if token.type in ("link_open", "link_close"):
            token.hidden = hidden


def _anchor(page: str, address: str) -> str:
    file, _, heading = address.partition("#")
    target = Path(file).name.removesuffix(".md") or page
    return f"{target}-{heading}" if heading else target
