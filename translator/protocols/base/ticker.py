"""A step that runs beside polling, for values that change with time alone, such as an age."""

import asyncio
import contextlib
import logging
from collections.abc import Awaitable, Callable

from translator.core.journal import Throttle

TICK_S = 1.0

log = logging.getLogger("translator.poller")


class Ticker:
    """Runs `step` each second, or after the shorter time that it returns. It outlasts sessions."""

    def __init__(self, device: str, step: Callable[[], Awaitable[float]]) -> None:
        self._device, self._step = device, step
        self._woken = asyncio.Event()
        self._task: asyncio.Task[None] | None = None

    def start(self) -> None:
        """Tick from now on, if not ticking already."""
        self._task = self._task or asyncio.create_task(self._keep_ticking())

    def wake(self) -> None:
        """Have the next tick at once."""
        self._woken.set()

    async def close(self) -> None:
        """Tick no more."""
        if self._task:
            self._task.cancel()
            await asyncio.gather(self._task, return_exceptions=True)

    async def _keep_ticking(self) -> None:
        faults = Throttle(600)
        while True:
            self._woken.clear()
            try:
                pause = min(await self._step(), TICK_S)
            except Exception:
                pause = TICK_S
                if line := faults.admit(None, f"{self._device}: internal error"):
                    log.exception("%s", line)
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(pause):
                    await self._woken.wait()
