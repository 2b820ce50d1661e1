"""Notices that the process stood still, as in a suspend or a paused virtual machine."""

import asyncio
import math

from translator.core.clock import now

TICK_S = 1.0
CATCH_UP_S = 0.5
"""How long it may take to read all that waited in a socket meanwhile."""


class StallDetector:
    """Tells how old input may be that came unasked. A timer that runs late shows a stall."""

    def __init__(self, tick: float = TICK_S) -> None:
        """It notices a stall of two ticks or more."""
        self._period, self._catch_up = tick, CATCH_UP_S * tick / TICK_S
        self._stalled_from = self._caught_up_at = -math.inf
        self._timer: asyncio.TimerHandle | None = None

    def start(self) -> None:
        """Watch from now on, if not watching already."""
        if self._timer is None:
            self._timer = asyncio.get_running_loop().call_later(self._period, self._tick)

    def stop(self) -> None:
        """Watch no more."""
        if self._timer:
            self._timer.cancel()
        self._timer = None

    def possible_age(self) -> float:
        """The seconds for which what is read now may have waited: 0 except just after a stall."""
        if self._timer and now() > self._timer.when() + self._period:
            self._tick()  # the loop reads its sockets before it runs its timers
        return now() - self._stalled_from if now() < self._caught_up_at else 0.0

    def _tick(self) -> None:
        if self._timer and now() > self._timer.when() + self._period:
            self._stalled_from = self._timer.when() - self._period
            self._caught_up_at = now() + self._catch_up
        self.stop()
        self.start()
