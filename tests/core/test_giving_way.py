"""Long work shares the core with polls and clients."""

import asyncio
import itertools
import threading
import time

from translator.core import giving_way as module
from translator.core.clock import now
from translator.core.giving_way import MAX_PER_PASS, Turnstile, giving_way, until_idle


def test_a_thread_rests_between_items_and_the_main_one_never_does(monkeypatch):
    rests, got = [], []
    monkeypatch.setattr(module, "THREAD_TURN_S", -1)
    monkeypatch.setattr(time, "sleep", rests.append)
    assert list(giving_way("abc")) == ["a", "b", "c"] and not rests
    thread = threading.Thread(target=lambda: got.extend(giving_way("abc")))
    thread.start()
    thread.join()
    assert got == ["a", "b", "c"] and len(rests) == 3


async def test_work_waits_while_the_loop_is_behind_but_not_for_ever():
    loop, began = asyncio.get_running_loop(), now()

    async def hold_up(times):
        for _ in range(times):
            await asyncio.sleep(0.001)
            loop.stand_still(0.1)

    busy = asyncio.create_task(hold_up(5))
    await until_idle()
    assert busy.done() and now() - began < 0.6
    busy = asyncio.create_task(hold_up(10_000))
    await until_idle()
    assert not busy.done()
    busy.cancel()


async def test_a_crowd_goes_through_in_order_and_only_so_many_in_a_pass():
    loop, turnstile, through, seen = asyncio.get_running_loop(), Turnstile(), [], [0]

    async def poll(number):
        if crowded := turnstile.enter(loop):
            await crowded
        through.append(number)

    tasks = [asyncio.create_task(poll(number)) for number in range(500)]
    await asyncio.sleep(0)
    tasks[300].cancel()
    while not all(task.done() for task in tasks):
        seen.append(len(through))
        await asyncio.sleep(0)
    assert through == [number for number in range(500) if number != 300]
    assert max(after - before for before, after in itertools.pairwise(seen)) == MAX_PER_PASS


async def test_a_steady_trickle_never_waits():
    loop, turnstile = asyncio.get_running_loop(), Turnstile()
    for _ in range(200):
        assert [turnstile.enter(loop) for _ in range(7)] == [None] * 7
        await asyncio.sleep(0)
