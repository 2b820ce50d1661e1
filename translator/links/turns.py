"""Who uses a shared link next."""

import asyncio
import math
from collections import deque
from enum import IntEnum

PROBE_REST = 2.0
"""After a dead device has held the link for t, none does again for this many times t."""
LONGEST_REST = 6.0
"""The process may have stood still for most of t."""
LIVE_FOR = 30.0


class Priority(IntEnum):
    WRITE = 0
    POLL = 1
    RETRY = 2
    """A request to a device that has just stopped answering."""
    PROBE = 3
    """A request to one that has long been dead."""


class Turns:
    """Writes go first, polls in order of arrival, and dead devices share a third of the time."""

    def __init__(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._queues: dict[Priority, deque[asyncio.Future[None]]] = {p: deque() for p in Priority}
        self._taken_at: float | None = None
        self._probes_rest_until = -math.inf
        self._timer: asyncio.TimerHandle | None = None

    async def take(self, priority: Priority) -> None:
        if self._taken_at is None and priority < Priority.RETRY:
            self._taken_at = self._loop.time()
            return
        waiter = self._loop.create_future()
        self._queues[priority].append(waiter)
        self._hand_on()
        try:
            await waiter
        except asyncio.CancelledError:
            if not waiter.cancelled():
                self.give_back()
            raise

    def give_back(self, *, wasted: bool = False) -> None:
        """`wasted`: a dead device kept live ones waiting."""
        moment = self._loop.time()
        if wasted and self._taken_at is not None:
            rest = min(PROBE_REST * (moment - self._taken_at), LONGEST_REST)
            self._probes_rest_until = moment + rest
        self._taken_at = None
        self._hand_on()

    def _hand_on(self) -> None:
        if self._taken_at is not None:
            return
        resting = self._loop.time() < self._probes_rest_until
        for priority in (Priority.WRITE, Priority.RETRY, Priority.PROBE, Priority.POLL):
            queue = self._queues[priority]
            while queue and not (resting and priority >= Priority.RETRY):
                waiter = queue.popleft()
                if not waiter.done():
                    self._taken_at = self._loop.time()
                    waiter.set_result(None)
                    return
        if resting and self._timer is None:
            self._timer = self._loop.call_at(self._probes_rest_until + 0.001, self._rest_over)

    def _rest_over(self) -> None:
        self._timer = None
        self._hand_on()
