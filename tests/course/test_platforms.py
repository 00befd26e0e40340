"""The pins, Binder, conda, and the ways of installing the course."""

import json
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib import metadata, util

import pytest
from conftest import unavailable
from packaging.requirements import Requirement

from epilib.course import lab
from tools import wheels
from tools.course import ROOT, notebooks

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text())


def pins(python="3.12", platform="linux"):
    text = (ROOT / "constraints.txt").read_text()
    assert "://" not in text
    found = [Requirement(line) for line in text.splitlines() if not line.startswith("#")]
    here = {"python_full_version": f"{python}.0", "sys_platform": platform}
    return [pin for pin in found if pin.marker is None or pin.marker.evaluate(here)]


def test_binder_has_the_pinned_packages_and_opens_the_first_notebook():
    (install,) = re.findall("pip install .*", (ROOT / "binder/postBuild").read_text())
    assert "--constraint constraints.txt" in install
    # Without a pin, pip would keep Binder's own, which needs an older JupyterLab.
    assert "notebook" in install.split() and "notebook" in [pin.name for pin in pins()]
    workspace = json.loads((ROOT / "binder/workspace.json").read_text())["data"]
    opened = workspace[workspace["layout-restorer:data"]["main"]["current"]]["data"]["path"]
    assert ROOT / opened == notebooks()[0]


def test_a_checkout_on_windows_keeps_the_line_ends_that_bash_needs(tmp_path):
    script = (ROOT / "binder/postBuild").read_bytes()
    (tmp_path / "postBuild").write_bytes(script)
    (tmp_path / ".gitattributes").write_bytes((ROOT / ".gitattributes").read_bytes())
    for words in (["init"], ["add", "."], ["checkout-index", "--all", "--prefix=out/"]):
        git = ["git", "-c", "core.autocrlf=true", *words]
        subprocess.run(git, cwd=tmp_path, check=True, capture_output=True)
    assert b"\r" not in (tmp_path / "out/postBuild").read_bytes()


def test_conda_and_pip_ask_for_the_same_versions():
    conda = (ROOT / "environment.yml").read_text().replace("matplotlib-base", "matplotlib")
    needed = (ROOT / "pyproject.toml").read_text().partition("\npublish")[0]
    wanted = set(re.findall(r"[\w-]+>=[\d.]+", needed.partition("\ndependencies")[2]))
    assert set(re.findall(r"[\w-]+>=[\d.]+", conda)) == wanted != set()


@pytest.mark.parametrize("python", wheels.PYTHONS)
@pytest.mark.parametrize("platform", ["linux", "darwin", "win32"])
def test_every_dependency_has_one_pin_within_its_range(python, platform):
    project, held_back = SETTINGS["project"], SETTINGS["tool"]["uv"]["constraint-dependencies"]
    wanted = sum(project["optional-dependencies"].values(), project["dependencies"] + held_back)
    pinned = pins(python, platform)
    for needed in (Requirement(line) for line in wanted if not line.startswith("epilib")):
        ((exact,),) = [pin.specifier for pin in pinned if pin.name == needed.name]
        assert exact.operator == "==" and exact.version in needed.specifier


def test_a_pin_that_lacks_a_wheel_for_one_platform_is_named(tmp_path):
    if util.find_spec("uv") is None:
        unavailable("uv is not installed: pip install uv")
    for version, tag in [("1", "py3-none-any"), ("2", "py3-none-win_amd64")]:
        with zipfile.ZipFile(tmp_path / f"part-{version}-{tag}.whl", "w") as wheel:
            about = f"Metadata-Version: 2.1\nName: part\nVersion: {version}\n"
            wheel.writestr(f"part-{version}.dist-info/METADATA", about)
    (tmp_path / "pyproject.toml").write_text(
        '[project]\nname = "whole"\nversion = "1"\noptional-dependencies.test = ["part"]\n'
        '[tool.uv]\nno-index = true\nno-cache = true\noffline = true\nfind-links = ["."]\n'
    )
    (tmp_path / "constraints.txt").write_text("part==2")
    assert wheels.fault(tmp_path, "3.12", "x86_64-pc-windows-msvc") == ""
    assert "part==2" in wheels.fault(tmp_path, "3.12", "aarch64-pc-windows-msvc")


@pytest.mark.parametrize(
    ("origin", "requirement"),
    [
        (
            {"url": "file:///course", "vcs_info": {"vcs": "git", "commit_id": "abc"}},
            '"git+file:///course@abc" "epilib[course]"',
        ),
        ({"url": "file:///course", "dir_info": {}}, '"file:///course" "epilib[course]"'),
        (None, '".[course]"'),
    ],
)
def test_without_jupyterlab_the_advice_names_where_epilib_came_from(
    tmp_path, monkeypatch, origin, requirement
):
    if origin:
        (tmp_path / "direct_url.json").write_text(json.dumps(origin))
    installed = [metadata.Distribution.at(tmp_path)]
    monkeypatch.setattr(lab.metadata, "distributions", lambda name: installed)
    monkeypatch.setattr(lab.util, "find_spec", lambda name: None)
    with pytest.raises(ValueError, match="need jupyterlab") as refusal:
        lab.launch(tmp_path, [], opening=None)
    assert sys.executable in str(refusal.value)
    assert str(refusal.value).endswith(f" -m pip install {requirement}")
