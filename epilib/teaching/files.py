"""A learner's own files: the folder that keeps them, and the button that brings one in."""

import io
import re
import zipfile
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from epilib.teaching.live import show_live

FOLDER = Path("my_files")  # beside the notebook
LARGEST_UPLOAD = 10 * 2**20  # bytes: what a plain JupyterLab lets through
LONGEST_NAME = 240  # bytes, which leaves room for a number
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def upload(use: Callable[[Path], object]) -> None:
    """Show a button that saves a file of up to 10 MB in the folder ``my_files``, and uses it.

    Parameters
    ----------
    use : function
        Called with the saved file's path. What it prints or draws appears below the button.

    Examples
    --------
    >>> from epilib.teaching import upload
    >>> upload(lambda path: print(path.stat().st_size, "bytes"))
    """
    again, output, row = widgets.Button(description="Start again"), widgets.Output(), widgets.HBox()
    # A plain JupyterLab drops a larger file before Python sees it, and that button stays deaf.
    advice = widgets.HTML(
        f"Up to {LARGEST_UPLOAD // 10**6} MB. If nothing happens, the file was too large: press "
        "<b>Start again</b>, and drag that file into the file browser instead.",
    )

    def new_button() -> None:
        button = widgets.FileUpload(description="Upload a network", layout={"width": "14em"})
        button.observe(receive, "value")
        row.children = [button, again]

    def receive(change: Any) -> None:
        used = change.owner
        for name, content in _files_in(used):
            new_button()  # which takes the same file a second time, and holds no bytes
            output.clear_output()
            with output:
                _use_upload(name, content, use)
            used.close()

    def start_again(_button: Any) -> None:
        output.clear_output()
        new_button()

    again.on_click(start_again)
    new_button()
    show_live([row, advice, output], "the upload button", "<Run this cell to get an upload button>")


def _files_in(button: Any) -> list[tuple[str, bytes]]:
    if isinstance(button.value, dict):  # ipywidgets 7
        return [(name, file["content"]) for name, file in button.value.items()]
    return [(file["name"], bytes(file["content"])) for file in button.value]


def _use_upload(name: str, content: bytes, use: Callable[[Path], object]) -> None:
    try:
        path = keep(name, content)
        print(f"Saved as {path.as_posix()}.")
        if len(content) > LARGEST_UPLOAD:
            call = f"{getattr(use, '__name__', 'use')}({path.as_posix()!r})"
            raise ValueError(
                f"At {len(content) / 1e6:.1f} MB this file is too large for the button. "
                f"Work on it in a cell, which you can interrupt: {call}"
            )
        use(path)
    except (ValueError, OSError) as error:  # it names the cause; a traceback would bury that
        print(f"✗ {error}")


def keep(name: str, content: bytes) -> Path:
    """If another file has this name, the new one gets a number."""
    stem, ending = _parts(portable(name))
    FOLDER.mkdir(exist_ok=True)
    for n in count(1):
        path = FOLDER / f"{stem}{'' if n == 1 else f'-{n}'}{ending}"
        if not path.exists():
            path.write_bytes(content)
        if path.is_file() and _essence(path.read_bytes()) == _essence(content):
            break
    return path


def portable(name: str) -> str:
    """A name that every system takes as it is, and that cannot lead out of the folder."""
    last = re.split(r"[/\\]", name.rstrip("/\\"))[-1]
    last = re.sub(r'[<>:"|?*\x00-\x1f\ud800-\udfff]', "_", last).strip(". ") or "file"
    stem, ending = _parts(f"_{last}" if _DEVICE.match(last) else last)
    return stem.encode()[: LONGEST_NAME - len(ending)].decode(errors="ignore") + ending


def _parts(name: str) -> tuple[str, str]:
    """The ending of p0.1.csv.gz is .csv.gz."""
    stem = re.sub(r"(\.[A-Za-z][A-Za-z0-9]{0,9}){1,2}$", "", name)
    return stem, name.removeprefix(stem)


def _essence(content: bytes) -> object:
    """Two saves of one workbook differ in their clock times alone."""
    try:
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return content
    parts = {member.filename: (member.CRC, member.file_size) for member in members}
    return parts if parts.pop("docProps/core.xml", None) else content
