"""Measure speed and memory on one core, as Markdown: python -m tools.bench [PART ...]"""

import argparse
import importlib
import os

from tools.bench.report import machine

PARTS = [
    "simulation",
    "continuous",
    "sir",
    "continuous_sir",
    "disease",
    "solvers",
    "scaling",
    "other_methods",
    "lessons",
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parts = parser.parse_args().parts or PARTS
    for part in parts:
        if part not in PARTS:
            parser.error(f"there is no part {part!r}: choose from {', '.join(PARTS)}")
    # NumPy reads these as it loads, so the parts are imported afterwards.
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    print(machine(), end="\n\n", flush=True)
    for part in parts:
        importlib.import_module(f"tools.bench.{part}").main()


if __name__ == "__main__":
    main()
