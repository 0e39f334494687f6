"""Each number in the README is the one that its own source gives."""

import re
import runpy

import pytest
import yaml
from matplotlib import pyplot
from support import ROOT

README = (ROOT / "README.md").read_text()
# Numbers that are not results: places in the paper, symbols, links, commands and registers' values.
NO_RESULT = (
    r"(?s)```.*?```|`.*?`|\]\(.*?\)|(Figure|Section) \d|Python 3\.11 to 3\.13|ε\d|2\^n_c|1/λ"
    r"|(at|to) 0\b(?!\.\d)"
)
NUMBER = r"\d+(?:[.,]\d+)*(?:e-\d+)?"


def found(page, pattern):
    """The groups of the pattern's one match. The run or the tests check each of these pages."""
    text = (ROOT / "docs" / page).read_text()
    (match,) = re.finditer(pattern, " ".join(re.sub("</?sub>", "", text).split()))
    return match.groups()


def statements():
    """Each phrase of the README that holds a result, as its source would have it."""
    study = yaml.safe_load((ROOT / "config/config.yaml").read_text())["convergence"]
    smallest, largest = study["n_c"]["min"], study["n_c"]["max"]
    yield f"{study['problems']} random problems"
    yield f"for n_c = {smallest} to {largest} |"

    article = "replication.md"
    constants = found(article, r"finds a1 = (\S+) and a2 = (\S+)\. .*? gives (\S+) and (\S+)\.\*\*")
    yield "| a = {} and {} | {} and {}, on a fit range".format(*constants)
    medians = [
        found(article, rf"\| `{name}` \| infidelity \| \S+ \| (\S+) ")[0]
        for name in ("variant", "improved")
    ]
    yield "Median infidelities of {} (textbook) and {} (improved) at n_c = {} |".format(
        *medians, largest
    )
    signed = found(
        article, r"both signs, the improved .*? to (\S+) as .*? variant ends at (\S+)\. "
    )
    yield "Median infidelities of {1:.2g} and {0:.2g} |".format(*map(float, signed)).replace(
        "e-0", "e-"
    )
    yield "median is {}.".format(*found(article, r"alone, the median .*? `variant` is (\S+)\. "))
    counts = found(
        article, r"extracted \[(\d+) claims.*?, (\d+) .*? (\d+) .*? (\d+) findings, of which 2 "
    )
    yield "extracted {} claims from the paper, of which {} are confirmed and {} ".format(*counts)
    yield f"[{counts[-1]} findings]"
    assert found(article, r"\| result \| (\d+) \|") == ("2",)  # "The two that change a result"


def untied(readme):
    """The statements that the README lacks, and the numbers that it has beside them."""
    text, missing = " ".join(readme.split()), []
    for statement in statements():
        if statement not in text:
            missing.append(statement)
        text = text.replace(statement, " ")
    return missing + re.findall(NUMBER, re.sub(NO_RESULT, " ", text))


def test_every_number_has_its_source():
    assert untied(README) == []


@pytest.mark.parametrize(
    ("old", "new"), [("0.12", "0.11"), ("31.55", "31.54"), ("0.036", "0.03"), ("MIT", "7 MIT")]
)
def test_a_changed_number_is_noticed(old, new):
    assert untied(README.replace(old, new))


@pytest.mark.slow
def test_the_python_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "example.py").write_text(re.search(r"(?s)```python\n(.*?)```", README)[1])
    table = runpy.run_path("example.py")["table"]
    pyplot.close()
    medians = table[table.n_c == 11].groupby("algorithm").infidelity.median()
    assert f"infidelities of {medians['textbook']:.2g} " in README
    assert medians["Hann"] < 1e-4
    assert (tmp_path / "hann.png").exists()
