"""Keeps the garbage collector's pauses short and rare, as nothing is served during one.

Python starts a collection when objects have grown in number. Polling replaces objects without
adding any, so left alone the young ones pile up for seconds, and their survivors then set off
passes over everything, though next to nothing is garbage.
"""

import asyncio
import gc
import sys
from collections import deque
from collections.abc import Callable

from translator.core.clock import now

YOUNG_PERIOD_S = 0.25
SETTLING_S = 120.0
"""For so long after a device has first come online, memory grows as its buffers fill."""
MEMORY_PERIOD_S = 5.0
MEMORY_SAMPLES = 12
"""Growth must last for so many periods, which that of a reload or a scrape does not."""
MAX_GROWTH = 1.25
"""A full collection is due once memory is this many times the least since the last one."""
_NEVER = 2**31 - 1


async def collect_garbage(count_online: Callable[[], int] = int) -> None:
    """Run the full garbage collections.

    Until cancelled. Python's own collections of the young go on beside it.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(*thresholds[:2], _NEVER)
    latest: deque[int] = deque(maxlen=MEMORY_SAMPLES)
    least, most_online, settled_at = 0, -1, 0.0
    try:
        while True:
            await _collect_young(MEMORY_PERIOD_S)
            latest.append(sys.getallocatedblocks())
            if (online := count_online()) > most_online:
                most_online, settled_at = online, now() + SETTLING_S
            least = latest[-1] if now() < settled_at else min(least, latest[-1])
            if min(latest) > least * MAX_GROWTH and now() >= settled_at:
                gc.collect()
                least = sys.getallocatedblocks()
                latest.append(least)
    finally:
        gc.set_threshold(*thresholds)


async def _collect_young(seconds: float) -> None:
    for _ in range(round(seconds / YOUNG_PERIOD_S)):
        await asyncio.sleep(YOUNG_PERIOD_S)
        gc.collect(1)
