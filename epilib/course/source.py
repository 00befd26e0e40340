"""Where the lessons come from, and how a notebook is read without Jupyter."""

import json
import re
from pathlib import Path
from typing import Any

Notebook = dict[str, Any]

_HERE = Path(__file__).resolve().parent
# A wheel carries notebooks/ and docs/ in this folder. In a clone they stand beside the package.
ROOT = _HERE if (_HERE / "notebooks").is_dir() else _HERE.parent.parent
FIRST_LESSON = "00_start_here.ipynb"


def is_lesson(name: str) -> bool:
    return re.fullmatch(r"(\d\d_\w+|revision|appendix)\.ipynb", name) is not None


def notebooks(root: Path = ROOT) -> list[Path]:
    """In reading order. A learner's own notebooks in the folder are left out."""
    found = [path for path in root.glob("notebooks/*") if is_lesson(path.name)]
    return sorted(found, key=lambda path: (path.stem == "appendix", path.name))


def lessons(root: Path = ROOT) -> list[Path]:
    """The numbered notebooks, which have exercises and decks."""
    return [path for path in notebooks(root) if path.name[0].isdigit()]


def parse(content: bytes | None) -> Notebook | None:
    """None for anything that is not a whole notebook."""
    try:
        notebook = json.loads(content or b"")
        parts = [notebook, *notebook["cells"]]
        is_whole = all(isinstance(part["metadata"], dict) for part in parts)
        return notebook if is_whole and all("source" in cell for cell in parts[1:]) else None
    except (ValueError, LookupError, TypeError):
        return None


def read(path: Path) -> Notebook:
    notebook = parse(path.read_bytes())
    if notebook is None:
        raise ValueError(f"{path} is damaged: it is not a whole notebook")
    return notebook


def serialize(notebook: Notebook) -> bytes:
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def text(stored: str | list[str]) -> str:
    """A notebook stores text either whole or as a list of lines."""
    return "".join(stored)
