"""BACnet/IP: the gateway's UDP port, its subnet's broadcasts, and registering with a BBMD."""

import asyncio
import contextlib
import ipaddress
import logging
import socket
import struct
from collections.abc import Callable

from translator.config.bacnet_settings import Interface
from translator.core.errors import ListenError
from translator.core.gateway import Gateway
from translator.core.schema import Endpoint
from translator.links.sockets import bind

RESULT, FORWARDED, REGISTER, DISTRIBUTE, UNICAST, BROADCAST = 0, 4, 5, 9, 10, 11
MAX_DATAGRAM_BYTES = 1536
REGISTER_AGAIN_S = 5.0
"""While the BBMD does not answer, or refuses."""

_HEADER = struct.Struct(">BBH")
_ADDRESS = struct.Struct(">4sH")
_BACNET_IP = 0x81
_REFUSALS = {1: 0x10, 2: 0x20, REGISTER: 0x30, 6: 0x40, 8: 0x50, DISTRIBUTE: 0x60}
"""The result for each request that only a BBMD can carry out."""
_EVERYONE = "255.255.255.255"
_TOPIC = "bacnet bbmd"

Receiver = Callable[[bytes, Endpoint, bool], None]
"""Gets an NPDU, its sender, and whether it was sent straight to us."""


def packed(endpoint: Endpoint) -> bytes:
    """The address as BACnet/IP writes it."""
    return _ADDRESS.pack(socket.inet_aton(endpoint.host), endpoint.port)


class Link:
    """Open sockets. One datagram is read at each turn of the loop, so that none hogs it."""

    def __init__(self, gateway: Gateway, interface: Interface) -> None:
        """Raises ListenError."""
        self.interface = interface
        self.receiver: Receiver | None = None
        self.admits: Callable[[str], bool] = lambda host: False
        self.on_registered: Callable[[], None] = lambda: None
        self._gateway, self._loop = gateway, asyncio.get_running_loop()
        self._bbmd: Endpoint | None = None
        self._ttl, self._unanswered, self._is_registered = 0, 0, False
        self._timer: asyncio.TimerHandle | None = None
        self._sockets = [bind(interface.endpoint, socket.SOCK_DGRAM, "BACnet")]
        try:
            self._join_broadcasts()
        except OSError as error:
            self.close()
            raise ListenError(
                f"cannot listen for BACnet broadcasts on {interface.subnet} ({error.strerror}): "
                "check that the prefix is this machine's, and that no other program has the port"
            ) from None
        for sock in self._sockets:
            self._loop.add_reader(sock.fileno(), self._read, sock)

    def send(self, npdu: bytes, to: Endpoint) -> None:
        """To one station."""
        self._send(UNICAST, npdu, to)

    def broadcast(self, npdu: bytes) -> None:
        """Through the BBMD if there is one, and to the subnet if its prefix is known."""
        if self._bbmd and self._is_registered:
            self._send(DISTRIBUTE, npdu, self._bbmd)
        if subnet := self.interface.subnet:
            to = Endpoint(str(subnet.broadcast_address), self.interface.endpoint.port)
            self._send(BROADCAST, npdu, to)

    def register(self, bbmd: Endpoint | None, ttl: int) -> None:
        """Stay registered with this BBMD as a foreign device."""
        if (bbmd, ttl) == (self._bbmd, self._ttl):
            return
        if self._timer:
            self._timer.cancel()
        self._bbmd, self._ttl, self._unanswered, self._is_registered = bbmd, ttl, 0, False
        self._gateway.problems.pop(_TOPIC, None)
        if bbmd:
            self._ask_to_register()

    def close(self) -> None:
        self.register(None, 0)
        for sock in self._sockets:
            if sock.fileno() >= 0:
                self._loop.remove_reader(sock.fileno())
            sock.close()

    def _join_broadcasts(self) -> None:
        (_, port), subnet = self.interface
        if subnet is None:
            return
        self._sockets[0].setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        # A socket that is bound to one address hears no broadcast.
        for host in (str(subnet.broadcast_address), _EVERYONE):
            sock = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
            self._sockets.append(sock)
            sock.setblocking(False)
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            sock.bind((host, port))

    def _send(self, function: int, data: bytes, to: Endpoint) -> None:
        datagram = _HEADER.pack(_BACNET_IP, function, _HEADER.size + len(data)) + data
        # As if lost on the way, which every client must cope with.
        with contextlib.suppress(OSError):
            self._sockets[0].sendto(datagram, to)

    def _read(self, sock: socket.socket) -> None:
        try:
            data, address = sock.recvfrom(MAX_DATAGRAM_BYTES)
        except OSError:
            return
        sender, subnet = Endpoint(*address), self.interface.subnet
        is_direct = sock is self._sockets[0]
        if is_direct or (subnet and ipaddress.IPv4Address(sender.host) in subnet):
            self.received(data, sender, is_direct)

    def received(self, data: bytes, sender: Endpoint, is_direct: bool) -> None:
        """One datagram. `is_direct` says that it came to our own address."""
        if self.receiver is None or sender == self.interface.endpoint:
            return
        if sender != self._bbmd and not self.admits(sender.host):
            return
        if len(data) < _HEADER.size or _HEADER.unpack_from(data)[::2] != (_BACNET_IP, len(data)):
            self._gateway.counters["bacnet_malformed"] += 1
            return
        function, body = data[1], data[_HEADER.size :]
        if function in (UNICAST, BROADCAST) and self.admits(sender.host):
            self.receiver(body, sender, is_direct and function == UNICAST)
        elif function == FORWARDED and len(body) > _ADDRESS.size:
            host, port = _ADDRESS.unpack_from(body)
            origin = Endpoint(socket.inet_ntoa(host), port)
            if origin != self.interface.endpoint and self.admits(origin.host):
                self.receiver(body[_ADDRESS.size :], origin, False)
        elif function == RESULT and sender == self._bbmd:
            self._take_result(body)
        elif function in _REFUSALS and is_direct:
            self._send(RESULT, _REFUSALS[function].to_bytes(2), sender)

    def _ask_to_register(self) -> None:
        assert self._bbmd is not None
        if self._unanswered > 1 and _TOPIC not in self._gateway.problems:
            self._complain("does not answer: check its address and any firewall")
        self._unanswered += 1
        self._send(REGISTER, self._ttl.to_bytes(2), self._bbmd)
        self._ask_again_in(REGISTER_AGAIN_S)

    def _ask_again_in(self, seconds: float) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = self._loop.call_later(seconds, self._ask_to_register)

    def _take_result(self, result: bytes) -> None:
        if result == _REFUSALS[DISTRIBUTE].to_bytes(2):
            # It has restarted, and forgotten us.
            self._is_registered = False
            self._ask_again_in(REGISTER_AGAIN_S)
        elif result != bytes(2):
            self._complain("refuses the gateway: allow foreign devices on it")
        elif self._unanswered:
            was_registered, self._is_registered, self._unanswered = self._is_registered, True, 0
            self._ask_again_in(self._ttl / 2)
            if self._gateway.problems.pop(_TOPIC, None):
                self._gateway.journal.add("status", None, f"BACnet: registered with {self._bbmd}")
            if not was_registered:
                self.on_registered()

    def _complain(self, what: str) -> None:
        self._is_registered = False
        text = f"BACnet: the BBMD {self._bbmd} {what}"
        if self._gateway.problems.get(_TOPIC) != text:
            self._gateway.problems[_TOPIC] = text
            self._gateway.journal.add("status", None, text, logging.WARNING)
