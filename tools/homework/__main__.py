"""Write four problem sets as a course for nbgrader: python -m tools.homework [--seed N] [FOLDER]"""

import argparse
from importlib.util import find_spec
from pathlib import Path

from tools.course import ROOT
from tools.homework.folder import SEED_FILE, settle_seed, write_course

GUESSABLE = 10**15  # smaller seeds can be tried one by one against a released notebook


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.homework", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "homework", metavar="FOLDER")
    parser.add_argument(
        "--seed",
        type=int,
        metavar="N",
        help=f"by default a long secret one, which is made once and kept in FOLDER/{SEED_FILE}",
    )
    options = parser.parse_args(arguments)
    try:
        seed = settle_seed(options.folder, options.seed)
        outcomes = write_course(options.folder, seed)
    except (ValueError, OSError) as error:
        raise SystemExit(f"The homework was not written: {error}") from None
    for name, outcome in outcomes.items():
        print(f"{name}: {outcome}")
    print(f"The course is in {options.folder}. Keep that folder from students.")
    if abs(seed) < GUESSABLE:
        print("So short a seed can be found by trial. For a class, use a new folder and no --seed.")
    if find_spec("nbgrader") is None:
        print('To release and mark it you need nbgrader: pip install -e ".[homework]"')
    print("Next, in that folder: nbgrader generate_assignment set1   (see docs/homework.md)")


if __name__ == "__main__":
    main()
