import numpy as np
import pandas as pd
import pytest

from hhl_convergence.bookkeeping.results import read, write_table


def test_tables_keep_full_precision(tmp_path):
    table = pd.DataFrame({"x": np.random.default_rng(0).lognormal(0, 30, 500)})
    write_table(table, tmp_path / "table.csv")
    assert read(tmp_path / "table.csv").equals(table)


def test_a_write_that_is_cut_short_leaves_the_old_file(tmp_path):
    def parts():
        yield pd.DataFrame({"x": [2]})
        assert path.read_text() == "x\n1\n"
        raise KeyboardInterrupt

    path = tmp_path / "table.csv"
    path.write_text("x\n1\n")
    with pytest.raises(KeyboardInterrupt):
        write_table(parts(), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["x\n1\n"]
