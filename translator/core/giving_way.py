"""Lets long work share the one core with polls and clients."""

import asyncio
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from typing import TypeVar
from weakref import WeakKeyDictionary

from translator.core.clock import now

THREAD_TURN_S = 0.003
REST_S = 0.01
MAX_RESTS = 100
"""A gateway that is always busy must still get on with the work."""
MAX_PER_PASS = 20
_WATCHED_FROM = 10
"""Until so many have gone through, it does not matter in how many passes."""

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
            time.sleep(2 * THREAD_TURN_S)
            _thread.rests_at = time.perf_counter() + THREAD_TURN_S
        yield item


async def until_idle() -> None:
    """Return once the loop has caught up, which it shows by running a timer on time."""
    for _ in range(MAX_RESTS):
        due = now() + REST_S
        await asyncio.sleep(REST_S)
        if now() - due < REST_S / 2:
            return


class Turnstile:
    """Lets only so many requests start in one pass of the loop.

    Clients are served between two passes. Without it a pass would take long whenever thousands of
    devices are due together, as after a start or an outage of the network.
    """

    def __init__(self) -> None:
        self._passed = 0
        self._waiting: deque[asyncio.Future[None]] = deque()

    def enter(self, loop: asyncio.AbstractEventLoop) -> asyncio.Future[None] | None:
        """None to go on at once, or else what to wait for."""
        self._passed += 1
        if self._passed == _WATCHED_FROM:
            loop.call_soon(self._next_pass, loop)
        if self._passed <= MAX_PER_PASS:
            return None
        self._waiting.append(waiter := loop.create_future())
        return waiter

    def _next_pass(self, loop: asyncio.AbstractEventLoop) -> None:
        self._passed = 0
        while self._waiting and self._passed < MAX_PER_PASS:
            if not (waiter := self._waiting.popleft()).done():
                waiter.set_result(None)
                self._passed += 1
        if self._passed >= _WATCHED_FROM:
            loop.call_soon(self._next_pass, loop)


_TURNSTILES: WeakKeyDictionary[asyncio.AbstractEventLoop, Turnstile] = WeakKeyDictionary()


def turnstile_of(loop: asyncio.AbstractEventLoop) -> Turnstile:
    """The one that all polls on this loop share."""
    return _TURNSTILES.setdefault(loop, Turnstile())
