"""Exact integers, and sets of items, as NumPy arrays."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def exact_type(largest: int) -> Any:
    """The fastest array type that holds integers up to `largest` exactly."""
    return np.int64 if largest < 2**62 else object


def scaled(values: Array, shift: int) -> Array:
    """`values` times 2 ** `shift`, rounded up. The results must fit in 64 bits."""
    result = values << shift if shift >= 0 else -(-values >> -shift)
    return result.astype(np.int64, copy=False)


def as_rows(sets: Sequence[int], size: int) -> Array:
    """A row of `size` flags for each set."""
    width = (size + 7) // 8
    packed = np.frombuffer(b"".join([chosen.to_bytes(width, "little") for chosen in sets]), np.uint8)
    return np.unpackbits(packed.reshape(len(sets), width), axis=1, count=size, bitorder="little").view(bool)


def as_set(flags: Array) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
