"""The elections of the paper's Examples 2 to 7."""

from __future__ import annotations

from ..election.instance import Instance

TRUNCATION = Instance(
    {"a1": 3, "a2": 3} | {f"a{j}": 2 for j in range(3, 9)},
    5,
    ["a1 > {a2, a3, a4} > a5 > {a6, a7} > a8", "{a1, a3} > {a4, a6} > a5 > {a2, a7} > a8"],
)
"""Examples 2 and 3."""

PANEL = Instance(
    {"A": 10, "B": 90, "C": 30, "D": 30, "E": 30}, 100, ["A > B > {C, D} > E", "A > C > {B, D} > E"], weights=[3, 3]
)
"""Examples 4 and 6."""

SEMINAR = Instance(
    {"t1": 60, "t2": 60, "t3": 40, "t4": 40, "t5": 20, "t6": 20, "t7": 20, "t8": 20},
    120,
    [
        "t1 > t3 > t2 > t5 > t4 > t6 > t7 > t8",
        "t2 > t3 > t1 > t4 > t5 > t7 > t8 > t6",
    ],
)
"""Example 5. The paper gives the two hours and the worth vector; the talks and the audience are made up."""

NEEDS = Instance(
    {"a1": 4, "a2": 2, "a3": 5, "a4": 3, "a5": 2}, 12, ["a1 > {a2, a4} > a3 > a5", "{a3, a4} > a1 > a5 > a2"]
)
"""Example 7, with a need of 7."""
