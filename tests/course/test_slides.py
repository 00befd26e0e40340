import io
import re

import pytest
from PIL import Image
from slide_layout import layout_faults, show

from epilib.teaching.exercises import CURRENT
from tools.course import lessons, notebooks

LESSONS = lessons()


@pytest.fixture(scope="module")
def build(publish_extra, tmp_path_factory):
    from tools.slides.build import build_slides

    def build(lessons, folder=None):
        folder = folder or tmp_path_factory.mktemp("built") / "slides"
        build_slides(lessons, folder)
        return folder

    return build


@pytest.fixture(scope="module")
def decks(build):
    return build(notebooks())


@pytest.fixture(scope="module")
def sample(build, make_course):
    return build(make_course()[1]) / "01_a.html"


@pytest.fixture(scope="module")
def slides(sample):
    return re.findall(r"<section.*?</section>", sample.read_text(encoding="utf-8"), re.DOTALL)


def test_every_lesson_has_a_deck_in_the_index(decks):
    listed = re.findall(r'<li><a href="(.*?)"', (decks / "index.html").read_text(encoding="utf-8"))
    assert listed == [f"{lesson.stem}.html" for lesson in LESSONS]
    assert all((decks / name).is_file() for name in listed)


def test_slides_follow_the_metadata_and_repeat_their_section_heading(slides):
    headings = [re.search(r"<h[12].*?>(.*?)</h", slide)[1] for slide in slides]
    assert headings == ["1. First", "Escape", "Escape", "Exercise 1.1", "Escape", "Links", "Links"]
    shown, notes = slides[0].split('<aside class="notes">')
    assert "quarantine" in notes and "quarantine" not in shown
    assert '<div class="fragment"><p>An afterthought' in slides[1]
    assert r"a &amp;= 1 \\ b" in slides[1]
    for skipped in ["setting_up", "Multiply", "forty-eight"]:
        assert skipped not in "".join(slide.partition("<aside")[0] for slide in slides)


def test_a_figure_is_shown_without_its_code_or_a_long_printout(slides):
    shown, notes = slides[2].split('<aside class="notes">')
    assert "data:image/png" in shown and "draw_it" not in slides[2]
    assert "one\ntwo\nthree" in notes and "one\ntwo" not in shown


def test_a_tag_hides_code_and_leaves_its_output(slides):
    assert "a table" in slides[6] and "tabulate" not in slides[6]


def test_an_exercise_shows_its_stub_without_the_reminder(slides):
    assert 'class="code"' in slides[3] and "not yet" not in slides[3]


def test_an_exercise_has_its_hint_and_solution_in_the_notes(slides):
    notes = slides[3].partition("<aside")[2]
    assert "Multiply" in notes and "forty-eight" in notes and "<details" not in notes


def test_each_real_exercise_is_answered_by_a_click_or_on_the_next_slide(decks):
    pages = "".join(path.read_text(encoding="utf-8") for path in sorted(decks.glob("[0-9]*.html")))
    slides = re.findall(r"<section.*?</section>", pages, re.DOTALL)
    for number in CURRENT:
        *_, last = (n for n, slide in enumerate(slides) if f">Exercise {number} ·" in slide)
        shown, _, notes = slides[last].partition("<aside")
        on_a_click = '<div class="fragment"><div class="answer">' in shown
        assert on_a_click != (f">Solution {number} ·" in slides[last + 1]), number
        assert "<strong>Solution</strong>" in notes, number


def test_no_slide_points_to_another_as_above_or_below(decks):
    for deck in decks.glob("[0-9]*.html"):
        shown = re.sub(r"(?s)<aside.*?</aside>", "", deck.read_text(encoding="utf-8"))
        assert not re.findall(
            r"(?:figure|picture|cell|table|equation|rule) (?:above|below)\b", shown
        )


def shown_slides(deck):
    page = re.sub(r"(?s)<aside.*?</aside>", "", deck.read_text(encoding="utf-8"))
    return re.findall(r"(?s)<section.*?</section>", page)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.stem)
def test_code_and_printouts_come_with_a_sentence(decks, lesson):
    slides = enumerate(shown_slides(decks / f"{lesson.stem}.html"), 1)
    sentence = re.compile(r'<p>|<li>|class="caption"')
    assert [n for n, slide in slides if "<pre" in slide and not sentence.search(slide)] == []


def test_an_abbreviation_is_explained_once_unless_its_slide_does_so(build, make_course):
    texts = ["The contact process (CP).", "CP and npHMF.", "npHMF and HMF.", "HMF, PURPOSE."]
    deck = build(make_course(*(("slide", text) for text in texts))[1]) / "02_b.html"
    explained = [re.findall(r"<b>(\w+)</b>", slide) for slide in shown_slides(deck)[2:]]
    assert explained == [[], ["npHMF"], ["HMF"], []]


