"""Telnet framing (RFC 854), without I/O."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple

IAC, SB, SE = 255, 250, 240
MAX_SUBNEGOTIATION_BYTES = 256


class Verb(IntEnum):
    """What a negotiation offers or asks."""

    WILL = 251
    WONT = 252
    DO = 253
    DONT = 254


def escape(data: bytes) -> bytes:
    """Data as Telnet carries it."""
    return data.replace(b"\xff", b"\xff\xff")


class Negotiation(NamedTuple):
    """An offer, request or answer about one option."""

    verb: Verb
    option: int

    def encode(self) -> bytes:
        return bytes([IAC, self.verb, self.option])


class Subnegotiation(NamedTuple):
    """The parameters of an option."""

    data: bytes

    def encode(self) -> bytes:
        return bytes([IAC, SB]) + escape(self.data) + bytes([IAC, SE])


class _Expecting(Enum):
    DATA = auto()
    COMMAND = auto()
    OPTION = auto()


class Telnet:
    """Splits a Telnet stream into data and commands."""

    def __init__(self) -> None:
        self._expecting = _Expecting.DATA
        self._verb = Verb.WILL
        self._subnegotiation: bytearray | None = None

    def feed(self, data: bytes) -> list[bytes | Negotiation | Subnegotiation]:
        """The commands in `data`, then its payload."""
        events: list[bytes | Negotiation | Subnegotiation] = []
        payload = bytearray()
        for byte in data:
            expecting, self._expecting = self._expecting, _Expecting.DATA
            if expecting is _Expecting.OPTION:
                events.append(Negotiation(self._verb, byte))
            elif expecting is _Expecting.DATA and byte == IAC:
                self._expecting = _Expecting.COMMAND
            elif expecting is _Expecting.DATA or byte == IAC:
                if self._subnegotiation is None:
                    payload.append(byte)
                elif len(self._subnegotiation) < MAX_SUBNEGOTIATION_BYTES:
                    self._subnegotiation.append(byte)
            elif byte >= Verb.WILL:
                self._verb, self._expecting = Verb(byte), _Expecting.OPTION
            elif byte == SB:
                self._subnegotiation = bytearray()
            elif byte == SE and self._subnegotiation is not None:
                events.append(Subnegotiation(bytes(self._subnegotiation)))
                self._subnegotiation = None
        return [*events, bytes(payload)] if payload else events
