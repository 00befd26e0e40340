"""Check that the pins install with no compiler on every system that a learner may have."""

import itertools
import subprocess
import sys
from pathlib import Path

from tools.course import ROOT

PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]
SYSTEMS = ["pc-windows-msvc", "apple-darwin", "unknown-linux-gnu"]
PLATFORMS = [f"{chip}-{system}" for system in SYSTEMS for chip in ("x86_64", "aarch64")]
# No release of PyYAML, which JupyterLab needs, has a wheel there.
UNSUPPORTED = {("3.11", "aarch64-pc-windows-msvc")}


def fault(project: Path, python: str, platform: str) -> str:
    """Why `make lab` and `make test` cannot install from wheels alone; empty if they can."""
    resolved = subprocess.run(
        [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--extra=test", "--quiet"]
        + ["--constraint=constraints.txt", "--only-binary=:all:"]
        + [f"--python-version={python}", f"--python-platform={platform}"],
        cwd=project,
        capture_output=True,
        encoding="utf-8",
    )
    if resolved.returncode == 0:
        return ""
    return resolved.stderr.strip() or f"uv ended with status {resolved.returncode}"


def main() -> None:
    targets = [pair for pair in itertools.product(PYTHONS, PLATFORMS) if pair not in UNSUPPORTED]
    for python, platform in targets:
        if reason := fault(ROOT, python, platform):
            raise SystemExit(
                f"Python {python} on {platform}:\n{reason}\n\n"
                "If a package lacks a wheel, hold it back under [tool.uv] in pyproject.toml,"
                " and run `make upgrade` again."
            )
    print(f"The pins have wheels for all {len(targets)} pairs of a Python and a platform.")


if __name__ == "__main__":
    main()
