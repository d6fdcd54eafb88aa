"""The tables of Lean theorems in the notebooks."""

import pytest
from support import ROOT

from weakpb import WeakPBError
from weakpb.course import evidence


def test_the_evidence_marks_what_is_refuted_and_links_to_each_theorem():
    rows = evidence("Theorem 7").rows
    assert [row[1].partition(": ")[0] for row in rows] == ["refuted"] * 6 + ["holds"] * 18
    assert (rows[0][1], rows[5][1]) == ("refuted: it fails", "refuted: it holds exactly when α(2) = α(m)")
    for link in (row[3] for row in rows):
        file, line = link.target.split("#L")
        assert "theorem " in " ".join((ROOT / "notebooks" / file).read_text("utf-8").splitlines()[int(line) - 1 :][:6])


def test_rules_share_a_row_only_where_they_agree():
    assert [row[0] for row in evidence("Proposition 4").rows] == ["all", "all"]
    assert [row[2] for row in evidence("Theorem 9").rows] == ["holds"] * 6 + ["fails"] * 3
    with pytest.raises(WeakPBError, match="not a result about axioms"):
        evidence("Theorem 1")
