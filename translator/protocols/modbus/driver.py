"""The driver for a Modbus device whose mapping declares its fields."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal, cast

import pydantic

from translator.codecs.modbus import frames
from translator.codecs.modbus.codes import MAX_READ_BITS, MAX_READ_REGISTERS, Code
from translator.codecs.modbus.frames import Frame
from translator.core.errors import BadReply, Refused
from translator.core.mapping import ModbusType
from translator.core.schema import Settings
from translator.core.sources import ModbusSource, Raw
from translator.protocols.base.blocks import Block, BlockDriver, BlockRefused, Item, SourceValue
from translator.protocols.base.command import Command
from translator.protocols.driver import DriverContext
from translator.protocols.modbus.client import ModbusClient, Read, RtuClient, TcpClient
from translator.protocols.modbus.codec import (
    BIT_READS,
    TABLE_WORDS,
    data_size,
    exception_in,
    exception_words,
    read_function,
)
from translator.protocols.modbus.values import raw_in, registers_for

MAX_RTU_UNIT = 247
_WRONG_REQUEST = (Code.ILLEGAL_FUNCTION, Code.ILLEGAL_ADDRESS, Code.ILLEGAL_VALUE)

Span = Item[ModbusSource]
"""Its location is the function, the address and the count."""


class Options(Settings):
    """The device keys of this protocol."""

    framing: Literal["tcp", "rtu"] | None = pydantic.Field(None, validate_default=True)
    """Default: tcp on a tcp:// link, else rtu."""
    max_registers: Annotated[int, pydantic.Field(ge=1, le=MAX_READ_REGISTERS)] = MAX_READ_REGISTERS
    """In one request. A request for bits may have 16 times as many."""
    max_gap: Annotated[int, pydantic.Field(ge=0, le=MAX_READ_REGISTERS)] = 10
    """Addresses between two fields that may be read along, to save a request."""
    write_multiple: bool = False
    """Write single registers and coils with functions 16 and 15, in place of 6 and 5."""

    @pydantic.field_validator("framing")
    @classmethod
    def _by_link(cls, framing: str | None, info: pydantic.ValidationInfo) -> str:
        link = (info.context or {}).get("link")
        if framing == "tcp" and link and link.sets_line:
            raise ValueError("a serial line carries rtu")
        return framing or ("tcp" if link and link.scheme == "tcp" else "rtu")


def addresses_for(options: Options) -> range:
    """On RTU, 0 would send each write to every unit."""
    return range(256) if options.framing == "tcp" else range(1, MAX_RTU_UNIT + 1)


