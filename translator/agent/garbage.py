"""Keeps the garbage collector's pauses short and rare, as nothing is served during one.

Python starts a collection when objects have grown in number. Polling replaces objects without
adding any, so left alone the young ones pile up for seconds, and their survivors then set off
passes over everything, though next to nothing is garbage.
"""

import asyncio
import gc
import sys

YOUNG_PERIOD_S = 0.05
STARTING_S = 60.0
"""For so long, memory grows because devices come online."""
MEMORY_PERIOD_S = 5.0
MAX_GROWTH = 1.25
"""A full collection is due once memory is this many times the least since the last one."""
_NEVER = 2**31 - 1


async def collect_garbage() -> None:
    """Run the full garbage collections.

    Until cancelled. Python's own collections of the young go on beside it.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(*thresholds[:2], _NEVER)
    try:
        await _collect_young(STARTING_S)
        least = sys.getallocatedblocks()
        while True:
            await _collect_young(MEMORY_PERIOD_S)
            blocks = sys.getallocatedblocks()
            least = min(least, blocks)
            if blocks > least * MAX_GROWTH:
                gc.collect()
                least = sys.getallocatedblocks()
    finally:
        gc.set_threshold(*thresholds)


async def _collect_young(seconds: float) -> None:
    for _ in range(round(seconds / YOUNG_PERIOD_S)):
        await asyncio.sleep(YOUNG_PERIOD_S)
        gc.collect(1)
