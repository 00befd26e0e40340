"""A Sphinx extension that saves each page's paragraphs, for search.js to rank by and to quote."""

import json
import re
from pathlib import Path
from typing import Any

from matplotlib.mathtext import get_unicode_index

PASSAGES: dict[str, list[tuple[str, str]]] = {}  # by page: a section's anchor, and a paragraph


def _collect(_app: Any, doctree: Any, page: str) -> None:
    found = PASSAGES[page] = []
    anchor, folds = "", 0
    for node in doctree.findall():
        kind = getattr(node, "tagname", "")
        if kind == "section":
            anchor = next(iter(node["ids"]), "")
        elif kind == "raw":  # a hint or a solution must not be given away
            folds += node.astext().count("<details") - node.astext().count("</details")
        elif kind == "paragraph" and not folds:
            found.append((anchor, " ".join("".join(map(_plain, node.children)).split())))


def _plain(node: Any) -> str:
    kind = getattr(node, "tagname", "")
    if kind in ("math", "math_block"):
        return re.sub(r"\\([a-zA-Z]+)|\\.|[{}]", _symbol, node.astext())
    if kind == "raw":
        return ""
    return "".join(map(_plain, node.children)) if node.children else str(node.astext())


def _symbol(command: re.Match[str]) -> str:
    try:
        return chr(get_unicode_index(f"\\{command[1]}"))
    except ValueError:
        return command[1] if command[1] in ("ln", "log", "max", "min", "exp") else ""


def _save(app: Any, _error: Exception | None) -> None:
    script = f"const PASSAGES = {json.dumps(PASSAGES)};"  # a page on disk may not fetch JSON
    (Path(app.outdir) / "passages.js").write_text(script, encoding="utf-8")


def setup(app: Any) -> None:
    app.connect("doctree-resolved", _collect)
    app.connect("build-finished", _save)
