"""Decide an axiom for any number of voters, where a rule's score is a sum over them.

Fix the costs and the budget. A ballot then adds a known amount to the score of each feasible set, so every score is
linear in the numbers of voters who cast each ballot. Z3 looks for numbers with which the axiom is broken.

- `sums` finds those amounts by calling the rule, and tests that they do add up.
- `questions` says what would break each axiom.
- `counting` puts a question to Z3.
- `proof` goes through all the costs and budgets up to a size.
"""
