"""Matches replies to requests, though a reply never says what it answers.

Bytes keep their order on a wire, but may be lost, repeated or late by any time. So the
conversation keeps track of what may still be on its way, and clears that with a *fence*: a request
whose reply looks like no other (Query, or AP1 in revision 2.6). All that comes before the fence's
reply is thrown away. A fence's reply may itself be late or repeated, and only the reply to a later
Get shows that none is left.
"""

import itertools
import re
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from translator.core.clock import now
from translator.core.errors import BadReply, LinkBusy, NoReply, Refused
from translator.core.trace import Trace
from translator.links.address import wire_time
from translator.links.connection import Connection
from translator.links.link import Channel
from translator.protocols.sec.dialects import Dialect
from translator.protocols.sec.frames import Frame, Type

SHORT_FRAME = 4
ADAPTER_LATENCY = 0.02
"""How long a USB adapter may hold bytes back."""
NEARLY_FULL = 100
"""From this length on, a reply may have been cut short at a different place each time."""
_LETTER = re.compile(rb"[A-Za-z]")


class InFlight(Enum):
    """What the unit may yet send."""

    ANY_ANSWER = auto()
    """Answers to anything, and behind them replies to a fence. A fence clears it."""
    FENCE_REPLIES = auto()
    """Nothing that could pass for the answer to a Get."""
    FENCE_REPLIES_THEN_ANSWERS = auto()
    """An old reply could pass for a new fence's, so a Get must be answered first."""
    LAST_ANSWER_AGAIN = auto()
    """Only a repeat of the last answer, which is known by its shape."""


class Shape(NamedTuple):
    """What two answers to one request have in common, whatever their numbers."""

    commas: int
    only_flags: bool
    words: bytes
    nearly_full: bool

    def is_like(self, other: "Shape") -> bool:
        return self[:3] == other[:3] or (self.nearly_full and other.nearly_full)


