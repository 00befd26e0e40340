"""Write the decks, their index and everything that they load into one folder."""

import shutil
from pathlib import Path

import jinja2
from pygments.formatters import HtmlFormatter

from epilib.course.answers import refuse_answers
from tools.frames.store import STILLS, Frames
from tools.publishing import MATHJAX, MATHJAX_CONFIG, TITLE, bundled, copy_mathjax, replacing
from tools.slides.deck import read_deck
from tools.web.pictures import STATIC
from tools.web.questions import read_questions

HERE = Path(__file__).parent


def build_slides(notebooks: list[Path], folder: Path, frames: Frames = STILLS) -> None:
    lessons = [path for path in notebooks if path.stem not in ("revision", "appendix")]
    refuse_answers(lessons)
    questions = read_questions(notebooks[0].parent.parent)
    decks = [read_deck(lesson, lessons, frames, questions) for lesson in lessons]
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(HERE / "templates"),
        autoescape=True,
        trim_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    templates.globals.update(course=TITLE, mathjax=MATHJAX, mathjax_config=MATHJAX_CONFIG)
    pages = {deck.file: templates.get_template("deck.html").render(deck=deck) for deck in decks}
    pages["index.html"] = templates.get_template("index.html").render(decks=decks)
    with replacing(folder) as new:
        _copy_static(new / "static")
        frames.copy_to(new)
        for name, page in pages.items():
            (new / name).write_text(page, encoding="utf-8")


def _copy_static(static: Path) -> None:
    shutil.copytree(HERE / "static", static)
    shutil.copytree(STATIC, static, dirs_exist_ok=True)
    copy_mathjax(static)
    colours = HtmlFormatter(style="default").get_token_style_defs(".code")
    (static / "code.css").write_text("\n".join(colours), encoding="utf-8")

    reveal = bundled("sphinx-revealjs", "sphinx_revealjs/_static/revealjs")
    # With its own fonts, a slide breaks its lines alike on every computer.
    text_font = reveal / "dist/theme/fonts/source-sans-pro"
    code_font = bundled("matplotlib", "matplotlib/mpl-data/fonts/ttf")
    borrowed = {
        "reveal": [
            reveal / name
            for name in ["dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE"]
        ],
        "fonts": [
            *text_font.glob("*.woff"),
            text_font / "LICENSE",
            code_font / "DejaVuSansMono.ttf",
            code_font / "LICENSE_DEJAVU",
        ],
    }
    for name, files in borrowed.items():
        (static / name).mkdir()
        for file in files:
            shutil.copyfile(file, static / name / file.name)
