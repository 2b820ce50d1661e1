"""RackLink frames: FE, length, address, command, subcommand, data, checksum, FF."""

from dataclasses import dataclass
from enum import IntEnum

from translator.protocols.base.codes import Codes
from translator.protocols.base.transaction import Damaged

HEADER, TAIL, ESCAPE = 0xFE, 0xFF, 0xFD
MAX_DATA_BYTES = 247
_MAX_BODY_BYTES = MAX_DATA_BYTES + 5


class Command(Codes):
    """What a frame is about."""

    PING = 0x01
    LOGIN = 0x02
    NACK = 0x10
    OUTLET = 0x20
    OUTLET_NAME = 0x21
    OUTLET_COUNT = 0x22
    ENERGY_STATE = 0x23
    CONTACT = 0x30
    CONTACT_NAME = 0x31
    CONTACT_COUNT = 0x32
    SEQUENCE = 0x36
    EPO = 0x37
    REGISTER_ALERTS = 0x40
    REGISTER_CHANGES = 0x41
    ENERGY = 0x50
    PEAK_VOLTAGE = 0x51
    RMS_VOLTAGE = 0x52
    PEAK_CURRENT = 0x53
    RMS_CURRENT = 0x54
    TEMPERATURE = 0x55
    POWER = 0x56
    POWER_FACTOR = 0x57
    THERMAL_LOAD = 0x58
    SURGE_STATE = 0x59
    ENERGY_STATES = 0x60
    OCCUPANCY = 0x61
    LOW_VOLTAGE = 0x70
    HIGH_VOLTAGE = 0x71
    HIGH_CURRENT = 0x73
    LOW_CURRENT = 0x74
    HIGH_TEMPERATURE = 0x76
    LOW_TEMPERATURE = 0x77
    LOG_ENTRY = 0x80
    LOG_COUNT = 0x81
    CLEAR_LOG = 0x82
    MODEL = 0x90
    RATING = 0x91
    SURGE_FITTED = 0x93
    IP_ADDRESS = 0x94
    MAC_ADDRESS = 0x95


class Sub(Codes):
    """The subcommand: what a frame does."""

    SET = 0x01
    GET = 0x02
    RESPONSE = 0x10
    STATUS_CHANGE = 0x12
    LOG_ALERT = 0x30


class Nack(Codes):
    """Why the PDU did not carry out a request."""

    CHECKSUM = 0x01, "it got a wrong checksum: check for noise on the line, and `baud`"
    LENGTH = 0x02, "it got a frame of the wrong length: check for noise on the line, and `baud`"
    ESCAPING = 0x03, "it got a broken escape sequence: check for noise on the line, and `baud`"
    COMMAND = 0x04, "this model lacks the command"
    SUBCOMMAND = 0x05, "this model cannot use the command in that way"
    DATA_COUNT = 0x06, "it expects another amount of data"
    DATA_VALUE = 0x07, "it does not take that value"
    CREDENTIALS = 0x08, "it wants a new login: check the account's rights if this goes on"
    UNKNOWN = 0x10, "it had an internal error: restart it if this goes on"
    EPO = 0x11, "emergency power off is active: end that first"


class Switch(IntEnum):
    """The state byte of an outlet or a contact."""

    OFF = 0
    ON = 1
    CYCLE = 2
    NOT_CONTROLLABLE = 3


_NUMBERED = frozenset(
    {
        Command.OUTLET,
        Command.OUTLET_NAME,
        Command.ENERGY_STATE,
        Command.CONTACT,
        Command.CONTACT_NAME,
    }
)
_COMMANDS = frozenset(Command)
_NO_TOPIC = (Command.NACK, Command.PING)

Topic = tuple[int, bytes]
"""All that a reply tells of its request: the command, and the outlet or contact if it has one."""


