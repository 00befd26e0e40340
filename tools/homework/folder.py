"""The lecturer's folder: its seed, its settings and its source notebooks, and nothing else."""

import secrets
from pathlib import Path

from epilib.course.copies import require_other_folder, store, write_whole
from tools.course import notebooks
from tools.homework.notebook import SETS, source_notebook

SEED_FILE = "seed.txt"
STAMP = "homework_sha256"
CONFIG = Path(__file__).with_name("nbgrader_config.py")
# nbgrader's folders for a set that students may have seen.
SIGNS_OF_RELEASE = ("release/{}", "submitted/*/{}", "autograded/*/{}", "feedback/*/{}")


def settle_seed(folder: Path, wanted: int | None) -> int:
    """A folder has one seed for life, so that all its marks belong to the same numbers."""
    require_other_folder(folder, notebooks())
    path = folder / SEED_FILE
    if path.exists():
        try:
            kept = int(path.read_text(encoding="utf-8-sig"))
        except ValueError:
            raise ValueError(f"{path} should hold one whole number; restore it") from None
        if wanted not in (None, kept):
            raise ValueError(f"{folder} has another seed. For new numbers, use a new folder")
        return kept
    if wanted is None and any((folder / "source" / name).exists() for name in SETS):
        raise ValueError(f"{path} is missing. Restore it, give --seed, or use a new folder")
    seed = secrets.randbits(128) if wanted is None else wanted
    if not folder.exists() or not any(folder.iterdir()):
        write_whole(folder / ".gitignore", b"# Answers and marks are not for publishing.\n*\n")
        folder.chmod(0o700)
    write_whole(path, f"{seed}\n".encode())
    path.chmod(0o600)
    return seed


def write_course(folder: Path, seed: int) -> dict[str, str]:
    """Write what can safely be written, and say what became of each file."""
    outcomes = {CONFIG.name: _write_config(folder / CONFIG.name)}
    for name in SETS:
        place = f"source/{name}/{name}.ipynb"
        if not any(any(folder.glob(sign.format(name))) for sign in SIGNS_OF_RELEASE):
            outcomes[place] = store(source_notebook(name, seed), folder / place, STAMP)
        elif (folder / place).exists():
            outcomes[place] = "kept, because it has been released"
        else:
            outcomes[place] = "missing, but released: restore it, since a new one might differ"
    return outcomes


def _write_config(path: Path) -> str:
    if not path.exists():
        write_whole(path, CONFIG.read_bytes())
        return "written"
    if path.read_bytes() == CONFIG.read_bytes():
        return "already up to date"
    return f"kept; it differs from {CONFIG}, whose settings hide the tests in feedback"
