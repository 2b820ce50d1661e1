"""When each thing is asked, and what follows when the PDU refuses it or stays silent."""

import math
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass

from translator.core.clock import now
from translator.core.store import DeviceState
from translator.protocols.racklink.codec import Nack
from translator.protocols.racklink.publisher import Publisher
from translator.protocols.racklink.session import Garbled, Nacked, Unanswered

LACKING_REST = 600.0
FAILING_REST = 6.0
"""The longest rest for a request that has worked before."""
_LACKS_COMMAND = (Nack.COMMAND, Nack.SUBCOMMAND)
_LACKS = (*_LACKS_COMMAND, Nack.DATA_COUNT, Nack.DATA_VALUE)


@dataclass(kw_only=True, eq=False)
class Reading:
    command: int
    read: Callable[[], Awaitable[None]]
    fields: Sequence[str] = ()
    """It is read ahead of its time while the first of these is unknown."""
    every: float = 0.0
    """0 is each poll."""
    wanted: Callable[[], bool] = lambda: True
    due: float = -math.inf
    failures: int = 0
    has_worked: bool = False
    lacking: bool = False

    @property
    def suspect(self) -> bool:
        """Read apart from the status, which its time-outs would otherwise hold up."""
        return self.lacking or self.failures > 0


class Schedule:
    """Status is read on each poll, and again within it if the rest takes longer than a poll."""

    def __init__(self, state: DeviceState, publisher: Publisher, poll: float) -> None:
        self.readings: list[Reading] = []
        self._state, self._publisher, self._poll = state, publisher, poll
        self._status_due = -math.inf

    async def run(self) -> None:
        appearing = not self._state.online
        if not appearing:
            await self._read_status()
        done: set[Reading] = set()
        # One reading can bring on others, as the list of contacts does.
        while due := [r for r in self.readings if r not in done and self._is_slow_and_due(r)]:
            for reading in due:
                done.add(reading)
                await self.keep_status_fresh()
                if self._is_slow_and_due(reading):
                    await self._read(reading)
        if appearing:
            await self._read_status()

    async def keep_status_fresh(self) -> None:
        if self._state.online and now() >= self._status_due:
            await self._read_status()

    async def _read_status(self) -> None:
        for reading in list(self.readings):
            if not reading.every and not reading.suspect and reading.wanted():
                await self._read(reading)
        self._status_due = now() + self._poll

    def _is_slow_and_due(self, reading: Reading) -> bool:
        if not (reading.every or reading.suspect) or not reading.wanted():
            return False
        if now() >= reading.due:
            return True
        if reading.suspect or not reading.fields or not self._state.online:
            return False
        return self._state.get(reading.fields[0]) is None

    async def _read(self, reading: Reading) -> None:
        refusals: list[int] = []
        # Noise that the checksum misses can get any request refused once.
        for _ in range(2):
            try:
                await reading.read()
            except Nacked as refusal:
                refusals.append(refusal.code)
            except Garbled:
                self._state.counters.bad_replies += 1
            except Unanswered:
                self._state.counters.timeouts += 1
                self._state.failing = True
                break
            else:
                reading.failures, reading.has_worked, reading.lacking = 0, True, False
                reading.due = now() + reading.every
                return
        refused = len(refusals) == 2 and refusals[0] == refusals[1]
        if refused and refusals[0] in _LACKS and not reading.has_worked:
            self._mark_lacking(reading, whole_command=refusals[0] in _LACKS_COMMAND)
            return
        if refused:
            self._publisher.forget(reading.fields)
        reading.failures += 1
        longest = FAILING_REST if reading.has_worked else LACKING_REST
        reading.due = now() + min(2.0 ** min(reading.failures - 3, 10), longest)

    def _mark_lacking(self, refused: Reading, *, whole_command: bool) -> None:
        for reading in self.readings:
            alike = whole_command and reading.command == refused.command and not reading.has_worked
            if reading is refused or alike:
                # What it had before this login is worth one more try soon.
                had = any(map(self._state.has, reading.fields))
                reading.lacking = True
                reading.due = now() + (FAILING_REST if had else LACKING_REST)
                self._publisher.withdraw(reading.fields)
