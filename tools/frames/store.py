"""Keep the frames between builds, and draw only those that are missing or out of date."""

import ast
import hashlib
import json
import multiprocessing
import os
import shutil
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

import nbformat
from IPython.core.inputtransformer2 import TransformerManager
from nbformat import NotebookNode

import epilib
from epilib.numerics.progress import progress_bar
from tools.frames.drawing import INDEX, Job, draw_lesson, start_process
from tools.frames.thinning import numbers_in
from tools.web import panels
from tools.web.pictures import has_sliders
from tools.web.questions import Questions, drawing_function, question_for

MOST_PROCESSES = 6  # each holds a lesson, of up to 350 MB
LIBRARIES = ["matplotlib", "networkx", "numpy", "pillow", "scipy"]


@dataclass(frozen=True)
class Frames:
    """Where the frames of each cell are, by its lesson and its place there."""

    folders: dict[tuple[Path, int], Path]
    kept_at: str = ""  # the way to another site's copy, such as "../", if that will do

    def of(self, lesson: Path, place: int) -> list[dict[str, Any]]:
        """What a page needs for each of the cell's figures."""
        folder = self.folders.get((lesson, place))
        if folder is None:
            return []
        figures = enumerate(json.loads((folder / INDEX).read_text(encoding="utf-8")))
        address = f"{self.kept_at}frames/{folder.name}"
        return [{"folder": f"{address}/{n}", **found} for n, found in figures]

    def copy_to(self, folder: Path) -> None:
        for source in () if self.kept_at else set(self.folders.values()):
            place = folder / "frames" / source.name
            shutil.copytree(source, place, ignore=shutil.ignore_patterns(INDEX))


STILLS = Frames({})


def draw_frames(lessons: list[Path], questions: Questions, store: Path) -> Frames:
    library = _library_fingerprint()
    folders, work = {}, []
    for lesson in lessons:
        cells = nbformat.read(lesson, as_version=4).cells
        code = {place: c.source for place, c in enumerate(cells) if c.cell_type == "code"}
        so_far, jobs = library.copy(), {}
        for place, source in code.items():
            so_far.update(_meaning(source).encode())
            if any(map(has_sliders, cells[place].outputs)):
                named = named_beside(cells, place, questions)
                key = hashlib.sha256(so_far.digest() + repr(named).encode()).hexdigest()[:12]
                folder = folders[lesson, place] = store.resolve() / f"{lesson.stem[:2]}-{key}"
                if not folder.is_dir():
                    jobs[place] = Job(folder, named, drawing_function(cells[place]))
        if jobs:
            work.append((lesson.name, code, jobs))
    if work:
        _run(work)
    for folder in set(store.resolve().glob("*")) - set(folders.values()):
        shutil.rmtree(folder)
    return Frames(folders)


def _run(work: list[tuple[str, dict[int, str], dict[int, Job]]]) -> None:
    context = multiprocessing.get_context("spawn")
    done = context.Value("d", 0.0)
    processes = min(os.cpu_count() or 1, len(work), MOST_PROCESSES)
    total = float(sum(len(jobs) for _, _, jobs in work))
    others = set(context.active_children())
    pool = ProcessPoolExecutor(processes, context, start_process, (done,), max_tasks_per_child=1)
    try:
        waiting = {pool.submit(draw_lesson, *lesson) for lesson in work}
        with progress_bar(total, "Drawing the sliders' frames") as bar:
            while waiting:
                finished, waiting = wait(waiting, timeout=0.3)
                for lesson in finished:
                    lesson.result()
                bar.update(min(done.value, total) - bar.n)
    except BaseException:
        # Or they would go on to the next lessons. Figures that are complete stay in the store.
        for process in set(context.active_children()) - others:
            process.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def named_beside(cells: list[NotebookNode], place: int, questions: Questions) -> list[float]:
    asked = " ".join(question_for(cells[place], questions) or ())
    return numbers_in(f"{_prose_beside(cells, place)} {asked}")


def _prose_beside(cells: list[NotebookNode], place: int) -> str:
    """Back to the picture before and on to the next code, but not past a heading."""
    prose = []
    for cell in reversed(cells[:place]):
        if any("data" in output for output in cell.get("outputs", [])):
            break
        if cell.cell_type == "markdown":
            prose.append(cell.source)
            if cell.source.startswith("#"):
                break
    for cell in cells[place + 1 :]:
        if cell.cell_type == "code" or cell.source.startswith("## "):
            break
        prose.append(cell.source)
    return "\n".join(prose)


def _meaning(source: str) -> str:
    """The same, whatever the comments and the layout."""
    try:
        return ast.dump(ast.parse(TransformerManager().transform_cell(source)))
    except SyntaxError:
        return source  # running it will name the cell


def _library_fingerprint() -> Any:
    found = hashlib.sha256(repr([metadata.version(name) for name in LIBRARIES]).encode())
    found.update(Path(panels.__file__).read_bytes())
    for package in (Path(epilib.__file__).parent, Path(__file__).parent):
        for file in sorted(package.rglob("*")):
            draws_nothing = {"__pycache__", "exercises", "course"} & {
                *file.relative_to(package).parts
            }
            if file.is_file() and not draws_nothing:
                found.update(file.read_bytes())
    return found
