#let facts = json(bytes(sys.inputs.facts))
#let title = [A note on _Indivisible Participatory Budgeting under Weak Rankings_]

#set document(title: title, date: none)
#set page(paper: "a4", margin: (x: 17mm, y: 17mm), columns: 2, numbering: "1")
#set columns(gutter: 7mm)
#set text(size: 10pt, lang: "en", region: "gb")
#set par(justify: true, leading: 0.52em, spacing: 0.8em)
#show heading.where(level: 1): set text(size: 12pt)
#show heading.where(level: 2): set text(size: 10pt)

// A formula is never broken inside a relation.
#let whole(words) = words.replace(regex(" ([=≤≥<>−+]) "), found => "\u{a0}" + found.captures.first() + "\u{a0}")
#let range(cell) = whole(facts.ranges.at(cell))
#let marked(cell) = for (k, piece) in cell.split("**").enumerate() { if calc.odd(k) { strong(piece) } else { piece } }

#let exhibit(name) = block(breakable: false, width: 100%, fill: luma(245), inset: 5pt, above: 0.6em, below: 0.6em, {
  let shown = facts.exhibits.at(name)
  set text(size: 9pt)
  set par(justify: false)
  [_#whole(shown.rule)._ \ #shown.money]
  v(-0.6em)
  table(
    columns: (0.7fr, 1fr, 1fr), stroke: none, inset: (x: 0pt, y: 2.7pt),
    [], [_Before_], [_After_],
    table.hline(stroke: 0.3pt),
    ..shown.voters.flatten().map(marked),
    table.hline(stroke: 0.3pt),
    ..shown.scores.flatten().map(marked),
  )
})

#place(top + center, float: true, scope: "parent")[
  #text(size: 15pt, weight: "bold", title)

  To Gogulapati Sreedurga and Yadati Narahari, #facts.date

  From #if facts.sender == "" { box(width: 9cm, line(length: 100%, stroke: 0.4pt)) } else { facts.sender }
]

We wrote a program and a course, weakpb, to go with your paper, and checked its axiomatic results in the Lean proof
assistant. Most of the paper stands as printed. But Theorem 7(1) and Proposition 9(i) are false. For greedy-truncation with
cost, a small change makes all your ticks and crosses true. Among rules of its form, it is the only one for costs
below L. We would be grateful to hear where we have misread you.

= Theorem 7(1) is false

Moving x above x′ can cost x′ the voter's approval. If x won only together with x′, it falls with x′. Below, {a, b} is the
one optimal set. Voter 1 moves _a_ above _b_, and then {c} is the one optimal set.

#exhibit("candidate_monotonicity.greedy_cost")

Each box gives the rankings, with approvals in bold. Then it scores every set that leaves no room for another project, with
the optimum in bold. We call the utilities |S|, c(S) and "1~if~|S|~>~0" _cardinality_, _cost_ and _coverage_. We stop
Algorithm 1 at the first class that does not fit, as in Example 2.

== A repair: fractional truncation

Let the project at which a voter's budget runs out count for the money that is left. A voter then gives project x

#align(center)[min(c(x), max(0, L − D))]

points, where D is the cost of all that they rank strictly above it. The feasible set with the most points wins. This is
close to the per-dollar knapsack voting of Goel et al.

When x passes x′, no third project's points change. The pair gets min(c(x) + c(x′), max(0, L − D)) in either order, where
D is the cost above both. So x gains just what x′ loses: no set with x loses, and no set without x gains. The rule has
exactly the seven ticks and three crosses that you print for greedy-truncation with cost.

== It is the only repair

Take any rule whose points depend only on c(x) and D. Let it agree with Algorithm 1 in giving c(x) points if D~+~c(x)~≤~L, and
none if D~≥~L. If it is candidate monotone, it is fractional truncation on every cost below L. With 1 point in place of
c(x), as under cardinality, no such rule is candidate monotone once L~≥~3. This is in the spirit of the characterisations
that your conclusion suggests.

== The other five layered rules

#block(sticky: true)[
Each fails too, the cost-worthy ones for some α. In each box, _a_ wins until voter 1 moves it above _b_.
]
#exhibit("candidate_monotonicity.worthy_cost")
#exhibit("candidate_monotonicity.greedy_cardinality")
#exhibit("candidate_monotonicity.greedy_coverage")
#exhibit("candidate_monotonicity.worthy_cardinality")
#exhibit("candidate_monotonicity.worthy_coverage")

The last four need a tie between optimal sets. Under cardinality and coverage, a project that is in _every_ optimal set still
wins. Under all six rules, x still wins if some optimal set has x without x′, or if the two cost the same.

