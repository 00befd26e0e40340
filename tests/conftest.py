"""A headless browser, the publishing packages, and a tiny course to publish."""

import base64
import contextlib
import importlib.util
import io
import os
import re
import shutil
import sys
from urllib.parse import urlsplit
from urllib.request import url2pathname

import matplotlib as mpl
import matplotlib.pyplot as plt
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image

from tools.publishing import missing_packages

BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
NOT_LOCAL = re.compile(r"^https?://(?!127\.0\.0\.1[:/])")


def unavailable(reason):
    if os.environ.get("CI"):
        pytest.fail(f"{reason}. CI is set, so this test may not be skipped.", pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def publish_extra():
    if missing := missing_packages():
        unavailable(f'{", ".join(missing)} not installed: pip install -e ".[publish]"')


@pytest.fixture
def builder():
    """The command that builds a wheel."""
    if importlib.util.find_spec("hatchling") is None:
        unavailable("hatchling is not installed: pip install hatchling")
    return [sys.executable, "-m", "hatchling", "build", "-t", "wheel"]


@pytest.fixture(scope="session")
def running(tmp_path_factory):
    """Runs code cells in an empty folder, and gives the names that they leave behind."""

    @contextlib.contextmanager
    def run(sources):
        with (
            pytest.MonkeyPatch.context() as patch,
            mpl.rc_context(),
            contextlib.chdir(tmp_path_factory.mktemp("lesson")),
        ):
            plt.switch_backend("agg")
            patch.setattr(plt, "show", lambda: plt.close("all"))
            names = {}
            for source in sources:
                exec(source, names)
            yield names

    return run


# Not for the session: while Playwright runs it holds the event loop, which notebooks need too.
@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        unavailable(f"No browser on PATH: install one of {', '.join(BROWSERS)}")
    if importlib.util.find_spec("playwright") is None:
        unavailable("Playwright is not installed: pip install playwright")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        # One window serves many tests: opening a new one costs more than most of them.
        chromium = playwright.chromium.launch(executable_path=program)
        window = chromium.new_context(viewport={"width": 1280, "height": 720})
        window.set_default_timeout(120_000)
        window.new_page()  # it would close with its last tab
        yield window


@pytest.fixture(scope="module")
def expect(browser):
    from playwright.sync_api import expect

    return expect


@pytest.fixture
def page(browser):
    """A tab with no network. The test fails if a page so much as asks for it."""
    blocked = []

    def block(route):
        blocked.append(route.request.url)
        route.abort()

    browser.route(NOT_LOCAL, block)
    yield browser.new_page()
    for tab in browser.pages[1:]:
        tab.close()
    browser.unroute(NOT_LOCAL)
    assert not blocked


@pytest.fixture
def page_faults(page):
    """The scripts that have failed in the tab, and the files that it could not load."""
    faults = []

    def note(request):
        # Leaving a page cancels what it is still loading. That is no fault, if the file is there.
        file = url2pathname(urlsplit(request.url).path)
        if not (request.failure == "net::ERR_ABORTED" and os.path.isfile(file)):
            faults.append(f"{request.url}: {request.failure}")

    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("requestfailed", note)
    return faults


@pytest.fixture
def static_page(page, page_faults):
    """A tab for pages of our own making: no script may fail, and no file be missing."""
    yield page
    assert not page_faults


@pytest.fixture(scope="session")
def formula_faults():
    """Finds the formulas on a page that MathJax rejected or never drew."""

    def find(page):
        return page.evaluate("""async () => {
            await MathJax.startup.promise;
            const all = (selector) => [...document.querySelectorAll(selector)];
            return [
                ...all("svg [data-mjx-error]").map((error) => error.dataset.mjxError),
                ...all(".math:not(:has(mjx-container svg))").map((raw) => raw.textContent),
                // A formula that Markdown did not recognize leaves its dollars in the prose.
                ...all("p, li, td, th").filter((text) => [...text.childNodes].some(
                    (node) => node instanceof Text && /\\$\\S.*\\$|\\$\\$/s.test(node.data)
                )).map((text) => text.textContent),
            ];
        }""")

    return find


@pytest.fixture(scope="session")
def make_course(tmp_path_factory):
    """Writes a repository with two short lessons, and returns its folder and their paths."""

    def make(*more_cells):
        root = tmp_path_factory.mktemp("course")
        png = io.BytesIO()
        Image.new("RGB", (960, 390), "teal").save(png, "png")
        files = {
            "README.md": b"# Read me\n\nSee [the lessons](notebooks/) and [CI](.ci/run).\n",
            ".ci/run": b"make test\n",
            "docs/guide.md": b"# Guide\n\nTo [the end](../notebooks/02_b.ipynb#The-end).\n",
            "docs/plot.png": png.getvalue(),
            "epilib/model.py": b"def step():\n    return '```'\n",
            "notebooks/my_contacts.csv": b"ann,bob\n",
            "notebooks/scratch.ipynb": nbformat.writes(new_notebook()).encode(),
        }
        for name, content in files.items():
            (root / name).parent.mkdir(exist_ok=True)
            (root / name).write_bytes(content)
        lessons = {
            root / "notebooks/01_a.ipynb": _first_lesson(base64.b64encode(png.getvalue()).decode()),
            root / "notebooks/02_b.ipynb": [
                _text("slide", "# 2. Second"),
                _text("slide", "## The end\n\nGoodbye."),
                *(_text(kind, source) for kind, source in more_cells),
            ],
        }
        for path, cells in lessons.items():
            language = {"name": "python", "pygments_lexer": "ipython3"}
            nbformat.write(new_notebook(cells=cells, metadata={"language_info": language}), path)
        return root, list(lessons)

    return make


def _first_lesson(png):
    figure = {
        "image/png": png,
        "text/plain": "<Figure with sliders: beta>",
        "application/vnd.jupyter.widget-view+json": {"model_id": "gone", "version_major": 2},
    }
    drawing = _code("subslide", "draw_it()", new_output("stream", text="one\ntwo\nthree\n"))
    drawing.outputs.append(new_output("display_data", figure))
    pasted = _text("subslide", "![pasted](attachment:my%20sketch.png)")
    pasted.attachments = {"my sketch.png": {"image/png": png}}
    folded = "<details>\n<summary>{}</summary>\n\n{}\n\n</details>".format
    return [
        _text("slide", "# 1. First\n\nA question."),
        _text("notes", "Long prose about quarantine, with $x^2$."),
        _code("skip", "import setting_up"),
        _text("slide", "## Escape\n\n$$\nq = [1 - p](1 - r)\n\\tag{10}\n$$"),
        _text("fragment", "An afterthought.\n\n\\begin{align} a &= 1 \\\\ b &= 2 \\end{align}"),
        drawing,
        _text("slide", "### Exercise 1.1\n\nFind $q$.", "exercise"),
        _code("-", "q = ...", new_output("stream", text="○ Exercise 1.1: not yet.\n"), "attempt"),
        _text("skip", folded("Hint", "Multiply."), "hint"),
        _text("skip", folded("Solution", "It is $q = 0.48$, forty-eight in 100."), "solution"),
        _code("subslide", "print(name)", new_output("stream", text="<b>Ann</b> & co\n")),
        _text(
            "slide",
            "## Links\n\n[Next](02_b.ipynb#The-end), [the guide](../docs/guide.md), "
            "[the model](../epilib/model.py), `[code](kept.md)`.\n\n![plot](../docs/plot.png)",
        ),
        pasted,
        _code("-", "tabulate()", new_output("stream", text="a table\n"), "hide-input"),
    ]


def _text(slide_type, source, *tags):
    return new_markdown_cell(source, metadata=_metadata(slide_type, tags))


def _code(slide_type, source, output=None, *tags):
    outputs = [output] if output else []
    return new_code_cell(source, outputs=outputs, metadata=_metadata(slide_type, tags))


def _metadata(slide_type, tags):
    return {"slideshow": {"slide_type": slide_type}, "tags": list(tags)}
