"""The page from which the course is installed, with the files that it offers."""

import shutil
import subprocess
import sys
from pathlib import Path
from string import Template

from tools.course import ROOT
from tools.site.binder import public_address


def install_page(files: Path, repository: str) -> str:
    """In Markdown. The wheel and the pins are written below `files`."""
    folder = files / "download"
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(folder)]
    built = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if built.returncode:
        raise RuntimeError(f"the wheel could not be made.\n{built.stderr}")
    (wheel,) = folder.glob("*.whl")
    shutil.copy(ROOT / "constraints.txt", folder)
    template = Path(__file__).with_name("install_page.txt").read_text(encoding="utf-8")
    return Template(template).substitute(
        wheel=wheel.name,
        megabytes=f"{wheel.stat().st_size / 1e6:.0f}",
        clone=f", which is at <{public_address(repository)}>" if repository else "",
    )
