"""What a Modbus reply shows of its request, and how to find replies on an RTU line."""

from translator.codecs.modbus.frames import (
    EXCEPTION,
    MASK_REGISTER,
    MAX_RTU_BYTES,
    READ_COILS,
    READ_DISCRETE_INPUTS,
    READ_HOLDING_REGISTERS,
    READ_INPUT_REGISTERS,
    WRITE_COIL,
    WRITE_COILS,
    WRITE_REGISTER,
    WRITE_REGISTERS,
    Frame,
    rtu_frame,
    rtu_size,
)
from translator.core.mapping import ModbusType, Table
from translator.core.sources import ModbusSource

BIT_READS = (READ_COILS, READ_DISCRETE_INPUTS)
READS = (*BIT_READS, READ_HOLDING_REGISTERS, READ_INPUT_REGISTERS)
WRITES = (WRITE_COIL, WRITE_REGISTER, WRITE_COILS, WRITE_REGISTERS, MASK_REGISTER)
TABLE_WORDS = dict(
    zip(READS, ("coil", "discrete input", "register", "input register"), strict=True)
)

_FUNCTIONS = frozenset(function | flag for function in (*READS, *WRITES) for flag in (0, EXCEPTION))
_EXCEPTION_WORDS = {
    0x01: "no such function",
    0x02: "no such address",
    0x03: "a value or count that it does not take",
    0x04: "it has failed",
    0x05: "it needs more time",
    0x06: "it is busy",
    0x0A: "the Modbus gateway has no path to this unit",
    0x0B: "the Modbus gateway gets no answer from this unit",
}


class Damaged(Frame):
    """Bytes that began as the awaited reply, and have a wrong CRC."""

    def __str__(self) -> str:
        return f"damaged: {self.data.hex(' ')}"


def read_function(source: ModbusSource) -> int:
    """The function that reads this source."""
    first = READ_COILS if source.type is ModbusType.COIL else READ_HOLDING_REGISTERS
    return first + (source.table is Table.INPUT)


def data_size(function: int, count: int) -> int:
    """The bytes that this many bits or registers take in a reply."""
    return (count + 7) // 8 if function in BIT_READS else 2 * count


def exception_in(frame: Frame) -> int | None:
    """The exception's code, if the frame is one."""
    return frame.data[0] if frame.function & EXCEPTION and frame.data else None


def exception_words(code: int) -> str:
    """The exception, for a message."""
    meaning = _EXCEPTION_WORDS.get(code)
    return f"exception {code:02X} ({meaning})" if meaning else f"exception {code:02X}"


def is_request(frame: Frame) -> bool:
    """Whether the frame has the shape of a request, and that of no reply."""
    if frame.function in READS:
        return len(frame.data) == 4 and frame.data[0] != 3
    return frame.function in (WRITE_COILS, WRITE_REGISTERS) and len(frame.data) > 4


class RtuReplyDecoder:
    """Finds replies by their size and CRC, and the echo of the request by its bytes."""

    def __init__(self, request: bytes) -> None:
        self._request, self._input = request, b""

    def feed(self, data: bytes) -> list[Frame]:
        data, request = self._input + data, self._request
        frames: list[Frame] = []
        at, keep_from = 0, len(data)
        while at < len(data):
            rest = data[at : at + MAX_RTU_BYTES]
            size = self._size(rest)
            is_ours = rest[:1] == request[:1]
            if size is None or size > len(rest):
                keep_from = min(keep_from, at)
                if is_ours:  # its data could hold anything, even another frame
                    break
            elif size and (frame := rtu_frame(rest[:size])):
                frames.append(frame)
                at, keep_from = at + size, len(data)
                continue
            elif size and is_ours and rest[1] & ~EXCEPTION == request[1]:
                frames.append(Damaged(rest[0], 0, rest[:size]))
            at += 1
        self._input = data[keep_from:]
        return frames

    def _size(self, start: bytes) -> int | None:
        if self._request and self._request.startswith(start[: len(self._request)]):
            return len(self._request)
        if len(start) < 2:
            return None
        return rtu_size(start, is_request=False) if start[1] in _FUNCTIONS else 0
