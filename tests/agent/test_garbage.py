"""When garbage is collected."""

import asyncio
import contextlib
import gc
import sys
import weakref

from translator.agent.garbage import MEMORY_PERIOD_S, STARTING_S, collect_garbage


class Loop:
    def __init__(self, ballast=0):
        self.itself, self.ballast = self, [object() for _ in range(ballast)]


@contextlib.asynccontextmanager
async def collecting():
    thresholds, task = gc.get_threshold(), asyncio.create_task(collect_garbage())
    await asyncio.sleep(0)
    yield
    task.cancel()
    await asyncio.wait([task])
    assert gc.get_threshold() == thresholds


async def test_young_garbage_goes_at_once():
    async with collecting():
        young = weakref.ref(Loop())
        await asyncio.sleep(0.1)
        assert young() is None


async def test_old_garbage_goes_only_once_memory_has_grown():
    gc.collect()
    async with collecting():
        kept = Loop()
        await asyncio.sleep(STARTING_S + 1)
        old, kept = weakref.ref(kept), None
        await asyncio.sleep(2 * MEMORY_PERIOD_S)
        assert old() is not None
        kept = Loop(ballast=sys.getallocatedblocks() // 2)
        await asyncio.sleep(MEMORY_PERIOD_S)
        assert old() is None