class ModbusDriver(BlockDriver[Frame, ModbusSource]):
    """Neighbouring fields of one table are a block."""

    client: ModbusClient

    def __init__(self, context: DriverContext) -> None:
        settings = context.settings
        self._options = cast(Options, settings.options)
        kind = TcpClient if self._options.framing == "tcp" else RtuClient
        client = kind.of(context, unit=settings.address or 0)
        sources = cast(Sequence[ModbusSource], settings.sources)
        super().__init__(context, client, (source for source in sources if source.readable))
        self._unread = [self.location_of(source) for source in sources if not source.readable]
        self._plan()

    def location_of(self, source: ModbusSource) -> tuple[int, ...]:
        return read_function(source), source.address, source.width

    def fits(self, block: Sequence[Span], item: Span) -> bool:
        (function, first, _), end = block[0].location, _end(block)
        most = self._options.max_registers
        most = min(16 * most, MAX_READ_BITS) if function in BIT_READS else most
        start = item.location[1]
        if item.location[0] != function or max(end, _end([item])) - first > most:
            return False
        if start <= end:
            return True
        avoided = (*self._unread, *(each.location for each in self.set_aside))
        return start - end <= self._options.max_gap and not any(
            other == function and at < start and at + count > end for other, at, count in avoided
        )

    def distance(self, before: Span, after: Span) -> int:
        return max(after.location[1] - _end([before]), 0)

    def planned(self, blocks: Sequence[Block[ModbusSource]]) -> None:
        # Registers before bits, as some servers have no answer for a bit that is unknown.
        block = max(
            blocks or [tuple(self.items[:1])],
            key=lambda block: (
                block[0].location[0] not in BIT_READS,
                not block[0].period,
                len(block),
            ),
        )
        function, first, count = block[0].location
        alike = [Read(*i.location) for i in self.items if i.location[::2] == (function, count)]
        others = (alike[len(alike) // 2], alike[-1])
        self.client.probes = list(dict.fromkeys((Read(function, first, count), *others)))
        self.client.resyncs = _other_sizes(block)

    async def read_block(self, block: Block[ModbusSource]) -> list[SourceValue[ModbusSource]]:
        function, first, _ = block[0].location
        read = Read(function, first, _end(block) - first)
        reply = await self.client.read(self.client.request_for(read))
        if (code := exception_in(reply)) is not None:
            cause = f"the device answers a read of {_words(read)} with {exception_words(code)}"
            if code in _WRONG_REQUEST:
                is_absent = code != Code.ILLEGAL_VALUE
                raise BlockRefused(f"{cause}: check the mapping", is_absent=is_absent)
            raise BadReply(cause) if code == Code.BUSY else Refused(cause)
        size, data = data_size(function, read.quantity), reply.data[1:]
        if (reply.function, len(data), reply.data[:1]) != (function, size, bytes([size])):
            raise BadReply(f"the reply to a read of {_words(read)} has the wrong size or function")
        return [
            (source, raw_in(source, data, source.address - first))
            for item in block
            for source in item.sources
        ]

    def command_with(self, source: ModbusSource, raw: Raw) -> Command[Frame]:
        where, multiple = (self.client.unit, source.address), self._options.write_multiple
        if source.type in (ModbusType.COIL, ModbusType.BIT) and raw not in (0, 1):
            raise ValueError("a bit is 0 or 1")
        if source.type is ModbusType.COIL:
            frame = frames.coil_write(*where, bool(raw), multiple=multiple)
        elif source.bit is not None:
            frame = frames.bit_write(*where, 1 << source.bit, bool(raw))
        else:
            frame = frames.register_write(*where, registers_for(source, raw), multiple=multiple)
        is_coil = source.type is ModbusType.COIL
        changes = [
            other.field
            for item in self.items
            if (item.location[0] in BIT_READS) == is_coil
            and source.address - item.location[2] < item.location[1] < source.address + source.width
            for other in item.sources
            if other.table is source.table
        ]
        request = self.client.write_request(frame)
        return Command(request=request, check=partial(_check_written, frame), changes=changes)


def _end(block: Sequence[Span]) -> int:
    return max(item.location[1] + item.location[2] for item in block)


def _other_sizes(block: Block[ModbusSource]) -> list[Read]:
    """Reads from the block's start whose replies differ in size, the likeliest to work first."""
    function, first, count = block[0].location
    whole = [_end(block[: at + 1]) - first for at in range(min(len(block), 24))]
    step = 8 if function in BIT_READS else min(count, 2)
    by_size = {data_size(function, count): count}
    for each in (*whole, 1, whole[-1] + step, whole[-1] + 2 * step):
        if function in BIT_READS or each <= MAX_READ_REGISTERS:
            by_size.setdefault(data_size(function, each), each)
    return [Read(function, min(first, 65536 - each), each) for each in by_size.values()][1:4]


def _words(read: Read) -> str:
    table, last = TABLE_WORDS[read.function], read.address + read.quantity - 1
    return f"{table} {last}" if read.quantity == 1 else f"{table}s {read.address} to {last}"


def _check_written(request: Frame, reply: Frame) -> None:
    if (code := exception_in(reply)) is not None:
        # After any other exception, the device may have done part of it, or may do it yet.
        is_undone = code in (*_WRONG_REQUEST, Code.BUSY)
        raise (Refused if is_undone else BadReply)(f"the device answers {exception_words(code)}")
    is_multiple = request.function in (frames.WRITE_COILS, frames.WRITE_REGISTERS)
    if reply[1:3] != (request.function, request.data[:4] if is_multiple else request.data):
        raise BadReply(f"the device confirms something else than was written ({reply})")
