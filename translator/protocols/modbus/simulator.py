"""Modbus units that have exactly a mapping's fields."""

import asyncio
import contextlib
import struct
from collections import deque
from typing import Annotated, Literal, cast

import pydantic

from translator.codecs.modbus import frames
from translator.codecs.modbus.codes import MAX_READ_BITS, MAX_READ_REGISTERS, Code
from translator.codecs.modbus.encoding import words
from translator.codecs.modbus.frames import EXCEPTION, Frame, RtuRequestDecoder, TcpDecoder
from translator.core.fields import Value
from translator.core.mapping import DeviceMapping, ModbusType
from translator.core.schema import Duration
from translator.core.sources import ModbusSource, Raw
from translator.protocols.base.samples import Played, SampleOptions, check_protocol
from translator.protocols.modbus.codec import BIT_READS, READS, WRITES, read_function
from translator.protocols.modbus.values import raw_in, registers_for
from translator.protocols.simulation import Session, Simulator, Wire

MAX_COMMANDS_KEPT = 1000
SILENCE_S = 0.1
"""After this, half an RTU request is forgotten. A pty keeps no finer time."""


class SimulatorOptions(SampleOptions):
    """What `translator simulate modbus` takes."""

    mapping: Played = cast(DeviceMapping, "sdm630")
    """The mapping whose fields each unit has: a shipped one's name, or a path."""
    addresses: tuple[Annotated[int, pydantic.Field(ge=0, le=255)], ...] = (1,)
    """A list; there is a unit at each."""
    framing: Literal["tcp", "rtu"] | None = None
    """Default: tcp on tcp://, and rtu on a pty."""
    gaps: Literal["zero", "refuse", "ignore"] = "refuse"
    """What a read of an address with no field gets: 0, exception 02, or no reply."""
    max_registers: Annotated[int, pydantic.Field(ge=1, le=MAX_READ_REGISTERS)] = MAX_READ_REGISTERS
    """A longer read gets exception 03."""
    delay: Duration | None = None
    """How long each reply takes."""

    @pydantic.field_validator("mapping")
    @classmethod
    def _is_modbus(cls, mapping: DeviceMapping) -> DeviceMapping:
        return check_protocol(mapping, "modbus")


class _Refusal(Exception):
    def __init__(self, code: Code) -> None:
        self.code = code


