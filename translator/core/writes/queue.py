"""The line of requests that wait for one device."""

import asyncio
import contextlib
from collections.abc import AsyncIterator

from translator.core.clock import now
from translator.core.writes.model import Reason, WriteError

MAX_WAIT_S = 5.0
"""How long a request may wait behind others. A command that is later than that surprises."""
MAX_WAITING_REQUESTS = 16


class WriteQueue:
    """Lets one request at a time through, in order of arrival."""

    def __init__(self) -> None:
        self._lock = asyncio.Lock()
        self._waiting = 0

    @contextlib.asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        """Raises WriteError if too many wait, or for too long."""
        if self._waiting >= MAX_WAITING_REQUESTS:
            raise WriteError(Reason.BUSY)
        self._waiting += 1
        began = now()
        try:
            async with asyncio.timeout(MAX_WAIT_S):
                await self._lock.acquire()
        except TimeoutError:
            raise WriteError(Reason.BUSY) from None
        finally:
            self._waiting -= 1
        try:
            # Timers do not count the time that the machine was suspended.
            if now() - began > MAX_WAIT_S:
                raise WriteError(Reason.BUSY)
            yield
        finally:
            self._lock.release()
