"""Run one lesson, in a process of its own, and draw its slider figures at many values."""

import contextlib
import io
import itertools
import json
import math
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from PIL import Image
from traitlets.config import Config

from epilib.teaching.controls import in_words
from epilib.teaching.sliders import SliderFigure
from tools.frames.chosen import CHOSEN
from tools.frames.thinning import thinned
from tools.publishing import replacing
from tools.web.panels import CAPTION, inked_columns, panel_edges

WIDTH = 1440  # pixels
INDEX = "controls.json"

_done: Any = None  # how many cells' figures have been drawn, by all processes together


@dataclass(frozen=True)
class Job:
    """The slider figures of one cell. The nth of them goes to the subfolder n."""

    folder: Path
    named: list[float]
    function: str


def start_process(done: Any) -> None:
    global _done
    _done = done


def draw_lesson(lesson: str, code: dict[int, str], jobs: dict[int, Job]) -> None:
    """`code` and `jobs` are keyed by the cell's place in the notebook."""
    with _lesson_shell() as (shell, shown):
        for place, source in code.items():
            if place > max(jobs):
                break
            try:
                shown.clear()
                shell.run_cell(source).raise_error()
                plt.close("all")
                if place in jobs:
                    _draw_cell(shown, jobs[place])
            except Exception as error:
                cause = " ".join([f"{type(error).__name__}: {error}", *_notes(error)])
                raise ValueError(f"cell {place + 1} of {lesson} failed. {cause}") from None


def _notes(error: Exception) -> list[str]:
    return getattr(error, "__notes__", [])


@contextlib.contextmanager
def _lesson_shell() -> Iterator[tuple[InteractiveShell, list[SliderFigure]]]:
    """A silent IPython in an empty folder, and a list to which it adds each figure shown."""
    plt.switch_backend("agg")
    plt.show = lambda *_, **__: None
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shown: list[SliderFigure] = []
    formatter: Any = shell.display_formatter
    formatter.ipython_display_formatter.for_type(SliderFigure, shown.append)
    with (
        tempfile.TemporaryDirectory() as scratch,
        contextlib.chdir(scratch),
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        yield shell, shown


def _draw_cell(figures: list[SliderFigure], job: Job) -> None:
    with replacing(job.folder) as new:
        described = []
        for n, figure in enumerate(figures):
            grid = thinned(figure.controls, job.named, figure.played, CHOSEN.get(job.function, {}))
            edges = _draw_figure(figure, grid, new / str(n), share=1 / len(figures))
            controls = [_describe(figure, name, values) for name, values in grid.items()]
            described.append({"controls": controls, "edges": edges})
        (new / INDEX).write_text(json.dumps(described), encoding="utf-8")


def _draw_figure(
    figure: SliderFigure, grid: dict[str, list[Any]], folder: Path, share: float
) -> list[float]:
    """A frame is named for the places of its values: 3-0.webp has the fourth and the first.

    Returns edges of the panels that suit every frame.
    """
    folder.mkdir()
    inked = []
    for places in itertools.product(*(range(len(values)) for values in grid.values())):
        values = {name: grid[name][place] for name, place in zip(grid, places, strict=True)}
        try:
            image = figure.image_at(values)
        except Exception as error:
            error.add_note(f"(drawn at {values})")
            raise
        size = WIDTH, round(image.height * WIDTH / image.width)
        frame = image.resize(size, Image.Resampling.HAMMING)
        frame.save(folder / f"{'-'.join(map(str, places))}.webp", quality=70, method=2)
        inked.append(inked_columns(frame, CAPTION))
        with _done.get_lock():
            _done.value += share / math.prod(map(len, grid.values()))
    return panel_edges(np.logical_or.reduce(inked))


def _describe(figure: SliderFigure, name: str, values: list[Any]) -> dict[str, Any]:
    control = figure.controls[name]
    return {
        "label": control.description,
        "values": [in_words(control, value) for value in values],
        "start": values.index(control.value),
        "menu": isinstance(control.value, str),
        "plays": name == figure.played,
    }
