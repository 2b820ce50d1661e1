"""The way to one receiver: its address, our socket, and the address that we send from."""

import asyncio
import contextlib
import ipaddress
import math
import socket
from collections.abc import Iterable
from typing import Any

from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.core.schema import Endpoint
from translator.links.names import Host
from translator.links.udp import Sender, UdpPort, sent_from
from translator.snmp.messages import MAX_DECODED_BYTES

LOOK_UP_AGAIN_AFTER = 60.0
MAX_WAITING_REPLIES = 8


class Route:
    """A socket, and the address of one receiver, which is looked up again now and then."""

    def __init__(self, to: Endpoint) -> None:
        self.replies: asyncio.Queue[bytes] = asyncio.Queue(MAX_WAITING_REPLIES)
        self._to, self._host = to, Host(to.host)
        self._address: Any = None
        self._port: UdpPort | None = None
        self._good_until = -math.inf

    async def open(self) -> None:
        """Make sure of the address and the socket. Raises OSError or ListenError."""
        if now() >= self._good_until:
            await self._look_up()
        anywhere = Endpoint("::" if ":" in self._address[0] else "0.0.0.0", 0)
        if self._port is None or self._port.endpoint != anywhere:
            self.close()
            self._port = UdpPort(anywhere, self._receive, "notifications")

    def source(self, own: Iterable[Endpoint]) -> str:
        """The first of our listening addresses that suits, as receivers know an agent by it.

        Failing that, the one that the routing table gives. Raises OSError if there is no route.
        """
        target = ipaddress.ip_address(self._address[0])
        family = socket.AF_INET if target.version == 4 else socket.AF_INET6
        with socket.socket(family, socket.SOCK_DGRAM) as probe:
            for address in (ipaddress.ip_address(endpoint.host) for endpoint in own):
                suits = (address.version, address.is_loopback) == (
                    target.version,
                    target.is_loopback,
                )
                if suits and not (address.is_unspecified or address.is_link_local):
                    with contextlib.suppress(OSError):
                        probe.bind((str(address), 0))
                        break
            probe.connect(self._address)
            return str(probe.getsockname()[0])

    def send(self, data: bytes, source: str) -> None:
        """Send a datagram from this address of ours."""
        assert self._port
        self._port.reply(data, Sender(self._address, sent_from(source)))

    def close(self) -> None:
        """Close the socket."""
        if self._port:
            self._port.close()
            self._port = None

    async def _look_up(self) -> None:
        try:
            found = await self._host.resolve()
        except LinkDown:
            raise OSError(f"cannot find the host ({self._host.failure or 'no answer'})") from None
        # Receivers often listen on IPv4 alone.
        host = min(found, key=lambda address: ":" in address)
        self._address = socket.getaddrinfo(host, self._to.port, flags=socket.AI_NUMERICHOST)[0][4]
        self._good_until = now() + LOOK_UP_AGAIN_AFTER

    def _receive(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        if sender.address[1] == self._to.port and len(data) <= MAX_DECODED_BYTES:
            with contextlib.suppress(asyncio.QueueFull):
                self.replies.put_nowait(data)
