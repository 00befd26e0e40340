"""The built decks in a browser, from disk and with no network."""

import re

import pytest
from slide_layout import layout_faults, show

from tools.course import lessons

each_lesson = pytest.mark.parametrize("lesson", lessons(), ids=lambda path: path.stem)


def go_to(page, selector, n=0):
    """With its vote taken, and its answer still hidden."""
    page.locator(f"section:has({selector})").nth(n).evaluate(
        """(slide) => Reveal.slide(
            Reveal.getIndices(slide).h, 0, slide.querySelector(".picture.fragment") ? 0 : -1
        )"""
    )
    return page.locator("section.present")


def place(page):
    return page.evaluate("Reveal.getIndices().h")


@each_lesson
def test_slides_fit_and_each_slider_moves_under_its_question(static_page, decks, expect, lesson):
    show(static_page, decks / f"{lesson.stem}.html")
    faults = layout_faults(static_page)
    assert not faults, "\n".join(faults)
    assert static_page.locator(".body .caption").count() == static_page.locator(".picture").count()
    count = lesson.read_text(encoding="utf-8").count("<Figure with sliders")
    assert static_page.locator(".body .sliders").count() == count
    for n in range(count):
        slide = go_to(static_page, ".sliders", n)
        here = place(static_page)
        expect(slide.locator(".question")).to_be_visible()
        slider = slide.get_by_role("slider").first
        slider.press("ArrowRight" if slider.input_value() == "0" else "ArrowLeft")
        expect(slide.locator("img")).to_have_attribute("src", re.compile("^frames/"))
        slider.click()
        expect(slide.locator(".answer")).to_be_hidden()
        slide.locator("img").click()
        expect(slide.locator(".answer")).to_be_visible()
        assert place(static_page) == here


def test_after_the_pointer_or_escape_the_keys_turn_the_page_again(static_page, decks):
    show(static_page, decks / "02_mmca.html")
    for use, key in [("click", "ArrowLeft"), ("Escape", "ArrowLeft"), ("Home", "PageUp")]:
        slider = go_to(static_page, ".sliders").get_by_role("slider").first
        here = place(static_page)
        slider.click() if use == "click" else slider.press(use)
        static_page.keyboard.press(key)
        assert place(static_page) == here - 1, use


def test_play_plays_and_stops_when_the_slide_is_left(static_page, decks, expect):
    show(static_page, decks / "00_start_here.html")
    go_to(static_page, ".sliders").get_by_role("button", name="Play").click()
    # Looked for at every redraw: `expect` pauses between its tries, and the days pass meanwhile.
    static_page.wait_for_function(
        r"/\/[2-9]-\d+-\d+\./.test(document.querySelector('.picture').src)"
    )
    static_page.keyboard.press("ArrowLeft")
    expect(static_page.locator(".play")).to_have_text("Play")
    assert static_page.locator(".sliders input").first.evaluate("day => +day.value < +day.max")


def test_a_finger_drags_a_slider_and_not_the_slide(other_window, decks, expect):
    page = other_window(viewport={"width": 740, "height": 360}, has_touch=True, is_mobile=True)
    show(page, decks / "00_start_here.html")
    slider = go_to(page, ".sliders").get_by_role("slider").first
    here, box = place(page), slider.bounding_box()
    screen = page.context.new_cdp_session(page)
    for kind, share in [("Start", 0.45), *(("Move", n / 10) for n in range(4, -8, -1)), ("End", 0)]:
        finger = {"x": box["x"] + share * box["width"], "y": box["y"] + box["height"] / 2}
        event = {"type": f"touch{kind}", "touchPoints": [finger] * (kind != "End")}
        screen.send("Input.dispatchTouchEvent", event)
    expect(page.locator(".picture").first).to_have_attribute("src", re.compile("/0-"))
    assert place(page) == here and page.locator("div.fragment.visible").count() == 0


def test_the_papers_figure_1_fills_its_slide(static_page, decks):
    show(static_page, decks / "06_monte_carlo.html")
    picture = go_to(static_page, """img[alt^="The paper's Figure 1"]""").locator("img")
    box = picture.bounding_box()
    assert box["width"] > 980 and box["height"] > 650


@each_lesson
def test_a_deck_prints_one_page_for_each_slide_with_its_answers(static_page, decks, lesson):
    static_page.goto(f"{(decks / lesson.stem).as_uri()}.html?print-pdf")
    static_page.wait_for_selector(".pdf-page")
    assert static_page.locator(".fragment:not(.visible)").count() == 0
    pdf = static_page.pdf(prefer_css_page_size=True, print_background=True)
    assert len(re.findall(rb"/Type /Page\b", pdf)) == static_page.locator(".sheet").count()
