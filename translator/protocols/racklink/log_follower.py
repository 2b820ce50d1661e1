"""Turns each new entry of the PDU's log into one event, whether pushed or found by reading.

The documents leave open at which end the log grows, and their example has it both ways. So we
watch both ends, and go by the entries' times until one end has been seen to stay put.
"""

from collections import deque
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from translator.core.store import DeviceState
from translator.protocols.racklink import replies
from translator.protocols.racklink.codec import Command, Frame, Sub, get
from translator.protocols.racklink.fields import FIELDS, LOG_CAPACITY
from translator.protocols.racklink.log_entry import LogEntry
from translator.protocols.racklink.session import Session

MOST_NEW_ENTRIES = 200
"""Read in one go, as after an outage. One event stands for any before them."""
LATEST_FIELDS = [field.name for field in FIELDS if field.name.startswith("log.latest.")]


@dataclass(frozen=True)
class _Ends:
    count: int
    first: LogEntry | None = None
    last: LogEntry | None = None


class LogFollower:
    """Outlives sessions, so that what was logged during an outage is told afterwards."""

    def __init__(
        self, session: Session, state: DeviceState, pause: Callable[[], Awaitable[None]]
    ) -> None:
        self.outlets: replies.Layout = {}
        self._session, self._state, self._pause = session, state, pause
        self._known: _Ends | None = None
        self._grows_at_front: bool | None = None
        self._latest: LogEntry | None = None
        self._interruptions = 0
        self._told: deque[tuple[int, object]] = deque(maxlen=MOST_NEW_ENTRIES)
        self._only_alerted: deque[object] = deque(maxlen=LOG_CAPACITY)

    def take_alert(self, data: bytes) -> None:
        entry = LogEntry.parse(data)
        if (entry.number, entry.occasion) not in self._told:
            self._interruptions += 1
            self._only_alerted.append(entry.occasion)
            self._latest = entry
            self._publish()
            self._tell(entry)

    def disturb(self) -> None:
        """The log may have been cleared: what a check has read so far is void."""
        self._interruptions += 1

    async def check(self) -> None:
        interruptions, known = self._interruptions, self._known
        ends = await self._read_ends()
        if ends != known:
            at_front = self._find_direction(ends)
            new, has_gap = await self._read_new(known, ends, at_front) if known else ([], False)
            if await self._read_ends() != ends or interruptions != self._interruptions:
                return  # it moved while we read; the next check starts again
            self._known, self._latest = ends, ends.first if at_front else ends.last
            if known and ends.count > known.count > 0 and self._stayed_put(known, ends):
                self._grows_at_front = at_front
            self._publish()
            if has_gap:
                self._state.event(f"log: only the latest {len(new)} new entries follow")
            for entry in reversed(new):
                if entry.occasion in self._only_alerted:
                    self._only_alerted.remove(entry.occasion)
                else:
                    self._tell(entry)
        elif interruptions == self._interruptions:
            self._publish()

    def _find_direction(self, ends: _Ends) -> bool:
        known = self._known
        if known and ends.count > known.count > 0 and (end := self._stayed_put(known, ends)):
            return end == "last"
        if self._grows_at_front is not None:
            return self._grows_at_front
        first, last = ends.first and ends.first.time, ends.last and ends.last.time
        return bool(first and last and first > last)

    @staticmethod
    def _stayed_put(known: _Ends, ends: _Ends) -> str | None:
        """The end that is as it was, if just one is."""
        first = bool(known.first and ends.first and known.first.same_as(ends.first))
        last = bool(known.last and ends.last and known.last.same_as(ends.last))
        return None if first == last else "first" if first else "last"

    async def _read_new(
        self, known: _Ends, ends: _Ends, at_front: bool
    ) -> tuple[list[LogEntry], bool]:
        """Newest first, and whether there are more than those."""
        newest_known, oldest_known = (known.first, known.last)[:: 1 if at_front else -1]
        oldest = ends.last if at_front else ends.first
        only_grew = not known.count or (
            oldest and oldest_known and oldest.same_as(oldest_known) and ends.count > known.count
        )
        places = range(1, ends.count + 1)[:: 1 if at_front else -1]
        if only_grew:
            places = places[: ends.count - known.count]
        new: list[LogEntry] = []
        for place in places[:MOST_NEW_ENTRIES]:
            await self._pause()
            entry = await self._read_entry(place)
            if not only_grew and newest_known and entry.same_as(newest_known):
                return new, False
            new.append(entry)
        if only_grew or not newest_known:
            return new, len(new) < len(places)
        # We have lost our place: the log was cleared or ran over, or this is another PDU.
        since = newest_known.time
        later = [entry for entry in new if since and entry.time and entry.time >= since]
        return later, len(later) == len(new) < len(places)

    async def _read_ends(self) -> _Ends:
        counts: list[int] = []

        def accept(reply: Frame) -> None:
            counts.append(replies.whole(reply.data))
            if counts[0] > 9999:
                raise ValueError("more entries than can be asked for")
            self._state.report({"log.count": counts[0]}, lasts=replies.LOG_PERIOD)

        await self._session.read(get(Command.LOG_COUNT), accept)
        if not (count := counts[0]):
            return _Ends(0)
        first = await self._read_entry(1)
        return _Ends(count, first, first if count == 1 else await self._read_entry(count))

    async def _read_entry(self, place: int) -> LogEntry:
        entries: list[LogEntry] = []
        request = Frame(Command.LOG_ENTRY, Sub.GET, b"%04d|01" % place)
        await self._session.read(request, lambda reply: entries.append(LogEntry.parse(reply.data)))
        self._state.heard()
        return entries[0]

    def _tell(self, entry: LogEntry) -> None:
        self._told.append((entry.number, entry.occasion))
        self._state.event(str(entry))

    def _publish(self) -> None:
        values = {
            name: value
            for name, value in (self._latest.values() if self._latest else {}).items()
            if all(number in self.outlets for number in FIELDS[name].index.values())
        }
        self._state.withdraw(name for name in LATEST_FIELDS if name not in values)
        self._state.update(values, lasts=replies.LOG_PERIOD)
