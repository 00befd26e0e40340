"""Build the course as a static book in build/site: python -m tools.site"""

import argparse

from tools.course import ROOT, notebooks
from tools.frames.command import add_stills_option, frames_for
from tools.publishing import require_packages
from tools.site.binder import origin, public_address
from tools.site.build import build_site


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.site", description=__doc__)
    add_stills_option(parser)
    parser.add_argument(
        "--repository",
        metavar="ADDRESS",
        default=origin(ROOT),
        help="the public address for Binder's links, or '' for none (default: git's origin)",
    )
    parser.add_argument(
        "--with-slides", action="store_true", help="put the decks in slides/, and link to them"
    )
    options = parser.parse_args()
    require_packages()
    folder = ROOT / "build" / "site"
    try:
        if options.repository:
            public_address(options.repository)  # a bad address is refused before the drawing
        frames = frames_for(notebooks(), options)
        warnings = build_site(
            ROOT, notebooks(), folder, frames, options.repository, options.with_slides
        )
    except (ValueError, RuntimeError) as error:
        raise SystemExit(f"The site was not built: {error}") from None
    print(f"Open {folder / 'index.html'}", flush=True)
    if warnings:
        raise SystemExit("It has these faults:\n" + "\n".join(warnings))


if __name__ == "__main__":
    main()
