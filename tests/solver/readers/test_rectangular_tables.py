"""Tables of any shape for least squares, and the choice of their columns."""

import io

import numpy as np
import pytest
from openpyxl import Workbook

from hhl_convergence.solver.readers.systems import read_system


@pytest.mark.parametrize(
    "text",
    [
        "1 0\n1 1\n1 2",
        "one,t\n1,0\n1,1\n1,2",
        ",0,1\n0,1,0\n1,1,1\n2,1,2",
        "[[1,0],[1,1],[1,2]]",
        "  a b\n0 1 0\n1 1 1\n2 1 2",
    ],
)
def test_a_rectangular_table(saved, text):
    system = read_system(saved(text), saved("1\n2\n3", "b"), rectangular=True)
    np.testing.assert_array_equal(system.A, [[1, 0], [1, 1], [1, 2]])


def test_pandas_labels_are_not_taken_for_a_row_of_any_shape(saved):
    with pytest.raises(ValueError, match=r"ambiguous.*pandas' labels"):
        read_system(saved("0,1\n1.0,0.0\n1.0,1.0"), saved("0\n1.0\n2.0", "b"), rectangular=True)


def read_table(saved, text, A="", b=None, rows=3):
    path = saved(text)
    return read_system(f"{path}{A}", f"{path}{b}" if b else saved("1\n" * rows, "b"), True)


@pytest.mark.parametrize(
    "text", ["on,t\nTrue,0\nTRUE,1\ntrue,2", "True 0\nTrue 1\nTrue 2", "[[True,0],[True,1],[1,2]]"]
)
def test_truth_values_are_numbers(saved, text):
    np.testing.assert_array_equal(read_table(saved, text).A, [[1, 0], [1, 1], [1, 2]])


@pytest.mark.parametrize(
    "labels", [("ann", "bob", "cy"), ("r1", "r2", "r3"), ("2020-01-01", "2020-01-02", "2020-01-03")]
)
def test_names_of_rows_are_set_aside(saved, labels):
    text = "name,a,b\n" + "\n".join(f"{label},1,{i}" for i, label in enumerate(labels))
    np.testing.assert_array_equal(read_table(saved, text).A, [[1, 0], [1, 1], [1, 2]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rate,c\n3%,1\n4%,1\n5%,1", "line 2, column 1: '3%'"),
        ("$3,2\n$4,1\n$5,1", "line 1, column 1: '.3'"),
        ("on,c\nyes,1\nno,1\nno,1", "line 2, column 1: 'yes'"),
        ("sex,c\nmale,1\nfemale,1\nmale,1", "line 2, column 1: 'male'"),
        ("t,c\nNA,1\n2.5,1\n3.5,1\n5,1", "line 2, column 1: 'NA'"),
        ("NA,1\n2.5,1\n3.5,1\n5,1", "line 1, column 1: 'NA'"),
        ("t,c\nNA,NA\n2.5,1\n3.5,1\n5,1", "line 2, column 1: 'NA'"),
        ("t,c\n,1\n2.5,1\n3.5,1\n5,1", "line 2, column 1: the cell is empty"),
        ("t\n?\n2.5\n3.5\n5", "line 2, column 1: '.'"),
        ("t,c\nlost,1\n2.5,1\n3.5,1\n5,1", "line 2, column 1: 'lost'"),
    ],
)
def test_nothing_that_could_be_data_is_set_aside(saved, text, message):
    with pytest.raises(ValueError, match=message):
        read_table(saved, text)


def as_workbook(rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        "y,x2,note,x1\n5,0,,1\n6,1,NA,1\n7,2,two words,1",
        "y on x1 and x2\n\ny;X2;x1;\n5,0;0;1;\n6,0;1;1;\n7,0;2;1;",
        '"x1" "x2" "y"\n"a" 1 0 5\n"b" 1 1 6\n"c" 1 2 7',
        "# x1,x2,y\n1,0,5\n1,1,6\n1,2,7",
        "# a survey\n# x1, x2, y\n1 0 5\n1 1 6\n1 2 7",
        "# y,x2,x1\nx1,x2,y\n1,0,5\n#9,9,9\n1,1,6\n1,2,7",
        "grade,x1,x2,y\naverage,1,0,5\ngood,1,1,6\naverage,1,2,7",
        ",x1,x2,y\n0,True,0,5\n1,True,1,6\n2,True,2,7",
        pytest.param(
            as_workbook([["y", "x1", "x2", "note"], [5, 1, 0], [6, 1, 1, "a"], [7, True, 2]]),
            id="xlsx",
        ),
    ],
)
def test_columns_are_chosen_by_their_header(saved, data):
    system = read_table(saved, data, ":x1,x2", ":y")
    np.testing.assert_array_equal(system.A, [[1, 0], [1, 1], [1, 2]])
    np.testing.assert_array_equal(system.b, [5, 6, 7])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("y,z\n1,2\n3,4", "no column is named 'x', and line 1 holds 'y', 'z'"),
        ("y,x,x\n1,2,3\n4,5,6", "several are named 'x'"),
        ("y,x\n1,2\n3,NA", "line 3, column 2: 'NA'"),
        ("y,x\n1,2\n3,4\nSource: a survey", "line 4: 1 cell"),
        ("x\n7,5\n2,25", "line 2: 2 cell.* and 1 in the header"),
        ("# x y\n1 2 3\n4 5 6", "no column is named 'x'"),
        ("y w x\n1 2 3\n4 6", "line 3: 2 cell.* and 3 in the header"),
    ],
)
def test_a_bad_choice_of_columns(saved, text, message):
    with pytest.raises(ValueError, match=message):
        read_table(saved, text, ":x", ":y")


@pytest.mark.parametrize("end", [",", ""])
def test_a_column_with_a_header_and_no_values_gets_a_note(saved, end):
    system = read_table(saved, f"one,t,weight\n1,0{end}\n1,1{end}\n1,2{end}")
    np.testing.assert_array_equal(system.A, [[1, 0], [1, 1], [1, 2]])
    assert any("left out 'weight' of line 1" in note for note in system.notes)
