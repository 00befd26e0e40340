"""The book as a newcomer meets it: the front page, and installing from the book's own files."""

import os
import re
import shutil
import subprocess
import sys
from html import unescape

import pytest

from tools.course import ROOT, lessons, notebooks
from tools.site.course_map import read_map

ENTRIES = [entry for group in read_map(notebooks()[0]) for entry in group.entries]


@pytest.fixture
def front(static_page, book):
    static_page.goto((book / "index.html").as_uri())
    return static_page


def test_the_outbreak_is_on_the_first_screen_and_plays(front, expect):
    picture, play = (
        front.get_by_alt_text("A cold spreads"),
        front.get_by_role("button", name="Play"),
    )
    expect(picture).to_be_in_viewport(ratio=1)
    expect(play).to_be_in_viewport(ratio=1)
    play.click()
    expect(picture).to_have_attribute("src", re.compile(r"^frames/.*\.webp$"))


def test_each_card_has_its_lessons_question_time_and_picture(front):
    cards = front.locator(".cards:not(.readers) li").all()
    for card, entry in zip(cards, ENTRIES, strict=True):
        time = [f"{entry.minutes} minutes"] if entry.minutes else []
        assert card.inner_text().split() == " ".join([entry.title, entry.question, *time]).split()
        assert card.locator("a").get_attribute("href") == f"notebooks/{entry.notebook.stem}.html"
        assert card.locator("img").count() == (entry.notebook in lessons())
    widths = front.locator(".cards img").evaluate_all("""(all) => Promise.all(all.map((image) => {
        image.loading = "eager";
        return image.decode().then(() => image.naturalWidth);
    }))""")
    assert min(widths) > 100
    cards[1].click(position={"x": 40, "y": 40})  # on the picture
    front.wait_for_url("**/02_mmca.html")


def test_each_kind_of_reader_has_a_first_link(front):
    first = {
        card.locator("strong").inner_text(): card.locator("a").first.get_attribute("href")
        for card in front.locator(".readers li").all()
    }
    assert first == {
        "Student": "notebooks/00_start_here.html",
        "Lecturer": "docs/teaching.html",
        "Researcher": "docs/api.html",
    }


@pytest.mark.parametrize("name", ["index.html", "install.html"])
def test_it_fits_a_phone(phone, book, name):
    phone.goto((book / name).as_uri())
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.skipif(os.name == "nt", reason="these are the commands for macOS and Linux")
def test_the_books_own_files_and_commands_install_the_course(book, tmp_path):
    page = (book / "install.html").read_text(encoding="utf-8")
    for address in re.findall(r'href="(download/.+?)"', page):
        shutil.copy(book / address, tmp_path)
    blocks = re.findall("<pre>(.+?)</pre>", page, re.DOTALL)
    posix, windows, _ = (unescape(re.sub("<.+?>", "", block)).strip() for block in blocks)
    assert windows == posix.replace("python3", "py").replace("/bin/", "\\Scripts\\")

    # JupyterLab is started, but only says its version.
    script = posix.replace("python3", f'"{sys.executable}"') + " --version"
    environment = os.environ | {"PYTHONPATH": "", "PIP_COMPILE": "false"}
    run = subprocess.run(
        ["sh", "-ec", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    pins = (ROOT / "constraints.txt").read_text().split()
    assert f"jupyterlab=={run.stdout.split()[-1]}" in pins
    copied = {path.name for path in tmp_path.glob("my_course/**/*.ipynb")}
    assert copied == {path.name for path in notebooks()}
    first_cells = [tmp_path / ".venv/bin/python", "-c", "import epilib.teaching, ipywidgets"]
    subprocess.run(first_cells, cwd=tmp_path, env=environment, check=True)
