"""What the modules on one link must know of each other."""

import asyncio
import contextlib
import math
from collections import defaultdict
from collections.abc import AsyncIterator
from weakref import WeakKeyDictionary

from translator.core.clock import now
from translator.core.errors import LinkBusy
from translator.links.link import LONGEST_WRITE_WAIT, Link

QUICK = 0.25
"""How long a read waits on a shared bus. Modules are allowed 2 s, and seen to need 0.1 s."""
SLOW_FOR = 600.0
POLLING_AFTER_SLOW_COMMAND = 3.0


class Bus:
    """Knows which addresses are slow: any module's driver may be the one to see a late reply."""

    def __init__(self) -> None:
        self.next_tryout = -math.inf
        """When a command that modules may ignore can cost the bus a time-out again."""
        self.unanswered: defaultdict[int, set[int]] = defaultdict(set)
        """For each address, the commands to which a reply may still come."""
        self.asks_since_echo = math.inf
        self._overdue: set[int] = set()
        self._slow_until: dict[int, float] = {}
        self._slow_command = asyncio.Lock()
        self._next_slow_command = -math.inf

    def is_slow(self, address: int) -> bool:
        return now() < self._slow_until.get(address, -math.inf)

    def heard_unasked(self, address: int) -> None:
        if address in self._overdue:
            self._overdue.remove(address)
            self._slow_until[address] = now() + SLOW_FOR

    def answered(self, address: int, after: float) -> None:
        self.asks_since_echo += 1
        self._overdue.discard(address)
        if after > QUICK * 0.8:
            self._slow_until[address] = now() + SLOW_FOR

    def missed(self, address: int, after: float) -> None:
        self._overdue.add(address)
        if after > QUICK * 2:  # it had its chance to be slow, and may be dead
            self._slow_until.pop(address, None)

    @contextlib.asynccontextmanager
    async def slow_command(self) -> AsyncIterator[None]:
        """Writes go ahead of polls, so a run of slow ones would let every value go stale."""
        async with contextlib.AsyncExitStack() as held:
            try:
                async with asyncio.timeout(LONGEST_WRITE_WAIT):
                    await held.enter_async_context(self._slow_command)
                    await asyncio.sleep(max(0, self._next_slow_command - now()))
            except TimeoutError:
                raise LinkBusy("another module is storing a setting") from None
            try:
                yield
            finally:
                self._next_slow_command = now() + POLLING_AFTER_SLOW_COMMAND


_BUSES: WeakKeyDictionary[Link, Bus] = WeakKeyDictionary()


def bus_of(link: Link) -> Bus:
    return _BUSES.setdefault(link, Bus())
