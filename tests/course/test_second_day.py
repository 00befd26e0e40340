"""Sliders and uploads in a real JupyterLab, through saves and restarts. Also on ipywidgets 7."""

import json

import nbformat
import pytest
from lab import WIDGET_TROUBLE, Lab, choose, run_all, slide
from nbformat.v4 import new_code_cell, new_notebook

from epilib.course.copies import Outcome
from epilib.course.own_copy import update_copy
from tools.course import notebooks

START = notebooks()[0]
KERNEL = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}


@pytest.fixture(scope="module")
def labs(browser, tmp_path_factory):
    """Three servers on one folder: the course's own, one set up as on Binder, and a plain one."""
    with (
        Lab(tmp_path_factory.mktemp("ours"), "epilib lab") as ours,
        Lab(tmp_path_factory.mktemp("plain"), folder=ours.folder) as plain,
        Lab(tmp_path_factory.mktemp("binder"), folder=ours.folder, as_on_binder=True) as binder,
    ):
        yield {"ours": ours, "plain": plain, "binder": binder}


def outbreak_cell(page):
    return page.locator(".jp-CodeCell").first


def wake_the_outbreak(page):
    run_all(page)
    outbreak_cell(page).locator(".widget-play").wait_for()


def save(page):
    with page.expect_response(
        lambda response: response.request.method == "PUT" and ("/api/contents/" in response.url)
    ):
        choose(page, "File", "Save Notebook")


def test_the_outbreak_is_on_the_first_screen_and_plays_from_day_0(labs, page, expect):
    page.set_viewport_size({"width": 1366, "height": 768})
    labs["ours"].visit(page, "/")
    picture = outbreak_cell(page).locator("img")
    expect(picture).to_be_in_viewport(ratio=0.999)
    assert picture.evaluate("image => image.naturalWidth / image.clientWidth") >= 2
    wake_the_outbreak(page)
    expect(picture).to_be_in_viewport(ratio=0.999)
    expect(page.get_by_role("heading", name="Start here")).to_be_in_viewport()
    for name in ("t", "β", "seed"):  # for a screen reader
        expect(outbreak_cell(page).get_by_label(name, exact=True)).to_be_visible()

    outbreak_cell(page).locator(".widget-readout").first.evaluate("""(day) => {
        window.days = [];
        new MutationObserver(() => days.push(day.textContent)).observe(day, {childList: true});
    }""")
    before = picture.get_attribute("src")
    outbreak_cell(page).locator(".widget-play button").first.click()
    page.wait_for_function("new Set(days).size >= 3")
    days = [int(day) for day in page.evaluate("days")]
    assert days[0] == 0 and days == sorted(days)
    expect(picture).not_to_have_attribute("src", before)


@pytest.mark.parametrize("server", ["ours", "binder"])
def test_a_learner_who_starts_with_an_exercise_is_told_what_to_do(labs, page, expect, server):
    page.set_viewport_size({"width": 1366, "height": 768})
    labs[server].open(page, START)
    cell = page.locator(".jp-CodeCell", has_text='check("0.1"')

    def answer(value):
        cell.locator(".cm-content").fill(f'check("0.1", {value})')
        page.keyboard.press("Control+Enter")

    answer(2)
    expect(cell).to_contain_text("NameError: name 'check' is not defined")
    expect(cell).to_contain_text("choose Run ▸ Run All Cells")
    run_all(page)
    verdict = cell.get_by_text("✓ Exercise 0.1:", exact=True)
    expect(verdict).to_have_css("background-color", "rgb(0, 110, 60)")
    expect(cell).to_be_in_viewport()

    answer("mean_degre")
    expect(cell).to_contain_text("NameError: name 'mean_degre'")
    expect(cell.locator(".jp-InputPrompt")).not_to_contain_text("*")
    expect(cell).not_to_contain_text("Run All Cells")

    hint = page.locator("details", has_text="There are five edges")
    hint.locator("summary").dblclick()
    hint.locator("p").first.dblclick()
    expect(hint.locator("p").first).to_be_visible()
    expect(page.get_by_text("Jupyter news")).to_have_count(0)


@pytest.mark.parametrize(
    ("saved_by", "opened_by"), [("ours", "plain"), ("plain", "ours"), ("plain", "plain")]
)
def test_the_picture_is_there_the_next_day(labs, page, expect, saved_by, opened_by):
    path = labs[saved_by].open(page, START)
    run_all(page)
    slide(outbreak_cell(page), 0.9)
    picture = outbreak_cell(page).locator("img").get_attribute("src")
    save(page)

    labs[opened_by].open(page, path, trusted=True)  # under a new name, so with a new kernel
    expect(outbreak_cell(page).locator("img")).to_have_attribute("src", picture)
    if "ours" in (saved_by, opened_by):
        expect(outbreak_cell(page)).to_contain_text("To get working sliders")
        expect(page.get_by_text(WIDGET_TROUBLE)).to_have_count(0)


def test_after_a_restart_the_page_says_what_to_do(labs, page, expect):
    labs["plain"].open(page, START)
    wake_the_outbreak(page)
    notice = outbreak_cell(page).get_by_text("The kernel has stopped or restarted")
    expect(notice).to_be_hidden()
    choose(page, "Kernel", "Restart Kernel…")
    page.locator(".jp-Dialog").get_by_text("Restart", exact=True).click()
    expect(notice).to_be_visible()
    expect(outbreak_cell(page).locator("img")).to_be_visible()

    page.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()
    run_all(page)
    expect(notice).to_be_hidden()
    slide(outbreak_cell(page), 0.9)


def test_a_lesson_that_was_only_opened_and_saved_is_still_untouched(labs, page):
    path = labs["ours"].folder / "03_nphmf.ipynb"
    labs["ours"].visit(page, f"/lab/workspaces/looking/tree/{path.name}")
    save(page)
    assert "version" in json.loads(path.read_bytes())["metadata"]["language_info"]
    assert update_copy(path.parent).outcomes[path.name] == Outcome.CURRENT


@pytest.mark.parametrize("server", ["ours", "plain"])
def test_the_upload_button_outlives_a_file_that_is_too_large(labs, page, expect, server, tmp_path):
    code = "from epilib.teaching import upload\nupload(lambda path: print(path.read_text()))"
    nbformat.write(
        new_notebook(cells=[new_code_cell(code)], metadata=KERNEL), tmp_path / "up.ipynb"
    )
    labs[server].open(page, tmp_path / "up.ipynb")
    run_all(page)
    output = page.locator(".jp-OutputArea").first

    def upload(name, content):
        with page.expect_file_chooser() as chooser:
            output.locator("button.widget-upload").click()
        chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})

    upload("first.csv", b"ann,bob")
    expect(output).to_contain_text("ann,bob")
    if server == "ours":
        upload("large.csv", b"x" * 12_000_000)
        expect(output).to_contain_text("At 12.0 MB this file is too large")
    else:
        with page.expect_websocket():  # the server hangs up, and the page calls again
            upload("large.csv", b"x" * 12_000_000)
        page.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()
        expect(output).to_contain_text("If nothing happens, the file was too large")
        output.get_by_role("button", name="Start again").click()
    expect(output).not_to_contain_text("ann,bob")
    upload("next.csv", b"cat,dan")
    expect(output).to_contain_text("cat,dan")
