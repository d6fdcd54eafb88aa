"""Check the built theorems against the register of claims, and make the record that the library reads."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from weakpb.axioms import AXIOMS
from weakpb.axioms.exact import RANGES, range_of
from weakpb.axioms.ten.rankings import Shifting
from weakpb.formats.writing import write_new
from weakpb.paper import CLAIMS, Claim
from weakpb.paper.verdicts.lean import REGISTER
from weakpb.paper.verdicts.referee import exception_to
from weakpb.paper.verdicts.repairs import REPAIRS

from .statements import can_be_broken, has_a_rule, has_no_exception, range_statement, statement
from .toolchain import PROOFS, VERSION, Lake, ProofError

Stated = Mapping[str, tuple[bool, str]]
"""For each theorem, whether it says that the axiom holds, and on which ballots."""


def sources(folder: Path = PROOFS) -> list[Path]:
    return sorted([*folder.glob("*.lean"), *folder.glob("WeakPB/**/*.lean")], key=Path.as_posix)


def digest(folder: Path = PROOFS) -> str:
    """A hash of all that Lean reads. Line endings do not count."""
    files = [folder / "lean-toolchain", folder / "lakefile.toml", *sources(folder)]
    texts = {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in files}
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


def _settling_ballots(claim: Claim, holds: bool) -> list[str]:
    """A tick must cover rankings with ties. A counterexample must be complete, and for Section 5.2 have no ties."""
    if holds:
        return ["short", "complete"]
    if claim.strict or (isinstance(claim.axiom, Shifting) and not claim.reading):
        return ["strict"]
    return ["complete", "strict"]


def entry(claim: Claim, stated: Stated) -> dict[str, Any]:
    """What the theorems say of a claim, if they settle it for both complete and short ballots."""
    name = f"WeakPB.{claim.id}"
    holds, ballots = stated[name]
    if ballots not in _settling_ballots(claim, holds):
        raise ProofError(f"{name} is about {ballots} ballots, which does not settle the claim")
    repaired = claim in CLAIMS and any(claim.result == repair.result for repair in REPAIRS)
    if holds != claim.holds and not repaired:
        raise ProofError(f"{name} refutes '{claim.statement}', and the register has no repair for it")
    short = name
    if holds and ballots == "complete":
        short = f"{name}_short"
        if stated.get(short) != (False, "short"):
            raise ProofError(f"prove {name} for short ballots, or refute that in {short}")
    return {"statement": statement(claim), "holds": holds, "short_holds": stated[short][0], "short_theorem": short}


def _ask(lake: Lake, commands: list[str]) -> list[dict[str, Any]]:
    """Run commands with every file of proofs imported, so that none escapes the audit."""
    modules = [path.relative_to(PROOFS).with_suffix("").parts for path in sources()]
    imports = [f"import {'.'.join(parts)}" for parts in modules if parts[0] in ("Audit", "WeakPB")]
    script = [*imports, "open WeakPB", "set_option autoImplicit false", "set_option linter.all false", *commands]
    return [json.loads(line) for line in lake.lean("--stdin", given="\n".join(script)) if line.startswith('{"')]


def audit(lake: Lake) -> dict[str, Any]:
    """The record, once Lean has checked each declaration's axioms and each claim's statement."""
    before = digest()
    for path in sources():
        if re.search(r"\bdebug\.|\bimplemented_by\b|\bunsafe\b", path.read_text("utf-8")):
            raise ProofError(f"{path.name} switches off some of Lean's checks")
    places = {found["theorem"]: found for found in _ask(lake, ["#audit"])}
    commands = [can_be_broken(axiom) for axiom in AXIOMS]
    ranges = {cell.theorem: range_statement(cell) for cell in RANGES}
    commands += [f"example : {stated} := {name}" for name, stated in ranges.items()]
    for claim in CLAIMS:
        if not claim.holds and exception_to(claim) is None and (cell := range_of(claim.axiom, claim.family)):
            commands.append(has_no_exception(claim, cell))
    commands += dict.fromkeys(map(has_a_rule, REGISTER))
    for claim in REGISTER:
        name = f"WeakPB.{claim.id}"
        names = [name, f"{name}_short"] if f"{name}_short" in places else [name]
        commands += [f"#states {name} {statement(claim)}" for name in names]
    stated = {found["states"]: (found["holds"], found["ballots"]) for found in _ask(lake, commands)}
    theorems = {
        name: f"proofs/{found['module'].replace('.', '/')}.lean:{found['line']}"
        for name, found in sorted(places.items())
        if found["documented"] or name in stated or name in ranges or name.startswith("WeakPB.breakable.")
    }
    claims = {claim.id: entry(claim, stated) for claim in REGISTER}
    return {"lean": VERSION, "sources": before, "claims": claims, "ranges": ranges, "theorems": theorems}


def save(record: Mapping[str, Any], path: Path) -> bool:
    """Write the record whole or not at all, and say whether it changed."""
    text = json.dumps(record, ensure_ascii=False, indent=1) + "\n"
    if path.exists() and path.read_text("utf-8") == text:
        return False
    write_new({path: text}, replace=True)
    return True