@dataclass(frozen=True, slots=True, repr=False)
class Frame:
    """One message, in either direction."""

    command: int
    sub: int
    data: bytes = b""

    @property
    def topic(self) -> Topic:
        return self.command, self.data[:1] if self.command in _NUMBERED else b""

    @property
    def nack(self) -> int | None:
        is_nack = self.command == Command.NACK and self.sub == Sub.RESPONSE
        return self.data[0] if is_nack and len(self.data) == 1 else None

    @property
    def is_response(self) -> bool:
        """Whether it answers a request on its topic."""
        # Rev G prints the reply with a log entry as a Get. An echo of ours is far shorter.
        is_entry = self.command == Command.LOG_ENTRY and self.sub == Sub.GET and len(self.data) > 14
        return is_entry or (self.sub == Sub.RESPONSE and self.command not in _NO_TOPIC)

    @property
    def is_plausible(self) -> bool:
        """False if its command, outlet or NACK code shows a flipped top bit."""
        is_coded = self.command in _NUMBERED or self.command == Command.NACK
        return self.command in _COMMANDS and (not is_coded or b"" < self.data[:1] < b"\x80")

    def encode(self) -> bytes:
        if len(self.data) > MAX_DATA_BYTES:
            raise ValueError(f"a frame holds at most {MAX_DATA_BYTES} bytes of data")
        body = bytes([len(self.data) + 3, 0, self.command, self.sub]) + self.data
        wire = bytearray([HEADER])
        for byte in body:
            wire.extend((ESCAPE, byte ^ 0xFF) if byte >= ESCAPE else (byte,))
        return bytes([*wire, _checksum(body), TAIL])

    def __repr__(self) -> str:
        if self.nack is not None:
            return f"NACK {self.nack:#04x} ({Nack.words(self.nack)})"
        words, data = [Sub.words(self.sub), Command.words(self.command)], self.data
        if self.command in _NUMBERED and data:
            words.append(str(data[0]))
            data = data[1:]
        # An echo of the login passes the checksum even with its top bits flipped.
        if self.command & 0x7F == Command.LOGIN and len(data) > 1:
            words.append("***")
        elif data:
            words.append(repr(data)[1:])
        return " ".join(words)


PING = Frame(Command.PING, Sub.SET)
PONG = Frame(Command.PING, Sub.RESPONSE)
# Every bit that the documents define, less those that they mark as for the future.
REGISTRATIONS = (
    Frame(Command.REGISTER_CHANGES, Sub.SET, bytes([0x01, 0x0D, 0x5B, 0x01, 0x7F, 0x03])),
    Frame(Command.REGISTER_ALERTS, Sub.SET, bytes([0x3F, 0x1F])),
)


def get(command: int, number: int | None = None) -> Frame:
    """A Get, with the outlet or contact if the command takes one."""
    return Frame(command, Sub.GET, b"" if number is None else bytes([number]))


def _checksum(body: bytes | bytearray) -> int:
    return (HEADER + sum(body)) & 0x7F


class Decoder:
    """Turns bytes into frames. The checksum misses a flipped top bit, so check the data too."""

    def __init__(self) -> None:
        self._body: bytearray | None = None
        self._escaped = False

    def feed(self, data: bytes) -> list[Frame | Damaged]:
        events: list[Frame | Damaged] = []
        for byte in data:
            body, escaped, self._escaped = self._body, self._escaped, False
            if byte == HEADER:
                if body:
                    events.append(Damaged("length"))
                self._body = bytearray()
            elif body is None:
                continue
            elif escaped and byte ^ 0xFF < ESCAPE:
                events.append(Damaged("escaping"))
                self._body = None
            elif byte == TAIL:
                events.append(_frame(body))
                self._body = None
            elif byte == ESCAPE:
                self._escaped = True
            elif len(body) < _MAX_BODY_BYTES:
                body.append(byte ^ 0xFF if escaped else byte)
            else:
                events.append(Damaged("length"))
                self._body = None
        return events


def _frame(body: bytearray) -> Frame | Damaged:
    if len(body) < 5 or body[0] != len(body) - 2:
        return Damaged("length")
    if body[-1] != _checksum(body[:-1]):
        return Damaged("checksum")
    if body[1] != 0:
        return Damaged("address")
    return Frame(body[2], body[3], bytes(body[4:-1]))
