"""The front page, and the contents that every page's sidebar shows."""

import base64
import io
import re
from pathlib import Path
from string import Template

import nbformat
from PIL import Image

from epilib.course.links import links_in
from tools.frames.store import Frames
from tools.publishing import TITLE
from tools.site.course_map import Entry, Group, read_map
from tools.site.lesson_page import UP, prepare_cell
from tools.web.pictures import has_sliders

# A card shows its lesson's first slider figure, unless the lesson has one of these.
COVERS = ["cobweb", "blow_up", "grow_or_fade", "dying_out", "air_traffic", "clusters", "acting"]
DECKS = "slides/index.html"
COVER_SIZE = (720, 720)  # at most, in pixels


def front_page(notebooks: list[Path], files: Path, frames: Frames) -> str:
    """In Markdown, without the contents. Pictures are written below `files`."""
    start_here = notebooks[0]
    groups = read_map(start_here)
    if not groups:
        return f"# {TITLE}\n"
    core, *others = groups
    sections = [_section(core, "core", files), *(_section(one, "path", files) for one in others)]
    template = Path(__file__).with_name("front_page.txt").read_text(encoding="utf-8")
    return Template(template).substitute(
        title=TITLE,
        question=nbformat.read(start_here, as_version=4).cells[0].source.partition("\n")[2],
        outbreak=_first_figure(start_here, files, frames),
        first=f"notebooks/{start_here.name}",
        decks=f'<a href="{DECKS}">a deck</a>' if (files / DECKS).is_file() else "a deck",
        groups="\n\n".join(sections),
    )


def contents(root: Path, notebooks: list[Path], manual: list[Path]) -> str:
    """The manual is in the order of the README's table. No page is left out."""
    start_here, *lessons = notebooks
    parts = {"": [start_here]}
    for group in read_map(start_here):
        parts[group.title] = [entry.notebook for entry in group.entries]
    mapped = {page for pages in parts.values() for page in pages}
    parts["Other lessons"] = [lesson for lesson in lessons if lesson not in mapped]

    readme = root / "README.md"
    links = links_in(readme.read_text(encoding="utf-8"), readme)
    last_named = {link.target: place for place, link in enumerate(links)}
    manual = sorted(manual, key=lambda page: last_named.get(page, len(links)))
    parts["Manual"] = [root / "install", *manual, root / "reference"]

    trees = []
    for caption, pages in parts.items():
        options = [":hidden:", f":caption: {caption}" if caption else ""]
        names = [page.relative_to(root).with_suffix("").as_posix() for page in pages]
        if names:
            trees.append("\n".join(["```{toctree}", *options, "", *names, "```"]))
    return "\n\n".join(trees)


def _first_figure(lesson: Path, files: Path, frames: Frames) -> str:
    cells = nbformat.read(lesson, as_version=4).cells
    place, cell = next((place, cell) for place, cell in enumerate(cells) if cell.get("outputs"))
    prepare_cell(cell, frames.of(lesson, place), files)
    return "".join(out.get("data", {}).get("text/html", "") for out in cell.outputs).replace(UP, "")


def _section(group: Group, kind: str, files: Path) -> str:
    cards = "\n".join(_card(entry, files) for entry in group.entries)
    return f'## {group.title}\n\n{group.about}\n\n<div class="cards {kind}">\n\n{cards}\n\n</div>'


def _card(entry: Entry, files: Path) -> str:
    parts = [
        f"[{entry.title}](notebooks/{entry.notebook.name})",
        f'<span class="question">{entry.question}</span>',
        f'<span class="time">{entry.minutes} minutes</span>' if entry.minutes else "",
        _cover(entry.notebook, files),
    ]
    return f"- {' '.join(parts)}"


def _cover(lesson: Path, files: Path) -> str:
    figures = [
        (bool({*re.findall(r"def (\w+)", cell.source)} & {*COVERS}), output.data["image/png"])
        for cell in nbformat.read(lesson, as_version=4).cells
        for output in filter(has_sliders, cell.get("outputs", []))
    ]
    if not figures:
        return ""
    _, png = max(figures, key=lambda figure: figure[0])
    picture = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    picture.thumbnail(COVER_SIZE, Image.Resampling.LANCZOS)
    name = f"pictures/{lesson.stem}.webp"
    (files / "pictures").mkdir(parents=True, exist_ok=True)
    picture.save(files / name, quality=90)
    return f'<img src="{name}" alt="" loading="lazy">'  # the card's words say what it is
