"""A raw TCP connection, to a device or to a serial device server."""

import asyncio
import os
import socket
import struct
from typing import Self, cast

from translator.core.errors import LinkDown
from translator.links.address import LinkSettings
from translator.links.connection import Connection

CONNECT_TIMEOUT = 3.0
UNACKNOWLEDGED_LIMIT_MS = 4000
"""After this the kernel gives up, where it would go on to deliver a command minutes late."""


class ConnectTimeout(LinkDown):
    """Nothing answered the connection attempt."""


class TcpConnection(Connection, asyncio.Protocol):
    def __init__(self, settings: LinkSettings) -> None:
        super().__init__()
        self._settings = settings
        self._transport: asyncio.Transport | None = None
        self._closed = asyncio.Event()
        self.peer = ""
        """The device's IP address, whatever name it was reached by."""

    @classmethod
    async def open(cls, settings: LinkSettings) -> Self:
        loop, address = asyncio.get_running_loop(), settings.address
        try:
            async with asyncio.timeout(CONNECT_TIMEOUT):
                _, connection = await loop.create_connection(
                    lambda: cls(settings), address.location, address.port
                )
        except TimeoutError:
            raise ConnectTimeout(
                f"no answer from {address}: check its power, address and any firewall"
            ) from None
        except socket.gaierror:
            raise LinkDown(f"cannot find the host {address.location}: check its name") from None
        except OSError as error:
            cause = os.strerror(error.errno).lower() if error.errno else "no address answers"
            raise LinkDown(
                f"cannot connect to {address} ({cause}): check the address and port, "
                "and that no other client holds it"
            ) from None
        return connection

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self.peer = (transport.get_extra_info("peername") or ("",))[0]
        sock = transport.get_extra_info("socket")
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        if hasattr(socket, "TCP_USER_TIMEOUT"):
            sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, UNACKNOWLEDGED_LIMIT_MS)

    def data_received(self, data: bytes) -> None:
        self.feed(data)

    def connection_lost(self, exc: Exception | None) -> None:
        self._transport = None
        self._closed.set()
        self.close(f"{self._settings.address} closed the connection")

    async def wait_closed(self) -> None:
        await self._closed.wait()

    def _transmit(self, data: bytes) -> None:
        if self._transport is None or self._transport.is_closing():
            self.close(f"{self._settings.address} closed the connection")
        elif self._transport.get_write_buffer_size():
            self.close(f"{self._settings.address} has stopped reading")
        else:
            self._transport.write(data)

    def _release(self) -> None:
        if self._transport is None or self._transport.is_closing():
            return
        if self.unanswered_since is not None:
            # A reset drops what is still unsent, which an orderly close would keep offering.
            no_linger = struct.pack("ii", 1, 0)
            sock = self._transport.get_extra_info("socket")
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, no_linger)
        self._transport.abort()