def _shape(data: bytes) -> Shape:
    commas = data.count(b",")
    words = data if not commas and _LETTER.search(data) else b""
    return Shape(commas, 0 < commas >= len(data) // 2, words, len(data) >= NEARLY_FULL)


_ONE_NUMBER = _shape(b"0")


class Conversation:
    def __init__(self, dialect: Dialect, channel: Channel, timeout: float, trace: Trace) -> None:
        self._dialect, self._channel, self._timeout, self._trace = dialect, channel, timeout, trace
        self._in_flight = InFlight.ANY_ANSWER
        self._connection: Connection | None = None
        self._last_request = dialect.harmless_gets[0]
        self._shapes: dict[bytes, Shape] = {}
        self._other_gets = itertools.cycle(dialect.harmless_gets)
        self._last_get_unanswered = False
        self._expects_checksums = True
        self._has_failed = False

    async def fence(self) -> Frame:
        """Get in step with the unit, which also shows that it is there."""
        async with self._channel.turn() as connection:
            return await self._fence(connection)

    async def get(self, request: bytes, *, first: bool = False) -> Frame | None:
        """The unit's data, or None if it refuses. `first` goes ahead of waiting polls."""
        async with self._channel.turn(write=first) as connection:
            return await self._get(connection, request)

    async def set(self, request: bytes) -> None:
        """Send a Set once. Refused and LinkBusy mean that the unit has not carried it out."""
        async with self._channel.turn(write=True) as connection:
            if not self._is_in(InFlight.LAST_ANSWER_AGAIN, connection):
                # An old acceptance or refusal must not pass for this Set's.
                try:
                    in_step = await self._get(connection, self._last_request) is not None
                except (NoReply, BadReply):
                    in_step = False
                if not in_step:
                    raise LinkBusy("the unit has not answered lately, so nothing was sent")
            self._in_flight = InFlight.ANY_ANSWER
            sent = Frame(Type.SET, self._dialect.unit, request)
            if (await self._exchange(connection, sent, _is_verdict)).type is Type.NAK:
                raise Refused("the unit does not take this value, or not now")
            self._in_flight = InFlight.FENCE_REPLIES

    def _is_in(self, in_flight: InFlight, connection: Connection) -> bool:
        # A device server may hand a new connection what was meant for another.
        return self._in_flight is in_flight and self._connection is connection

    async def _get(self, connection: Connection, request: bytes) -> Frame | None:
        if self._is_in(InFlight.LAST_ANSWER_AGAIN, connection):
            last, usual = self._shapes[self._last_request], self._shapes.get(request)
            again = request == self._last_request
            likely = usual or (_ONE_NUMBER if request.isdigit() else None)
            if again or likely is None or not likely.is_like(last):
                self._in_flight = InFlight.ANY_ANSWER
                reply = await self._ask(connection, request)
                if reply.type is Type.NAK:
                    return None
                shape = _shape(reply.data)
                as_usual = usual is None or self._is_as_usual(shape, usual)
                if as_usual and (again or not shape.is_like(last)) and self._believe(reply):
                    return self._answered(request, shape, reply)
        while True:
            if not self._is_in(InFlight.FENCE_REPLIES, connection):
                await self._fence(connection)
            self._in_flight = InFlight.FENCE_REPLIES_THEN_ANSWERS
            reply = await self._ask(connection, request)
            self._in_flight = InFlight.ANY_ANSWER
            if reply.type is Type.NAK:
                return None
            if self._believe(reply):
                return self._answered(request, _shape(reply.data), reply)

    def _is_as_usual(self, shape: Shape, usual: Shape) -> bool:
        if shape.is_like(usual):
            return True
        # A mains failure turns measurements into zeros, which look like flags, and a fence just
        # then would hold up the news. It needs none if they look like no other answer.
        is_unmistakable = not any(map(shape.is_like, self._shapes.values()))
        return 0 < shape.commas == usual.commas and is_unmistakable

    def _believe(self, reply: Frame) -> bool:
        """A damaged length can make four zeros of data pass for a waived checksum: ask again."""
        surprising = reply.waived_checksum and self._expects_checksums
        self._expects_checksums = not reply.waived_checksum
        return not surprising

    def _answered(self, request: bytes, shape: Shape, reply: Frame) -> Frame:
        self._in_flight = InFlight.LAST_ANSWER_AGAIN
        self._last_request, self._shapes[request] = request, shape
        return reply

    async def _fence(self, connection: Connection) -> Frame:
        if self._in_flight is InFlight.FENCE_REPLIES_THEN_ANSWERS:
            # Any Get will do. Vary it, in case the unit ignores one.
            request = next(self._other_gets) if self._last_get_unanswered else self._last_request
            self._last_get_unanswered = True
            await self._ask(connection, request)
            self._last_get_unanswered = False
        self._in_flight = InFlight.ANY_ANSWER
        reply = await self._exchange(connection, self._dialect.fence, self._dialect.ends_fence)
        self._in_flight, self._connection = InFlight.FENCE_REPLIES, connection
        return reply

    async def _ask(self, connection: Connection, request: bytes) -> Frame:
        sent = Frame(Type.GET, self._dialect.unit, request)
        return await self._exchange(connection, sent, self._dialect.answers_get)

    async def _exchange(
        self, connection: Connection, request: Frame, is_reply: Callable[[Frame], bool]
    ) -> Frame:
        dialect, trace = self._dialect, self._trace
        decoder, data = dialect.decoder(), dialect.encode(request)
        after_failure, self._has_failed = self._has_failed, True
        connection.take_input()
        trace.sent(request)
        connection.send(data)
        longest_reply = dialect.longest_reply if request.type is Type.GET else SHORT_FRAME
        on_the_wire = len(data) + longest_reply
        baud = self._channel.link.settings.baud
        deadline = now() + self._timeout + wire_time(on_the_wire, baud)
        unread, complaint, before = 0, None, b""
        while received := await connection.receive(deadline):
            unread += len(received)
            for frame in decoder.feed(received):
                trace.received(frame)
                if frame.unit != dialect.unit:
                    continue
                if is_reply(frame):
                    # Most acceptances are routine fences, which must cost no wait.
                    is_routine = request.type is Type.QUERY and not after_failure
                    if _is_verdict(frame) and not is_routine:
                        await self._check_verdict(connection, frame, before + received)
                    self._has_failed = False
                    return frame
                complaint = _COMPLAINTS.get(frame.type, complaint)
            before = (before + received)[-SHORT_FRAME:]
            # A Set's own verdict may follow the damaged repeat of an earlier answer.
            if complaint and request.type is not Type.SET:
                break
        if complaint:
            raise BadReply(f"{complaint}: check the cable, its shield and the baud rate")
        if unread > len(data):
            raise NoReply(f"bytes come, but no reply: check the baud rate and {dialect.to_check}")
        raise NoReply(f"no reply: check the power, the cable, the baud rate and {dialect.to_check}")

    async def _check_verdict(self, connection: Connection, verdict: Frame, heard: bytes) -> None:
        """A longer frame that loses its type letter can start like a verdict, and then goes on."""
        wait = ADAPTER_LATENCY + wire_time(2, self._channel.link.settings.baud)
        heard += await connection.receive(now() + wait)
        if re.search(re.escape(self._dialect.encode(verdict)) + rb"\d", heard):
            raise BadReply(f"{_COMPLAINTS[Type.CORRUPT]}: check the cable and its shield")


_COMPLAINTS = {
    Type.CORRUPT: "a reply was damaged",
    Type.CHECKSUM_ERROR: "a request reached the unit damaged",
}


def _is_verdict(frame: Frame) -> bool:
    return frame.type is Type.ACK or frame.type is Type.NAK
