"""Who uses a shared link next."""

import asyncio
import math
from collections import deque
from enum import IntEnum

PROBE_BACKOFF = 2.0
"""After a dead device has held the link for t, none does again for this many times t."""
MAX_PROBE_BACKOFF_S = 6.0
"""The process may have stood still for most of t."""
POLLING_AFTER_SLOW_WRITE_S = 3.0
"""Writes go ahead of polls, so a run of slow ones would let every value go stale."""
LIVE_FOR_S = 30.0


class Priority(IntEnum):
    """What a turn is wanted for."""

    WRITE = 0
    POLL = 1
    RETRY = 2
    """A request to a device that has just stopped answering."""
    PROBE = 3
    """A request to one that has long been dead."""
    SLOW_WRITE = 4


_ORDER = (Priority.WRITE, Priority.SLOW_WRITE, Priority.RETRY, Priority.PROBE, Priority.POLL)
_POLL, _SLOW_WRITE = Priority.POLL, Priority.SLOW_WRITE  # an enum's members are slow to look up


class Turns:
    """Writes go first, polls in order of arrival, and dead devices share a third of the time."""

    def __init__(self) -> None:
        self._loop = asyncio.get_running_loop()
        self.clock = self._loop.time
        self._queues: dict[Priority, deque[asyncio.Future[None]]] = {p: deque() for p in _ORDER}
        self._not_before = dict.fromkeys(_ORDER, -math.inf)
        self._taken: Priority | None = None
        self._taken_at = 0.0
        self._is_wanted = False
        """False only if nobody waits."""
        self._timer: asyncio.TimerHandle | None = None

    def take_if_free(self) -> bool:
        """Take the turn for a poll, unless someone has it."""
        if self._taken is not None:
            return False
        self._taken, self._taken_at = _POLL, self.clock()
        return True

    async def take(self, priority: Priority) -> None:
        """Return with the turn."""
        if self._taken is None and priority < Priority.RETRY:
            self._taken, self._taken_at = priority, self.clock()
            return
        waiter = self._loop.create_future()
        self._queues[priority].append(waiter)
        self._is_wanted = True
        self._hand_on()
        try:
            await waiter
        except asyncio.CancelledError:
            if not waiter.cancelled():
                self.give_back()
            raise

    def give_back(self, *, wasted: bool = False, overtime: float = 0.0) -> None:
        """`wasted`: a dead device kept live ones waiting. It is not charged for `overtime`."""
        if (priority := self._taken) is not None and (wasted or priority is _SLOW_WRITE):
            taken_at, moment = self._taken_at, self.clock()
            if wasted:
                charged = max(moment - taken_at - overtime, 0.0)
                until = moment + min(PROBE_BACKOFF * charged, MAX_PROBE_BACKOFF_S)
                self._not_before[Priority.RETRY] = self._not_before[Priority.PROBE] = until
            if priority is Priority.SLOW_WRITE:
                self._not_before[priority] = moment + min(
                    moment - taken_at, POLLING_AFTER_SLOW_WRITE_S
                )
        self._taken = None
        if self._is_wanted:
            self._hand_on()

    def _hand_on(self) -> None:
        if self._taken is not None:
            return
        wake_at = math.inf
        for priority, queue in self._queues.items():
            if queue and self.clock() < self._not_before[priority]:
                wake_at = min(wake_at, self._not_before[priority])
                continue
            while queue:
                waiter = queue.popleft()
                if not waiter.done():
                    self._taken, self._taken_at = priority, self.clock()
                    waiter.set_result(None)
                    return
        self._is_wanted = wake_at < math.inf
        if self._is_wanted:
            if self._timer:
                self._timer.cancel()
            self._timer = self._loop.call_at(wake_at + 0.001, self._hand_on)
