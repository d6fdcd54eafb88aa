"""Small files that are easy to misread. An entry with both ballots and a refusal allows either."""

import json
from collections import Counter
from pathlib import Path

import pytest

from weakpb import Instance, WeakPBError, read

FOLDER = Path(__file__).parent / "cases"
CASES = json.loads((FOLDER / "cases.json").read_text())


@pytest.mark.filterwarnings("ignore::weakpb.WeakPBWarning")
@pytest.mark.parametrize("case", CASES, ids=[f"{case['file']} with {case['costs']}" for case in CASES])
def test_case(case):
    costs = [FOLDER / case["costs"], 100000] if case["costs"] else []
    try:
        found = read(FOLDER / case["file"], *costs, **case.get("options", {}))
    except WeakPBError as error:
        assert "refusal" in case and case["refusal"] in str(error), error
    else:
        expected = Instance(case.get("projects", found.costs), found.budget, case["rankings"], case.get("weights"))
        assert (found.costs, Counter(found.profile)) == (expected.costs, Counter(expected.profile))
