"""Diagrams as files."""

import shutil
import subprocess
from xml.etree.ElementTree import fromstring

import pytest

from weakpb import CostWorthy, Instance, WeakPBError, axioms
from weakpb.views import ballots


def violation(project="a"):
    election = Instance({project: 1, "b": 2, "c": 3}, 3, [["c", "b", project]])
    return next(axioms.candidate_monotonicity.violations(CostWorthy("cost", [3, 3, 1]), election))


def test_a_diagram_is_saved_as_svg(tmp_path):
    picture = ballots.before_after(violation())
    picture.save(tmp_path / "violation.svg")
    assert fromstring((tmp_path / "violation.svg").read_bytes()).findtext("{*}title") == picture.alt
    for name, cause in ("violation.png", ".svg or .pdf"), ("missing/violation.svg", "cannot be written"):
        with pytest.raises(WeakPBError, match=cause):
            picture.save(tmp_path / name)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
def test_a_diagram_is_saved_as_pdf_with_its_text(tmp_path):
    ballots.before_after(violation("$λ$ą")).across().save(tmp_path / "violation.pdf")
    text = subprocess.check_output(["pdftotext", tmp_path / "violation.pdf", "-"], encoding="utf-8")
    assert "$λ$ą wins, but not after" in text


def test_a_pdf_loses_no_character(tmp_path):
    with pytest.raises(WeakPBError, match="no installed font"):
        ballots.before_after(violation("\U000e0fff")).save(tmp_path / "violation.pdf")
    assert not list(tmp_path.iterdir())
