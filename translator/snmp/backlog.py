"""Work for pysnmp, done a little at a time so that polling and plain reads go on beside it."""

import asyncio
import logging
import time
from collections import deque
from collections.abc import Callable

from translator.core.journal import Throttle

MAX_WAITING_JOBS = 256
SLICE = 0.004
"""Seconds of work before the loop gets a turn."""
COSTLY = 0.02
"""A slice that used this much processor time is followed by as long a pause."""

log = logging.getLogger("translator.snmp")


class Backlog:
    """A bounded queue of requests for the full path."""

    def __init__(self) -> None:
        self._jobs: deque[Callable[[], None]] = deque()
        self._next: asyncio.Handle | None = None
        self._faults = Throttle()

    def add(self, job: Callable[[], None]) -> bool:
        """Queue a job. False if there is no room."""
        if len(self._jobs) >= MAX_WAITING_JOBS:
            return False
        self._jobs.append(job)
        if self._next is None:
            self._next = asyncio.get_running_loop().call_soon(self._work)
        return True

    def close(self) -> None:
        """Drop what is waiting."""
        self._jobs.clear()
        if self._next:
            self._next.cancel()

    def _work(self) -> None:
        self._next = None
        began, spent = time.thread_time(), 0.0
        while self._jobs and spent < SLICE:
            try:
                self._jobs.popleft()()
            except Exception:
                if line := self._faults.admit(None, "internal error in an SNMP request"):
                    log.exception("%s", line)
            spent = time.thread_time() - began
        if spent >= COSTLY:
            self._next = asyncio.get_running_loop().call_later(spent, self._work)
        elif self._jobs:
            self._next = asyncio.get_running_loop().call_soon(self._work)
