"""A UDP socket that talks with one device, as a connection: each `feed` is one whole datagram."""

import asyncio
import errno
import os
from typing import Self, cast

from translator.core.errors import LinkDown
from translator.links.address import LinkSettings
from translator.links.connection import Connection
from translator.links.names import Host


class DatagramConnection(Connection, asyncio.DatagramProtocol):
    """The kernel passes on only what comes from the device's address and port."""

    def __init__(self, settings: LinkSettings, host: Host, peer: str) -> None:
        super().__init__()
        self.peer = peer
        """The device's IP address, whatever name it was reached by."""
        self._address, self._host = settings.address, host
        self._transport: asyncio.DatagramTransport | None = None
        self._has_answered = False

    @classmethod
    async def open(cls, settings: LinkSettings, host: Host) -> Self:
        """Use the host's first address. Nothing is sent. Raises LinkDown."""
        peer = (await host.resolve())[0]
        try:
            _, connection = await asyncio.get_running_loop().create_datagram_endpoint(
                lambda: cls(settings, host, peer), remote_addr=(peer, settings.address.port)
            )
        except OSError as error:
            _try_another(host, peer)
            raise LinkDown(_unreachable(str(settings.address), error)) from None
        host.reached_at(peer, lambda: connection.close(f"{host.name} has a new address"))
        return connection

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.DatagramTransport, transport)

    def datagram_received(self, data: bytes, addr: object) -> None:
        self._has_answered = True
        if self.failure is None:
            self.feed(data)

    def error_received(self, exc: Exception) -> None:
        self.close(_unreachable(str(self._address), exc))

    def connection_lost(self, exc: Exception | None) -> None:
        self.close(_unreachable(str(self._address), exc))

    def _transmit(self, data: bytes) -> None:
        assert self._transport
        self._transport.sendto(data)
        if self.failure is None and self._transport.get_write_buffer_size():  # type: ignore[attr-defined]
            self.close(f"this machine cannot send to {self._address} just now")

    def _release(self) -> None:
        if not self._has_answered:
            _try_another(self._host, self.peer)
        if self._transport:
            self._transport.abort()


def _try_another(host: Host, failed: str) -> None:
    """No connection attempt shows which of a name's addresses works, so they take turns."""
    host.addresses.sort(key=lambda address: address == failed)


def _unreachable(where: str, error: Exception | None) -> str:
    number = getattr(error, "errno", None)
    if number == errno.ECONNREFUSED:
        return f"nothing listens at {where}: check the port, and that SNMP is switched on there"
    cause = os.strerror(number).lower() if number else "the socket was closed"
    return f"cannot reach {where} ({cause}): check its power and address, and the network"
