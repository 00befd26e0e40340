"""`epilib progress` tells what a learner has done, from the saved lessons alone."""

import json
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output

from epilib.course.progress import exercise_states, overview
from epilib.course.source import read
from epilib.teaching import progress
from tools.course import ROOT, lessons

START, _, MMCA, NPHMF = (path.name for path in lessons()[:4])
GREEN = "\x1b[1;38;2;255;255;255;48;2;0;110;60m"


@pytest.fixture
def copy(tmp_path):
    (tmp_path / "my_course").mkdir()
    for path in lessons()[:4]:
        shutil.copy(path, tmp_path / "my_course")
    return tmp_path / "my_course"


def attempt(notebook, number):
    (cell,) = [c for c in notebook.cells if c.cell_type == "code" and f'"{number}"' in c.source]
    return cell


def answer(path, verdicts):
    """Edit each attempt, and store what it printed."""
    notebook = nbformat.read(path, as_version=4)
    for number, printed in verdicts.items():
        cell = attempt(notebook, number)
        cell.source += "\nraise SystemExit('this must not be run')"
        cell.outputs = [new_output("stream", text=printed.format(f"Exercise {number}:"))]
    nbformat.write(notebook, path)


def line_of(name, text):
    return next(" ".join(line.split()[1:]) for line in text.splitlines() if name in line)


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_a_new_lesson_is_untried_with_its_planted_bug(path):
    notebook = read(path)
    attempts = [cell for cell in notebook["cells"] if "attempt" in cell["metadata"].get("tags", [])]
    assert list(exercise_states(notebook).values()) == ["untried"] * len(attempts) != []


def test_each_state_is_told_and_nothing_is_changed(copy, monkeypatch, capsys):
    verdicts = {"2.1": GREEN + "✓ {}\x1b[0m right.", "2.2": "✗ {} the bug is still there."}
    answer(copy / MMCA, verdicts | {"2.3": "mine\n✓ {} right.", "2.4": ""})
    before = {path: path.read_bytes() for path in copy.iterdir()}
    command = [sys.executable, "-m", "epilib", "progress", copy]
    said = subprocess.check_output(command, cwd=ROOT, text=True)
    assert line_of(MMCA, said) == "right: 2.1 2.3 wrong: 2.2 unfinished: 2.4 untried: 2.5"
    assert said.endswith(f"Go on with Exercise 2.2, in {MMCA}.\n")
    for place in (copy, copy.parent):
        monkeypatch.chdir(place)
        progress()
        assert capsys.readouterr().out.splitlines()[1:] == said.splitlines()[1:]
    assert {path: path.read_bytes() for path in copy.iterdir()} == before


def test_an_answer_in_a_new_cell_counts():
    notebook = nbformat.read(lessons()[2], as_version=4)
    printed = "✗ Exercise 2.1: no.\n✓ Exercise 2.2: right.\n✗ Exercise 2.2: no.\n"
    notebook.cells.insert(0, new_code_cell("mine()", outputs=[new_output("stream", text=printed)]))
    assert list(exercise_states(notebook).values())[:3] == ["wrong", "right", "untried"]


def test_it_leads_on_then_back_and_then_to_revision(copy):
    def finish(name):
        answer(copy / name, dict.fromkeys(exercise_states(read(copy / name)), "✓ {} right."))
        return overview(copy).splitlines()[-1]

    assert overview(copy).endswith(f"Go on with Exercise 0.1, in {START}.")
    assert finish(MMCA) == f"Go on with Exercise 3.1, in {NPHMF}."
    assert finish(NPHMF) == f"Go back to Exercise 0.1, in {START}."
    finish(START)
    assert "revision.ipynb" in finish(lessons()[1].name)


def test_the_first_release_is_read(tmp_path):
    with tarfile.open(Path(__file__).with_name("format_1.tar.xz")) as archive:
        for kind, states in [("answered", "right: 0.1"), ("handout", "untried: 0.1 0.2")]:
            (tmp_path / START).write_bytes(archive.extractfile(f"{kind}/{START}").read())
            assert line_of(START, overview(tmp_path)).startswith(states)


def test_an_older_lesson_has_its_own_exercises_and_needs_no_fingerprints():
    notebook = nbformat.reads(lessons()[2].read_text("utf-8").replace("2.1", "2.0"), as_version=4)
    for cell in notebook.cells:
        cell.metadata.pop("stub_sha256", None)
    untried = dict.fromkeys(["2.0", "2.2", "2.3", "2.4", "2.5"], "untried")
    assert exercise_states(notebook) == untried
    attempt(notebook, "2.2").outputs = []
    attempt(notebook, "2.3").outputs[0].text = "✗ Exercise 2.3: not yet."
    assert exercise_states(notebook) == untried | {"2.3": "wrong"}


def with_cell(**parts):
    return json.dumps({"metadata": {}, "cells": [{"metadata": {}, "source": "", **parts}]})


@pytest.mark.parametrize(
    "content",
    ["", "<<<<<<< HEAD", "[" * 10**5, with_cell(source=7), with_cell(outputs=[None])],
    ids=range(5),
)
def test_a_damaged_lesson_is_named_and_the_rest_are_read(copy, content):
    (copy / MMCA).write_text(content)
    said = overview(copy)
    assert line_of(MMCA, said) == "it is damaged" and line_of(START, said) == "untried: 0.1 0.2"


def test_a_renamed_lesson_is_named_and_passed_over(copy):
    answer(copy / MMCA, {"2.1": "✓ {} right."})
    shutil.copy(copy / MMCA, copy / "02_mine.ipynb")
    (copy / MMCA).replace(copy / NPHMF)
    said = overview(copy)
    assert line_of("02_mine", said) == "no lesson has this name" and "right" not in said
    assert line_of(NPHMF, said) == "it has none of lesson 3's exercises"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such name")
def test_no_escape_reaches_the_terminal(copy):
    (copy / "a\x1b[2J\n\u202e.ipynb").touch()
    answer(copy / MMCA, {"2.1": "✓ Exercise 2.1\x1b]0;x\x07: right.\n✗ {} \x1b[2J"})
    said = overview(copy)
    assert said.replace("\n", "").isprintable() and r"a\x1b[2J\n\u202e.ipynb" in said


def test_a_folder_without_lessons_is_an_error(tmp_path):
    with pytest.raises(ValueError, match="no lessons in"):
        progress(tmp_path)
    with pytest.raises(ValueError, match="no folder"):
        progress(tmp_path / "missing")
    assert not list(tmp_path.iterdir())
