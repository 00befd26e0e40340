"""`epilib lessons` and `epilib lab`: the learner's copy, and its updates."""

import json
import shutil
import subprocess
import sys
import zipfile

import nbformat
import pytest

from epilib import __main__ as command
from epilib.course import lab, source
from epilib.course.copies import Outcome
from epilib.course.links import links_in, slug
from epilib.course.own_copy import update_copy
from tools.course import ROOT, notebooks


def read(path):
    return nbformat.read(path, as_version=4)


def append(path, line):
    notebook = read(path)
    notebook.cells[0].source += f"\n{line}"
    nbformat.write(notebook, path)


@pytest.fixture
def run(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["epilib", *map(str, words)])
        command.main()
        return capsys.readouterr().out

    return run


@pytest.fixture
def launched(monkeypatch):
    """The command that would have started JupyterLab."""
    words = []

    def start(*arguments, **_):
        words.extend(arguments[1] if len(arguments) > 1 else arguments[0])
        raise SystemExit

    monkeypatch.setattr(lab.os, "execve", start)
    monkeypatch.setattr(lab.subprocess, "call", start)
    return words


def test_the_copy_has_every_lesson_and_every_link_works(run, tmp_path):
    assert "my_course" in run("lessons")
    folder, n_links = tmp_path / "my_course", 0
    assert sorted(p.name for p in folder.glob("*.ipynb")) == sorted(p.name for p in notebooks())

    def prose(path):
        if path.suffix == ".md":
            return path.read_text(encoding="utf-8")
        return "\n\n".join(c.source for c in read(path).cells if c.cell_type == "markdown")

    for page in [*folder.glob("*.ipynb"), *folder.rglob("*.md")]:
        for link in links_in(prose(page), page):
            assert link.target.is_file() and link.target.is_relative_to(folder), link
            headings = [line.lstrip("# ") for line in prose(link.target).splitlines()]
            assert not link.anchor or slug(link.anchor) in map(slug, headings), link
            n_links += link.target.suffix == ".md"
    assert n_links > 0
    for lesson in notebooks():
        copy = read(folder / lesson.name)
        nbformat.validate(copy)
        for cell, original in zip(copy.cells, read(lesson).cells, strict=True):
            assert cell == original or "](" in original.source


def test_an_update_adds_and_renews_but_keeps_what_was_changed(make_course, tmp_path):
    root, (first, second) = make_course()
    update_copy(tmp_path, root)
    append(tmp_path / first.name, "My note.")
    mine = (tmp_path / first.name).read_bytes()
    assert update_copy(tmp_path, root).outcomes[first.name] == Outcome.EDITED

    append(first, "A correction.")
    append(second, "A correction.")
    shutil.copy(second, second.with_name("03_c.ipynb"))
    assert update_copy(tmp_path, root).outcomes == {
        "01_a.ipynb": Outcome.OUTDATED,
        "02_b.ipynb": Outcome.UPDATED,
        "03_c.ipynb": Outcome.WRITTEN,
        "docs/guide.md": Outcome.CURRENT,
    }
    assert (tmp_path / first.name).read_bytes() == mine
    assert "A correction." in read(tmp_path / second.name).cells[0].source


@pytest.mark.parametrize("content", [b"", b'{"cells": [', b"\xff\x00", b"<<<<<<< Updated upstream"])
def test_a_damaged_lesson_is_kept_and_the_advice_gets_a_new_one(run, tmp_path, content):
    run("lessons", "mine")
    damaged = tmp_path / "mine/02_mmca.ipynb"
    damaged.write_bytes(content)
    said = run("lessons", "mine")
    assert "A newer version exists" in said and "02_mmca-mine.ipynb" in said
    renamed = damaged.rename(damaged.with_stem("02_mmca-mine"))
    assert "1 new" in run("lessons", "mine")
    assert read(damaged).cells and renamed.read_bytes() == content


def test_from_inside_a_copy_it_updates_that_copy(run, tmp_path, monkeypatch):
    run("lessons")
    monkeypatch.chdir(tmp_path / "my_course")
    assert "new" not in run("lessons").rpartition("(")[2]
    assert not (tmp_path / "my_course/my_course").exists()


def test_a_bad_folder_is_named(run, tmp_path):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(SystemExit, match="notes is a file"):
        run("lessons", "notes")
    with pytest.raises(SystemExit, match="own notebooks"):
        run("lessons", source.notebooks()[0].parent)


@pytest.mark.parametrize(
    ("words", "folder"), [(["--port", "9999"], "my_course"), (["a b", "--port", "9999"], "a b")]
)
def test_jupyterlab_gets_the_folder_and_the_options(run, launched, tmp_path, words, folder):
    with pytest.raises(SystemExit):
        run("lab", *words)
    assert launched[-2:] == ["--port", "9999"]
    assert f"--ServerApp.root_dir={tmp_path / folder}" in launched
    assert "--LabApp.default_url=/lab/tree/00_start_here.ipynb" in launched


def test_someone_who_has_begun_returns_to_where_they_were(run, launched, tmp_path):
    run("lessons")
    append(tmp_path / "my_course/02_mmca.ipynb", "My note.")
    with pytest.raises(SystemExit):
        run("lab")
    assert launched and not any("default_url" in word for word in launched)


def test_an_unfit_jupyterlab_is_refused_with_the_cure(run, launched, monkeypatch):
    monkeypatch.setattr(lab.metadata, "version", lambda _: "4.5.2")
    with pytest.raises(SystemExit, match="jupyterlab>=4.7"):
        run("lab")
    assert not launched


def test_a_wheel_gives_the_same_course_as_a_clone(builder, tmp_path):
    subprocess.run([*builder, "-d", tmp_path], cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    lessons = [sys.executable, "-m", "epilib", "lessons", tmp_path / "from_wheel"]
    subprocess.run(lessons, cwd=tmp_path / "site", check=True)
    copied = update_copy(tmp_path / "from_wheel", ROOT).outcomes
    assert set(copied.values()) == {Outcome.CURRENT} and len(copied) > len(notebooks())
    assert json.loads((tmp_path / "site/epilib/course/notebooks/appendix.ipynb").read_bytes())
