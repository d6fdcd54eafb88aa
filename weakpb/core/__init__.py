"""Sections 2 to 5 of the paper, as printed. Read the four files in this order.

- `election`: projects, costs, a budget and weak rankings (Section 2).
- `rules`: the three families of rules (Sections 3 and 4).
- `moves`: the changes to an election that the axioms speak of (Section 5).
- `axioms`: the ten axioms (Section 5).

Nothing here checks its input or is written for speed. The rest of weakpb does both, and is tested against this folder.

>>> from weakpb.core import axioms, rules
>>> from weakpb.core.election import Election, strict_ranking
>>> town = Election({"a": 1, "b": 2, "c": 3}, 3, (strict_ranking("cba"),), (1,))
>>> def rule(election):
...     return rules.cost_worthy_rule(election, rules.cost, worth=[3, 3, 1])
>>> [sorted(S) for S in rule(town)]
[['a', 'b'], ['c']]
>>> axioms.candidate_monotonicity(rule, town)
False
"""
