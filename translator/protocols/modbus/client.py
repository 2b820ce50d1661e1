"""The clients for one Modbus unit: over TCP, where requests have numbers, and over RTU.

An RTU reply shows only its function and its size. So two reads of one size have a resync between
them: a short read of another size, near fields that the device is thought to have.
"""

import functools
from collections import Counter
from collections.abc import Hashable, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

from translator.codecs.modbus.codes import Code
from translator.codecs.modbus.frames import EXCEPTION, Frame, TcpDecoder, read_request, rtu_gap
from translator.core.errors import BadReply, NoReply
from translator.core.store import DeviceState
from translator.links.link import Channel
from translator.protocols.base.client import Client
from translator.protocols.base.numbered import NO_NUMBER, NumberedClient
from translator.protocols.base.transaction import NotReply, Purpose, Request, Transaction
from translator.protocols.modbus.codec import (
    READS,
    Damaged,
    RtuReplyDecoder,
    data_size,
    exception_in,
    exception_words,
    is_request,
)

FRAMING_BYTES = 5
TIMER_STEP_S = 0.001
FAILED_PROBES_TO_FORGET = 20
"""By then, another unit may have taken the device's place."""
SILENCES_TO_GIVE_UP = 2
"""On a resync that has never been answered."""
ONE_SIZE_ONLY = (
    "the device answers reads of one size only, so a late reply could pass for the next: "
    "declare two neighbouring registers, or a value of two"
)


class Read(NamedTuple):
    """What one read asks for."""

    function: int
    address: int
    quantity: int


class ModbusClient(Client[Frame]):
    """What both framings share."""

    address_keys = "`address` and `framing`"

    def __init__(
        self, channel: Channel, timeout: float, state: DeviceState, gap: float, *, unit: int
    ) -> None:
        self.unit = unit
        self.probes: list[Read] = []
        """Short reads of one size, at different addresses. Some devices ignore a wrong address."""
        self.resyncs: list[Read] = []
        """Short reads of other sizes."""
        self._refused: dict[Frame, bool] = {}
        """For each resync that was answered, whether by an exception."""
        self._failed_probes = 0
        super().__init__(channel, timeout, state, gap)

    def request_for(self, read: Read) -> Request[Frame]:
        return _read_request(self.unit, read)

    def write_request(self, frame: Frame) -> Request[Frame]:
        return _request(frame, frame.data[:2], len(frame.data) + FRAMING_BYTES)

    async def probe(self) -> None:
        try:
            await super().probe()
        except NoReply:
            self._failed_probes += 1
            if self._failed_probes == FAILED_PROBES_TO_FORGET:
                self._refused.clear()
            raise
        self._failed_probes = 0

    def is_foreign(self, frame: Frame) -> bool:
        return frame.unit != self.unit

    def on_frame(self, frame: Frame, waiting: Transaction[Frame] | None) -> None:
        if waiting is None or frame == (asked := waiting.request.frame):
            return
        if self.is_foreign(frame) or frame.number != asked.number:
            return
        if (code := exception_in(frame)) in (Code.NO_SUCH_UNIT, Code.NO_ANSWER):
            self.abort(NoReply(f"{exception_words(code or 0)}: check the unit and `address`"))
        elif waiting.purpose is Purpose.RESYNC and self.kind_of(frame) in waiting.request.kinds:
            self._refused[asked._replace(number=NO_NUMBER)] = code is not None

    def resync_requests(self) -> Sequence[Request[Frame]]:
        turn = self._failed_probes % len(self.probes)
        probes = map(self.request_for, self.probes[turn:] + self.probes[:turn])
        first = min(probes, key=lambda request: self._refused.get(request.frame, 2))
        return [first]


class TcpClient(ModbusClient, NumberedClient[Frame]):
    """A reply has its request's transaction id."""

    line_keys = "`framing`"
    numbers = range(1, 0x10000)

    def encode(self, frame: Frame) -> bytes:
        return frame.as_tcp()

    def decoder(self) -> TcpDecoder:
        return TcpDecoder()

    def with_number(self, frame: Frame, number: int) -> Frame:
        return Frame(frame.unit, frame.function, frame.data, number)

    def kind_of(self, frame: Frame) -> Hashable:
        return NotReply.IGNORED if self.is_foreign(frame) or _is_no_answer(frame) else frame.number


class RtuClient(ModbusClient):
    """A reply has its request's function, and the size of a read or the address of a write."""

    line_keys = "`baud`, `parity`, `framing`, and A and B"

    def __init__(
        self, channel: Channel, timeout: float, state: DeviceState, gap: float, *, unit: int
    ) -> None:
        self._sent = b""
        self._ignored: Counter[bytes] = Counter()
        silence = rtu_gap(channel.link.settings.wire_time(1)) + TIMER_STEP_S
        super().__init__(channel, timeout, state, max(gap, silence), unit=unit)

    def encode(self, frame: Frame) -> bytes:
        self._sent = frame.as_rtu()
        return self._sent

    def decoder(self) -> RtuReplyDecoder:
        return RtuReplyDecoder(self._sent)

    def kind_of(self, frame: Frame) -> Hashable:
        if isinstance(frame, Damaged):
            return NotReply.DAMAGED
        if self.is_foreign(frame) or _is_no_answer(frame):
            return NotReply.IGNORED
        if frame.function & EXCEPTION:
            return frame.function
        return frame.function, frame.data[0] if frame.function in READS else frame.data[:2]

    async def resync(self, kinds: Set[Hashable] = frozenset(), *, force: bool = False) -> None:
        if not force and not any(entry.waiting or entry.several for entry in self.backlog.entries):
            # All has been answered, and the copy of an exception could cost a read only its turn.
            kinds = {kind for kind in kinds if isinstance(kind, tuple)}
        try:
            await super().resync(kinds, force=force)
        except NoReply:
            self._ignored[self._sent] += 1
            raise
        except BadReply:
            if self._other_resyncs():
                raise
            self._ignored.clear()
            raise BadReply(ONE_SIZE_ONLY) from None

    def resync_requests(self) -> Sequence[Request[Frame]]:
        return [
            replace(request, replies=request.kinds, refusals=frozenset())
            if self._refused.get(request.frame)
            else request
            for request in (*super().resync_requests(), *self._other_resyncs())
        ]

    def _other_resyncs(self) -> list[Request[Frame]]:
        function, address, quantity = self.probes[0]
        other_table = Read(function + 1 if function % 2 else function - 1, address, quantity)
        heeded = [
            request
            for request in map(self.request_for, (*self.resyncs, other_table))
            if request.frame in self._refused
            or not self._ignored
            or self._ignored[request.frame.as_rtu()] < SILENCES_TO_GIVE_UP
        ]
        # Exceptions of one function are all alike. Only another's then shows where the line is.
        asked = (*super().resync_requests(), *heeded[:2])
        return heeded if any(self._refused.get(each.frame) for each in asked) else heeded[:2]


def _is_no_answer(frame: Frame) -> bool:
    return is_request(frame) or exception_in(frame) in (Code.NO_SUCH_UNIT, Code.NO_ANSWER)


@functools.lru_cache(4096)
def _read_request(unit: int, read: Read) -> Request[Frame]:
    size = data_size(read.function, read.quantity)
    return _request(read_request(unit, *read), size, size + FRAMING_BYTES)


def _request(frame: Frame, shown: Hashable, reply_size: int) -> Request[Frame]:
    return Request(frame, {(frame.function, shown)}, {frame.function | EXCEPTION}, reply_size)
