import math
from xml.etree import ElementTree

import pytest

from weakpb import WeakPBError
from weakpb.table.estimates import Estimate
from weakpb.views import charts

LABEL = "<b>$x$ 0.12345 & Łódź"


@pytest.fixture(scope="module")
def chart():
    return charts.estimates(
        {"spent": {LABEL: Estimate(0.5, 0.4, 0.6), "b": Estimate(0.2, math.nan, math.nan)}}, "Title"
    )


def test_a_chart_is_small_svg_whose_text_stays_text(chart):
    texts = {text.text for text in ElementTree.fromstring(chart.svg).iter("{http://www.w3.org/2000/svg}text")}
    assert {LABEL, "Title", "95% interval"} <= texts and len(chart.svg) < 8000


def test_the_old_file_stays_whole_until_the_chart_is_drawn(chart, tmp_path):
    (path := tmp_path / "chart.svg").write_text("old")
    seen = set()
    watcher = chart.figure.canvas.mpl_connect("draw_event", lambda _: seen.add(path.read_text()))
    chart.save(path)
    chart.figure.canvas.mpl_disconnect(watcher)
    assert seen == {"old"} and "<svg" in path.read_text()


def test_a_user_gets_the_figure_and_a_pdf(chart, tmp_path):
    assert list(chart.figure.axes[0].lines[0].get_xdata()) == [0.5, 0.2]
    chart.save(tmp_path / "chart.pdf")
    assert (tmp_path / "chart.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(WeakPBError, match="cannot be written"):
        chart.save(tmp_path / "missing" / "chart.pdf")


def test_an_empty_chart_is_refused():
    with pytest.raises(WeakPBError, match="no estimate to draw"):
        charts.estimates({"official": {}}, "Overlap")
