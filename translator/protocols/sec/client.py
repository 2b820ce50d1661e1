"""The client for one unit.

Theory of operation

A reply does not say what it answers: all data is of one kind. So the base would resync between any
two Gets, with a request whose reply is no data: Query, or in revision 2.6 a poll (client26.py).
That costs a third of a slow wire, and most of it can be saved. Once a Get is answered, all that
can still come is a repeat of its reply, and the replies to one request keep their *shape*. The
resync is skipped if the next request's replies have always had another shape than that repeat.

A device server may send each reply to all its clients, so another client's can come in place of
ours. A reply of the usual shape is believed at once. Any other is believed only if a resync after
it shows that it came alone, and, unless it is the first to its request, only if it comes again.
Once another client has been seen, every reply must come alone. And as a busy unit may drop our
request, a changed number or list of flags, whose shape says little, must then come twice, and a
reply of a new shape three times.

ACK and NAK have no checksum, and a longer frame that loses its type letter begins like one. So
the client listens on for a moment, and one that digits follow is treated as a damaged frame.
"""

import functools
import re
from collections.abc import Hashable, Sequence
from typing import Any, Self

from translator.core.clock import now
from translator.core.errors import BadReply, NotSent, Refused
from translator.core.sharing import shared
from translator.protocols.base.client import Client
from translator.protocols.base.receiver import UNASKED
from translator.protocols.base.transaction import NotReply, Request, Transaction
from translator.protocols.sec import codec
from translator.protocols.sec.frames import ACK, DATA, NAK, SET, Frame, FrameFinder, Type
from translator.protocols.sec.shapes import Shape

_GET_TRIES = range(6)
AGREEING_IF_SHARED = 2
"""Earlier replies that an unusual one must agree with: theirs comes where ours is lost."""
SHARED_FOR_S = 600.0
"""How long after the last sign of another client it counts as there."""
ASKING_FOR_S = 30.0
ADAPTER_LATENCY_S = 0.02
"""How long a USB adapter may hold bytes back."""
MAX_REPLY_BYTES = 135

_DATA, _ACK, _NAK = frozenset({DATA}), frozenset({ACK}), frozenset({NAK})
Usual = tuple[Frame, Shape]
_encode = functools.lru_cache(maxsize=1024)(codec.encode)


@functools.lru_cache(maxsize=1024)
def _get_request(unit: int | None, asked: bytes) -> Request[Frame]:
    return Request(Frame(Type.GET, unit, asked), _DATA, _NAK, reply_size=MAX_REPLY_BYTES)


