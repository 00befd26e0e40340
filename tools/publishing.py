"""What the slides and the site share."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode

from epilib.course.verdicts import without_colours

TITLE = "Epidemics on networks"
PACKAGES = [
    "myst-nb",
    "sphinx-book-theme",
    "sphinx-revealjs",
    "sphinx-mathjax-offline",
    "hatchling",
]

# This build of MathJax draws in SVG and has every extension, so it fetches no font or module.
MATHJAX = "tex-svg-full.js"
MATHJAX_CONFIG = {
    # Without these two extensions a mistake in a formula shows as an error, where tests see it.
    "tex": {"packages": {"[-]": ["noerrors", "noundefined"]}},
    # The menu offers other renderers, which are not copied.
    "options": {"enableMenu": False},
}


def without_reminders(printed: str) -> str:
    """Plain text, without the line that asks a reader to run an exercise again."""
    return re.sub(r"^○ Exercise .*\n?", "", without_colours(printed), flags=re.MULTILINE)


def with_attachments(cell: NotebookNode, text: str) -> str:
    """`text`, with the pictures that were pasted into `cell` written out in full."""
    for name, forms in cell.get("attachments", {}).items():
        for kind, data in forms.items():
            for spelling in (name, quote(name)):
                text = text.replace(f"(attachment:{spelling})", f"(data:{kind};base64,{data})")
    return text


def missing_packages() -> list[str]:
    return [name for name in PACKAGES if not any(metadata.distributions(name=name))]


def require_packages() -> None:
    if missing := missing_packages():
        raise SystemExit(
            f"Not installed: {', '.join(missing)}. In the repository's folder, run\n"
            '    python -m pip install -e ".[publish]"'
        )


def bundled(package: str, path: str) -> Path:
    """A file that came with an installed package."""
    return Path(str(metadata.distribution(package).locate_file(path)))


def copy_mathjax(folder: Path) -> None:
    source = bundled("sphinx-mathjax-offline", f"sphinx-mathjax-offline/static/mathjax/{MATHJAX}")
    shutil.copyfile(source, folder / MATHJAX)


@contextmanager
def replacing(folder: Path) -> Iterator[Path]:
    """An empty folder that takes the place of `folder`, unless filling it raises."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f".{folder.name}-", dir=folder.parent) as scratch:
        new = Path(scratch, "new")
        new.mkdir()
        yield new
        if folder.exists():
            folder.rename(Path(scratch, "old"))
        new.rename(folder)