def test_a_vote_comes_before_its_picture_and_the_answer_after(static_page, decks):
    show(static_page, decks / "02_mmca.html")
    slide = static_page.locator("section", has_text="is everybody infected?")
    slide.evaluate("(slide) => Reveal.slide(Reveal.getIndices(slide).h, 0, -1)")
    seen = []
    for _ in range(3):
        colours = Image.open(io.BytesIO(slide.locator("img").screenshot())).convert("HSV")
        is_drawn = colours.getextrema()[1][1] > 150  # the empty frame is all grey
        seen.append((is_drawn, "visible" in slide.locator("div.fragment").get_attribute("class")))
        static_page.keyboard.press("ArrowRight")
    assert seen == [(False, False), (True, False), (True, True)]


def test_a_picture_that_waits_hides_the_caption_that_tells_its_result(static_page, decks):
    show(static_page, decks / "06_monte_carlo.html")
    slide = static_page.locator("#at-who-has-the-better-threshold")
    slide.evaluate("(slide) => Reveal.slide(Reveal.getIndices(slide).h, 0, -1)")
    told = [slide.locator(".body .caption"), slide.locator(".body .printed")]
    assert not any(part.is_visible() for part in told)
    static_page.keyboard.press("ArrowRight")
    assert all(part.is_visible() for part in told)


def test_answers_use_the_symbols_of_the_lesson(decks):
    pages = "".join(path.read_text(encoding="utf-8") for path in decks.glob("[0-9]*.html"))
    answers = " ".join(re.findall(r"<strong>Answer: .*", pages))
    assert "β − μ" in answers and "N<sub>k</sub>" in answers
    assert not re.findall(r"\b(?:beta|mu|rho|R0)\b", answers)


def test_printed_text_stays_text(slides):
    assert "&lt;b&gt;Ann&lt;/b&gt; &amp; co" in slides[4]


def test_a_deck_carries_its_pictures_and_links_only_to_decks(slides):
    assert re.findall(r'href="(.*?)"', slides[5]) == ["02_b.html#/at-the-end", "index.html"]
    assert all('src="data:image/png' in slide for slide in slides[5:])


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (("slied", "Oops"), "cell 3 of 02_b.ipynb has slide type 'slied'"),
        (("slide", "![](gone.png)"), "gone.png, which is missing"),
    ],
)
def test_a_faulty_lesson_is_named_and_the_old_decks_stay(build, make_course, cell, message):
    folder = build(make_course()[1])
    before = (folder / "02_b.html").read_bytes()
    with pytest.raises(ValueError, match=message):
        build(make_course(cell)[1], folder)
    assert (folder / "02_b.html").read_bytes() == before


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.stem)
def test_each_slide_fits_and_shows_its_formulas_offline(static_page, decks, formula_faults, lesson):
    show(static_page, decks / f"{lesson.stem}.html")
    assert static_page.locator(".body mjx-container svg").count() > 0
    faults = formula_faults(static_page) + layout_faults(static_page)
    assert not faults, "\n".join(faults)


def test_the_checks_notice_bad_slides(static_page, build, make_course, formula_faults):
    _, lessons = make_course(
        ("slide", "Many words. " * 200),
        ("slide", "A line.\n\n" * 60),
        ("slide", f"$$\n{'x + ' * 60} y \\tag{{1}}\n$$"),
        ("slide", f"```\n{'long ' * 200}\n```"),
        ("slide", r"$\nosuchmacro$"),
    )
    show(static_page, build(lessons) / "02_b.html")
    faults = "\n".join(layout_faults(static_page))
    assert re.search(r"slide 3 .* too full", faults)
    assert re.findall(r"slide (\d) .* overflows", faults) == ["4", "6"]
    assert re.search(r"slide 5 .* too full: formula", faults)
    assert re.findall(r"slide (\d) .* two lines or fewer", faults)[0] == "2"
    assert formula_faults(static_page) == [r"Undefined control sequence \nosuchmacro"]


def test_the_speaker_sees_notes_that_follow_the_slides(static_page, sample):
    # Hold back the preview of the next slide, which on a busy laptop may well start last.
    static_page.context.add_init_script("""if (location.search.includes("controls=false"))
        HTMLImageElement.prototype.decode = () => new Promise((go) => setTimeout(go, 3000))""")
    show(static_page, sample)
    assert "quarantine" not in static_page.inner_text("body")
    with static_page.expect_popup() as opened:
        static_page.keyboard.press("s")
    speaker = opened.value
    notes = speaker.locator(".speaker-controls-notes")
    notes.get_by_text("quarantine").wait_for()
    notes.locator("mjx-container svg").wait_for()
    speaker.frame_locator("#upcoming-slide iframe").locator(".present#at-escape").wait_for()
    static_page.keyboard.press("ArrowRight")
    speaker.frame_locator("#current-slide iframe").locator(".present#at-escape").wait_for()
    notes.get_by_text("quarantine").wait_for(state="hidden")


def test_a_link_leads_to_its_slide_in_another_deck(static_page, sample):
    static_page.goto(f"{sample.as_uri()}#/at-links")
    static_page.get_by_role("link", name="Next").click()
    static_page.wait_for_url(re.compile("02_b"))
    assert "Goodbye." in static_page.inner_text(".reveal.ready section.present")
