"""The revision notebook as a reader of the book meets it."""

import re

import pytest
from test_book import visit

from epilib.teaching.revision import PROBLEMS
from tools.course import ROOT

REVISION = ROOT / "notebooks/revision.ipynb"


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_formulas_print_on_two_pages(static_page, book, paper):
    visit(static_page, book, REVISION)
    static_page.add_style_tag(content="#the-course-on-two-pages ~ *, footer { display: none; }")
    margin = dict.fromkeys(["top", "right", "bottom", "left"], "10mm")
    assert len(re.findall(rb"/Type /Page\b", static_page.pdf(format=paper, margin=margin))) == 2


def test_a_problem_is_checked_in_each_set_of_numbers(static_page, book, expect):
    visit(static_page, book, REVISION)
    assert static_page.locator("form.answer").count() == 3 * len(PROBLEMS)
    static_page.get_by_text("The same with other numbers").first.click()
    for seed, label in (1, "Problem 1"), (3, "Problem 1, seed 3"):
        exercise = PROBLEMS[1].problem(seed).exercise
        form = static_page.get_by_role("form", name=label, exact=True)
        for reply, value in [*exercise.slips.items(), ("right.", exercise.right)]:
            form.locator("input").fill(f"{value:.3g}")
            form.locator("input").press("Enter")
            expect(form.locator("output")).to_contain_text(f"{label}: {reply}")
