"""The command, and what it may not touch."""

import json
import shutil

import pytest
from sitting import drawn

from tools.course import ROOT
from tools.homework import folder as writer
from tools.homework.__main__ import main


@pytest.fixture(autouse=True)
def two_quick_sets(monkeypatch):
    monkeypatch.setattr(writer, "SETS", ["set1", "set4"])


@pytest.fixture
def course(tmp_path):
    main([str(tmp_path / "my course")])
    return tmp_path / "my course"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def newer_version(monkeypatch):
    monkeypatch.setattr(writer, "source_notebook", lambda name, seed: drawn(name, 0))


def test_a_secret_seed_is_made_once_and_kept_from_sight(tmp_path, capsys):
    first, second = tmp_path / "first", tmp_path / "second"
    main([str(first)])
    main([str(second)])
    before, seed = contents(first), (first / "seed.txt").read_text().strip()
    main([str(first)])
    main([str(first), "--seed", seed])
    assert contents(first) == before
    assert int(seed) > 10**15 and seed != (second / "seed.txt").read_text().strip()
    assert seed not in capsys.readouterr().out
    assert [path.name for path, data in before.items() if seed.encode() in data] == ["seed.txt"]
    assert "*" in (first / ".gitignore").read_text().split()


def test_a_short_seed_gives_the_same_course_twice_and_a_warning(tmp_path, capsys):
    for name in "ab":
        main(["--seed", "7", str(tmp_path / name)])
    assert "found by trial" in capsys.readouterr().out
    assert sorted(contents(tmp_path / "a").values()) == sorted(contents(tmp_path / "b").values())


def test_another_seed_is_refused(course):
    before = contents(course)
    with pytest.raises(SystemExit, match="has another seed"):
        main([str(course), "--seed", "1"])
    assert contents(course) == before


@pytest.mark.parametrize("damage, message", [(None, "is missing"), ("", "one whole number")])
def test_a_lost_seed_is_not_replaced(course, damage, message):
    (course / "seed.txt").unlink() if damage is None else (course / "seed.txt").write_text(damage)
    before = contents(course)
    with pytest.raises(SystemExit, match=message):
        main([str(course)])
    assert contents(course) == before


@pytest.mark.parametrize("sign", ["release/set1", "submitted/ann/set1", "autograded/ann/set1"])
def test_an_update_changes_only_sets_that_are_not_released(course, sign, monkeypatch):
    (course / sign).mkdir(parents=True)
    (course / sign / "set1.ipynb").write_text("work")
    (course / "gradebook.db").write_text("marks")
    before = contents(course)
    newer_version(monkeypatch)
    main([str(course)])
    changed = [path.name for path, data in contents(course).items() if data != before[path]]
    assert changed == ["set4.ipynb"]


def test_a_released_set_that_is_missing_is_not_drawn_again(course, capsys):
    (course / "release/set1").mkdir(parents=True)
    shutil.rmtree(course / "source/set1")
    main([str(course)])
    assert not (course / "source/set1").exists()
    assert "missing, but released" in capsys.readouterr().out


def test_the_lecturer_s_edits_are_kept(course, monkeypatch):
    path = course / "source/set1/set1.ipynb"
    notebook = json.loads(path.read_bytes())
    notebook["cells"][0]["source"] += "\n\nDue on Friday."
    path.write_text(json.dumps(notebook))
    (course / "nbgrader_config.py").write_text("# mine")
    newer_version(monkeypatch)
    main([str(course)])
    assert json.loads(path.read_bytes()) == notebook
    assert (course / "nbgrader_config.py").read_text() == "# mine"


@pytest.mark.parametrize("place, message", [("README.md", "is a file"), ("notebooks", "own note")])
def test_a_wrong_folder_is_refused(place, message):
    with pytest.raises(SystemExit, match=message):
        main([str(ROOT / place)])
