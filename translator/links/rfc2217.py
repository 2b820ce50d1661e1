"""A serial port on a device server, set over Telnet as RFC 2217 says."""

import asyncio
from typing import Self

from translator.core.errors import LinkDown
from translator.links.address import LinkSettings
from translator.links.tcp import TcpConnection
from translator.links.telnet import Negotiation, Subnegotiation, Telnet, Verb, escape

BINARY, SUPPRESS_GO_AHEAD, COM_PORT = 0, 3, 44
SET_BAUD, SET_DATA_SIZE, SET_PARITY, SET_STOP_SIZE, SET_CONTROL = 1, 2, 3, 4, 5
NONE = b"\x01"
SERVER_REPLY = 100
SETUP_TIMEOUT = 3.0

_BAUD_CONFIRMED = bytes([COM_PORT, SERVER_REPLY + SET_BAUD])
_OUR_OPTIONS = {
    Verb.WILL: (BINARY, SUPPRESS_GO_AHEAD, COM_PORT),
    Verb.DO: (BINARY, SUPPRESS_GO_AHEAD),
}


class Rfc2217Connection(TcpConnection):
    def __init__(self, settings: LinkSettings) -> None:
        super().__init__(settings)
        self._telnet = Telnet()
        self._said: set[Negotiation] = set()
        self._port_requested = False
        self._baud: asyncio.Future[int] = self._loop.create_future()

    @classmethod
    async def open(cls, settings: LinkSettings) -> Self:
        connection = await super().open(settings)
        try:
            await connection._negotiate()
        except BaseException:
            connection.close()
            raise
        return connection

    async def _negotiate(self) -> None:
        address = self._settings.address
        for verb, options in _OUR_OPTIONS.items():
            for option in options:
                self._say(Negotiation(verb, option))
        await asyncio.wait([self._baud], timeout=SETUP_TIMEOUT)
        if not self._baud.done():
            raise LinkDown(
                self.failure or f"{address} does not speak RFC 2217: in raw mode, use tcp://"
            )
        if (baud := self._baud.result()) != self._settings.baud:
            raise LinkDown(f"{address} stays at {baud} baud, not {self._settings.baud}")
        self.take_input()

    def data_received(self, data: bytes) -> None:
        for event in self._telnet.feed(data):
            if isinstance(event, bytes):
                self.feed(event)
            elif isinstance(event, Negotiation):
                self._answer(event)
            elif event.data.startswith(_BAUD_CONFIRMED) and not self._baud.done():
                self._baud.set_result(int.from_bytes(event.data[2:]))

    def _transmit(self, data: bytes) -> None:
        super()._transmit(escape(data))

    def _answer(self, offer: Negotiation) -> None:
        if offer.verb not in (Verb.DO, Verb.WILL):
            return
        yes, no = (Verb.WILL, Verb.WONT) if offer.verb is Verb.DO else (Verb.DO, Verb.DONT)
        agreed = offer.option in _OUR_OPTIONS[Verb.WILL]
        self._say(Negotiation(yes if agreed else no, offer.option))
        if offer.option == COM_PORT and not self._port_requested:
            self._port_requested = True
            # The baud rate goes last, so that its confirmation covers the rest.
            for command, value in (
                (SET_DATA_SIZE, b"\x08"),
                (SET_PARITY, NONE),
                (SET_STOP_SIZE, b"\x01"),
                (SET_CONTROL, NONE),
                (SET_BAUD, self._settings.baud.to_bytes(4)),
            ):
                super()._transmit(Subnegotiation(bytes([COM_PORT, command]) + value).encode())

    def _say(self, negotiation: Negotiation) -> None:
        # Saying a thing once only is what ends a Telnet negotiation.
        if negotiation not in self._said:
            self._said.add(negotiation)
            super()._transmit(negotiation.encode())
