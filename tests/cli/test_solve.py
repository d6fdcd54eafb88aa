import pytest

from weakpb import Instance, NeedBased, write
from weakpb.cli import main
from weakpb.solvers import counting


@pytest.fixture
def solve(tmp_path):
    write(Instance({f"p{j}": 2**j for j in range(30)}, 10**6, ["p0"]), tmp_path / "town.json")
    return lambda *options: main(["solve", str(tmp_path / "town.json"), "--rule", "need", "--need", "1", *options])


def test_an_output_file_that_exists_is_refused_before_the_solve(solve, save, monkeypatch, capsys):
    notes = save("notes.csv", "my own notes")
    with monkeypatch.context() as patch:
        patch.setattr(NeedBased, "solve", lambda *_, **__: pytest.fail("it solved first"))
        assert solve("--output", str(notes)) == 2
    assert "--replace" in capsys.readouterr().err and notes.read_text() == "my own notes"
    assert solve("--output", str(notes), "--replace") == 0
    assert solve("--output", str(notes)) == 0, "the same content needs no flag"


def test_an_edited_selection_is_kept_and_the_result_is_still_printed(solve, tmp_path, capsys):
    path = tmp_path / "out.csv"
    solve("--output", str(path))
    edited = path.read_bytes().replace(b"p1,,2,0", b"p1,,2,1")
    path.write_bytes(edited)
    capsys.readouterr()
    assert solve("--output", str(path)) == 2
    assert path.read_bytes() == edited and "proved optimal" in capsys.readouterr().out


def test_a_count_that_cannot_be_had_is_a_lower_bound(solve, monkeypatch, capsys):
    monkeypatch.setattr(counting, "MAX_SUMS", 100)
    assert solve("--count") == 0
    assert "Optimal sets: at least 10,000" in capsys.readouterr().out
