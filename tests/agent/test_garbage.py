"""When garbage is collected."""

import asyncio
import contextlib
import gc
import sys
import weakref

from translator.agent.garbage import (
    MEMORY_PERIOD_S,
    MEMORY_SAMPLES,
    SETTLING_S,
    YOUNG_PERIOD_S,
    collect_garbage,
)


class Loop:
    def __init__(self, ballast=0):
        self.itself, self.ballast = self, [object() for _ in range(ballast)]


@contextlib.asynccontextmanager
async def collecting(count_online=int):
    thresholds, task = gc.get_threshold(), asyncio.create_task(collect_garbage(count_online))
    await asyncio.sleep(0)
    yield
    task.cancel()
    await asyncio.wait([task])
    assert gc.get_threshold() == thresholds


async def test_young_garbage_goes_at_once():
    async with collecting():
        young = weakref.ref(Loop())
        await asyncio.sleep(2 * YOUNG_PERIOD_S)
        assert young() is None


async def test_old_garbage_goes_only_once_memory_has_grown():
    gc.collect()
    async with collecting():
        kept = Loop()
        await asyncio.sleep(SETTLING_S + 2 * MEMORY_PERIOD_S)
        old, kept = weakref.ref(kept), None
        await asyncio.sleep(2 * MEMORY_PERIOD_S)
        assert old() is not None
        kept = Loop(ballast=sys.getallocatedblocks() // 2)
        await asyncio.sleep(MEMORY_PERIOD_S * (MEMORY_SAMPLES - 2))
        assert old() is not None, "growth that passes, as in a reload, is no reason"
        await asyncio.sleep(3 * MEMORY_PERIOD_S)
        assert old() is None


async def test_memory_that_grows_as_devices_come_online_is_not_searched_for_garbage():
    gc.collect()
    online = []
    async with collecting(online.__len__):
        kept = Loop()
        await asyncio.sleep(2 * SETTLING_S)
        old, kept = weakref.ref(kept), None
        online.append(Loop(ballast=sys.getallocatedblocks() // 2))
        await asyncio.sleep(2 * SETTLING_S)
        assert old() is not None
