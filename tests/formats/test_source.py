"""Files that are missing, too large or not Unicode."""

import pytest
from formats.samples import CHOICES, FIRST_FORMAT

from weakpb import Instance, WeakPBError, WeakPBWarning, read
from weakpb.formats import source


def test_a_missing_or_oversized_file(save, tmp_path, monkeypatch):
    save("town.csv", "x")
    for name, cause in (
        ("none.json", "no such file$"),
        ("twon.csv", "no such file; did you mean 'town.csv'"),
        ("", "cannot be read"),
    ):
        with pytest.raises(WeakPBError, match=cause):
            read(tmp_path / name)
    monkeypatch.setattr(source, "MAX_BYTES", 10)
    with pytest.raises(WeakPBError, match="more than 10 bytes"):
        read(save("x.json", FIRST_FORMAT))


@pytest.mark.filterwarnings("ignore:.*not UTF-8")
@pytest.mark.parametrize(("encoding", "name"), [("cp1250", "Łąka"), ("cp1254", "Çocuk parkı")])
def test_a_wrong_guess_is_refused_with_the_option_that_mends_it(save, encoding, name):
    path = save("b.csv", f"Ranking\n{name}".encode(encoding))
    with pytest.raises(WeakPBError, match="so read as cp125.*encoding="):
        read(path, {name: 1}, 1)
    assert read(path, {name: 1}, 1, encoding=encoding).ranked == {name}


@pytest.mark.filterwarnings("ignore:.*not UTF-8")
def test_pounds_from_excel(save):
    costs = save("c.csv", 'Project,Cost\nPark,"£60,000"\n'.encode("cp1252"))
    assert read(save("b.csv", "Ranking\nPark"), costs, 100_000).costs == {"Park": 60_000}


def test_unicode_is_never_taken_for_a_code_page(save):
    names = ["Brücke", "Straße", "Spielplatz Süd"]
    found = read(save("b.csv", "Ranking\n" + "→".join(names)), dict.fromkeys(names, 1), 1)
    assert found == Instance(found.costs, 1, [names])


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Café", "Brücke"]),
        ("cp1252", ["Jardín", "Niños"]),
        ("cp1250", ["Łąka", "Ścieżka"]),
        ("cp1251", ["Парк", "Бассейн"]),
    ],
)
def test_code_pages(save, encoding, names):
    path = save("b.csv", f"{CHOICES}\n{','.join(names)}\n".encode(encoding))
    with pytest.warns(WeakPBWarning, match="not UTF-8, so read as cp125"):
        assert read(path, dict.fromkeys(names, 1), 1).ranked == set(names)
    assert read(path, dict.fromkeys(names, 1), 1, encoding=encoding).ranked == set(names)