class SecClient(Client[Frame]):
    """The client for a unit of revision 3.0, and all that 2.6 has in common with it."""

    decoder: type[FrameFinder] = codec.Decoder
    address_keys = "`address`, or try `revision: 2.6`"
    may_be_very_slow = True  # XID 3004 allows it 9,999 ms
    first_gets: Sequence[bytes] = (codec.LIST_GROUPS, b"0102", b"1002")
    """For a resync, until the unit has answered some Get."""

    def __init__(self, *usual: Any, unit: int | None = None) -> None:
        super().__init__(*usual)
        self.unit = unit
        self.resync_request = Request(Frame(Type.QUERY, unit), _ACK, reply_size=4)
        """The request whose reply is no data."""
        self.usual: dict[bytes, Usual] = {}
        """The last reply that was believed, by what was asked."""
        self._gets: dict[bytes, Request[Frame]] = {}
        self._resync_gets = [self.request(asked) for asked in self.first_gets]
        self._doubted: dict[bytes, tuple[Frame, ...]] = {}
        """The latest replies in a row that came alone and were not believed."""
        self._repeat: Frame | None = None
        self._answers = 0
        """Frames of data or refusal since the last one that a Get took, with that one."""
        self._waives_checksums = False
        self._shared_until = 0.0

    def succeed(self, former: Self) -> None:
        """Know the replies that an earlier client of the same unit has believed."""
        self.usual, self._resync_gets = former.usual, former._resync_gets
        self._waives_checksums, self._shared_until = former._waives_checksums, former._shared_until

    def request(self, asked: bytes) -> Request[Frame]:
        """The Get of this XID, group or list."""
        if asked not in self._gets:
            self._gets[shared(asked)] = _get_request(self.unit, asked)
        return self._gets[asked]

    def set_request(self, data: bytes, timeout: float | None = None) -> Request[Frame]:
        """The Set that carries this data."""
        refusals = _NAK | {Type.CHECKSUM_ERROR}
        return Request(Frame(SET, self.unit, data), _ACK, refusals, 4, timeout)

    @property
    def is_shared(self) -> bool:
        """Whether another client has been seen lately."""
        return self._shared_until > 0 and self._shared_until > now()

    async def get(self, asked: bytes) -> bytes | None:
        """The unit's data, or None if it refuses."""
        request = self._gets.get(asked) or self.request(asked)
        async with self:
            for _ in _GET_TRIES:
                self._skip_resync(request, usual := self.usual.get(asked))
                try:
                    reply = await self.read_in_turn(request)
                finally:
                    self._repeat = None
                doubted = self._doubted.pop(asked, ())
                if usual and not (self._shared_until and self.is_shared):
                    if reply == usual[0]:
                        break
                    is_sound = reply.waived_checksum == self._waives_checksums
                    if is_sound and Shape.of(reply) == usual[1]:
                        self.usual[asked] = reply, usual[1]
                        break
                in_time_at = now() - self.lateness
                if await self._is_believed(reply, shape := Shape.of(reply), usual, doubted):
                    self._believe(asked, reply, shape)
                    self.lateness = now() - in_time_at  # it has aged while it was checked
                    break
                doubted += (reply,) if self._answers == 1 else ()
                self._doubted[asked] = doubted[-AGREEING_IF_SHARED:]
            else:
                unsteady = f"its replies to {request.frame} differ each time: check for noise"
                raise BadReply(UNASKED if self.is_shared else unsteady)
        return reply.data if reply.type is DATA else None

    def _skip_resync(self, request: Request[Frame], usual: Usual | None) -> None:
        last: Any = self.backlog.last_answered()
        if usual and last and last.kinds == _DATA and not self.must_resync:
            if last.request is not request.frame:
                before = self.usual.get(last.request.data)
                shape = before[1] if before and before[0] == last.reply else Shape.of(last.reply)
                if shape.says_little == usual[1].says_little and shape.is_like(usual[1]):
                    return
                self._repeat = last.reply
            self.backlog.entries.clear()

    async def _is_believed(
        self, reply: Frame, shape: Shape, usual: Usual | None, doubted: Sequence[Frame]
    ) -> bool:
        # A damaged length can make four zeros of data pass for a waived checksum.
        is_sound = self._waives_checksums or not reply.waived_checksum
        others = (other for _, other in self.usual.values())
        is_usual = is_sound and usual is not None and shape.is_usual(usual[1], others)
        if is_usual and not self.is_shared:
            return True
        await self.resync(force=True)
        if self._answers > 1:
            return False
        if self.is_shared and shape.says_little:
            return reply in (*doubted[-1:], usual and usual[0])
        # Where our request is lost, theirs comes each time, for as long as it keeps asking.
        if not is_usual and now() < self._shared_until - SHARED_FOR_S + ASKING_FOR_S:
            others = (each[1] for each in self.usual.values() if each is not usual)
            if any(shape.has_layout_of(other) and not other.says_little for other in others):
                return False
        is_first = is_sound and not (usual or self.is_shared)
        needed = AGREEING_IF_SHARED if self.is_shared else 1
        agree = [shape.is_usual(Shape.of(each), ()) for each in doubted[-needed:]]
        return is_usual or is_first or sum(agree) == needed

    def _believe(self, asked: bytes, reply: Frame, shape: Shape) -> None:
        before = self.usual.get(asked)
        self.usual[asked] = reply, shape
        if reply.type is DATA:
            self._waives_checksums = reply.waived_checksum
        if not before or before[0].type is not reply.type:
            answered = [each for each, (got, _) in self.usual.items() if got.type is DATA]
            shortest = sorted(answered, key=lambda each: len(self.usual[each][0].data))[:2]
            self._resync_gets = [self.request(each) for each in (*shortest, *self.first_gets)]

    def encode(self, frame: Frame) -> bytes:
        return _encode(frame) if frame.type is not SET else codec.encode(frame)

    def kind_of(self, frame: Frame) -> Hashable:
        kind = frame.type
        if frame.unit != self.unit or frame == self._repeat:
            return NotReply.IGNORED
        if kind is DATA or kind is ACK or kind is NAK:
            return kind
        if kind is Type.CHECKSUM_ERROR:  # only a Set's sender needs to know more than "damaged"
            return NotReply.DAMAGED if self.backlog.is_clear_of({kind}) else kind
        return NotReply.DAMAGED if kind is Type.CORRUPT else NotReply.IGNORED

    def is_foreign(self, frame: Frame) -> bool:
        return frame.unit != self.unit

    def is_doubtful(self, request: Request[Frame], reply: Frame) -> bool:
        if request.frame.type is not SET:
            return False
        return reply.type is Type.CHECKSUM_ERROR or self.is_shared

    def choose(self, request: Request[Frame], doubtful: Sequence[Frame]) -> Frame:
        if self.is_shared and doubtful[0].type is Type.CHECKSUM_ERROR:
            raise BadReply(UNASKED)  # it may be about the other client's request
        return super().choose(request, doubtful)

    def resync_requests(self) -> Sequence[Request[Frame]]:
        return [self.resync_request, *self._resync_gets]

    def listen_on(self, request: Request[Frame], reply: Frame, *, after_failure: bool) -> float:
        is_routine = request is self.resync_request and not after_failure  # and must cost no wait
        if reply.type is DATA or is_routine:
            return 0.0
        return ADAPTER_LATENCY_S + self.channel.link.settings.wire_time(2)

    def on_frame(self, frame: Frame, waiting: Transaction[Frame] | None) -> None:
        if frame.type is DATA or frame.type is NAK:
            if waiting and waiting.request is not self.resync_request and waiting.is_clear:
                self._answers = 1
            elif (kind := self.kind_of(frame)) in (DATA, NAK):
                self._answers += 1
                fitting = [entry for entry in self.backlog.entries if kind in entry.kinds]
                if len(fitting) == 1 and fitting[0].reply not in (None, frame):
                    self.note_unasked()  # a second reply to one Get, and no repeat of the first
        elif frame == (Type.CORRUPT, self.unit, b"", False):
            self.withhold("digits followed an ACK or NAK: check the cable and its shield")

    def note_unasked(self) -> None:
        super().note_unasked()
        self._shared_until = now() + SHARED_FOR_S

    def explain(self, heard: bytes) -> str | None:
        is_26 = re.search(rb"\^(?:0|D\d\d\d)", heard)
        return "frames came that start with ^: set `revision: 2.6`" if is_26 else None


def check_accepted(reply: Frame) -> None:
    """Raise unless this reply to a Set is an ACK."""
    if reply.type is Type.CHECKSUM_ERROR:
        raise NotSent("the command reached the unit damaged: check the cable and its shield")
    if reply.type is NAK:
        raise Refused("the unit does not take this value, or not now")
