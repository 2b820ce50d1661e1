"""Lets long work share the one core with polls and clients."""

import asyncio
import threading
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from translator.core.clock import now

THREAD_TURN_S = 0.004
REST_S = 0.01
MAX_RESTS = 100
"""A gateway that is always busy must still get on with the work."""

T = TypeVar("T")

_thread = threading.local()


def giving_way(items: Iterable[T]) -> Iterator[T]:
    """The items. Any thread but the main one rests now and then between two of them.

    Beside a busy thread, the loop must win Python's lock back after each system call. A large
    site's polls would then fall behind by seconds.
    """
    if threading.current_thread() is threading.main_thread():
        yield from items
        return
    for item in items:
        if time.perf_counter() > getattr(_thread, "rests_at", 0):
            time.sleep(THREAD_TURN_S)
            _thread.rests_at = time.perf_counter() + THREAD_TURN_S
        yield item


async def until_idle() -> None:
    """Return once the loop has caught up, which it shows by running a timer on time."""
    for _ in range(MAX_RESTS):
        due = now() + REST_S
        await asyncio.sleep(REST_S)
        if now() - due < REST_S / 2:
            return
