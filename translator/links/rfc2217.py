"""A serial port on a device server, set over Telnet as RFC 2217 says.

A server that keeps another speed is not used. One that keeps another framing, or refuses binary
mode, is: it may well be right for its device. What it refused is then the advice for a failure.
"""

import asyncio
from typing import NamedTuple, Self

from translator.core.errors import LinkDown
from translator.links.address import LinkSettings
from translator.links.line import LineSettings
from translator.links.names import Host
from translator.links.tcp import TcpConnection
from translator.links.telnet import Negotiation, Subnegotiation, Telnet, Verb, escape

BINARY, SUPPRESS_GO_AHEAD, COM_PORT = 0, 3, 44
SET_BAUD, SET_DATA_SIZE, SET_PARITY, SET_STOP_SIZE, SET_CONTROL = 1, 2, 3, 4, 5
SERVER_REPLY = 100
SETUP_TIMEOUT_S = 3.0

_OUR_OPTIONS = {
    Verb.WILL: (BINARY, SUPPRESS_GO_AHEAD, COM_PORT),
    Verb.DO: (BINARY, SUPPRESS_GO_AHEAD),
}


class _Setting(NamedTuple):
    command: int
    words: dict[int, str]
    """What the site file calls each of the command's values."""


_SETTINGS = {
    "data_bits": _Setting(SET_DATA_SIZE, {5: "5", 6: "6", 7: "7", 8: "8"}),
    "parity": _Setting(SET_PARITY, {1: "none", 2: "odd", 3: "even", 4: "mark", 5: "space"}),
    "stop_bits": _Setting(SET_STOP_SIZE, {1: "1", 2: "2", 3: "1.5"}),
    "flow control": _Setting(SET_CONTROL, {1: "none", 2: "XON/XOFF", 3: "hardware"}),
    "dtr": _Setting(SET_CONTROL, {8: "on", 9: "off"}),
    "rts": _Setting(SET_CONTROL, {11: "on", 12: "off"}),
}


def _wanted(line: LineSettings) -> dict[str, str]:
    levels = {"dtr": line.dtr, "rts": line.rts}
    return {
        "data_bits": str(line.data_bits),
        "parity": line.parity,
        "stop_bits": str(line.stop_bits),
        "flow control": "none",
        **{key: "on" if level else "off" for key, level in levels.items() if level is not None},
    }


class Rfc2217Connection(TcpConnection):
    """A connection that is open once the server has confirmed the line's speed."""

    def __init__(self, settings: LinkSettings) -> None:
        super().__init__(settings)
        self._telnet = Telnet()
        self._wanted = _wanted(settings.line)
        self._said: set[Negotiation] = set()
        self._refused: set[Negotiation] = set()
        self._speaks_telnet = self._port_requested = self._after_return = False
        self._baud: asyncio.Future[int | None] = self._loop.create_future()

    @classmethod
    async def open(cls, settings: LinkSettings, host: Host | None = None) -> Self:
        """Raises LinkDown."""
        connection = await super().open(settings, host)
        try:
            await connection._negotiate()
        except BaseException:
            connection.close()
            raise
        return connection

    async def _negotiate(self) -> None:
        for verb, options in _OUR_OPTIONS.items():
            for option in options:
                self._say(Negotiation(verb, option))
        await asyncio.wait([self._baud], timeout=SETUP_TIMEOUT_S)
        baud = self._baud.result() if self._baud.done() else None
        if baud is None:
            raise LinkDown(self.failure or self._why_not_set())
        if baud != self._settings.baud:
            raise LinkDown(
                f"{self._settings.address} stays at {baud} baud, not {self._settings.baud}: "
                f"change that on the device server, or give `baud: {baud}`"
            )
        self.take_input()

    def _why_not_set(self) -> str:
        address, raw = self._settings.address, "set its port to raw mode and use tcp://"
        if self._port_requested:
            return f"{address} does not confirm the baud rate: check its serial port, or {raw}"
        if self._speaks_telnet:
            return f"{address} speaks Telnet but refuses RFC 2217: turn that on, or {raw}"
        return f"{address} does not speak RFC 2217: in raw mode, use tcp://"

    def data_received(self, data: bytes) -> None:
        self._note_greeting(data)
        for event in self._telnet.feed(data):
            if isinstance(event, bytes):
                self.feed(self._without_padding(event))
            elif isinstance(event, Negotiation):
                self._answer(event)
            elif len(event.data) > 2 and event.data[0] == COM_PORT:
                self._confirmed(event.data[1] - SERVER_REPLY, int.from_bytes(event.data[2:]))

    def _without_padding(self, data: bytes) -> bytes:
        """Outside binary mode, Telnet puts a NUL after a carriage return."""
        if Negotiation(Verb.WONT, BINARY) not in self._refused:
            return data
        rest = data.removeprefix(b"\0") if self._after_return else data
        self._after_return = data.endswith(b"\r")
        return rest.replace(b"\r\0", b"\r")

    def _transmit(self, data: bytes) -> None:
        if Negotiation(Verb.DONT, BINARY) in self._refused:
            # Only where a byte would be lost: some servers refuse, and pass on the NUL.
            data = data.replace(b"\r\0", b"\r\0\0")
        super()._transmit(escape(data))

    def _release(self) -> None:
        super()._release()
        if not self._baud.done():
            self._baud.set_result(None)

    def _confirmed(self, command: int, value: int) -> None:
        if command == SET_BAUD and not self._baud.done():
            self._baud.set_result(value)
        for key, wanted in self._wanted.items():
            setting = _SETTINGS[key]
            if setting.command == command and (kept := setting.words.get(value, wanted)) != wanted:
                cure = "" if key == "flow control" else f", or `{key}` here"
                self.advice = (
                    f"{self._settings.address} stays at {key} {kept}, not {wanted}: "
                    f"change that on the device server{cure}"
                )

    def _answer(self, offer: Negotiation) -> None:
        self._speaks_telnet = True
        if offer.verb in (Verb.DONT, Verb.WONT):
            self._refused.add(offer)
            if offer.option == BINARY:
                self.advice = (
                    f"{self._settings.address} refuses Telnet's binary mode, so it may change "
                    "bytes: allow that, or set its port to raw mode and use tcp://"
                )
            return
        self._refused.discard(Negotiation(Verb(offer.verb + 1), offer.option))
        yes, no = (Verb.WILL, Verb.WONT) if offer.verb is Verb.DO else (Verb.DO, Verb.DONT)
        agreed = offer.option in _OUR_OPTIONS[Verb.WILL]
        self._say(Negotiation(yes if agreed else no, offer.option))
        if offer.option == COM_PORT and not self._port_requested:
            self._port_requested = True
            for key, wanted in self._wanted.items():
                command, words = _SETTINGS[key]
                self._set(command, bytes(value for value in words if words[value] == wanted))
            # The baud rate goes last, so that its confirmation covers the rest.
            self._set(SET_BAUD, self._settings.baud.to_bytes(4))

    def _set(self, command: int, value: bytes) -> None:
        super()._transmit(Subnegotiation(bytes([COM_PORT, command]) + value).encode())

    def _say(self, negotiation: Negotiation) -> None:
        # Saying a thing once only is what ends a Telnet negotiation.
        if negotiation not in self._said:
            self._said.add(negotiation)
            super()._transmit(negotiation.encode())
