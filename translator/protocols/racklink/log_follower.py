"""Turns each new entry of the PDU's log into one event, whether pushed or found by reading.

The documents leave open at which end the log grows, and their example has it both ways. So we
watch both ends, and go by the entries' times until the log has been seen to grow.
"""

from collections import deque
from dataclasses import dataclass

from translator.protocols.base.driver import PolledDriver
from translator.protocols.racklink import replies
from translator.protocols.racklink.client import RackLinkClient
from translator.protocols.racklink.codec import Command, Frame, Sub, get
from translator.protocols.racklink.epo import Epo
from translator.protocols.racklink.fields import FIELDS, LOG_CAPACITY
from translator.protocols.racklink.log_entry import LogEntry

MAX_NEW_ENTRIES = 200
"""Read in one go, as after an outage. One event stands for any before them."""
_EPO_IS_ON = {10: True, 11: False}
LATEST_FIELDS = [field.name for field in FIELDS if field.name.startswith("log.latest.")]


@dataclass(frozen=True)
class _Ends:
    count: int
    first: LogEntry | None = None
    last: LogEntry | None = None


@dataclass(frozen=True)
class _News:
    entries: list[LogEntry]
    """Newest first."""
    at_front: bool
    has_gap: bool = False


def _same(one: LogEntry | None, other: LogEntry | None) -> bool:
    """Wherever in the log each was."""
    return bool(one and other and (one.occasion, one.columns) == (other.occasion, other.columns))


class LogFollower:
    """Reads the log. It outlasts connections, so the entries of an outage are told after it."""

    def __init__(self, client: RackLinkClient, driver: PolledDriver[Frame], epo: Epo) -> None:
        self.outlets: replies.Layout = {}
        self._client, self._driver, self._state, self._epo = client, driver, driver.state, epo
        self._known: _Ends | None = None
        self._grows_at_front: bool | None = None
        self._latest: LogEntry | None = None
        self._interruptions = 0
        self._told: deque[tuple[int, object]] = deque(maxlen=MAX_NEW_ENTRIES)
        self._only_alerted: deque[object] = deque(maxlen=LOG_CAPACITY)

    def take_alert(self, data: bytes) -> None:
        entry = LogEntry.parse(data)
        if (entry.number, entry.occasion) not in self._told:
            self._interruptions += 1
            self._only_alerted.append(entry.occasion)
            self._latest = entry
            self._publish()
            self._tell(entry)
            if entry.category in _EPO_IS_ON:
                self._epo.told(_EPO_IS_ON[entry.category])

    def disturb(self) -> None:
        """The log may have been cleared: what a check has read so far is void."""
        self._interruptions += 1

    async def check(self) -> None:
        interruptions, known = self._interruptions, self._known
        ends = await self._read_ends()
        if ends == known:
            if interruptions == self._interruptions:
                self._publish()
            return
        news = await self._find_news(known, ends) if known else _News([], self._guess(ends))
        if await self._read_ends() != ends or interruptions != self._interruptions:
            return  # it moved while we read; the next check starts again
        self._known = ends
        if news.entries or not known or ends.count != known.count:
            self._latest = ends.first if news.at_front else ends.last
        self._publish()
        if about_epo := [entry for entry in news.entries if entry.category in _EPO_IS_ON]:
            self._epo.told(_EPO_IS_ON[about_epo[0].category])
        elif not known and self._latest and self._latest.category in _EPO_IS_ON:
            self._epo.was(_EPO_IS_ON[self._latest.category])
        if news.has_gap:
            self._state.event(f"log: only the latest {len(news.entries)} new entries follow")
        for entry in reversed(news.entries):
            if entry.occasion in self._only_alerted:
                self._only_alerted.remove(entry.occasion)
            else:
                self._tell(entry)

    def _guess(self, ends: _Ends) -> bool:
        """Whether entry 1 is the newest."""
        if self._grows_at_front is not None:
            return self._grows_at_front
        first, last = ends.first and ends.first.time, ends.last and ends.last.time
        return bool(first and last and first > last)

    async def _find_news(self, known: _Ends, ends: _Ends) -> _News:
        at_front, added = self._guess(ends), ends.count - known.count
        first_stayed, last_stayed = _same(known.first, ends.first), _same(known.last, ends.last)
        if added > 0 and (first_stayed or last_stayed or not known.count):
            if first_stayed != last_stayed:
                at_front = self._grows_at_front = last_stayed
            entries, _ = await self._walk(ends, at_front, added)
            return _News(entries, at_front, has_gap=added > len(entries))
        # A full log moves along as a whole: look for the entry that was at either end.
        walked = {}
        for front in (at_front, not at_front) if added >= 0 else (at_front,):
            anchor = known.first if front else known.last
            walked[front], found = await self._walk(ends, front, ends.count, anchor)
            if found:
                if walked[front]:
                    self._grows_at_front = front
                return _News(walked[front], front)
        # It was cleared or has run over, or this is another PDU. Only times are left to go by.
        times = [end.time for end in (known.first, known.last) if end and end.time]
        later = [e for e in walked[at_front] if times and e.time and e.time >= max(times)]
        return _News(later, at_front, has_gap=len(later) == MAX_NEW_ENTRIES < ends.count)

    async def _walk(
        self, ends: _Ends, from_front: bool, most: int, anchor: LogEntry | None = None
    ) -> tuple[list[LogEntry], bool]:
        """The entries from one end up to the anchor, and whether that was found."""
        places = range(1, ends.count + 1) if from_front else range(ends.count, 0, -1)
        entries: list[LogEntry] = []
        for place in places[: min(most, MAX_NEW_ENTRIES)]:
            await self._driver.let_urgent_go()
            entry = await self._read_entry(place)
            if _same(entry, anchor):
                return entries, True
            entries.append(entry)
        return entries, False

    async def _read_ends(self) -> _Ends:
        count = replies.whole((await self._client.get(get(Command.LOG_COUNT))).data)
        if count > 9999:
            raise ValueError("more entries than can be asked for")
        self._state.report({"log.count": count}, lasts=replies.LOG_PERIOD_S)
        if not count:
            return _Ends(0)
        first = await self._read_entry(1)
        return _Ends(count, first, first if count == 1 else await self._read_entry(count))

    async def _read_entry(self, place: int) -> LogEntry:
        reply = await self._client.get(Frame(Command.LOG_ENTRY, Sub.GET, b"%04d|01" % place))
        self._state.heard()
        return LogEntry.parse(reply.data)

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
        self._state.update(values, lasts=replies.LOG_PERIOD_S)
