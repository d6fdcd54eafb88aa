import re
from dataclasses import replace

import pytest

from tools.note import SOURCE, typeset
from tools.note.exhibits import EXHIBITS
from weakpb import GreedyTruncation, NeedBased, WeakPBError
from weakpb.core import rules as definitions

UTILITIES = {
    "cardinality": lambda funded, election: len(funded),
    "cost": lambda funded, election: election.cost(funded),
    "coverage": lambda funded, election: int(bool(funded)),
}


def by_definition(rule, election):
    if isinstance(rule, NeedBased):
        return definitions.need_based_rule(election, rule.in_money(election))
    if isinstance(rule, GreedyTruncation):
        return definitions.greedy_truncation_rule(election, UTILITIES[rule.utility.name])
    return definitions.cost_worthy_rule(election, UTILITIES[rule.utility.name], rule.worth)


def test_the_note_has_two_pages_and_shows_each_election_once():
    assert len(re.findall(rb"/Type\s*/Page\b", typeset())) == 2
    assert re.findall(r'#exhibit\("(.*)"\)', SOURCE.read_text("utf-8")) == list(EXHIBITS)


@pytest.mark.parametrize("exhibit", EXHIBITS.values(), ids=EXHIBITS)
def test_the_bold_scores_are_the_optima_of_the_definitions(exhibit):
    rows = exhibit.table()["scores"]
    for column, election in enumerate(exhibit.elections, 1):
        optimal = by_definition(exhibit.rule, election)
        bold = {frozenset(re.findall(r"\w", row[0])) for row in rows if "**" in row[column]}
        assert bold == set(optimal) & set(exhibit.full_sets())
        assert frozenset().union(*bold) == frozenset().union(*optimal)


def test_an_election_that_does_not_show_its_point_stops_the_note():
    with pytest.raises(WeakPBError, match="does not show"):
        replace(EXHIBITS["limit, cardinality"], change={"budget": 5}).table()
