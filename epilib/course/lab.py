"""Start JupyterLab, with the settings in server/."""

import json
import os
import signal
import subprocess
import sys
from importlib import metadata, util
from pathlib import Path
from typing import NoReturn

SETTINGS = Path(__file__).resolve().with_name("server")
# On these a playing slider draws from a second thread, into the figures of running cells.
UNFIT_VERSIONS = ("4.4.", "4.5.", "4.6.")


def launch(folder: Path, options: list[str], *, opening: str | None) -> NoReturn:
    """`opening` is a notebook in `folder`. Without it, JupyterLab opens what was open last."""
    _require_jupyterlab()
    command = [sys.executable, "-m", "jupyterlab"]
    if not any("root_dir" in option or "notebook-dir" in option for option in options):
        command.append(f"--ServerApp.root_dir={folder.resolve()}")
    if opening and not any("default_url" in option for option in options):
        command.append(f"--LabApp.default_url=/lab/tree/{opening}")
    paths = filter(None, [str(SETTINGS), os.environ.get("JUPYTER_CONFIG_PATH")])
    environment = os.environ | {"JUPYTER_CONFIG_PATH": os.pathsep.join(paths)}
    if os.name == "posix":
        os.execve(sys.executable, command + options, environment)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the server to answer
    sys.exit(subprocess.call(command + options, env=environment))


def _require_jupyterlab() -> None:
    needed = ["jupyterlab", "ipywidgets", "matplotlib"]
    if missing := [name for name in needed if util.find_spec(name) is None]:
        raise ValueError(f"the lessons need {', '.join(missing)}. {_run_pip(*_with_extra())}")
    if (version := metadata.version("jupyterlab")).startswith(UNFIT_VERSIONS):
        raise ValueError(
            f"on JupyterLab {version} a playing slider damages other figures. "
            + _run_pip("jupyterlab>=4.7")
        )


def _run_pip(*requirements: str) -> str:
    """Names this very Python, since `python` may be another one, or none."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return f"Run\n    {python} -m pip install " + " ".join(f'"{one}"' for one in requirements)


def _with_extra() -> list[str]:
    """The `course` extra, from wherever pip took epilib. A bare name would be sought on PyPI.

    Not "epilib[course] @ ADDRESS", which the pip of Python 3.11 refuses for a repository on disk.
    """
    for installed in metadata.distributions(name="epilib"):
        origin = json.loads(installed.read_text("direct_url.json") or "{}")
        if git := origin.get("vcs_info"):
            return [f"{git['vcs']}+{origin['url']}@{git['commit_id']}", "epilib[course]"]
        if origin:
            return [origin["url"], "epilib[course]"]
    return [".[course]"]
