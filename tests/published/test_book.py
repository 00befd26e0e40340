"""The built book in a browser, from disk and with no network."""

import itertools
import json
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest

from epilib.teaching import check
from epilib.teaching.exercises import EXERCISES
from epilib.teaching.exercises.kinds import Choice, Number
from tools.course import ROOT, lessons, notebooks
from tools.web.pictures import has_sliders, sentence

PAGES = [*notebooks(), *sorted(ROOT.glob("docs/*.md")), ROOT / "README.md"]
each_lesson = pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)

# Read off the lessons by eye, as a check on the code that finds them in the prose.
TO_TRY = {
    "00": [{"β": ["0.03"], "seed": ["5"], "t": ["0"]}],
    "01": [{}, {"β": ["1.8", "2.8", "3", "3.2", "3.5", "3.9"]}, {"β": ["2.8", "4"]}],
    "02": [{"seed": ["14"]}, {}, {"η": ["1", "∞"]}, {"β": ["0.3"], "μ": ["0.78", "0.87"]}],
    "03": [{"η": ["1", "3"], "β": ["0.1", "1"]}, {"γ": ["3.5"]}],
    "04": [{"β": ["0.04", "0.5"]}, {"infection rate": ["0.07"]}, {}],
    "05": [{"β": ["0.21", "0.22"]}, {"β / βc": ["1"]}, {"γ": ["4.5"]}, {"hub degree": ["20"]}],
    "06": [{"β": ["0.05"], "burn in": ["10", "25"]}, {"β / βc": ["1.5"]}, {}],
    "09": [{"doses": ["10"]}, {"β": ["0.08", "0.8"], "doses": ["500"]}],
    "11": [{}, {"β": ["0.04", "0.08", "0.1"]}, {"T": ["0.2", "0.5"]}],
}


def visit(page, book, source):
    page.goto((book / source.relative_to(ROOT).with_suffix(".html")).as_uri())
    page.wait_for_selector("html.fitted")


def pictured_cells(lesson):
    cells = nbformat.read(lesson, as_version=4).cells
    outputs = [(cell, output) for cell in cells for output in cell.get("outputs", [])]
    return [(cell, output) for cell, output in outputs if "image/png" in output.get("data", {})]


def test_the_book_fits_a_free_host(book):
    assert sum(file.stat().st_size for file in book.rglob("*") if file.is_file()) < 150e6


@pytest.mark.parametrize("source", PAGES, ids=lambda source: source.stem)
def test_each_page_shows_its_formulas_and_figures(static_page, book, formula_faults, source):
    visit(static_page, book, source)
    assert formula_faults(static_page) == []
    assert static_page.locator("article details[open]").count() == 0
    assert static_page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    if source.suffix == ".ipynb":
        alts = static_page.locator(".cell_output img").evaluate_all("all => all.map(i => i.alt)")
        assert alts == [sentence(cell) for cell, _ in pictured_cells(source)]
        assert static_page.locator("article mjx-container svg").count() > 0


@pytest.mark.parametrize("source", PAGES, ids=lambda source: source.stem)
def test_nothing_is_cut_off_on_a_phone(phone, book, source):
    visit(phone, book, source)
    faults = phone.evaluate("""async () => {
        for (const folded of document.querySelectorAll("article details")) folded.open = true;
        await new Promise((resolve) => setTimeout(resolve, 100));
        const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
        const edge = document.querySelector("article").getBoundingClientRect().right + 1;
        return [
            ...all("div.math").filter((block) => block.scrollWidth > block.clientWidth),
            ...all(":is(p, li) > span.math svg, .sliders label, form.answer, figure img")
                .filter((part) => !part.closest("table"))  // a table scrolls
                .filter((part) => part.getBoundingClientRect().right > edge),
        ].map((part) => (part.closest(".math") ?? part).textContent);
    }""")
    assert faults == []
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360


@each_lesson
def test_every_control_moves_its_picture_and_every_frame_is_there(
    static_page, book, expect, lesson
):
    asked = []
    static_page.on("request", lambda request: asked.append(request.url))
    visit(static_page, book, lesson)
    figures = static_page.locator("figure:has(.sliders)").all()
    assert len(figures) == sum(has_sliders(output) for _, output in pictured_cells(lesson))
    assert not [address for address in asked if "/frames/" in address]
    wanted = TO_TRY.get(lesson.name[:2], [{}] * len(figures))
    for figure, to_try in zip(figures, wanted, strict=True):
        picture = figure.locator("img")
        found = json.loads(picture.get_attribute("data-sliders"))
        folder, controls = book / "notebooks" / found["folder"], found["controls"]
        grid = itertools.product(*(range(len(control["values"])) for control in controls))
        assert {file.stem for file in folder.iterdir()} == {"-".join(map(str, p)) for p in grid}
        values = {control["label"]: control["values"] for control in controls}
        assert all({*named} <= {*values[label]} for label, named in to_try.items()), values
        places = [control["start"] for control in controls]
        for n, control in enumerate(controls):
            key, places[n] = ("Home", 0) if places[n] else ("End", len(control["values"]) - 1)
            figure.get_by_label(control["label"], exact=True).press(key)
            frame = f"/{'-'.join(map(str, places))}.webp"
            expect(picture).to_have_attribute("src", re.compile(re.escape(frame)))


