"""All the exercises, by name."""

from __future__ import annotations

from ..notation import in_order
from ..support.errors import WeakPBError, short_repr
from . import example_exercises, hand_exercises, proof_exercises, proportionality_exercises
from .checker import Exercise

_MODULES = example_exercises, hand_exercises, proof_exercises, proportionality_exercises
_FOUND = {each.name: each for module in _MODULES for each in vars(module).values() if isinstance(each, Exercise)}
EXERCISES = {name: _FOUND[name] for name in in_order(_FOUND)}


def exercise(name: str, seed: str | int = "") -> Exercise:
    """The exercise of that `name`: its notebook's number and a letter. A `seed` gives a student their own election.

    >>> exercise("1a").check("5")
    Not yet. 5 is too high. Hint: count classes, not projects.
    """
    if name not in EXERCISES:
        raise WeakPBError(f"there is no exercise {short_repr(name)}; the exercises are {', '.join(EXERCISES)}")
    found = EXERCISES[name]
    seed = str(seed).strip()
    return found.redraw(seed) if seed and found.redraw else found
