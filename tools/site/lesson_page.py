"""Change a notebook's cells into those of its page, on which nothing runs."""

import base64
import hashlib
import io
import json
import re
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_output
from PIL import Image

from tools.course import exercise_number
from tools.publishing import without_reminders
from tools.site.answer_forms import IN_THE_NOTEBOOK, answer_form
from tools.web.panels import CAPTION, inked_columns, panel_edges
from tools.web.pictures import description, has_sliders, image_html, sentence

UP = "../"  # from a lesson's page to the top of the site
# Panels that share a scale, a legend or a title stay side by side on a phone.
SHARED = re.compile(r"sharey|(fig|figure)\.?legend|suptitle")


def prepare_cell(cell: NotebookNode, sliders: list[dict[str, Any]], files: Path) -> None:
    """Pictures are written below `files`. Cells keep their places, which warnings name."""
    tags = cell.metadata.get("tags", [])
    if "jupyter-only" in tags:
        cell.source = ""
        cell.metadata.tags = ["remove-cell"]
    elif cell.cell_type == "code":
        _prepare_outputs(cell, sliders, files)
        if sentence(cell) and "hide-input" not in tags:  # on a phone, it would fill the screen
            cell.metadata.tags = [*tags, "hide-input"]
        if "attempt" in tags:
            form = answer_form(exercise_number(cell))
            cell.outputs.append(new_output("display_data", {"text/html": form or IN_THE_NOTEBOOK}))
            cell.metadata.tags = [*tags, "remove-input"] if form else tags


def _prepare_outputs(cell: NotebookNode, sliders: list[dict[str, Any]], files: Path) -> None:
    waiting = iter(sliders)
    for n, output in enumerate(cell.outputs):
        if output.output_type == "stream":
            output.text = without_reminders(output.text)
        elif "image/png" in output.get("data", {}):
            moving = next(waiting, None) if has_sliders(output) else None
            html = _figure(cell, output, moving, files)
            cell.outputs[n] = new_output("display_data", {"text/html": html})
    cell.outputs = [output for output in cell.outputs if output.get("text") != ""]


def _figure(
    cell: NotebookNode, output: NotebookNode, sliders: dict[str, Any] | None, files: Path
) -> str:
    png = base64.b64decode(output.data["image/png"])
    name = f"pictures/{hashlib.sha256(png).hexdigest()[:12]}.png"
    (files / "pictures").mkdir(parents=True, exist_ok=True)
    (files / name).write_bytes(png)
    picture = Image.open(io.BytesIO(png))
    width, height = picture.size
    shown = output.metadata.get("image/png", {}).get("width", width)
    size = f' width="{shown}" height="{round(height * shown / width)}" loading="lazy"'
    if sliders:
        sliders = sliders | {"folder": UP + sliders["folder"]}
    top = CAPTION * has_sliders(output)  # on a phone, the sliders' readings stand for the caption
    edges = sliders["edges"] if sliders else panel_edges(inked_columns(picture, top))
    is_one = "with 1 Axes" in output.data.get("text/plain", "") or SHARED.search(cell.source)
    parts = {"top": top, "edges": [edges[0], edges[-1]] if is_one else edges}
    image = image_html(UP + name, description(cell, output), sliders, size)
    return (
        f'<figure class="drawn" data-parts="{escape(json.dumps(parts))}">'
        f'<a href="{UP}{name}" title="Enlarge">{image}</a></figure>'
    )