def test_play_starts_from_day_0_and_pauses(static_page, book, expect):
    visit(static_page, book, notebooks()[0])
    day, picture = static_page.get_by_role("slider", name="t", exact=True), "figure img"
    with static_page.expect_request(re.compile("/frames/")) as first:
        static_page.get_by_role("button", name="Play").click()
    assert re.search(r"/0-\d+-\d+\.webp$", first.value.url)
    static_page.wait_for_function("document.querySelector('.sliders input').value >= 3")
    static_page.get_by_role("button", name="Pause").click()
    stopped = day.input_value()
    static_page.wait_for_timeout(700)
    assert day.input_value() == stopped
    expect(static_page.locator(picture).first).to_have_attribute("src", re.compile(f"/{stopped}-"))


def test_a_frame_that_fails_is_reported_and_the_next_one_works(page, book, expect):
    visit(page, book, notebooks()[0])
    page.route("**/0-*.webp", lambda route: route.abort())
    day = page.get_by_role("slider", name="t", exact=True)
    day.press("Home")
    expect(page.get_by_text("could not be loaded")).to_be_visible()
    day.press("ArrowRight")
    expect(page.locator("figure img").first).to_have_attribute("src", re.compile("/1-"))
    expect(page.get_by_text("could not be loaded")).to_have_count(0)


def test_on_a_phone_a_picture_grows_and_its_slider_follows_a_finger(phone, book, expect):
    visit(phone, book, notebooks()[0])
    picture = phone.get_by_alt_text("A cold spreads")
    picture.tap()
    assert picture.bounding_box()["width"] > 800
    phone.get_by_role("slider", name="t", exact=True).tap(position={"x": 3, "y": 10})
    expect(picture).to_have_attribute("src", re.compile("/0-"))
    phone.get_by_role("button", name="Close").tap()
    expect(phone.locator("article figure .sliders")).to_be_visible()
    assert picture.bounding_box()["width"] < 360


def test_with_scripts_off_the_stills_remain_and_no_dead_control(other_window, book, expect):
    page = other_window(java_script_enabled=False)
    page.goto((book / "notebooks/00_start_here.html").as_uri())
    expect(page.get_by_alt_text("A cold spreads")).to_be_visible()
    assert page.locator("article :is(input, button, select):visible").count() == 0


def test_from_a_folder_on_a_web_server_sliders_move_and_notebooks_download(page, book, expect):
    serve = partial(SimpleHTTPRequestHandler, directory=book.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), serve) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}/site/notebooks/02_mmca.html")
            page.get_by_role("slider").first.press("End")
            expect(page.locator("figure img").first).to_have_attribute("src", re.compile("webp$"))
            with page.expect_download() as download:
                page.get_by_role("link", name="Download the notebook").click()
            assert download.value.path().read_bytes() == notebooks()[2].read_bytes()
        finally:
            server.shutdown()


@each_lesson
def test_short_answers_get_the_replies_of_check(static_page, book, capsys, lesson):
    visit(static_page, book, lesson)
    asked = {
        number: exercise
        for number, exercise in EXERCISES.items()
        if number.split(".")[0].zfill(2) == lesson.name[:2]
        and isinstance(exercise, Number | Choice)
    }
    assert static_page.locator("form.answer:visible").count() == len(asked) > 0
    for number, exercise in asked.items():
        form = static_page.get_by_role("form", name=f"Exercise {number}", exact=True)
        if isinstance(exercise, Choice):
            answers = list(exercise.replies)
        else:
            near = [factor * exercise.right for factor in (1.004, 1.02, 100, 1e7, 1e-6, -1, 0)]
            answers = [float(value) for value in (*near, *exercise.slips.values())]
        for answer in answers:
            if isinstance(answer, str):
                form.get_by_role("button", name=f"({answer})").click()
            else:
                form.get_by_label("Your answer").fill(repr(answer))
                static_page.keyboard.press("Enter")
            check(number, answer)
            assert form.locator("output").text_content() == capsys.readouterr().out.strip()


@pytest.mark.parametrize(
    ("typed", "reply"),
    [(" 10 / 5 ", "✓"), ("2,0", "write one"), ("", "write one"), ("<b>2</b>", "write one")],
)
def test_a_fraction_is_understood_and_anything_else_explained(static_page, book, typed, reply):
    visit(static_page, book, notebooks()[0])
    form = static_page.get_by_role("form", name="Exercise 0.1")
    form.get_by_label("Your answer").fill(typed)
    form.get_by_role("button").click()
    assert reply in form.locator("output").text_content()
