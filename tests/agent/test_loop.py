"""The gateway's event loop and its clock."""

import asyncio
import time

from translator.agent.loop import Loop


def run(main):
    with asyncio.Runner(loop_factory=Loop) as runner:
        return runner.run(main())


def test_the_clock_is_the_one_that_counts_suspend():
    assert Loop.time.func is time.clock_gettime
    assert Loop.time.args == (time.CLOCK_BOOTTIME,)


def test_a_timer_is_under_a_millisecond_early():
    async def earliest():
        loop, lateness = asyncio.get_running_loop(), []
        for step in range(40):
            fired, due = loop.create_future(), loop.time() + step * 0.00013
            loop.call_at(due, fired.set_result, None)
            await fired
            lateness.append(loop.time() - due)
        return min(lateness)

    assert run(earliest) > -time.clock_getres(6) - 0.001  # libuv may use the coarse clock
