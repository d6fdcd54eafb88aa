"""The one error and the one warning that weakpb raises."""

from __future__ import annotations

import warnings
from collections.abc import Iterable


class WeakPBError(ValueError):
    """Bad input, or a question that cannot be answered exactly. The message is one sentence with the cause.

    >>> from weakpb import NeedBased
    >>> NeedBased(0)
    Traceback (most recent call last):
    weakpb.support.errors.WeakPBError: need must be above 0 and at most the budget, not 0
    """

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of a traceback, which would only bury the sentence."""
        return [f"{type(self).__name__}: {self}"]


class WeakPBWarning(UserWarning):
    """The input was usable, but the result may not mean what you expect.

    >>> from weakpb import CostWorthy, Instance
    >>> with warnings.catch_warnings(action="error", category=WeakPBWarning):
    ...     CostWorthy("cost", [0])(Instance({"a": 1}, 1, ["a"]))  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    weakpb.support.errors.WeakPBWarning: CostWorthy('cost', worth=[0]) is vacuous here: ...
    """


def warn(message: str) -> None:
    warnings.warn(message, WeakPBWarning, stacklevel=3)


def short_repr(value: object, limit: int = 60) -> str:
    """A value quoted for a message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"


def listing(items: Iterable[object], limit: int = 8) -> str:
    """The first few items, quoted for a message."""
    shown = [short_repr(item) for item in items]
    return ", ".join(shown[:limit]) + (f" and {len(shown) - limit} more" if len(shown) > limit else "")
