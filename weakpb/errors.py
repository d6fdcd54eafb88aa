"""The one error and the one warning that weakpb raises."""

from __future__ import annotations

import warnings
from collections.abc import Iterable


class WeakPBError(ValueError):
    """Bad input, or a question that cannot be answered exactly."""


class WeakPBWarning(UserWarning):
    """The input was usable, but the result may not mean what you expect."""


def warn(message: str) -> None:
    warnings.warn(message, WeakPBWarning, stacklevel=3)


def brief(value: object, limit: int = 60) -> str:
    """A value quoted for a message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= limit else text[: limit - 1] + "…"


def listing(items: Iterable[object], limit: int = 8) -> str:
    """The first few items, quoted for a message."""
    shown = [brief(item) for item in items]
    return ", ".join(shown[:limit]) + (f" and {len(shown) - limit} more" if len(shown) > limit else "")
