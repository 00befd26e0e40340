"""A real JupyterLab for the browser tests, and what a learner does in it."""

import json
import os
import re
import secrets
import subprocess
import sys
import time

import nbformat
import pytest

from tools.course import ROOT

SETTINGS = {
    # Draw every cell, and not only those on the screen, so that they can be counted.
    "notebook-extension/tracker": {"windowingMode": "none"},
}
NO_NEWS = {"apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False}}
SERVER = ROOT / "epilib/course/server/jupyter_server_config.py"
ERRORS = ".jp-OutputArea [data-mime-type='application/vnd.jupyter.stderr']"
WIDGET_TROUBLE = re.compile("model not found|Error displaying widget|Loading widget")


class Lab:
    """A server on copies of the lessons, with none of the user's settings, kernels or trust."""

    def __init__(self, home, command="jupyterlab", folder=None, as_on_binder=False):
        self.home, self.folder, self.command = home, folder or home / "work", command.split()
        self.folder.mkdir(parents=True, exist_ok=True)
        self.command += [self.folder] * (command == "epilib lab")
        if as_on_binder:  # as binder/postBuild does
            (home / "config").mkdir()
            (home / "config" / SERVER.name).symlink_to(SERVER)
        is_plain = command != "epilib lab" and not as_on_binder
        for plugin, values in (SETTINGS | (NO_NEWS if is_plain else {})).items():
            path = home / f"settings/@jupyterlab/{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True)
            path.write_text(json.dumps(values))
        self.environment = os.environ | {
            "IPYTHONDIR": str(home / "ipython"),
            "JUPYTER_CONFIG_DIR": str(home / "config"),
            "JUPYTER_DATA_DIR": str(home / "data"),
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
            "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
            "JUPYTER_TOKEN": secrets.token_hex(16),
            "PYTHONPATH": str(ROOT),
        }

    def __enter__(self):
        log = self.home / "log"
        with log.open("w") as output:
            self.server = subprocess.Popen(
                [sys.executable, "-m", *self.command, "--no-browser", "--allow-root"]
                + ["--ip=127.0.0.1", "--port=0", "--LabApp.extension_manager=readonly"],
                cwd=self.home if "epilib" in self.command else self.folder,
                env=self.environment,
                stdout=output,
                stderr=output,
            )
        deadline = time.monotonic() + 120
        while not (found := re.search(r"http://127\.0\.0\.1:[1-9]\d*(?=/lab)", log.read_text())):
            if self.server.poll() is not None or time.monotonic() > deadline:
                self.__exit__()
                pytest.fail(f"JupyterLab did not start:\n{log.read_text()}")
            time.sleep(0.2)
        self.url = found[0]
        return self

    def __exit__(self, *_):
        self.server.terminate()  # it shuts its kernels down
        try:
            self.server.wait(30)
        except subprocess.TimeoutExpired:  # an idle AnyIO thread can keep it from ending
            self.server.kill()
            self.server.wait()

    def open(self, page, lesson, trusted=False):
        """Open a new copy, in a workspace of its own, and wait for its kernel."""
        name = secrets.token_hex(4)
        notebook = nbformat.read(lesson, as_version=4)
        notebook.metadata.copy_name = name  # or one copy, once trusted, would vouch for all
        copy = self.folder / f"{name}.ipynb"
        nbformat.write(notebook, copy)
        if trusted:
            trust = "from nbformat.sign import TrustNotebookApp as App; App.launch_instance()"
            subprocess.run([sys.executable, "-c", trust, copy], env=self.environment, check=True)
        self.visit(page, f"/lab/workspaces/{name}/tree/{copy.name}")
        return copy

    def visit(self, page, path):
        page.goto(f"{self.url}{path}?token={self.environment['JUPYTER_TOKEN']}")
        page.locator("#jp-main-statusbar").get_by_text("| Idle").wait_for()


def run_all(page):
    choose(page, "Run", "Run All Cells")
    running = page.locator(".jp-InputPrompt", has_text="*").first
    running.wait_for()
    running.wait_for(state="detached", timeout=300_000)
    assert page.locator(ERRORS).all_inner_texts() == []


def choose(page, menu, entry):
    page.locator(".lm-MenuBar").get_by_text(menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(entry, exact=True).click()


def slide(cell, share):
    """Click on the cell's first slider, and wait for the new picture."""
    before = cell.locator("img").get_attribute("src")
    track = cell.locator(".noUi-base, .ui-slider").first  # ipywidgets 8, and 7
    track.click(position={"x": share * track.bounding_box()["width"], "y": 2})
    changed = "([cell, before]) => cell.querySelector('img').src != before"
    cell.page.wait_for_function(changed, arg=[cell.element_handle(), before])
