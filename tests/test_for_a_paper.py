"""What is written for a paper: tables in LaTeX, and diagrams as files."""

import shutil
import subprocess
from xml.etree.ElementTree import fromstring

import pytest

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, WeakPBError, axioms
from weakpb.table import Table
from weakpb.table.latex import tex
from weakpb.views import ballots

AWKWARD = 'λ ≤ Zieleń Łąka 公園 \\input{x} $ ~^ -- <b> "q" & 50% #1 \x07 ' + "x" * 90


def violation(project="a"):
    election = Instance({project: 1, "b": 2, "c": 3}, 3, [["c", "b", project]])
    return next(axioms.candidate_monotonicity.violations(CostWorthy("cost", [3, 3, 1]), election))


def test_text_stays_text_in_latex():
    assert tex("\\input{x} 5% a--b") == r"\textbackslash{}input\{x\} 5\% a-{}-b"
    assert tex("ń ł") == r"\'{n} \l{}" and "U+516C" in tex("公")


def test_notes_are_in_every_form_of_a_table():
    table = Table(["a"], [[1]], notes=["<b> is a note"])
    assert all("is a note" in form for form in (repr(table), table.markdown(), table.latex(), table._repr_html_()))
    assert "<b>" not in table._repr_html_()


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_tables_compile_and_fit_the_page(tmp_path):
    utilities = "cardinality", "cost", "coverage"
    rules = [*map(GreedyTruncation, utilities), *(CostWorthy(f, [3]) for f in utilities), NeedBased(1)]
    tables = [
        axioms.survey(rules, axioms.AXIOMS[6:]),
        axioms.survey({"λ = 1": NeedBased(1)}),
        axioms.audit(NeedBased(1), violation().before),
        Table(["Project", AWKWARD, "Cost"], [["[1]", AWKWARD, "1,200"], ["*", "a\nb", 3]], AWKWARD, [AWKWARD]),
        Table(["Nothing"], []),
        Table([f"column {k}" for k in range(20)], [range(20)]),
        Table(["Row", "Words"], [[k, "some words " * (k % 20)] for k in range(120)]),
    ]
    body = "\n".join(table.latex() for table in tables)
    page = f"\\documentclass{{article}}\\usepackage{{amssymb}}\\begin{{document}}\n{body}\\end{{document}}"
    (tmp_path / "tables.tex").write_text(page, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "tables.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=300)
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout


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
