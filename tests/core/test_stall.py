"""Input that waited while the process stood still is of unknown age."""

import asyncio

from translator.core.stall import CATCH_UP_S, StallDetector


async def test_input_is_new_while_the_process_runs():
    stalls = StallDetector()
    stalls.start()
    for _ in range(30):
        await asyncio.sleep(0.37)
        assert stalls.possible_age() == 0
    stalls.stop()


async def test_input_may_be_as_old_as_the_stall_whether_or_not_timers_run_first():
    stalls = StallDetector()
    stalls.start()
    for timers_first in (False, True):
        asyncio.get_running_loop().stand_still(600)
        if timers_first:
            await asyncio.sleep(0.01)
        assert 600 <= stalls.possible_age() < 602
        await asyncio.sleep(CATCH_UP_S + 0.01)
        assert stalls.possible_age() == 0
    stalls.stop()
