"""Frames: master, slave, length, status, command, data, and the XOR of all of them."""

from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from operator import xor

from translator.protocols.base.codes import Codes
from translator.protocols.base.transaction import Damaged

ADDRESSES = range(32)
HEADER_SIZE = 3
LENGTHS = range(3, 132)
"""The length byte counts status, command, data and checksum."""
MAX_FRAME_BYTES = HEADER_SIZE + LENGTHS[-1]
STRAY = b"\xff"
"""Follows most replies, and means nothing."""


class Mode(IntEnum):
    """The top three bits of the slave byte. Modules ignore any other pattern."""

    NORMAL = 0x00
    BROADCAST = 0x20
    ECHO = 0x40


class Code(Codes):
    """The command byte."""

    NULL = 0x00
    SET_ADDRESS = 0x01
    GET_STATUS = 0x02
    GET_IDENTITY = 0x03
    SOFT_RESET = 0x04
    SET_POWER_UP = 0x05
    DISABLE = 0x06
    ENABLE = 0x07
    GET_TEMPERATURE = 0x08
    GET_ALARMS = 0x09
    CLEAR_ALARMS = 0x0A
    GET_CURRENT = 0x0B
    GET_SUPPLY_VOLTAGE = 0x0C
    GET_INPUT_POWER = 0x0D
    GET_FORWARD_POWER = 0x0E
    GET_REFLECTED_POWER = 0x0F
    GET_ATTENUATION = 0x10
    SET_ATTENUATION = 0x11
    GET_LOG = 0x12
    SET_LOG = 0x13
    CLEAR_LOG = 0x14
    EMERGENCY_OVERRIDE = 0x15


class Status(Codes):
    """The status byte of a reply."""

    OK = 0x00, "accepted"
    BAD_BAUD_RATE = 0x11, "wrong baud rate; modules use 115200"
    INCOMPLETE = 0x12, "the request was cut short; check the wiring and termination"
    BAD_CHECKSUM = 0x13, "the request arrived damaged; check the wiring and termination"
    TRANSMIT_OVERRUN = 0x14, "its transmitter overran; poll less often"
    RECEIVE_OVERRUN = 0x15, "its receiver overran; check that the bus has one master only"
    RECEIVE_TIMEOUT = 0x16, "the request stalled half way; check the adapter"
    PORT_CLOSED = 0x17, "its port is closed; cycle its power"
    UNKNOWN_COMMAND = 0x27, "its firmware does not know the command"
    BAD_COMMAND_DATA = 0x28, "it does not take this value"
    BAD_MESSAGE = 0x29, "it finds the request malformed"
    ACCESS_DENIED = 0x2A, "access denied, as with a wired address or in emergency override"
    COMMAND_NOT_AVAILABLE = 0x2B, "the command is not available on this module"
    DATA_NOT_AVAILABLE = 0x2C, "the data is not available"


_LONG_DATA_SIZES: dict[int, tuple[int, ...]] = {
    Code.GET_STATUS: (4,),
    Code.GET_IDENTITY: (118,),
    Code.GET_ALARMS: (9,),
    Code.GET_LOG: (62, 64),
}


def checksum(data: bytes | bytearray) -> int:
    """The XOR of all the bytes."""
    return reduce(xor, data, 0)


@dataclass(frozen=True, slots=True, kw_only=True)
class Frame:
    """A request or a reply."""

    master: int = 0
    address: int
    mode: Mode = Mode.NORMAL
    status: int = Status.OK
    command: int
    data: bytes = b""

    def encode(self) -> bytes:
        length = LENGTHS[0] + len(self.data)
        if self.master not in ADDRESSES or self.address not in ADDRESSES or length not in LENGTHS:
            raise ValueError("an address is 0 to 31, and a frame holds at most 128 bytes of data")
        head = (self.master, self.mode | self.address, length, self.status, self.command)
        body = bytes(head) + self.data
        return body + bytes([checksum(body)])

    def __str__(self) -> str:
        mode = "" if self.mode is Mode.NORMAL else f" ({self.mode.name.lower()})"
        status = f", {Status.words(self.status)}" if self.status else ""
        return (
            f"module {self.address}{mode}: {Code.words(self.command)}{status} "
            f"[{self.encode().hex(' ').upper()}]"
        )


class Decoder:
    """Frames have no start mark, so it tries each offset. It keeps less than one frame."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    def feed(self, data: bytes) -> list[Frame | Damaged]:
        buffer = self._buffer
        buffer += data
        events: list[Frame | Damaged] = []
        at = 0
        while at < len(buffer):
            if _may_start(buffer, at):
                if (whole := _whole(buffer, at)) is None:
                    if _is_usual(buffer, at) or not _holds_usual_frame(buffer, at + 1):
                        break
                elif checksum(whole) == 0:
                    events.append(_parse(whole))
                    at += len(whole)
                    continue
                elif _is_usual(buffer, at):
                    frame = _parse(whole)
                    events.append(Damaged(f"checksum, module {frame.address}", frame))
            at += 1
        del buffer[:at]
        return events


def _may_start(buffer: bytearray, at: int) -> bool:
    allowed = (ADDRESSES, range(Mode.ECHO + len(ADDRESSES)), LENGTHS)
    header = buffer[at : at + HEADER_SIZE]
    return all(byte in values for byte, values in zip(header, allowed, strict=False))


def _whole(buffer: bytearray, at: int) -> bytearray | None:
    if len(buffer) < at + HEADER_SIZE:
        return None
    end = at + HEADER_SIZE + buffer[at + 2]
    return buffer[at:end] if end <= len(buffer) else None


def _is_usual(buffer: bytearray, at: int) -> bool:
    """Whether the size goes with the command. Noise that announces a long frame seldom does."""
    if len(buffer) < at + HEADER_SIZE + 2:
        return False
    size, command = buffer[at + 2] - LENGTHS[0], buffer[at + 4]
    return size in (0, 2) or size in _LONG_DATA_SIZES.get(command, ())


def _holds_usual_frame(buffer: bytearray, start: int) -> bool:
    return any(
        _may_start(buffer, at)
        and _is_usual(buffer, at)
        and (whole := _whole(buffer, at)) is not None
        and checksum(whole) == 0
        for at in range(start, len(buffer))
    )


def _parse(whole: bytearray) -> Frame:
    master, slave, _, status, command = whole[:5]
    return Frame(
        master=master,
        address=slave & 0x1F,
        mode=Mode(slave & 0xE0),
        status=status,
        command=command,
        data=bytes(whole[5:-1]),
    )
