"""Modbus frames on a byte stream, as TCP and as RTU, for a client and for a server.

pymodbus builds them, and knows each function's size and the CRC. Finding them in a stream is done
here: its framers drop a sound frame that follows a damaged one.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU, ModbusPDU
from pymodbus.pdu import bit_message as bits
from pymodbus.pdu import register_message as registers

from translator.codecs.modbus.encoding import words

READ_COILS, READ_DISCRETE_INPUTS, READ_HOLDING_REGISTERS, READ_INPUT_REGISTERS = 1, 2, 3, 4
WRITE_COIL, WRITE_REGISTER, WRITE_COILS, WRITE_REGISTERS, MASK_REGISTER = 5, 6, 15, 16, 22
EXCEPTION = 0x80
"""Added to the function in a reply that refuses."""
MAX_RTU_BYTES = 256
MIN_RTU_BYTES = 4

_REQUESTS, _REPLIES = DecodePDU(is_server=True), DecodePDU(is_server=False)
_RTU, _TCP = FramerRTU(_REPLIES), FramerSocket(_REPLIES)
_TCP_HEADER = re.compile(rb"..\0\0\0[\x02-\xfe]", re.DOTALL)
_TCP_HEADER_BYTES = 6
_READS: dict[int, Callable[..., ModbusPDU]] = {
    READ_COILS: bits.ReadCoilsRequest,
    READ_DISCRETE_INPUTS: bits.ReadDiscreteInputsRequest,
    READ_HOLDING_REGISTERS: registers.ReadHoldingRegistersRequest,
    READ_INPUT_REGISTERS: registers.ReadInputRegistersRequest,
}


class Frame(NamedTuple):
    """A request or a reply."""

    unit: int
    function: int
    data: bytes
    number: int = 0
    """The transaction id. RTU has none."""

    def as_rtu(self) -> bytes:
        return _RTU.encode(bytes([self.function]) + self.data, self.unit, 0)

    def as_tcp(self) -> bytes:
        return _TCP.encode(bytes([self.function]) + self.data, self.unit, self.number)

    def __str__(self) -> str:
        return f"unit {self.unit}, function {self.function:02X}: {self.data.hex(' ')}"


def read_request(unit: int, function: int, address: int, count: int) -> Frame:
    """A read of bits or registers."""
    return Frame(unit, function, _REQUESTS.encode(_READS[function](address=address, count=count)))


def coil_write(unit: int, address: int, bit: bool, *, multiple: bool) -> Frame:
    """A write of one coil, with function 15 if `multiple`."""
    kind = bits.WriteMultipleCoilsRequest if multiple else bits.WriteSingleCoilRequest
    return Frame(unit, kind.function_code, _REQUESTS.encode(kind(address=address, bits=[bit])))


def register_write(unit: int, address: int, data: bytes, *, multiple: bool) -> Frame:
    """A write of whole registers, with function 16 if `multiple` or there are several."""
    is_single = len(data) == 2 and not multiple
    kind = (
        registers.WriteSingleRegisterRequest
        if is_single
        else registers.WriteMultipleRegistersRequest
    )
    pdu = kind(address=address, registers=list(words(data)))
    return Frame(unit, kind.function_code, _REQUESTS.encode(pdu))


def bit_write(unit: int, address: int, mask: int, bit: bool) -> Frame:
    """A write of one bit of a register, which leaves the others to the device."""
    pdu = registers.MaskWriteRegisterRequest(
        address=address, and_mask=mask ^ 0xFFFF, or_mask=mask if bit else 0
    )
    return Frame(unit, MASK_REGISTER, _REQUESTS.encode(pdu))


class TcpDecoder:
    """Finds frames by their header. It holds less than one frame."""

    def __init__(self) -> None:
        self._input = b""

    def feed(self, data: bytes) -> list[Frame]:
        data, frames = self._input + data, list[Frame]()
        while header := _TCP_HEADER.search(data):
            start, end = header.start(), header.end() + header[0][-1]
            if end > len(data):
                self._input = data[start:]
                return frames
            _, unit, number, pdu = _TCP.decode(data[start:end])
            frames.append(Frame(unit, pdu[0], pdu[1:], number))
            data = data[end:]
        self._input = data[1 - _TCP_HEADER_BYTES :]
        return frames


def rtu_gap(character_time: float) -> float:
    """The seconds of silence that must go before an RTU frame."""
    return max(3.5 * character_time, 0.00175)


def rtu_size(data: bytes, *, is_request: bool) -> int | None:
    """The size of the frame that starts these bytes: 0 if none can, None if too few have come."""
    try:
        size = (_REQUESTS if is_request else _REPLIES).calculateRtuFrameSize(data)
    except IndexError:
        return None
    except Exception:  # pymodbus raises much besides its own errors on junk
        return 0
    return size if MIN_RTU_BYTES <= size <= MAX_RTU_BYTES else 0


def rtu_frame(data: bytes) -> Frame | None:
    """The frame that is exactly these bytes, if their CRC is right."""
    is_sound = len(data) >= MIN_RTU_BYTES and _RTU.check_CRC(data[:-2], int.from_bytes(data[-2:]))
    return Frame(data[0], data[1], data[2:-2]) if is_sound else None


class RtuRequestDecoder:
    """Finds requests by their size and CRC, as USB adapters and networks hide the silences.

    Other bytes, such as other devices' replies, are passed over. Call `clear` after a silence.
    """

    def __init__(self) -> None:
        self._input = b""

    def feed(self, data: bytes) -> list[Frame]:
        data, frames, at, keep_from = self._input + data, [], 0, None
        while at < len(data):
            size = rtu_size(data[at : at + MAX_RTU_BYTES], is_request=True)
            if size is None or at + size > len(data):
                keep_from = at if keep_from is None else keep_from
            elif size and (frame := rtu_frame(data[at : at + size])):
                frames.append(frame)
                at, keep_from = at + size, None
                continue
            at += 1
        self._input = b"" if keep_from is None else data[keep_from:][-MAX_RTU_BYTES:]
        return frames

    def clear(self) -> None:
        """Forget the start of a frame."""
        self._input = b""
