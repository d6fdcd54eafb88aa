"""The library's lines, as a notebook shows them."""

import inspect

from weakpb.core.rules import disutility
from weakpb.course import code_of


def test_a_listing_is_the_code_without_its_docstring():
    shown, lines = repr(code_of(disutility)), inspect.getsource(disutility).splitlines()
    assert shown.startswith(lines[0]) and shown.endswith(lines[-1]) and '"""' not in shown
