"""Compare EqualShares with pabutools on each election of a folder, and fail if they ever differ."""

from __future__ import annotations

import argparse
import json
import subprocess
import warnings
from pathlib import Path

from weakpb import GreedyTruncation, Instance, WeakPBError, WeakPBWarning, read
from weakpb.experiments import data
from weakpb.rules.beyond.cities import EqualShares

PEER = Path(__file__).with_name("peer.py")


def by_peer(python: str, completion: str, election: Instance) -> frozenset[str]:
    """What pabutools funds on the same approvals."""
    approvals = [[sorted(approved), weight] for approved, weight in GreedyTruncation("cost").votes(election).items()]
    given = {"costs": dict(election.costs), "budget": election.budget, "unit": 10**election.decimals}
    command = [python, str(PEER), "equal-shares", completion]
    text = json.dumps(given | {"approvals": approvals})
    try:
        done = subprocess.run(command, input=text, capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        cause = (getattr(error, "stderr", "") or str(error)).strip().splitlines()[-1]
        raise WeakPBError(f"{python} failed ({cause}); it must be a Python with pabutools installed") from None
    return election.subset(json.loads(done.stdout))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder")
    parser.add_argument("--peer", required=True, help="a Python that has pabutools")
    parser.add_argument("--completion", choices=["add1", "none"], default="add1")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth file, to save time")
    args = parser.parse_args()
    warnings.simplefilter("ignore", WeakPBWarning)
    files = list(data.files(args.folder).items())[:: args.every]
    differing = 0
    for name, file in files:
        election = read(file)
        same = EqualShares(args.completion)(election).selected == by_peer(args.peer, args.completion, election)
        differing += not same
        print(f"{name}: {'the same' if same else 'DIFFERENT'}", flush=True)
    print(f"{len(files) - differing} of {len(files)} agree")
    raise SystemExit(bool(differing))


if __name__ == "__main__":
    try:
        main()
    except WeakPBError as error:
        raise SystemExit(str(error)) from None
