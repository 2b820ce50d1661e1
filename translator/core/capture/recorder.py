"""Keeps a device's latest raw bytes, always, in bounded memory.

A *record* is a request with all that came until the next one. The last few records tell what just
happened. A replay also needs what is asked only once, such as the unit's model, so the latest
record of each distinct request is kept as well. Records are packed, and are sorted out a batch at a
time: a site makes thousands a second.
"""

import itertools
import struct
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

from translator.core.clock import now

MAX_RECENT_RECORDS = 64
"""They are kept in two batches, of which the later is still growing. So are their bytes."""
MAX_RECORD_BYTES = 32 << 10
"""With 13 bytes for each read. More goes into a record of its own."""
MAX_RECENT_BYTES = 64 << 10
MAX_REQUESTS = 1024
MAX_REQUESTS_BYTES = 256 << 10
MAX_RECORDING_BYTES = 1 << 20
SAME_READ_SECONDS = 0.02
"""Reads this close together become one event. A serial port gives a byte at a time."""

_BATCH_RECORDS, _BATCH_BYTES = MAX_RECENT_RECORDS // 2, MAX_RECENT_BYTES // 2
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


REQUEST, RECEIVED = What.REQUEST, What.RECEIVED  # an enum's members are slow to look up


class Event(NamedTuple):
    """Bytes in one direction, or the start or end of a connection."""

    time: float
    what: What
    data: bytes = b""


class _Batch:
    """Some records in a row."""

    __slots__ = ("packed", "requests", "starts")

    def __init__(self) -> None:
        self.packed = bytearray()
        self.starts = [0]
        self.requests: list[bytes | None] = [None]
        """What each record begins with. None where it goes on from the one before."""

    def latest(self) -> Iterator[tuple[bytes, bytes]]:
        """Each distinct request with its last record, oldest first."""
        spans = itertools.pairwise([*self.starts, len(self.packed)])
        last = dict(zip(self.requests, spans, strict=True))
        for request in sorted(last, key=last.__getitem__):
            if request is not None:
                yield request, bytes(self.packed[slice(*last[request])])


class Recorder:
    """One device's records."""

    def __init__(self) -> None:
        self.key: Callable[[bytes], bytes] = bytes
        """Gives the same bytes for requests that ask the same."""
        self.recordings: list[Recording] = []
        self._earlier, self._batch = _Batch(), _Batch()
        self._by_request: dict[bytes, bytes] = {}
        """From the batches before those two."""

    def add(self, what: What, data: bytes = b"", moment: float | None = None) -> None:
        """Record an event as of now. A caller that has just read the clock gives its `moment`."""
        batch, packed = self._batch, _HEAD.pack(moment or now(), what, len(data)) + data
        size, is_first = len(batch.packed), what <= REQUEST
        if is_first or size - batch.starts[-1] > MAX_RECORD_BYTES:
            if len(batch.starts) > _BATCH_RECORDS or size > _BATCH_BYTES:
                batch, size = self._next_batch(), 0
            batch.starts.append(size)
            batch.requests.append(data if is_first else None)
        batch.packed += packed
        for recording in self.recordings:
            recording.add(packed)

    def packed(self) -> bytes:
        """All that is kept, oldest first, for `unpack`."""
        batches = self._earlier, self._batch
        recent = {self.key(request) for batch in batches for request, _ in batch.latest()}
        older = (record for key, record in self._by_request.items() if key not in recent)
        return b"".join((*older, *(batch.packed for batch in batches)))

    def _next_batch(self) -> _Batch:
        by_request = self._by_request
        for request, record in self._earlier.latest():
            by_request.pop(key := self.key(request), None)
            by_request[key] = record
        size = sum(map(len, by_request.values()))
        while len(by_request) > MAX_REQUESTS or size > MAX_REQUESTS_BYTES:
            size -= len(by_request.pop(next(iter(by_request))))
        self._earlier, self._batch = self._batch, _Batch()
        return self._batch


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
