from __future__ import annotations

import sys

from weakpb.paper.verdicts import lean

from . import audit, compare
from .toolchain import ProofError, find_lean


def main() -> int:
    try:
        lake = find_lean()
        lake.build()
        record = audit.audit(lake)
        print(f"{len(record['claims'])} claims and {len(record['ranges'])} ranges match the register.")
        print("No theorem needs an axiom of our own.")
        print(f"Lean and Python agree on {compare.compare(lake):,} pairs of an election and a rule.")
    except ProofError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    changed = audit.save(record, lean.RECORD)
    print(f"{lean.RECORD.name} {'has changed: commit it' if changed else 'is up to date'}.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
