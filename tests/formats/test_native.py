"""The project's own JSON file."""

import pytest
from formats.samples import ELECTION, FIRST_FORMAT

from weakpb import WeakPBError, WeakPBWarning, read


def test_a_missing_version_means_1(save):
    assert read(save("x.json", FIRST_FORMAT)) == ELECTION
    assert read(save("x.json", FIRST_FORMAT.replace("{", '{"version": 1,', 1))) == ELECTION


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"b": 2', '"b": 2.5', "line 4: the cost of 'b'"),
        ('"b": 2', '"a": 2', "the key 'a' is given twice"),
        ('["a", "b"]', '["a", "z"]', "line 6: ranking 2: unknown project 'z'"),
        ("[2, 1]", "[2]", "line 7: there are 2 rankings"),
        ("5,", "0,", "line 2: the budget"),
        ("5,", "5", "line 3: not valid JSON"),
        ("5,", '5, "version": 2,', "line 2: format version 2"),
        ("5,", '5, "version": "1",', "line 2: the version must be a number without quotation marks"),
        ("5,", "[" * 100_000, "20 levels of nesting"),
        ("5,", "9" * 5000 + ",", "too many digits"),
        ('"costs"', '"cost"', "'costs' is missing"),
    ],
    ids=lambda text: text[:20],
)
def test_errors_name_the_line(save, old, new, cause):
    with pytest.raises(WeakPBError, match=f"x.json.*{cause}"):
        read(save("x.json", FIRST_FORMAT.replace(old, new)))


def test_a_misspelt_key_is_reported(save):
    with pytest.warns(WeakPBWarning, match="line 7: ignored the unknown key 'weight'"):
        read(save("x.json", FIRST_FORMAT.replace("weights", "weight")))
