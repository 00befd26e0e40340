"""What goes into a saved table comes out of it."""

import csv
import math
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

import epilib as epi
from epilib.teaching import save_table

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1"]
MISTAKEN = ["007", "1-2", "3e5", "SEPT2", "TRUE", "12345678901234567"]
PLAIN = ["Chloë", "李", 'say "a, b"', "two\nlines", "a\rb", "-1", "1000001"]


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_nothing_is_overwritten_and_the_same_table_is_not_saved_twice(ending):
    first = save_table(f"curves.{ending}", {"beta": [0.1, 0.2]})
    assert save_table(f"curves.{ending}", {"beta": [0.1, 0.2]}) == first
    assert save_table(f"curves.{ending}", {"beta": [0.1, 0.3]}).name == f"curves-2.{ending}"


@pytest.mark.filterwarnings("error")
def test_numbers_and_names_come_back():
    numbers = [1000001, 1000002.0, np.int64(10**10 + 1), 1 / 3, 1e-300, np.float32(0.1), math.inf]
    path = save_table("t.csv", {"name": PLAIN, "a, b": numbers})
    heading, *rows = rows_of(path)
    assert heading == ["name", "a, b"] and [row[0] for row in rows] == PLAIN
    assert [row[1] for row in rows[:3]] == ["1000001", "1000002", "10000000001"]
    assert [float(row[1]) for row in rows[3:]] == [1 / 3, 1e-300, 0.1, math.inf]
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")  # or Excel would show ChloÃ«
    assert save_table("u.csv", {"beta": [-0.5, True]}).read_bytes() == b"beta\n-0.5\n1\n"


@pytest.mark.parametrize("name", FORMULAS + MISTAKEN)
def test_csv_holds_no_formula_and_says_what_excel_would_change(name):
    with pytest.warns(UserWarning, match=re.escape(repr(name)) + r".*\.xlsx"):
        path = save_table("t.csv", {name: [name]})
    assert rows_of(path) == [["'" * (name in FORMULAS) + name]] * 2


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_workbook_keeps_every_name_as_text():
    names = [*FORMULAS, *MISTAKEN, *PLAIN[:4], "#N/A"]
    ids = [2**62 + 1, *range(1000001, 1000000 + len(names))]
    sheet = openpyxl.load_workbook(save_table("t.xlsx", {"=name": names, "id": ids})).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"]] == [
        (name, "s") for name in ["=name", *names]
    ]
    assert [cell.value for cell in sheet["B"][1:]] == [str(ids[0]), *ids[1:]]


def test_labelled_columns_are_matched_by_label():
    age = pd.Series({"Bob": 2, "Ann": 1})
    for first in [("Ann", "Bob"), pd.Series({"Ann": "Ann", "Bob": "Bob"})]:
        path = save_table("t.csv", {"name": first, "age": age, "p": {"Bob": 0.2, "Ann": 0.1}})
        assert rows_of(path)[1:] == [["Ann", "1", "0.1"], ["Bob", "2", "0.2"]]
    ranked = {"node": [1, 0], "p": pd.Series([0.9, 0.1])}
    for table in [ranked, pd.DataFrame(ranked).sample(frac=1, random_state=1)]:
        assert sorted(rows_of(save_table("u.csv", table))[1:]) == [["0", "0.1"], ["1", "0.9"]]


def test_a_diseases_results_are_saved_as_they_are():
    si, pair = epi.Disease({("S", "I"): {"I": 1}}), [("Ann", "Bob")]
    start = {"steps": 1, "p0": {"I": {"Ann": 1}}}
    game = si.simulate(pair, runs=2, keep_infections=True, **start)
    assert rows_of(save_table("a.csv", si.mmca(pair, **start).series))[::2] == [
        ["S", "I"],
        ["0", "1"],
    ]
    assert rows_of(save_table("b.csv", game.series))[::2] == [
        ["S[0]", "S[1]", "I[0]", "I[1]"],
        ["0", "0", "1", "1"],
    ]
    assert rows_of(save_table("c.csv", game.infections))[2] == ["1", "1", "Ann", "Bob"]


@pytest.mark.parametrize(
    ("name", "table", "cause"),
    [
        ("t.csv", {"beta": [0.1], "rho": []}, "one length"),
        ("t.csv", {"beta": 0.1}, "'beta' must be a list"),
        ("t.csv", {"states": np.ones((2, 2, 2))}, "'states' must be a list"),
        ("t.csv", {"I": np.eye(2), "I[1]": [0, 1]}, "'I' must be a list"),
        ("t.csv", np.eye(2), "must be a dict"),
        ("t.xlsx", {"I": np.ones((1, 2**14 + 1))}, "16,384 columns"),
        ("t.xlsx", {"name": ["a\x00b"]}, "cannot hold the text"),
    ],
)
def test_a_bad_table_is_named_and_nothing_is_written(name, table, cause, tmp_path):
    with pytest.raises(ValueError, match=cause):
        save_table(name, table)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ("p:0.1.csv", "p_0.1.csv"),
        ('a<b>|"c"?*\n\0\ud800.csv', "a_b___c______.csv"),
        ("NUL.csv", "_NUL.csv"),
        ("com1 .tar.csv", "_com1 .tar.csv"),
        (".t.csv. ", "t.csv"),
        ("../t.csv", "t.csv"),
        (r"C:\data\t.csv", "t.csv"),
        ("..", "file"),
        ("β" * 200 + ".csv", "β" * 118 + ".csv"),
    ],
    ids=range(9),
)
def test_a_name_that_some_system_refuses_is_changed_with_a_warning(name, saved, tmp_path):
    with pytest.warns(UserWarning, match=re.escape(f"saved as my_files/{saved},")):
        path = save_table(name, {"p": [1]})
    assert list(tmp_path.glob("*/*")) == [tmp_path / "my_files" / saved] == [tmp_path / path]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("stem", ["p0.1", "β = 0.25, μ = 0.5", "console", "my_files/t"])
def test_any_other_name_is_kept_and_its_number_goes_before_the_ending(stem):
    names = [save_table(f"{stem}.csv", {"p": [n]}).name for n in range(2)]
    assert names == [stem.removeprefix("my_files/") + end for end in (".csv", "-2.csv")]


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_table_of_infections_is_saved_row_by_row():
    labels = np.fromiter(["Ann", 7, (0, 1)], dtype=object)
    table = {"run": np.array([2, 0, 1]), "time": np.array([0.5, 1, 2])}
    table |= {"source": labels, "target": labels[::-1]}
    rows = [list(table), [2, 0.5, "Ann", "(0, 1)"], [0, 1, 7, 7], [1, 2, "(0, 1)", "Ann"]]
    assert rows_of(save_table("t.csv", table)) == [list(map(str, row)) for row in rows]
    sheet = openpyxl.load_workbook(save_table("t.xlsx", table)).active
    assert list(map(list, sheet.values)) == rows
    assert rows_of(save_table("none.csv", {key: table[key][:0] for key in table})) == rows[:1]
