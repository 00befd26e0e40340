"""Group a notebook's cells into slides, as its slide metadata says."""

import base64
import mimetypes
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from epilib.course.links import Link, rewrite_links, slug
from tools.course import exercise_number
from tools.frames.store import Frames
from tools.publishing import with_attachments
from tools.slides.exercises import short_answer, solution_html, unfolded
from tools.slides.render import Heading, cell_html, headings, markdown_html, split_heading
from tools.slides.terms import reminders
from tools.web.questions import Questions, question_for

SLIDE_TYPES = ["slide", "subslide", "-", "fragment", "notes", "skip"]


@dataclass
class Slide:
    heading: Heading | None
    continues: bool  # the heading is repeated from an earlier cell
    is_exercise: bool
    blocks: list[tuple[str, bool]] = field(default_factory=list)  # HTML; waits for a key press?
    notes: list[str] = field(default_factory=list)
    labels: str = ""  # the strings in the code that drew its pictures
    terms: list[str] = field(default_factory=list)
    anchor: str = ""
    is_answered: bool = False


@dataclass
class Deck:
    file: str
    title: str  # HTML
    slides: list[Slide]


def read_deck(lesson: Path, lessons: list[Path], frames: Frames, questions: Questions) -> Deck:
    slides: list[Slide] = []
    section: Heading | None = None
    for place, cell in enumerate(nbformat.read(lesson, as_version=4).cells):
        kind = cell.metadata.get("slideshow", {}).get("slide_type") or "-"
        if kind not in SLIDE_TYPES:
            raise ValueError(
                f"cell {place + 1} of {lesson.name} has slide type {kind!r},"
                f" not one of {SLIDE_TYPES}"
            )
        tags = cell.metadata.get("tags", [])
        found = []
        if cell.cell_type == "markdown":
            cell.source = _relink(cell, lesson, lessons)
            found = headings(cell.source)

        if kind in ("slide", "subslide") or (kind != "skip" and not slides):
            own = None
            if cell.cell_type == "markdown" and kind != "notes":
                own, cell.source = split_heading(cell.source)
            # A stub on a slide of its own still belongs to its exercise.
            running = slides[-1].heading if "attempt" in tags and slides else section
            is_exercise = "exercise" in tags or "attempt" in tags
            slides.append(Slide(own or running, own is None, is_exercise))
        if found and "exercise" not in tags:
            section = found[-1]

        if slides and slides[-1].is_exercise and {"hint", "solution"} & {*tags}:
            _add_help(slides, cell)
        elif kind != "skip":
            _add_cell(slides[-1], cell, kind, frames.of(lesson, place), questions)

    slides = [slide for slide in slides if slide.blocks or slide.notes or not slide.continues]
    _name_slides(slides)
    known: set[str] = set()
    for slide in slides:
        words = [slide.heading.text if slide.heading else "", *(html for html, _ in slide.blocks)]
        slide.terms = reminders(" ".join([*words, slide.labels]), known)
    title = slides[0].heading.html if slides and slides[0].heading else lesson.stem
    return Deck(f"{lesson.stem}.html", title, slides)


def _add_cell(
    slide: Slide, cell: NotebookNode, kind: str, sliders: list[dict[str, Any]], questions: Questions
) -> None:
    is_attempt = "attempt" in cell.metadata.get("tags", [])
    if is_attempt and (answer := short_answer(exercise_number(cell))):
        slide.blocks.append((f'<div class="answer">{answer}</div>', True))
        slide.is_answered = True
        return
    shown, spoken = cell_html(cell, sliders)
    if kind == "notes":
        shown, spoken = "", shown + spoken
    question = question_for(cell, questions) if shown and cell.cell_type == "code" else None
    if question:
        slide.blocks.append((f'<div class="question">{markdown_html(question.ask)}</div>', False))
    waits = kind == "fragment"
    if '<img class="picture' in shown:
        if waits or (question and "picture-first" not in cell.metadata.get("tags", [])):
            shown = shown.replace('<img class="picture', '<img class="fragment picture', 1)
        waits = False  # the picture waits by itself, and keeps its place in the layout
        slide.labels += " ".join(["", *re.findall(r'"[^"\n]*"', cell.source)])
    if shown:
        slide.blocks.append((shown, waits))
    if question:
        slide.blocks.append((f'<div class="answer">{markdown_html(question.answer)}</div>', True))
    if spoken:
        slide.notes.append(spoken)


def _add_help(slides: list[Slide], cell: NotebookNode) -> None:
    """Hints and solutions go to the notes. An answer that is code also gets the next slide."""
    exercise, told = slides[-1], unfolded(cell)
    exercise.notes.append(told)
    if "solution" in cell.metadata.tags and not exercise.is_answered:
        solution = solution_html(cell)
        if solution and exercise.heading:
            level, html, text = exercise.heading
            heading = Heading(level, *(s.replace("Exercise", "Solution", 1) for s in (html, text)))
            slides.append(Slide(heading, True, True, [(solution, False)], [told]))


def _name_slides(slides: list[Slide]) -> None:
    """A link to a heading leads to the first slide that shows it."""
    taken = set()
    for slide in slides:
        if slide.heading and (anchor := _anchor(slide.heading.text)) not in taken:
            slide.anchor = anchor
            taken.add(anchor)


def _anchor(heading: str) -> str:
    return f"at-{slug(heading)}"  # reveal.js would take a leading digit for a slide number


def _relink(cell: NotebookNode, lesson: Path, lessons: list[Path]) -> str:
    """Links to lessons lead to their decks, pictures are embedded, other links become text."""

    def rewrite(link: Link) -> str:
        if link.target in lessons:
            place = f"#/{_anchor(link.anchor)}" if link.anchor else ""
            return link.to(f"{link.target.stem}.html{place}")
        if not link.is_picture:
            return link.label
        if not link.target.is_file():
            raise ValueError(f"{lesson.name} shows the picture {link.target}, which is missing")
        data = base64.b64encode(link.target.read_bytes()).decode()
        return link.to(f"data:{mimetypes.guess_type(link.target.name)[0]};base64,{data}")

    return with_attachments(cell, rewrite_links(cell.source, lesson, rewrite))
