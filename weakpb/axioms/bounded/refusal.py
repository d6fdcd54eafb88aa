"""Why nothing is proved."""

from ...support.errors import WeakPBError


class Unprovable(WeakPBError):
    """The prover does not cover this axiom or this rule. A search still does."""


class Unfollowable(Unprovable):
    """A function does something that the prover cannot follow. The message says what, as in "reads an id"."""


class Endless(WeakPBError):
    """A function does not end on a small election, so a search must not call it either."""
