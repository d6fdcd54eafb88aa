"""Put off Ctrl-C until a safe moment.

In the middle of an import it can leave NumPy unusable. Z3's bindings turn it into another error, or lose it.
"""

from __future__ import annotations

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def held_interrupt() -> Iterator[Callable[[], None]]:
    """Hold Ctrl-C until the yielded function is called or the block ends. A second Ctrl-C is not held."""
    pressed = False

    def release() -> None:
        if pressed:
            raise KeyboardInterrupt from None

    def hold(*_: object) -> None:
        nonlocal pressed
        release()
        pressed = True

    ours = threading.current_thread() is threading.main_thread()
    ours = ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, hold)
    try:
        yield release
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        release()
