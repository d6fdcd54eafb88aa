"""`write`: an election or an outcome to a file, all or nothing."""

from __future__ import annotations

import csv
import io
import os
import shutil
from pathlib import Path

from ..errors import WeakPBError, brief
from ..model import Instance
from ..rules.outcome import Outcome
from . import native, pabulib
from .numbers import plain
from .reading import PathLike, as_path


def write_atomically(path: Path, text: str) -> None:
    """Write beside `path`, then rename, so that a failure leaves any old file whole."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".weakpb-{os.urandom(6).hex()}.tmp")
    try:
        try:
            with temporary.open("xb") as file:
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except (OSError, UnicodeError) as error:
        raise WeakPBError(f"{path}: cannot be written: {getattr(error, 'strerror', error)}") from None


def as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    return "'" + cell if cell.lstrip().startswith(tuple("=+-@")) or cell.startswith(tuple("\t\r")) else cell


def _outcome_csv(outcome: Outcome) -> str:
    election, out = outcome.election, io.StringIO()
    table = csv.writer(out)
    table.writerow(["project", "name", "cost", "selected", "rule", "optimal", "unranked"])
    for a in election.projects:
        row = [as_text(a), as_text(election.names.get(a, "")), plain(election.costs[a], election.decimals)]
        table.writerow([*row, int(a in outcome.selected), outcome.rule_name, int(outcome.optimal), election.unranked])
    return "\ufeff" + out.getvalue()


def write(what: Instance | Outcome, path: PathLike) -> None:
    """Write an election as .json or .pb, or an outcome as .csv."""
    target = as_path(path)
    suffix = target.suffix.lower()
    if isinstance(what, Instance) and suffix in (".json", ".pb"):
        write_atomically(target, (native if suffix == ".json" else pabulib).render(what))
    elif isinstance(what, Outcome) and suffix == ".csv":
        write_atomically(target, _outcome_csv(what))
    else:
        raise WeakPBError(
            f"{target}: an election is written as .json or .pb and an outcome as .csv, not {brief(suffix)}"
        )
