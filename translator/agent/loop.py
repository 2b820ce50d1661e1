"""The gateway's event loop: uvloop, on a clock that goes on while the machine is suspended.

The usual monotonic clock stops in suspend, so that last night's values would pass for fresh in
the morning. Timers still do not count that time: whatever must not be late compares the clock.
"""

import asyncio
import functools
import time
from collections.abc import Callable
from contextvars import Context
from typing import Any

import uvloop

_CLOCK = getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC)


class Loop(uvloop.Loop):
    """An event loop whose `time` counts time in suspend."""

    # Every read asks the time, and a partial runs no Python code.
    time = staticmethod(functools.partial(time.clock_gettime, _CLOCK))

    def call_at(  # type: ignore[override]
        self, when: float, callback: Callable[..., Any], *args: Any, context: Context | None = None
    ) -> asyncio.TimerHandle:
        """As asyncio's. libuv counts from the last whole millisecond, so it would be early."""
        delay = when - self.time()
        return self.call_later(delay + 0.001 if delay > 0 else 0, callback, *args, context=context)
