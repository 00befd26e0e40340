"""Lay out what Sphinx reads: the notebooks, the manual, and a page for each file they link to."""

import re
import shutil
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat

from epilib.course.links import Link, address_of, rewrite_links, slug
from epilib.course.widget_views import drop_dead_views
from tools.frames.store import Frames
from tools.publishing import with_attachments
from tools.site.binder import binder_link
from tools.site.front_page import contents, front_page
from tools.site.install_page import install_page
from tools.site.lesson_page import UP, prepare_cell
from tools.site.problems import with_problem_as_prose
from tools.site.reference import reference

LANGUAGES = {".py": "python", ".toml": "toml", ".yml": "yaml", ".yaml": "yaml"}
UNLISTED = "---\norphan: true\n---\n\n"  # reached by links, not from the contents


def write_sources(
    root: Path, notebooks: list[Path], folder: Path, files: Path, frames: Frames, repository: str
) -> None:
    """Sphinx reads `folder`. What is put in `files` goes to the top of the site as it is."""
    manual = sorted(root.glob("docs/*.md"))
    sources = _Sources(root, folder, files, [*notebooks, *manual], frames, repository)
    for page in sources.listed:
        sources.add(page)
    front = front_page(notebooks, files, frames)
    made = {
        "index.md": f"{front}\n{contents(root, notebooks, manual)}\n",
        "install.md": install_page(files, repository),
    }
    for name, text in made.items():
        sources.write(root / name, sources.relinked(text, root / name))
    sources.write(root / "reference.rst", reference())


@dataclass
class _Sources:
    """Mirrors the repository's layout, so that relative links keep their meaning."""

    root: Path
    folder: Path
    files: Path
    listed: list[Path]
    frames: Frames
    repository: str
    _added: set[Path] = field(default_factory=set)

    def add(self, path: Path) -> Path:
        """Make sure that `path` has its place in the site, and return what a link should name."""
        page = _page_for(path)
        if path in self._added:
            return page
        self._added.add(path)
        name = path.relative_to(self.root).as_posix()
        if path.is_dir():
            listing = self.relinked(self._listing(path), page)
            self.write(page, f"{UNLISTED}# `{name}/`\n\n{listing}\n")
        elif path.suffix == ".ipynb":
            self._add_notebook(path)
        elif path.suffix == ".md":
            text = self.relinked(path.read_text(encoding="utf-8"), path)
            self.write(page, text if path in self.listed else UNLISTED + text)
        elif page == path:
            shutil.copyfile(path, self._place(path))
        else:
            self.write(page, f"{UNLISTED}# `{name}`\n\n{_fenced(path)}")
        return page

    def relinked(self, text: str, page: Path) -> str:
        def rewrite(link: Link) -> str | None:
            if not link.target.exists() or not link.target.is_relative_to(self.root):
                return None  # Sphinx will name it in a warning
            address = address_of(self.add(link.target), page)
            if link.anchor and link.target.suffix in (".ipynb", ".md"):
                address += f"#{slug(link.anchor)}"
            return link.to(address)

        return rewrite_links(text, page, rewrite)

    def write(self, page: Path, text: str) -> None:
        self._place(page).write_text(text, encoding="utf-8")

    def _add_notebook(self, path: Path) -> None:
        notebook = nbformat.read(path, as_version=4)
        if path not in self.listed:
            notebook.metadata.orphan = True
        notebook.metadata.pop("widgets", None)  # they would load scripts from the network
        drop_dead_views(notebook, remind=False)
        cells = notebook.cells = list(map(with_problem_as_prose, notebook.cells))
        for place, cell in enumerate(cells):
            prepare_cell(cell, self.frames.of(path, place), self.files)
            if cell.cell_type == "markdown":
                cell.source = with_attachments(cell, self.relinked(cell.source, path))
                cell.pop("attachments", None)
        if path in self.listed and cells and cells[0].cell_type == "markdown":
            cells[0].source = self._with_ways_to_run(cells[0].source, path)
        self.write(path, nbformat.writes(notebook))

    def _with_ways_to_run(self, opening: str, path: Path) -> str:
        (self.files / "download").mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, self.files / "download" / path.name)
        links = [f'<a href="{UP}download/{quote(path.name)}" download>Download the notebook</a>']
        if self.repository:
            binder = binder_link(self.repository, path.relative_to(self.root).as_posix())
            links.append(f'<a href="{escape(binder)}">Run it on Binder</a>')
        links.append(f'<a href="{UP}install.html">Install the course</a>')
        deck = f"slides/{path.stem}.html"
        if (self.files / deck).is_file():
            links.append(f'<a href="{UP}{quote(deck)}">Slides</a>')
        title, _, rest = opening.partition("\n")
        return f'{title}\n\n<p class="ways-to-run">{" ".join(links)}</p>\n\n{rest}'

    def _listing(self, folder: Path) -> str:
        # Beside the lessons may lie a learner's own work and data, which must not be published.
        files = [path for path in self.listed if path.parent == folder] or sorted(folder.iterdir())
        lines = []
        for path in files:
            if path.name.startswith((".", "__")):
                continue
            is_readable = path.is_dir() or path.suffix in [*LANGUAGES, ".md", ".ipynb"]
            address = address_of(path, _page_for(folder))
            lines.append(f"- [`{path.name}`]({address})" if is_readable else f"- `{path.name}`")
        return "\n".join(lines)

    def _place(self, page: Path) -> Path:
        place = self.folder / page.relative_to(self.root)
        place.parent.mkdir(parents=True, exist_ok=True)
        return place


def _page_for(path: Path) -> Path:
    if path.is_dir():
        return path / "files.md"
    if path.suffix in (".ipynb", ".md") or (path.suffix not in [*LANGUAGES, "", ".txt"]):
        return path  # a page already, or else a picture or a download
    return path.with_name(f"{path.name}.md")


def _fenced(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    fence = "```" + max(re.findall("`+", text), key=len, default="")
    return f"{fence}{LANGUAGES.get(path.suffix, 'text')}\n{text.rstrip()}\n{fence}\n"