class Unit:
    """One unit's four tables."""

    def __init__(self, options: SimulatorOptions) -> None:
        self.tables: dict[int, dict[int, int]] = {function: {} for function in READS}
        """By the function that reads each."""
        self.exception: int | None = None
        """Answer every request with this."""
        self._options = options
        self._sources = {s.field: cast(ModbusSource, s) for s in options.mapping.sources}
        self._writable = {
            (read_function(source), source.address + at)
            for source in self._sources.values()
            for at in range(source.width)
            if options.mapping.fields[source.field].writable
        }
        for source, value in options.samples():
            try:
                self[source.field] = value
            except ValueError:  # its type cannot hold that much
                self._put(self._sources[source.field], "" if isinstance(value, str) else 0)

    def __getitem__(self, field: str) -> Value | None:
        source = self._sources[field]
        held = self._data(read_function(source), source.address, source.width)
        return None if (raw := raw_in(source, held, 0)) is None else source.value(raw)

    def __setitem__(self, field: str, value: Value) -> None:
        self._put(self._sources[field], self._sources[field].raw(value))

    def answer(self, request: Frame) -> Frame | None:
        try:
            if self.exception:
                return request._replace(
                    function=request.function | EXCEPTION, data=bytes([self.exception])
                )
            return request._replace(data=self._carry_out(request.function, request.data))
        except _Refusal as refusal:
            code = refusal.code
        except (struct.error, IndexError):
            code = Code.ILLEGAL_VALUE
        if code is Code.ILLEGAL_ADDRESS and self._options.gaps == "ignore":
            return None
        return request._replace(function=request.function | EXCEPTION, data=bytes([code]))

    def _put(self, source: ModbusSource, raw: Raw) -> None:
        table, at = self.tables[read_function(source)], source.address
        if source.type is ModbusType.COIL:
            table[at] = int(bool(raw))
        elif source.bit is not None:
            table[at] = table.get(at, 0) & ~(1 << source.bit) | bool(raw) << source.bit
        else:
            table.update(enumerate(words(registers_for(source, raw)), at))

    def _data(self, function: int, address: int, count: int) -> bytes:
        held = [self.tables[function].get(at, 0) for at in range(address, address + count)]
        if function not in BIT_READS:
            return struct.pack(f">{count}H", *held)
        return sum(bit << at for at, bit in enumerate(held)).to_bytes((count + 7) // 8, "little")

    def _carry_out(self, function: int, data: bytes) -> bytes:
        if function not in (*READS, *WRITES):
            raise _Refusal(Code.ILLEGAL_FUNCTION)
        address, second = struct.unpack_from(">HH", data)
        if function in WRITES:
            self._write(function, address, second, data[4:])
            return data if len(data) == 4 or function == frames.MASK_REGISTER else data[:4]
        if (
            not 0
            < second
            <= (MAX_READ_BITS if function in BIT_READS else self._options.max_registers)
        ):
            raise _Refusal(Code.ILLEGAL_VALUE)
        has_gap = any(at not in self.tables[function] for at in range(address, address + second))
        if has_gap and self._options.gaps != "zero":
            raise _Refusal(Code.ILLEGAL_ADDRESS)
        held = self._data(function, address, second)
        return bytes([len(held)]) + held

    def _write(self, function: int, address: int, second: int, rest: bytes) -> None:
        is_coil = function in (frames.WRITE_COIL, frames.WRITE_COILS)
        table = frames.READ_COILS if is_coil else frames.READ_HOLDING_REGISTERS
        match function:
            case frames.WRITE_COIL if second in (0, 0xFF00):
                new = [second >> 15]
            case frames.WRITE_REGISTER:
                new = [second]
            case frames.WRITE_COILS:
                new = [rest[1 + at // 8] >> at % 8 & 1 for at in range(second)]
            case frames.WRITE_REGISTERS:
                new = list(struct.unpack(f">{second}H", rest[1:]))
            case frames.MASK_REGISTER:
                new = [self.tables[table].get(address, 0) & second | words(rest)[0] & ~second]
            case _:
                raise _Refusal(Code.ILLEGAL_VALUE)
        if any((table, address + at) not in self._writable for at in range(len(new))):
            raise _Refusal(Code.ILLEGAL_ADDRESS)
        self.tables[table].update(enumerate(new, address))


class ModbusSimulator(Simulator):
    """The units on one link. Over TCP, an address that has none gets exception 0B."""

    def __init__(self, options: SimulatorOptions) -> None:
        self.options = options
        self.units = {address: Unit(options) for address in options.addresses}
        self.commands: deque[Frame] = deque(maxlen=MAX_COMMANDS_KEPT)
        """The writes that arrived."""
        self.sessions: list[_Session] = []

    def connect(self, wire: Wire) -> Session:
        return _Session(self, wire)

    def restart(self) -> None:
        """Drop every client."""
        for session in list(self.sessions):
            session.wire.hang_up()


class _Session(Session):
    def __init__(self, simulator: ModbusSimulator, wire: Wire) -> None:
        self._simulator, self.wire = simulator, wire
        self._is_rtu = (simulator.options.framing or ("rtu" if wire.is_serial else "tcp")) == "rtu"
        self._decoder = RtuRequestDecoder() if self._is_rtu else TcpDecoder()
        self._loop = asyncio.get_running_loop()
        self._last_byte_at = 0.0
        simulator.sessions.append(self)

    def receive(self, data: bytes) -> None:
        if self._is_rtu and self._loop.time() - self._last_byte_at > SILENCE_S:
            self._decoder = RtuRequestDecoder()
        self._last_byte_at = self._loop.time()
        for request in self._decoder.feed(data):
            if delay := self._simulator.options.delay:
                self._loop.call_later(delay, self._answer, request)
            else:
                self._answer(request)

    def close(self) -> None:
        with contextlib.suppress(ValueError):
            self._simulator.sessions.remove(self)

    def _answer(self, request: Frame) -> None:
        reply = None
        if self not in self._simulator.sessions:
            return
        if unit := self._simulator.units.get(request.unit):
            if request.function in WRITES:
                self._simulator.commands.append(request)
            reply = unit.answer(request)
        elif not self._is_rtu:
            code = bytes([Code.NO_ANSWER])
            reply = request._replace(function=request.function | EXCEPTION, data=code)
        if reply:
            self.wire.send(reply.as_rtu() if self._is_rtu else reply.as_tcp())
