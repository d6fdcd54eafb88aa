"""`write`: an election or an outcome to a file, all or nothing."""

from __future__ import annotations

import csv
import io
import os
import re
import stat
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path

from ..election.instance import Instance
from ..rules.outcome import Outcome
from ..support.errors import WeakPBError, short_repr
from ..support.files import PathLike, as_path, write_all
from . import native, pabulib, preflib
from .numbers import plain
from .options import option
from .reading import read

PREFLIB = {".soc": ["soc"], ".soi": ["soc", "soi"], ".toc": ["soc", "toc"], ".toi": ["soc", "soi", "toc", "toi"]}
"""Each suffix with the types of ballots that it can hold."""
_UTF8_MARK = "\ufeff"  # without it, Excel takes a file to be in the local code page
_ZERO_OR_ONE = re.compile(rb"(?<=,)[01](?=,)")


def write_new(texts: Mapping[Path, str | bytes], replace: bool) -> None:
    """Write all the files or none. A file that exists is left alone unless `replace` is true."""
    changed = {path: text for path, text in texts.items() if _content(path) != _encoded(text)}
    for path in changed:
        _check_writable(path, replace)
    write_all(changed)


def check_free(path: Path, opening: str | bytes, replace: bool) -> None:
    """Refuse now what `write_new` would refuse after long work, as far as that can be known.

    `opening` is the start of the new content. A file that starts with it may turn out not to change.
    """
    content = _content(path)
    if content is None or not content.startswith(_encoded(opening)):
        _check_writable(path, replace)


def check_free_for_outcome(path: PathLike, election: Instance, rule_name: str, replace: bool) -> None:
    """Refuse before a solve what `write` would refuse after it.

    Only the cells that hold 0 or 1 depend on the solve, so a file that differs elsewhere is sure to change.
    """
    target = as_path(path)
    if target.suffix.lower() != ".csv":
        raise WeakPBError(f"{target}: an outcome is written as a .csv file")
    unsolved = _encoded(_outcome_csv(Outcome(election, rule_name, frozenset())))
    if _ZERO_OR_ONE.sub(b"", _content(target) or b"") != _ZERO_OR_ONE.sub(b"", unsolved):
        _check_writable(target, replace)


def _encoded(text: str | bytes) -> bytes:
    return text if isinstance(text, bytes) else text.encode(errors="surrogatepass")


def _content(path: Path) -> bytes | None:
    """None unless `path` is an ordinary file that can be read."""
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:
        return None


def _check_writable(path: Path, replace: bool) -> None:
    if not os.path.isdir(path.parent):
        raise WeakPBError(f"{path}: cannot be written: there is no folder {path.parent}")
    if not os.path.exists(path):
        return
    if not path.is_file():
        raise WeakPBError(f"{path}: cannot be written: it is not an ordinary file")
    if not path.stat().st_mode & stat.S_IWUSR:
        raise WeakPBError(f"{path}: the file exists and is read-only; choose another name, or make it writable")
    if not replace:
        raise WeakPBError(f"{path}: the file exists; choose another name, or give {option('replace', True)}")


def as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    return "'" + cell if re.match(r"'*\s*[-=+@]|[\t\r]", cell) else cell


def _csv(rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue()


def spreadsheet_csv(rows: Iterable[Iterable[object]]) -> str:
    """`rows` as the text of a CSV file that Excel opens as UTF-8."""
    return _UTF8_MARK + _csv(rows)


def _outcome_csv(outcome: Outcome) -> str:
    election = outcome.election
    about_the_rule = [as_text(outcome.rule_name), int(outcome.optimal), election.unranked]
    rows: list[Iterable[object]] = [["project", "name", "cost", "selected", "rule", "optimal", "unranked"]]
    for project in election.projects:
        name = as_text(election.names.get(project, ""))
        cost = plain(election.costs[project], election.decimals)
        rows.append([as_text(project), name, cost, int(project in outcome.selected), *about_the_rule])
    return spreadsheet_csv(rows)


def cost_table_of(path: PathLike) -> Path:
    """Where the costs of a PrefLib file go."""
    target = as_path(path)
    return target.with_name(f"{target.stem}-costs.csv")


def _costs_csv(election: Instance) -> str:
    rows = [["id", "cost", "name"]]
    for project, cost in election.costs.items():
        amount = plain(cost, election.decimals)
        if election.decimals == 3:
            amount += "0"  # 1.200 could be read as 1200
        rows.append([as_text(project), amount, as_text(election.names.get(project, ""))])
    text = _csv(rows if election.names else (row[:2] for row in rows))
    return text if text.isascii() else _UTF8_MARK + text


def _files(election: Instance, target: Path) -> dict[Path, str]:
    """The text of each file that holds `election`."""
    suffix = target.suffix.lower()
    if suffix == ".json":
        return {target: native.render(election)}
    if suffix == ".pb":
        return {target: pabulib.render(election)}
    kind = preflib.narrowest_type(election)
    if kind not in PREFLIB[suffix]:
        raise WeakPBError(f"{target}: a {suffix} file cannot hold these ballots; write .{kind}")
    costs = cost_table_of(target)
    return {costs: _costs_csv(election), target: preflib.render(election, target.name, costs.name)}


def read_back(target: Path) -> Instance:
    """The election that `write` has put at `target`."""
    with warnings.catch_warnings(action="ignore"):
        return read(target, cost_table_of(target) if target.suffix.lower() in PREFLIB else None)


def write(what: Instance | Outcome, path: PathLike, *, replace: bool = False) -> None:
    """Write an election or an outcome. A write that fails leaves any old file as it was.

    Args:
        what: An election, or what a rule chose.
        path: For an election a .json, .pb or PrefLib file, and for an outcome a .csv file.
            Beside ``town.toi`` goes its cost table, ``town-costs.csv``.
        replace: Whether to replace a file that exists and holds something else.

    >>> from tempfile import TemporaryDirectory
    >>> from weakpb import read
    >>> election = Instance({"a": 3, "b": 2}, 4, ["a > b", "{a, b}"])
    >>> with TemporaryDirectory() as folder:
    ...     write(election, f"{folder}/town.pb")
    ...     read(f"{folder}/town.pb") == election
    True
    """
    target = as_path(path)
    suffix = target.suffix.lower()
    if isinstance(what, Instance) and suffix in (".json", ".pb", *PREFLIB):
        texts = _files(what, target)
    elif isinstance(what, Outcome) and suffix == ".csv":
        texts = {target: _outcome_csv(what)}
    else:
        raise WeakPBError(
            f"{target}: an election is written as .json, .pb or .toi and an outcome as .csv, not {short_repr(suffix)}"
        )
    write_new(texts, replace)
