import datetime
import re

import pytest

from tools.note import EXHIBITS, SOURCE, typeset


@pytest.mark.parametrize("sender", ["", 'A. Sender #1, <a@example.org>, "Street" *2*'])
def test_the_note_has_two_pages(sender):
    assert len(re.findall(rb"/Type\s*/Page\b", typeset(sender, datetime.date(2026, 9, 30)))) == 2


def test_the_note_shows_each_counterexample_once():
    assert re.findall(r'#exhibit\("(.*)"\)', SOURCE.read_text("utf-8")) == list(EXHIBITS)
