"""Run Sphinx on a copy of the course."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from epilib.course.answers import refuse_answers
from tools.course import ROOT
from tools.frames.store import STILLS, Frames
from tools.publishing import copy_mathjax, replacing
from tools.site.sources import write_sources

HERE = Path(__file__).parent


def build_site(
    root: Path,
    notebooks: list[Path],
    folder: Path,
    frames: Frames = STILLS,
    repository: str = "",
    with_slides: bool = False,
) -> list[str]:
    """Returns Sphinx's warnings, such as a link that leads nowhere."""
    refuse_answers(notebooks)
    with tempfile.TemporaryDirectory() as scratch, replacing(folder) as new:
        if with_slides:  # first, since the pages link to the decks that they find
            from tools.slides.build import build_slides  # it imports the publishing packages

            build_slides(notebooks, new / "slides", replace(frames, kept_at="../"))
        sources = Path(scratch).resolve() / "sources"
        write_sources(root, notebooks, sources, new, frames, repository)
        # myst-nb leaves working files beside the output, so that is in the scratch folder too.
        html = sources.with_name("html")
        paths: list[str | Path] = ["-c", HERE, "-d", sources.with_name("doctrees"), sources, html]
        sphinx = subprocess.run(
            [sys.executable, "-m", "sphinx", "-q", "--no-color", *paths],
            cwd=ROOT,  # where conf.py finds `tools`
            env={**os.environ, "PYTHONUTF8": "1"},
            capture_output=True,
            encoding="utf-8",
        )
        messages = sphinx.stderr.replace(f"{sources}{os.sep}", "")
        if sphinx.returncode:
            raise RuntimeError(f"Sphinx failed.\n{messages}")
        shutil.copytree(html, new, dirs_exist_ok=True)
        frames.copy_to(new)
        copy_mathjax(new / "_static")
        (new / ".nojekyll").touch()  # or GitHub Pages would hide _static and _images
    # myst-nb gives a place in a notebook as 10,000 times the cell's number, plus the line's.
    messages = re.sub(r"\.ipynb:(\d+)\d{4}:", r".ipynb, cell \1:", messages)
    return [line for line in messages.splitlines() if line.strip()]