Some worth vectors need no proviso. Say that α _keeps_ an axiom if it does so at every budget L~≥~α(1). With m~≥~3
projects, as in all conditions below, α keeps candidate monotonicity:

- under cost, exactly when #range("candidate_monotonicity.worthy_cost")\;
- under coverage, exactly when #range("candidate_monotonicity.worthy_coverage")\;
- under cardinality, exactly when #range("candidate_monotonicity.worthy_cardinality").

= Proposition 9(i) is false

#block(sticky: true)[
α(1) < α(m) + 2 is not enough for limit monotonicity, under either utility. One more unit of budget can let two projects
replace one. In both boxes, _a_ wins until the budget grows.
]
#exhibit("limit_monotonicity.worthy_cardinality_gentle")
#exhibit("limit_monotonicity.worthy_coverage_gentle")

*Repair.* α keeps the axiom:

- under cardinality, exactly when #range("limit_monotonicity.worthy_cardinality")\;
- under coverage, exactly when #range("limit_monotonicity.worthy_coverage").

= Four theorems that reach too far

Each speaks of "any" cost-worthy rule in a range, and some rules in that range are exceptions.

*Theorem 5* claims NP-hardness under coverage whenever α(1)~≠~α(m). Let only the last entry of α be lower. A voter then refuses
a project that costs at most α(1) only by ranking it last. So any two such projects cover everyone, and trying all sets of up
to two finds an optimum. The theorem holds if α falls at a rank that does not grow with m. Its reduction builds more projects than α has entries,
so the last entry of α must be repeated for them.

*Theorem 8(1).* Your own α = (L, x, …, x) is non-crossing monotone under coverage. A rival set can overtake the chosen one only
if the voter gains an approval at rank 1, while approving another chosen project lower down. But everyone approves that other
project, so the chosen set covers all voters. Under coverage, α keeps the axiom exactly when
#range("non_crossing_monotonicity.worthy_coverage").

*Theorem 10(2).* If α(1) ≤ 1, nobody approves a project that can be discounted, so its score cannot fall. Under cost, α keeps
discount monotonicity exactly when #range("discount_monotonicity.worthy_cost").

*Theorem 11(3).* Under coverage, α = (2, …, 2, 0) is limit monotone. Any two projects of cost 1 or 2 cover everyone. When the
new unit first lets such a pair fit, each old winner is in one that fits. The theorem is right for every other vector.

= Two remarks

#block(sticky: true)[
*Ties in Section 5.2.* The proofs swap two projects that are tied with no others, and so do we above. Beside a tie, "one
position forward" could mean swapping with one project of the class above, joining that class, or moving ahead of one's own
class. Theorem 7(2), Proposition 7 under cardinality and cost, and our own repair each fail under some such reading. Here _a_
loses when voter 1 moves it ahead of _b_. The scores are disutilities.
]
#exhibit("beside a tie")

*The need L / n.* Proposition 5 holds for each fixed need. But the suggested λ~=~L~/~n is not consistent, since it falls as
voters join. Let _a_, _b_ and _c_ cost 1, 1 and 2, with L~=~2. One voter who ranks a~>~c~>~b chooses {c}, and two such voters
do not.

= Slips in the proofs

- *Theorem 3.* The table's first row gives a cost of 0 to a score that cannot be reached. It needs ∞ there, and a column for
  score 0. Propositions 1 and 3 use the same table.
- *Theorem 6.* Table 2 cites it for all needs, but its reduction has λ = 1. The other two ranges are hard too, by scaling
  the money and by a reduction from Hitting Set.
- *Theorem 8.* In the cost-worthy example, {a#sub[2], a#sub[3]} fits and covers all voters, so {a#sub[1], a#sub[3]} is not
  chosen.
- *Theorems 8, 10 and 11.* Some other examples fail for part of their range. We can send examples for the rest.

= In all

Count each tick or cross of Tables 1 and 2 as one claim, for each range that a cell names. Of these
#facts.axioms.values().sum() claims, we confirm #facts.axioms.confirmed. The #facts.axioms.refuted false ones have a box each
above. The other #facts.axioms.overstated are the crosses of Theorems 8, 10 and 11 that reach too far. Of the #facts.complexity.values().sum() entries on
complexity, #facts.complexity.overstated reaches too far (Theorem~5), and #facts.complexity.repaired rest on the #facts.gaps slips in
Theorems 3 and 6.

Lean checks the repairs and the conditions on α for all numbers of projects and voters. It does not check running times. Our
numbering follows the LaTeX source of arXiv 2207.07981, which has 12 theorems and 11 propositions. Thank you for a paper that
is precise enough to be run.
