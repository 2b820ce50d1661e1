"""For devices that send UDP packets unasked: listening to them, and asking one who it is."""

import asyncio
import contextlib
import ipaddress
import socket
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TypeVar

from translator.core.clock import now
from translator.core.errors import BadReply, LinkDown, ListenError
from translator.core.schema import Endpoint, IpNetwork, is_within
from translator.core.stall import StallDetector
from translator.links.udp import Sender, UdpPort
from translator.protocols.driver import DriverContext

T = TypeVar("T")


class Listener(ABC):
    """One device's share of a UDP port."""

    def __init__(
        self, context: DriverContext, endpoint: Endpoint, accept_from: tuple[IpNetwork, ...]
    ) -> None:
        self.state, self.accept_from = context.state, accept_from
        self._ports, self._endpoint = context.udp, endpoint
        self._stalls = StallDetector()
        self._is_open = False
        self._stranger: str | None = None

    @abstractmethod
    def take(self, data: bytes, arrived_at: float, reply: Callable[[bytes], None]) -> None:
        """A packet from `accept_from`, with the earliest that it came. Raises BadReply."""

    def open(self) -> None:
        """Listen, if not listening already."""
        if not self._is_open:
            try:
                self._ports.subscribe(self._endpoint, self._receive)
            except ListenError as error:
                raise LinkDown(str(error)) from None
            self._is_open = True
            self._stalls.start()

    def close(self) -> None:
        """Listen no more."""
        if self._is_open:
            self._is_open = False
            self._ports.unsubscribe(self._endpoint, self._receive)
            self._stalls.stop()

    def why_silent(self, senders: str) -> str:
        """What to try when no packet counts."""
        text = f"no packet on udp://{self._endpoint}: check where {senders} sends"
        if self._stranger:
            text += f", and whether accept_from should hold {self._stranger}"
        return text

    def _receive(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        if not is_within(sender.host, self.accept_from):
            self._stranger = sender.host
            return
        self.state.trace.raw_received(data)
        try:
            self.take(data, now() - self._stalls.possible_age(), lambda it: port.reply(it, sender))
        except BadReply as error:
            self.state.counters.bad_replies += 1
            self.state.trace.received(f"from {sender.host}: {error}")


async def ask_host(
    endpoint: Endpoint, request: bytes, parse: Callable[[bytes], T | None], timeout: float
) -> T | None:
    """Send one packet, and give that host's first answer that parses. It cannot broadcast."""
    advice = "give the IP address of one device"
    try:
        host = ipaddress.ip_address(endpoint.host)
    except ValueError:
        raise LinkDown(f"{endpoint.host} is a name: {advice}") from None
    if host.is_unspecified or host.is_multicast:
        raise LinkDown(f"{endpoint.host} is no one host: {advice}")
    loop = asyncio.get_running_loop()
    answers: asyncio.Queue[T] = asyncio.Queue(maxsize=1)

    def read() -> None:
        with contextlib.suppress(OSError, asyncio.QueueFull):
            data, sender = sock.recvfrom(65535)
            if ipaddress.ip_address(sender[0]).packed == host.packed and (answer := parse(data)):
                answers.put_nowait(answer)

    with contextlib.ExitStack() as stack:
        try:
            family = socket.AF_INET if host.version == 4 else socket.AF_INET6
            sock = stack.enter_context(socket.socket(family, socket.SOCK_DGRAM))
            sock.setblocking(False)
            sock.sendto(request, endpoint)
        except OSError as error:
            raise LinkDown(f"cannot send to {endpoint} ({error.strerror}): {advice}") from None
        loop.add_reader(sock.fileno(), read)
        stack.callback(loop.remove_reader, sock.fileno())
        with contextlib.suppress(TimeoutError):
            return await asyncio.wait_for(answers.get(), timeout)
    return None
