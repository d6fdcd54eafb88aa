"""What a question's words may decide about the direction."""

import random
import re

import pytest
from formats.samples import COSTS, RANKED, SCORES, grid, question_grid, table

from weakpb import Instance, WeakPBError, read


@pytest.mark.parametrize(
    "question",
    [
        "Rank: {}",
        "rank_{}",
        "{} - rank",
        "{} (rank)",
        "3. Please rank the 4 projects for 2026 [{}]",
        "Rank your top 3 [{}]",
        "Give each project a rank [{}]",
        "Help us rank the projects [{}]",
        "Town budget 2026 ranking [{}]",
        "In what order should we build them? [{}]",
        "Rank at least 2 projects [{}]",
        "Rank the projects by how important they are to you [{}]",
        "Put the projects in order of preference [{}]",
        "How would you rank these? [{}]",
        "Rank from most (1) to least (4) important [{}]",
        "Rank from 1 (most preferred) to 4 (least preferred) [{}]",
        "Rank from best to worst [{}]",
        "Rank from 1 to 4, with 1 being your favourite [{}]",
        "Rank (1 = first choice, 2 = second choice) [{}]",
        "Your priorities (1 = highest) [{}]",
    ],
)
def test_a_request_for_ranks_makes_1_best(read_form, question):
    assert read_form(question_grid(question)) == (Instance(COSTS, 100, RANKED), "")


@pytest.mark.parametrize(
    "question",
    [
        "Would it make our town a better place? [{}]",
        "In order to help us, judge each project [{}]",
        "Our town ranks last. What would help? [{}]",
        "What is your position on each project? [{}]",
        "Place a value on each [{}]",
        "To help us rank them, give each a mark [{}]",
        "Order of magnitude of the benefit [{}]",
        "Your preference [{}]",
        "How useful is it near the taxi rank? [{}]",
        "Rank the projects (4 = best) [{}]",
        "Rank the projects (4 = a lot) [{}]",
        "Rank the projects, 1 = least important [{}]",
        "Rank from 1 (low) to 4 (high) [{}]",
        "Rank from least to most important [{}]",
        "Rank the projects, giving 4 to your favourite [{}]",
        "Rank the projects, best = 4 [{}]",
        "Rank each with up to 4 stars [{}]",
        "Rank them; a higher number is better [{}]",
        "Rank from 4 to 1 [{}]",
        "Rate each, and we will rank them [{}]",
        "Ordnen Sie die Projekte (4 = am wichtigsten) [{}]",
        "Classez du moins au plus utile [{}]",
        "Arvioi hankkeet [{}]",
        "Classez les projets [{}]",
        "Bringen Sie die Projekte in eine Rangfolge [{}]",
        "Project ranking [{} (a new one)]",
        "Projects for the Library district: rank them [{}]",
        "Rank the projects that cut the crime rate [{}]",
        "Rank the projects that make our town a better place [{}]",
    ],
)
def test_a_stray_word_never_makes_1_best(read_form, question):
    with pytest.raises(WeakPBError, match="--order high"):
        read_form(question_grid(question, SCORES))
    found, _ = read_form(question_grid(question, SCORES), order="high")
    assert found == Instance(COSTS, 100, RANKED) and found.points[0] == {
        "Park": 3,
        "Pool": 4,
        "Lights": 1,
        "Library": 2,
    }


NEUTRAL = "please rank the following projects in order of preference these your".split()
OTHER = (
    "giving favourite 4 four last worst least points stars reverse more higher not cost paras 最高 ↑ up bottom".split()
)


def test_no_wording_reverses_a_ballot_without_an_option(save):
    rng = random.Random(0)
    for _ in range(150):
        words = ["rank", *rng.sample(NEUTRAL, rng.randint(0, 6)), *rng.sample(OTHER, rng.randint(1, 3))]
        words += ["".join(rng.choices("aeiklmnost", k=7))] * rng.randint(0, 1)
        rng.shuffle(words)
        if re.search(r"^4 |(4|four) (projects|favourite)", question := " ".join(words)):
            continue  # these number the question, or count the projects
        backwards = [";".join(ranking.split(" > ")[::-1]) for ranking in RANKED]
        path = save("b.csv", rng.choice([grid(question + " [{a}]", SCORES), table(question, backwards)]))
        with pytest.raises(WeakPBError, match="order='high'"):
            read(path, COSTS, 100)
        assert read(path, COSTS, 100, order="high") == Instance(COSTS, 100, RANKED), question
