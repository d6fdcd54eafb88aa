"""Tables in LaTeX."""

import shutil
import subprocess

import pytest
from support import ROOT

from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, axioms
from weakpb.table import Table
from weakpb.table.latex import tex

AWKWARD = 'λ ≤ Zieleń Łąka 公園 \\input{x} $ ~^ -- <b> "q" & 50% #1 \x07 ' + "x" * 90


def violation(project="a"):
    election = Instance({project: 1, "b": 2, "c": 3}, 3, [["c", "b", project]])
    return next(axioms.candidate_monotonicity.violations(CostWorthy("cost", [3, 3, 1]), election))


def test_text_stays_text_in_latex():
    assert tex("\\input{x} 5% a--b") == r"\textbackslash{}input\{x\} 5\% a-{}-b"
    assert tex("ń ł") == r"\'{n} \l{}" and "U+516C" in tex("公")


def test_floats_are_rounded_and_ten_rows_are_one_table():
    code = Table(["rule", *"abcdef"], [["greedy, cardinality", *[1 / 3] * 6]] * 10).latex()
    assert "0.333 " in code and "tiny" not in code and code.count("begin{tabular}") == 1


def test_long_headings_that_do_not_fit_are_numbered_and_spelt_out():
    code = Table([f"GreedyTruncation{k}" for k in range(7)], [range(7)]).latex()
    assert "(7) GreedyTruncation6" in code and "allowbreak" not in code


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
        Table(["rule", *"abcdef"], [["greedy, cardinality", *[1 / 3] * 6]] * 10),
    ]
    body = "\n".join(table.latex() for table in tables)
    body += "".join(path.read_text("utf-8") for path in sorted(ROOT.glob("figures/*.tex")))
    page = f"\\documentclass{{article}}\\usepackage{{amssymb}}\\begin{{document}}\n{body}\\end{{document}}"
    (tmp_path / "tables.tex").write_text(page, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "tables.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=300)
    assert run.returncode == 0 and "Overfull" not in run.stdout, run.stdout
