"""Each kind of diagram, on the paper's elections and on awkward ones."""

from notebook_code import defined_in

from tools.errata import witnesses
from weakpb import CostWorthy, GreedyTruncation, Instance, NeedBased, axioms
from weakpb.paper import algorithms, examples, problems, reductions
from weakpb.views import ballots, constructions, funding, lines

ODD_NAMES = [
    "Plac zabaw przy ulicy Długiej i Krótkiej w Nowej Hucie, etap II",
    "WM" * 40,
    "公園の改修と新しい遊具の設置についての提案",
    "حديقة عامة",
    "ЖИЛИЩНЫЙ ЩИТ",
    "குழந்தைகள் விளையாட்டு மைதானம்",
    "🌳🌳🌳",
    '</text><script>$x$ & "y"',
    "bell\x07 \u202e \ud800\n",
]


def drawings():
    cost, count = GreedyTruncation("cost"), GreedyTruncation("cardinality")
    odd = Instance(
        {name: 10**12 + k for k, name in enumerate(ODD_NAMES)}, 3 * 10**12, [ODD_NAMES, ODD_NAMES[:2:-1], []]
    )
    odd = odd.replace(weights=[1, 1_234_567, 1], decimals=2)
    named = Instance({str(k): k + 1 for k in range(9)}, 12, [list("012345678"), [list("8765")]], official=["0"])
    named = named.replace(names={str(k): name for k, name in enumerate(ODD_NAMES)})
    house = problems.VertexCover([(1, 2), (2, 3), (3, 4), (4, 5), (5, 1), (2, 5)], 3)
    committee_to_need = defined_in("07_chamberlin_courant").committee_to_need
    hitting_set_to_need = defined_in("24_large_needs").hitting_set_to_need
    found = {
        "rankings": ballots.rankings(examples.NEEDS, {"a1", "a2"}, "the prefix"),
        "truncation": ballots.truncation(examples.TRUNCATION),
        "staircase": ballots.staircase(examples.SEMINAR, (60, 40, 40, 40, 20, 20, 20, 0)),
        "filling": ballots.filling(examples.NEEDS, 7, [{"a1", "a2", "a3"}, {"a1", "a3", "a4"}, set()]),
        "groups": ballots.move(cost, axioms.consistency.part(examples.PANEL, [1, 2])),
        "split": ballots.move(cost, axioms.splitting_monotonicity.split(examples.PANEL, "B", [60, 30])),
        "numbers": constructions.reduction(reductions.subset_sum_to_greedy(problems.SubsetSum([3, 5, 6, 8], 14))),
        "no numbers": constructions.reduction(reductions.subset_sum_to_greedy(problems.SubsetSum([3, 5], 4))),
        "graph": constructions.reduction(reductions.vertex_cover_to_greedy(house)),
        "odd graph": constructions.reduction(
            reductions.vertex_cover_to_greedy(problems.VertexCover([ODD_NAMES[:2], ODD_NAMES[1:3]], 2))
        ),
        "committee": constructions.reduction(committee_to_need(problems.ChamberlinCourant(["abc"], 1, 2))),
        "hitting set": constructions.reduction(hitting_set_to_need(problems.HittingSet([{1, 2}, {3}], 2))),
        "answers": ballots.answers(examples.PANEL, {"Greedy": cost, "Need": NeedBased(1)}),
        "need move": ballots.move(NeedBased(7), axioms.discount_monotonicity.discount(examples.NEEDS, "a1")),
        "table": constructions.table(algorithms.dynamic_program(count, examples.NEEDS)),
        "wide table": constructions.table(algorithms.dynamic_program(cost, named)),
        "curves": lines.curves([4, 8, 16], {"slow": [9, 30, 120], "fast": [16, 256, 65536]}, "size", "cells", "y"),
        "flat curve": lines.curves([1], {"one point": [0.5]}, "x", "y"),
        "odd rankings": ballots.rankings(odd, ODD_NAMES[:2], ODD_NAMES[0]),
        "odd truncation": ballots.truncation(odd),
        "odd staircase": ballots.staircase(odd, ["50%", 0]),
        "odd filling": ballots.filling(odd, 2 * 10**10, [ODD_NAMES[:2]]),
        "odd move": ballots.move(
            CostWorthy("cost", [10**13]), axioms.discount_monotonicity.discount(odd, ODD_NAMES[0])
        ),
        "funded": funding.funded(named, {str(rule): rule(named) for rule in (cost, count, NeedBased(1))}),
    }
    for name in "crossing_greedy", "crossing_constant_need", "limit_greedy_cost", "affordability_need":
        found[name] = ballots.before_after(getattr(witnesses, name).example())
    return found
