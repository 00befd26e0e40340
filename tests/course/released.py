"""What a release left behind, from format_N.tar.xz.

Each archive holds the `code` and the printed `solutions` of all that release's notebooks.
"""

import json
import re
import tarfile
from pathlib import Path


def stored_in(release_format):
    with tarfile.open(Path(__file__).with_name(f"format_{release_format}.tar.xz")) as archive:
        return {file.name: archive.extractfile(file).read() for file in archive if file.isfile()}


def lessons_in(stored):
    return [Path(name).stem for name in stored if name.startswith("code/")]


def run_with_solutions(stored, lesson, running, capsys):
    with running(json.loads(stored[f"code/{lesson}.json"])) as names:
        printed = capsys.readouterr().out
        assert printed and "agrees with epilib: False" not in printed
        solutions = json.loads(stored[f"solutions/{lesson}.json"])
        assert solutions or lesson == "appendix"
        for solution in solutions:
            exec(solution, dict(names))
            said = capsys.readouterr().out
            assert re.search("^✓ Exercise", said, re.MULTILINE) and "✗" not in said, solution
