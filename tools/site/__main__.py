"""Build the site in build/site."""

from __future__ import annotations

import argparse
import contextlib
import shutil
import sys
import time

from ..notebooks import ROOT
from .build import add_downloads, add_pages
from .serve import serving
from .solutions import are_wanted

SITE = ROOT / "build/site"


def serve(port: int) -> None:
    try:
        with serving(SITE, port) as address, contextlib.suppress(KeyboardInterrupt):
            print(f"The site is at {address} until you press Ctrl-C.", flush=True)
            while True:
                time.sleep(3600)
    except (OSError, OverflowError) as error:
        sys.exit(f"Cannot serve on port {port}: {error}. Choose another, as in make serve PORT=8001.")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.site", description=__doc__)
    parser.add_argument("--no-downloads", action="store_true", help="only the reading pages, without search or Python")
    parser.add_argument(
        "--solutions",
        action=argparse.BooleanOptionalAction,
        help="whether the site holds the solutions to the exercises; later builds keep to this choice",
    )
    parser.add_argument("--strict", action="store_true", help="fail if a download cannot be had or a link is broken")
    parser.add_argument("--serve", type=int, metavar="PORT", help="then serve it on this computer")
    args = parser.parse_args()
    solutions = are_wanted(SITE, args.solutions)
    shutil.rmtree(SITE, ignore_errors=True)
    SITE.mkdir(parents=True)
    problems = [] if args.no_downloads else add_downloads(SITE, solutions)
    problems += [f"Broken link in {link}" for link in add_pages(SITE, solutions)]
    for problem in problems:
        print(problem, file=sys.stderr)
    if problems and args.strict:
        sys.exit(1)
    if not solutions:
        print("The site has no solutions, and later builds keep to that. To add them, run make site SITE=--solutions.")
    if args.serve is None:
        print("The site is in build/site. Read it from index.html; to run Python in it, use make serve.")
    else:
        serve(args.serve)


if __name__ == "__main__":
    main()
