"""A raw TCP connection, to a device or to a serial device server."""

import asyncio
import contextlib
import errno
import os
import re
import socket
import struct
from typing import Self, cast

from translator.core.capture.recorder import What
from translator.core.errors import LinkDown
from translator.links.address import LinkSettings
from translator.links.connection import Connection
from translator.links.names import Host

CONNECT_TIMEOUT_S = 3.0
MAX_UNACKNOWLEDGED_MS = 4000
"""After this the kernel gives up, where it would go on to deliver a command minutes late."""
MAX_GREETING_BYTES = 128

_TELNET_OFFER = re.compile(rb"\xff[\xfb-\xfe][\x00-\x31]")
_BUSY = re.compile(rb"already in use|port (is )?(busy|in use)|too many connections", re.IGNORECASE)


def drop_unsent(sock: socket.socket) -> None:
    """Have the close reset the connection: an orderly one would keep offering what is unsent."""
    with contextlib.suppress(OSError):
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))


class ConnectTimeout(LinkDown):
    """Nothing answered the connection attempt."""


class TcpConnection(Connection, asyncio.Protocol):
    """A connection that carries the device's bytes as they are."""

    def __init__(self, settings: LinkSettings) -> None:
        super().__init__()
        self._settings = settings
        self._transport: asyncio.Transport | None = None
        self._closed = asyncio.Event()
        self._greeting = b""
        self.peer = ""
        """The device's IP address, whatever name it was reached by."""

    @classmethod
    async def open(cls, settings: LinkSettings, host: Host | None = None) -> Self:
        """Connect to the first of the host's addresses that answers. Raises LinkDown."""
        loop, address = asyncio.get_running_loop(), settings.address
        host = host or Host(address.location)
        candidates, refusal = await host.resolve(), None
        for candidate in candidates:
            try:
                async with asyncio.timeout(max(CONNECT_TIMEOUT_S / len(candidates), 1.0)):
                    _, connection = await loop.create_connection(
                        lambda: cls(settings), candidate, address.port
                    )
            except TimeoutError:
                pass
            except OSError as error:
                refusal = refusal or error
            else:
                host.reached_at(candidate, connection._moved)
                return connection
        where = str(address)
        if host.failure:
            where += f" at {candidates[0]}, its last known address ({host.failure})"
        if refusal is None:
            raise ConnectTimeout(
                f"no answer from {where}: check its power, address and any firewall"
            )
        cause = os.strerror(refusal.errno).lower() if refusal.errno else "no address answers"
        advice = "check the address and port, and that no other client holds it"
        if refusal.errno in (errno.EHOSTUNREACH, errno.ENETUNREACH):
            advice = "check its power and address, and this machine's network"
        raise LinkDown(f"cannot connect to {where} ({cause}): {advice}")

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self.peer = (transport.get_extra_info("peername") or ("",))[0]
        sock = transport.get_extra_info("socket")
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
        if hasattr(socket, "TCP_USER_TIMEOUT"):
            sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, MAX_UNACKNOWLEDGED_MS)

    def data_received(self, data: bytes) -> None:
        is_early = len(self._greeting) < MAX_GREETING_BYTES
        if is_early and self._note_greeting(data) and _TELNET_OFFER.match(self._greeting):
            self.advice = (
                f"{self._settings.address} is in Telnet mode, which changes some bytes: set the "
                "device server's port to raw mode, or use rfc2217:// in `link`"
            )
        self.feed(data)

    def connection_lost(self, exc: Exception | None) -> None:
        self._transport = None
        self._closed.set()
        self._lost(exc)

    async def wait_closed(self) -> None:
        await self._closed.wait()

    def _note_greeting(self, data: bytes) -> bool:
        """Keep the connection's first bytes, and say whether these were among them."""
        room = MAX_GREETING_BYTES - len(self._greeting)
        if room:
            self._greeting += data[:room]
        return room > 0

    def _moved(self) -> None:
        self.close(f"{self._settings.address.location} has a new address")

    def _lost(self, error: Exception | None) -> None:
        address = self._settings.address
        if self.trace and self.failure is None:
            self.trace.raw(What.HUNG_UP)
        if _BUSY.search(self._greeting):
            self.close(f"{address} says that it is in use: another client is on this link")
        elif isinstance(error, TimeoutError):
            self.close(f"{address} has stopped answering: check its power and network")
        else:
            self.close(f"{address} closed the connection")

    def _transmit(self, data: bytes) -> None:
        if self._transport is None or self._transport.is_closing():
            self._lost(None)
        elif self._transport.get_write_buffer_size():
            self.close(f"{self._settings.address} has stopped reading")
        else:
            self._transport.write(data)

    def _release(self) -> None:
        if self._transport is None or self._transport.is_closing():
            return
        if self.unanswered_since is not None:
            drop_unsent(self._transport.get_extra_info("socket"))
        self._transport.abort()
