"""UDP ports that answer from the address that was asked."""

import asyncio
import logging
import socket
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

from translator.core.journal import Throttle
from translator.core.schema import Endpoint
from translator.links.sockets import bind

MAX_DATAGRAMS_PER_TURN = 32
"""Read at one go, before the loop gets on with its other work."""
DATAGRAMS_PER_TURN = MAX_DATAGRAMS_PER_TURN  # its released name
_IP_PKTINFO = getattr(socket, "IP_PKTINFO", 8 if sys.platform == "linux" else 26)

log = logging.getLogger("translator.udp")


class Sender(NamedTuple):
    """Where a datagram came from."""

    address: Any
    """The socket address: host, port and, for IPv6, more."""
    asked: list[tuple[int, int, bytes]]
    """Which of our addresses it sent to, as ancillary data."""

    @property
    def host(self) -> str:
        return str(self.address[0])


def sent_from(host: str) -> list[tuple[int, int, bytes]]:
    """A `Sender.asked` that has a datagram leave from this address of ours."""
    if ":" in host:
        packed = socket.inet_pton(socket.AF_INET6, host.partition("%")[0])
        return [(socket.IPPROTO_IPV6, socket.IPV6_PKTINFO, packed + bytes(4))]
    return [(socket.IPPROTO_IP, _IP_PKTINFO, bytes(4) + socket.inet_aton(host) + bytes(4))]


def asked_address(sender: Sender) -> bytes:
    """The packed address that a datagram to a wildcard port was sent to."""
    level, _, info = sender.asked[0]
    return info[8:12] if level == socket.IPPROTO_IP else info[:16]


Receiver = Callable[["UdpPort", bytes, Sender], None]


class UdpPort:
    """One socket, which hands each datagram to `receiver`."""

    def __init__(self, endpoint: Endpoint, receiver: Receiver, purpose: str) -> None:
        self.endpoint = endpoint
        self.receiver = receiver
        self._complaints = Throttle()
        self._socket = bind(endpoint, socket.SOCK_DGRAM, purpose)
        if endpoint.host == "::":
            self._socket.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_RECVPKTINFO, 1)
        elif endpoint.host == "0.0.0.0":
            self._socket.setsockopt(socket.IPPROTO_IP, _IP_PKTINFO, 1)
        self._loop = asyncio.get_running_loop()
        self._loop.add_reader(self._socket.fileno(), self._read)

    def reply(self, data: bytes, sender: Sender) -> None:
        """Dropped if the socket is full or closed, as the network might drop it."""
        try:
            if not sender.asked:
                self._socket.sendto(data, sender.address)
                return
            level, kind, info = sender.asked[0]
            if level == socket.IPPROTO_IP:
                # Keep the address but not the interface, which the routing table should choose.
                info = bytes(4) + info[4:]
            self._socket.sendmsg([data], [(level, kind, info)], 0, sender.address)
        except OSError:
            pass

    def close(self) -> None:
        if self._socket.fileno() >= 0:
            self._loop.remove_reader(self._socket.fileno())
            self._socket.close()

    def _read(self) -> None:
        is_wildcard = self.endpoint.host in ("::", "0.0.0.0")
        asked: list[tuple[int, int, bytes]] = []
        for _ in range(MAX_DATAGRAMS_PER_TURN):
            try:
                if is_wildcard:
                    data, asked, _, address = self._socket.recvmsg(65535, 64)
                else:
                    data, address = self._socket.recvfrom(65535)
            except OSError:
                return
            try:
                # A NamedTuple's own constructor costs a twentieth of a whole SNMP read.
                self.receiver(self, data, tuple.__new__(Sender, (address, asked)))
            except Exception:
                if line := self._complaints.admit(None, f"internal error on {self.endpoint}"):
                    log.exception("%s", line)


class UdpPorts:
    """Ports that devices push to. Several devices can share one, and each sees every datagram."""

    def __init__(self) -> None:
        self._ports: dict[Endpoint, tuple[UdpPort, list[Receiver]]] = {}

    def subscribe(self, endpoint: Endpoint, receiver: Receiver) -> None:
        """Raises ListenError."""
        if endpoint not in self._ports:
            self._ports[endpoint] = (UdpPort(endpoint, self._deliver, "devices"), [])
        self._ports[endpoint][1].append(receiver)

    def unsubscribe(self, endpoint: Endpoint, receiver: Receiver) -> None:
        port, receivers = self._ports[endpoint]
        receivers.remove(receiver)
        if not receivers:
            port.close()
            del self._ports[endpoint]

    def _deliver(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        for receiver in tuple(self._ports[port.endpoint][1]):
            receiver(port, data, sender)
