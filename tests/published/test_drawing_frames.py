"""Frames are the lesson's own pictures, and are drawn again only when they could differ."""

import io
import itertools
import re
from html import unescape

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image

from tools.frames.store import draw_frames
from tools.site.build import build_site

SET_UP = "from epilib.teaching import explore\nwidth = 0.8"
FIGURE = """# Picture: A bar.
@explore(size=(1, 3, 1), colour=["red", "blue"])
def bar(ax, size=2, colour="red"):
    ax.bar(0, size, width, color=colour)
    ax.set(xlim=(-1, 1), ylim=(0, 3))
"""


def write(path, *sources, prose=""):
    shown = new_output("display_data", {"text/plain": "<Figure with sliders: size, colour>"})
    cells = [new_code_cell(code, outputs=[shown] * ("@explore" in code)) for code in sources]
    nbformat.write(new_notebook(cells=[*cells, new_markdown_cell(prose)]), path)
    return path


def pixels(file):
    return np.asarray(Image.open(file).convert("RGB").resize((240, 100)), dtype=float)


def test_each_frame_is_the_live_picture_at_its_values(tmp_path, running):
    lesson = write(tmp_path / "01_a.ipynb", SET_UP, "%time 1 + 1", FIGURE)
    frames = draw_frames([lesson], {}, tmp_path / "store")
    frames.copy_to(tmp_path)
    (figure,) = frames.of(lesson, 2)
    size, colour = figure["controls"]
    assert (size["values"], size["start"], colour["values"]) == (
        ["1", "2", "3"],
        1,
        ["red", "blue"],
    )
    with running([SET_UP, FIGURE]) as names:
        for i, j in itertools.product(range(3), range(2)):
            names["bar"].controls["size"].value = i + 1
            names["bar"].controls["colour"].value = colour["values"][j]
            live = pixels(io.BytesIO(names["bar"].picture()))
            assert np.abs(pixels(tmp_path / figure["folder"] / f"{i}-{j}.webp") - live).mean() < 2


def test_a_cut_between_two_panels_misses_the_ink_of_every_frame(tmp_path):
    two = """@explore(size=[1, 1000, 100_000])
def pair(left, right, size=1):
    right.set(ylim=(0, size), ylabel="height")
"""
    lesson = write(tmp_path / "01_a.ipynb", SET_UP, two)
    frames = draw_frames([lesson], {}, tmp_path / "store")
    start, cut, end = frames.of(lesson, 1)[0]["edges"]
    assert start < 0.05 and 0.4 < cut < 0.55 and end > 0.95
    for file in tmp_path.rglob("*.webp"):
        grey = np.asarray(Image.open(file).convert("L"))
        assert grey[:, round(cut * grey.shape[1])].min() > 235


def test_only_a_change_that_could_matter_draws_again(tmp_path):
    def drawn(*sources, prose=""):
        draw_frames([write(tmp_path / "01_a.ipynb", *sources, prose=prose)], {}, tmp_path / "store")
        return {file: file.stat().st_mtime_ns for file in tmp_path.glob("store/*/*/*.webp")}

    first = drawn(SET_UP, FIGURE)
    assert len(first) == 6
    assert drawn(SET_UP, FIGURE.replace("A bar", "A box"), "later = 1", prose="Look.") == first
    second = drawn(SET_UP.replace("0.8", "0.2"), FIGURE)
    assert len(second) == 6 and not first.keys() & second.keys()


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1 / 0", FIGURE], "cell 1 of 01_a.ipynb failed. ZeroDivisionError"),
        ([SET_UP, FIGURE + "    1 / (size - 3)"], r"cell 2 of 01_a.ipynb .*'size': 3"),
    ],
)
def test_a_failure_names_its_cell_stops_the_rest_and_leaves_no_frame(tmp_path, cells, message):
    with pytest.raises(ValueError, match=message):
        endless = write(tmp_path / "02_b.ipynb", "import time; time.sleep(600)", SET_UP, FIGURE)
        draw_frames([write(tmp_path / "01_a.ipynb", *cells), endless], {}, tmp_path / "store")
    assert not list(tmp_path.rglob("*.webp"))


def test_decks_inside_the_book_use_the_books_frames(make_course):
    root, (first, second) = make_course()
    notebook = nbformat.read(first, as_version=4)
    picture = next(
        out
        for c in notebook.cells
        for out in c.get("outputs", [])
        if "image/png" in out.get("data", {})
    )
    write(second, SET_UP, FIGURE)
    notebook = nbformat.read(second, as_version=4)
    notebook.cells.insert(0, new_markdown_cell("# 2. Bars"))
    notebook.cells[2].outputs[0].data["image/png"] = picture.data["image/png"]
    nbformat.write(notebook, second)
    frames = draw_frames([second], {}, root / "store")
    build_site(root, [first, second], root / "site", frames, with_slides=True)
    deck = root / "site/slides/02_b.html"
    (folder,) = re.findall(r'"folder": "(.+?)"', unescape(deck.read_text(encoding="utf-8")))
    assert (deck.parent / folder / "0-0.webp").is_file()
    assert len(list((root / "site").rglob("0-0.webp"))) == 1
