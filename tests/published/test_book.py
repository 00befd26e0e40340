"""The built book in a browser, from disk and with no network."""

import itertools
import json
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from to_try import not_offered, slider_cells

from epilib.teaching import check
from epilib.teaching.exercises import CURRENT
from epilib.teaching.exercises.kinds import Choice, Number
from tools.course import ROOT, lessons, notebooks
from tools.web.pictures import has_sliders, sentence

PAGES = [*notebooks(), *sorted(ROOT.glob("docs/*.md")), ROOT / "README.md"]
each_lesson = pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)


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
        const all = (selector) => [...document.querySelectorAll(`article ${selector}`)];
        await Promise.all(all("details:not([open])").map((folded) => new Promise((resolve) => {
            folded.addEventListener("toggle", resolve);
            folded.open = true;
        })));
        const edge = document.querySelector("article").getBoundingClientRect().right + 1;
        // The labels are of 12 points, in a picture 9.6 inches wide.
        const tiny = all("figure.drawn").filter((figure) => {
            const { width } = figure.querySelector(".panels img").getBoundingClientRect();
            return (width * 12) / 72 / 9.6 < 10;
        });
        return [
            ...tiny,
            ...all("div.math").filter((block) => block.scrollWidth > block.clientWidth),
            ...all(":is(p, li) > span.math svg, .sliders label, form.answer, figure > a")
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
    for figure, function in zip(figures, slider_cells(lesson), strict=True):
        picture = figure.locator("img")
        found = json.loads(picture.get_attribute("data-sliders"))
        folder, controls = book / "notebooks" / found["folder"], found["controls"]
        grid = itertools.product(*(range(len(control["values"])) for control in controls))
        assert {file.stem for file in folder.iterdir()} == {"-".join(map(str, p)) for p in grid}
        values = {control["label"]: control["values"] for control in controls}
        assert not_offered(function, values) == []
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


def test_on_a_phone_panels_are_stacked_and_follow_a_finger(phone, book, expect):
    visit(phone, book, notebooks()[0])
    picture = phone.get_by_role("img", name="A cold spreads")
    upper, lower = (panel.bounding_box() for panel in picture.locator("span").all())
    assert upper["y"] + upper["height"] <= lower["y"]
    assert all(box["x"] >= 0 and box["x"] + box["width"] <= 360 for box in (upper, lower))
    phone.get_by_role("slider", name="t", exact=True).tap(position={"x": 3, "y": 10})
    expect(picture.locator("img").last).to_have_attribute("src", re.compile("/0-"))
    picture.tap()
    expect(phone.locator("dialog figure > a > img")).to_be_in_viewport(ratio=1)
    phone.get_by_role("button", name="Close").tap()
    expect(phone.locator("article figure .sliders")).to_be_visible()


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
        for number, exercise in CURRENT.items()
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


def answer(page, number, text):
    form = page.get_by_role("form", name=f"Exercise {number}", exact=True)
    form.get_by_label("Your answer").fill(text)
    form.get_by_role("button").click()
    return form


def test_answers_and_ticks_outlive_a_reload_until_they_are_cleared(other_window, book, expect):
    page = other_window()
    page.on("dialog", lambda question: question.accept())
    visit(page, book, notebooks()[1])
    marked_up = answer(page, "1.1", "<b>2</b>")
    visit(page, book, notebooks()[0])
    ticked = answer(page, "0.1", "10/5")
    page.reload()
    expect(ticked.locator("output")).to_contain_text("✓")
    expect(ticked.locator("input")).to_have_value("10/5")
    expect(page.locator(".kept-answers")).to_contain_text(re.compile(r"1 of \d right"))
    page.get_by_role("button", name="Clear this page's answers").click()
    expect(ticked.locator("output")).to_be_empty()
    page.reload()
    expect(ticked.locator("input")).to_have_value("")

    visit(page, book, notebooks()[1])
    expect(marked_up.locator("input")).to_have_value("<b>2</b>")
    assert marked_up.locator("b").count() == 0
    page.locator("form.answer button[value=b]").first.click()
    page.reload()
    expect(page.locator("form.answer [aria-pressed=true]")).to_have_text("(b)")

    visit(page, book, notebooks()[0])
    page.evaluate("localStorage.setItem('another site', 'stays')")
    page.get_by_role("button", name="Clear all my answers").click()
    visit(page, book, notebooks()[1])
    assert page.locator("form.answer output:not(:empty)").count() == 0
    assert page.evaluate("localStorage.getItem('another site')") == "stays"


def test_where_storage_is_refused_all_works_and_the_page_says_so(static_page, book, expect):
    static_page.add_init_script("""for (const name of ["localStorage", "sessionStorage"]) {
        const get = () => { throw new DOMException("Access is denied", "SecurityError"); };
        Object.defineProperty(window, name, { get, configurable: true });
    }""")
    visit(static_page, book, notebooks()[0])
    expect(answer(static_page, "0.1", "2").locator("output")).to_contain_text("✓")
    expect(static_page.locator(".kept-answers")).to_contain_text("will not keep them")
    static_page.goto(f"{(book / 'search.html').as_uri()}?q=karate")
    expect(static_page.locator("#search-results li").first).to_contain_text("karate")


@pytest.mark.parametrize(
    ("words", "first"), [("threshold", "05_"), ("vaccination", "09_"), ("Monte Carlo", "06_")]
)
def test_search_puts_the_lesson_first_and_quotes_its_prose(static_page, book, expect, words, first):
    static_page.goto(f"{(book / 'search.html').as_uri()}?q={words}")
    expect(static_page.get_by_text("Search finished")).to_be_visible()
    results = static_page.locator("#search-results li")
    expect(results.first.locator("a")).to_have_attribute("href", re.compile(f"^notebooks/{first}"))
    expect(results.first.locator("p")).to_contain_text(words[:6])
    quoted = " ".join(results.locator("p").all_text_contents())
    assert not re.findall(r"Download the notebook|Contents|Show the code|\\|\$", quoted)


def test_search_quotes_no_solution(book):
    cells = nbformat.read(notebooks()[5], as_version=4).cells
    folded = [cell.source.partition("<summary>Solution</summary>")[2] for cell in cells]
    phrases = re.findall(r"[a-z ]{50}", " ".join(folded))
    quotable = (book / "passages.js").read_text(encoding="utf-8")
    assert phrases and [phrase for phrase in phrases if phrase in quotable] == []


# One of each kind of page.
KINDS = ["index", "install", "notebooks/00_start_here", "notebooks/revision", "docs/publishing"]
KINDS += ["reference", "search"]


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("name", KINDS)
def test_a_page_follows_the_systems_colours_and_axe_finds_nothing_serious(
    other_window, book, expect, serious_faults, name, scheme
):
    width = 1280 if scheme == "light" or name != "notebooks/00_start_here" else 390
    page = other_window(color_scheme=scheme, viewport={"width": width, "height": 800})
    page.goto(f"{(book / name).as_uri()}.html?q=karate")
    page.wait_for_selector("html.fitted")
    expect(page.locator("html")).to_have_attribute("data-theme", scheme)
    if name == "search":
        expect(page.get_by_text("Search finished")).to_be_visible()
    if name == "notebooks/00_start_here":
        # The dark theme's padding would shift a picture under the windows of its panels.
        expect(page.locator("figure.drawn img").last).to_have_css("padding", "0px")
        answer(page, "0.1", "2")
        page.evaluate("document.querySelectorAll('article details').forEach((d) => d.open = true)")
    assert serious_faults(page) == []
