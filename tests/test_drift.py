"""CI's check for drift passes on noise, and fails on a change."""

import runpy
import shutil

import numpy as np
import pandas as pd
import pytest
from matplotlib.image import imread, imsave
from support import ROOT

CHECK = runpy.run_path(ROOT / ".ci/drift.py")
TABLE = pd.DataFrame({"error": np.geomspace(1e-7, 1, 30)})


@pytest.fixture
def drift(tmp_path):
    committed = tmp_path / "committed"
    for folder in "results", "figures", "docs", ".ci":
        (committed / folder).mkdir(parents=True)
    TABLE.to_csv(committed / "results/table.csv", index=False)
    shutil.copy(ROOT / "figures/convergence.png", committed / "figures")
    for page in CHECK["PAGES"]:
        (committed / "docs" / page).write_text("| a claim | confirmed |\n")
    CHECK["digest"](committed).to_csv(committed / CHECK["BASELINE"])
    shutil.copytree(committed, tmp_path / "run")
    return lambda: "\n".join(CHECK["drift"](tmp_path / "run", committed))


def test_numbers(drift, tmp_path):
    (TABLE * (1 + 1e-9) + 1e-15).to_csv(tmp_path / "run/results/table.csv", index=False)
    assert drift() == ""
    changed = TABLE.copy()
    changed.loc[3] *= 1.1
    changed.to_csv(tmp_path / "run/results/table.csv", index=False)
    assert "table.csv:error" in drift()


def test_pictures(drift, tmp_path):
    path = tmp_path / "run/figures/convergence.png"
    picture = imread(path)
    imsave(path, picture**1.1)
    assert drift() == ""
    picture[400:406, 200:206, :3] = 0  # one more dot
    imsave(path, picture)
    assert drift() == "convergence.png looks different"


def test_verdicts(drift, tmp_path):
    (tmp_path / "run/docs/claims.md").write_text("| a claim | qualified |\n")
    assert "+| a claim | qualified |" in drift()
