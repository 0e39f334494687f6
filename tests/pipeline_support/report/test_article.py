import io
import re
from base64 import b64decode
from html import unescape

import pytest
from fontTools.ttLib import TTFont
from markdown_it import MarkdownIt
from support import ROOT

from hhl_convergence.pipeline_support.report.article import PAGES, article
from hhl_convergence.pipeline_support.report.typesetting import typeset

FIGURES = {figure.name: figure for figure in ROOT.glob("figures/*.png")}
SOURCES = {name: ROOT / f"docs/{name}.md" for name in PAGES}


def typeset_html(text):
    markdown = MarkdownIt("commonmark").enable("table")
    tokens = markdown.parse(text)
    typeset(tokens)
    return markdown.renderer.render(tokens, markdown.options, {})


@pytest.fixture(scope="module")
def whole():
    return article(SOURCES, FIGURES)


def test_both_forms_of_a_formula_are_typeset():
    half = "<mfrac><mn>1</mn><mn>2</mn></mfrac>"
    assert typeset_html("```math\n\\frac{1}{2}\n```\n\n(2a) follows.") == (
        f'<div class="formula"><math display="block">{half}</math></div>\n<p>(2a) follows.</p>\n'
    )
    assert typeset_html(r"$`\frac{1}{2}`$, $`x`$") == (
        f'<p><span style="white-space: nowrap"><math>{half}</math>,</span> '
        "<math><mi>x</mi></math></p>\n"
    )
    assert f"<td><math>{half}</math></td>" in typeset_html("| a |\n| - |\n| $`\\frac12`$ |")


@pytest.mark.parametrize("text", ["$5 or $6", "$`x` and `y`$", "`$`x`$`", "```sh\n$`x`$\n```"])
def test_other_dollar_signs_are_left_alone(text):
    assert typeset_html(text) == MarkdownIt("commonmark").render(text)


def test_text_in_a_formula_stays_text():
    assert "<mtext>&lt;b&gt;</mtext>" in typeset_html(r"$`\text{<b>}`$")


@pytest.mark.parametrize(
    "latex", [r"\nosuch x", r"\frac{1", r"\left( x", r"\begin{aligned} a \\[1ex] b \end{aligned}"]
)
@pytest.mark.parametrize("form", ["$`{}`$", "```math\n{}\n```"])
def test_an_invalid_formula_is_refused(latex, form):
    with pytest.raises(ValueError, match=re.escape(f"Cannot typeset {latex}")):
        typeset_html(form.format(latex))


def test_every_formula_of_the_article_is_typeset(whole):
    source = "".join(page.read_text() for page in SOURCES.values())
    assert whole.count("<math") == source.count("```math") + source.count("$`")
    # A misplaced delimiter would leave a dollar sign or a LaTeX command in the text.
    assert not re.findall(
        r".{0,30}(?:\$|\\[a-z]{2}).{0,30}",
        re.sub(r"(?s)<pre>.*?</pre>|<.*?>", "", whole.partition("</style>")[2]),
    )


def test_the_embedded_font_has_every_character_of_the_formulas(whole):
    font = TTFont(io.BytesIO(b64decode(re.search(r"font/ttf;base64,(.*?)\)", whole)[1])))
    formulas = "".join(re.findall(r"<math.*?</math>", whole))
    # These are invisible: the mark of a function's argument, and the selector of \mathcal.
    visible = set(unescape(re.sub("<.*?>", "", formulas))) - set("\u2061\ufe00")
    assert visible | set("√𝑥ℎ𝜁𝜑") <= set(map(chr, font.getBestCmap()))
    assert "MATH" in font


def test_the_article_needs_no_network_and_is_the_same_on_every_run(whole, monkeypatch):
    assert not re.findall(r'(?:src="|url\()(?!data:)', whole)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1")  # the time that fontTools would put in the font
    assert article(SOURCES, FIGURES) == whole


def test_the_sketch_of_the_zones_is_embedded_from_the_workflows_copy_too(whole):
    sketch = b64decode(re.search(r"image/svg\+xml;base64,(.*?)\"", whole)[1])
    assert sketch == (ROOT / "workflow/report/zones.svg").read_bytes()


def test_only_an_italic_paragraph_after_an_image_is_a_caption(tmp_path):
    image = "![Figure](../figures/fit.png)"
    paragraphs = [
        *(image, "*One, with **bold** and $`x`$.*", "*Too late.*"),
        *(image, "*Partly* in *italics*"),
        *(image, "## *A heading*"),
        *(image, "_Two._"),
    ]
    page = tmp_path / "page.md"
    page.write_text("\n\n".join(paragraphs))
    html = article(dict.fromkeys(PAGES, page), FIGURES)
    assert re.findall(r'class="caption"><em>(\w+)', html) == ["One", "Two"] * len(PAGES)


def test_the_evidence_is_open_for_a_printer_that_runs_no_script(whole):
    assert whole.count("<details open>") == whole.count("<details") > 80
