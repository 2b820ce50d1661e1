"""An event loop whose clock jumps to the next timer instead of waiting for it."""

import asyncio
import selectors


class _JumpingSelector(selectors.DefaultSelector):
    now = 1000.0

    def select(self, timeout=None):
        ready = super().select(0)
        if not ready and timeout is None:
            ready = super().select(5)
            assert ready, "every task waits, and no timer is set"
        elif not ready:
            self.now += timeout
        return ready


class VirtualTimeLoop(asyncio.SelectorEventLoop):
    def __init__(self):
        self._clock = _JumpingSelector()
        super().__init__(self._clock)

    def time(self):
        return self._clock.now

    def stand_still(self, seconds):
        """Let time pass with no timer run, as when the process is held up."""
        self._clock.now += seconds

    def run_in_executor(self, executor, func, *args):
        # The clock would race ahead of a real thread.
        future = self.create_future()
        try:
            future.set_result(func(*args))
        except Exception as error:
            future.set_exception(error)
        return future


def run_virtual(coroutine):
    """For property tests, which hypothesis must call as plain functions."""
    with asyncio.Runner(loop_factory=VirtualTimeLoop) as runner:
        return runner.run(coroutine)


async def until(condition, within=30.0, step=0.01):
    """Wait for `condition()` to be true, on either clock, and return how long that took."""
    loop = asyncio.get_running_loop()
    began = loop.time()
    while not condition():
        assert loop.time() - began < within, f"still not true after {within} s"
        await asyncio.sleep(step)
    return loop.time() - began
