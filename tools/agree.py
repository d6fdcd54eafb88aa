"""Compare EqualShares with pabutools on each election of a folder, and fail if they ever differ."""

from __future__ import annotations

import argparse
import warnings
from pathlib import Path

from weakpb import WeakPBError, WeakPBWarning, read
from weakpb.experiments import compare, data
from weakpb.rules.cities import COMPLETIONS, EqualShares

PEER = Path(__file__).with_name("peer.py")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder")
    parser.add_argument("--peer", required=True, help="a Python that has pabutools")
    parser.add_argument("--completion", choices=COMPLETIONS, default="add1")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth file, to save time")
    args = parser.parse_args()
    warnings.simplefilter("ignore", WeakPBWarning)
    files, differing = list(data.files(args.folder).items())[:: args.every], 0
    for name, file in files:
        election = read(file)
        theirs = compare.outside_rule([args.peer, str(PEER), "equal-shares", args.completion], election)
        same = EqualShares(args.completion)(election).selected == theirs
        differing += not same
        print(f"{name}: {'the same' if same else 'DIFFERENT'}", flush=True)
    print(f"{len(files) - differing} of {len(files)} agree")
    raise SystemExit(bool(differing))


if __name__ == "__main__":
    try:
        main()
    except WeakPBError as error:
        raise SystemExit(str(error)) from None
