"""The `epilib` command."""

import argparse
import io
import sys
from collections import Counter
from importlib import metadata
from pathlib import Path

from epilib.course.copies import Outcome
from epilib.course.lab import launch
from epilib.course.own_copy import Report, default_folder, update_copy
from epilib.course.progress import overview
from epilib.course.source import FIRST_LESSON

COMMANDS = {
    "lessons": "Make your own copy of the course, or update it. What you have changed is kept.",
    "lab": "Do the same, and open the copy in JupyterLab, which gets any further options.",
    "progress": "List the exercises that are right, wrong and untried in your saved lessons.",
}


def main() -> None:
    parser, words = _parser(), sys.argv[1:]
    # FOLDER can only come first, or the 9999 of `--port 9999` would pass for one.
    ours = 1 if words[1:2] and words[1].startswith("-") else 2
    if words[:1] != ["lab"] or {"-h", "--help"} & set(words):
        ours = len(words)
    arguments = parser.parse_args(words[:ours])
    folder = arguments.folder and arguments.folder.expanduser()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a file may have any name

    try:
        if arguments.command == "progress":
            print(overview(folder or Path()))
            return
        folder = folder or default_folder()
        report = update_copy(folder)
        print(_summary(report, folder), *_news(report), sep="\n", flush=True)
        if arguments.command == "lab":
            has_begun = any(outcome.is_kept for outcome in report.outcomes.values())
            launch(folder, words[ours:], opening=None if has_begun else FIRST_LESSON)
    except (ValueError, OSError) as error:
        raise SystemExit(f"epilib: {error}") from None


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="epilib", description="Epidemics on networks: a course.")
    parser.add_argument("--version", action="version", version=f"epilib {_version()}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose in COMMANDS.items():
        usage = f"epilib {name} [FOLDER]" + " [OPTIONS]" * (name == "lab")
        command = commands.add_parser(name, help=purpose, description=purpose, usage=usage)
        where = "my_course by default; or this folder, if it is a copy already"
        command.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help=where)
    return parser


def _version() -> str:
    try:
        return metadata.version("epilib")
    except metadata.PackageNotFoundError:
        return "(not installed: run from a clone)"


def _summary(report: Report, folder: Path) -> str:
    words = {Outcome.WRITTEN: "new", Outcome.UPDATED: "updated", Outcome.CURRENT: "up to date"}
    counts = Counter(words.get(outcome, "kept as yours") for outcome in report.outcomes.values())
    tally = ", ".join(f"{count} {word}" for word, count in counts.items())
    return f"Your copy of the course is in {folder.resolve()} ({tally})."


def _news(report: Report) -> list[str]:
    """What the learner may want to act on."""
    lines = []
    if report.brought:
        lines.append("Your earlier work has been copied here. The originals are as they were.")
        lines += [f"  {place}  (from {origin.parent})" for origin, place in report.brought]
    behind = [
        name for name, o in report.outcomes.items() if o in (Outcome.OUTDATED, Outcome.FOREIGN)
    ]
    if behind:
        lines.append("These are yours, and were not touched. A newer version exists of each:")
        lines += [f"  {name}" for name in behind]
        example = Path(behind[0]).with_stem(f"{Path(behind[0]).stem}-mine").name
        lines.append(
            f"To get it beside yours, rename yours (say, to {example}) and run this again."
        )
    for lesson in report.unavailable:
        lines.append(
            f"No fresh copy can be made of {lesson}: it is damaged, or has been worked in."
        )
    return lines


if __name__ == "__main__":
    main()
