"""Keeps a device's latest raw bytes, always, in bounded memory.

A *record* is a request with all that came until the next one. The last few records tell what just
happened. A replay also needs what is asked only once, such as the unit's model, so the latest
record of each distinct request is kept as well. Records are packed: a site has thousands.
"""

import struct
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

from translator.core.clock import now

MAX_RECENT_RECORDS = 64
MAX_RECORD_BYTES = 32 << 10
"""With 13 bytes for each read. More goes into a record of its own."""
MAX_RECENT_BYTES = 64 << 10
MAX_REQUESTS = 1024
MAX_REQUESTS_BYTES = 256 << 10
MAX_RECORDING_BYTES = 1 << 20
SAME_READ_SECONDS = 0.02
"""Reads this close together become one event. A serial port gives a byte at a time."""

_HEAD = struct.Struct("<dBI")


class What(IntEnum):
    """The kinds of event on a link."""

    OPENED = 0
    REQUEST = 1
    DATAGRAM = 2
    """A packet that the device sent unasked."""
    RECEIVED = 3
    TOLD = 4
    """Bytes of ours that have no reply."""
    HUNG_UP = 5


_REQUEST = What.REQUEST  # an enum's members are slow to look up


class Event(NamedTuple):
    """Bytes in one direction, or the start or end of a connection."""

    time: float
    what: What
    data: bytes = b""


class Recorder:
    """One device's records."""

    def __init__(self) -> None:
        self.key: Callable[[bytes], bytes] = bytes
        """Gives the same bytes for requests that ask the same."""
        self.recordings: list[Recording] = []
        self._record = bytearray()
        """The latest, which is still growing."""
        self._recent: deque[bytearray] = deque([self._record])
        self._by_request: dict[bytes, bytearray] = {}
        self._current_key: bytes | None = None
        self._recent_bytes = self._requests_bytes = 0

    def add(self, what: What, data: bytes = b"") -> None:
        """Record an event as of now."""
        packed = _HEAD.pack(now(), what, len(data)) + data
        is_first = what <= _REQUEST
        if is_first or len(self._record) > MAX_RECORD_BYTES:
            self._close_record()
            self._current_key = self.key(data) if is_first else None
        self._record += packed
        for recording in self.recordings:
            recording.add(packed)

    def packed(self) -> bytes:
        """All that is kept, oldest first, for `unpack`."""
        recent = set(map(id, self._recent))
        older = (record for record in self._by_request.values() if id(record) not in recent)
        return b"".join((*older, *self._recent))

    def _close_record(self) -> None:
        recent, by_request = self._recent, self._by_request
        size = len(record := self._record)
        self._recent_bytes += size
        while len(recent) >= MAX_RECENT_RECORDS or self._recent_bytes > MAX_RECENT_BYTES:
            self._recent_bytes -= len(recent.popleft())
        self._record = bytearray()
        recent.append(self._record)
        if (key := self._current_key) is not None:
            self._requests_bytes += size - len(by_request.pop(key, b""))
            by_request[key] = record
            while len(by_request) > MAX_REQUESTS or self._requests_bytes > MAX_REQUESTS_BYTES:
                self._requests_bytes -= len(by_request.pop(next(iter(by_request))))


class Recording:
    """What a recorder has kept so far, and then every event until `stop`."""

    def __init__(self, recorder: Recorder) -> None:
        self.is_full = False
        self._recorder = recorder
        self._packed = bytearray(recorder.packed())
        recorder.recordings.append(self)

    def add(self, packed: bytes) -> None:
        """Take an event from the recorder, if there is room."""
        self.is_full |= len(self._packed) + len(packed) > MAX_RECORDING_BYTES
        if not self.is_full:
            self._packed += packed

    def stop(self) -> bytes:
        """Its events, for `unpack`."""
        if self in self._recorder.recordings:
            self._recorder.recordings.remove(self)
        return bytes(self._packed)


def unpack(packed: bytes) -> list[Event]:
    """The events in a recorder's or a recording's bytes."""
    return joined(_each(packed), SAME_READ_SECONDS)


def joined(events: Iterable[Event], within: float) -> list[Event]:
    """The events, with reads that come within this many seconds of the first as one."""
    result: list[Event] = []
    for event in events:
        last = result[-1] if result else None
        if last and last.what is event.what is What.RECEIVED and event.time - last.time <= within:
            result[-1] = last._replace(data=last.data + event.data)
        else:
            result.append(event)
    return result


def _each(packed: bytes) -> Iterator[Event]:
    at = 0
    while at < len(packed):
        time, what, size = _HEAD.unpack_from(packed, at)
        at += _HEAD.size + size
        yield Event(time, What(what), packed[at - size : at])
