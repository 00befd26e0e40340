"""A NameError gets advice when cells that were not run can be its cause, and only then."""

import json
import runpy

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from tools.course import ROOT

UNRUN = runpy.run_path(str(ROOT / "epilib/course/server/unrun_cells.py"))
CELLS = {"a": "import math", "b": "def mean(): pass\nk = 4", "c": "...", "d": "later = 1"}


@pytest.fixture
def is_advised(tmp_path, monkeypatch, capsys):
    cells = [{"id": key, "cell_type": "code", "source": code} for key, code in CELLS.items()]
    (tmp_path / "lesson.ipynb").write_text(json.dumps({"cells": cells}))
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "lesson.ipynb"))
    for name in ("builtins.__IPYTHON__", "builtins.display"):  # which a shell leaves behind
        monkeypatch.setattr(name, None, raising=False)
    monkeypatch.setattr(InteractiveShell, "init_sys_modules", lambda _: None)
    config = Config(HistoryManager={"enabled": False})
    shell = InteractiveShell(config=config, ipython_dir=str(tmp_path))
    UNRUN["watch"](shell)

    def run(code, cell_id):
        shell.run_cell(code, cell_id=cell_id)
        return UNRUN["ADVICE"] in capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("ran", "code", "advised"),
    [
        ("", "math.pi", True),
        ("", "typo", True),
        ("", "1 / 0", False),
        ("a", "k", True),
        ("a", "(lambda: mean())()", True),
        ("a", "typo", False),
        ("ab", "typo", False),
        ("ab", "later", False),
        ("ab", "del k; k", False),
    ],
)
def test_advice_in_the_third_cell(is_advised, ran, code, advised):
    assert not any(is_advised(f"{CELLS[key]}  # edited", key) for key in ran)
    assert is_advised(code, "c") == advised


def test_a_cell_that_failed_has_not_run(is_advised):
    assert not is_advised("typo", "a")
    assert is_advised("math.pi", "b")


def test_a_new_cell_is_advised_unless_the_notebook_has_gone(is_advised, tmp_path):
    assert is_advised("math.pi", "new")
    (tmp_path / "lesson.ipynb").unlink()
    assert not is_advised("math.pi", "new")
