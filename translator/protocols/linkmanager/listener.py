"""Receives sensor datagrams: checks them, acknowledges them and drops repeats."""

import math
from collections.abc import Callable

from translator.core.clock import now
from translator.core.errors import BadReply, LinkDown, ListenError
from translator.core.schema import Endpoint, IpNetwork, is_within
from translator.core.store import DeviceState
from translator.links.udp import Sender, UdpPort, UdpPorts
from translator.protocols.linkmanager.packets import ACKNOWLEDGEMENT, Datagram, parse_datagram

REPEAT_WINDOW = 60.0
"""A datagram is a repeat if the same one came this recently."""
OVERTAKEN_WINDOW, OVERTAKEN_COUNTS = 10.0, 256
MOST_REMEMBERED = 1024


class Repeats:
    """Tells news from a datagram that was sent again, or that a later one overtook."""

    def __init__(self) -> None:
        self._seen: dict[object, tuple[float, int]] = {}

    def is_news(self, datagram: Datagram) -> bool:
        if datagram.packet is None:
            return False
        content = (datagram.mac, datagram.count, datagram.packet.raw)
        source = (datagram.mac, datagram.packet.serial)
        seen_at, _ = self._seen.get(content, (-math.inf, 0))
        latest_at, latest = self._seen.get(source, (-math.inf, 0))
        self._remember(content, datagram.count)
        behind = 0 < (latest - datagram.count) % 65536 <= OVERTAKEN_COUNTS
        if now() - seen_at < REPEAT_WINDOW or (behind and now() - latest_at < OVERTAKEN_WINDOW):
            return False
        self._remember(source, datagram.count)
        return True

    def _remember(self, key: object, count: int) -> None:
        self._seen.pop(key, None)
        self._seen[key] = (now(), count)
        if len(self._seen) > MOST_REMEMBERED:
            del self._seen[next(iter(self._seen))]


class Listener:
    def __init__(
        self,
        ports: UdpPorts,
        endpoint: Endpoint,
        state: DeviceState,
        deliver: Callable[[Datagram, bool], None],
    ) -> None:
        """`deliver` gets each sound datagram, and whether its sensor packet is news."""
        self._ports, self._endpoint, self._state, self._deliver = ports, endpoint, state, deliver
        self._repeats = Repeats()
        self._open = False
        self.accept_from: tuple[IpNetwork, ...] = ()
        self.last_stranger: str | None = None

    def open(self) -> None:
        if not self._open:
            try:
                self._ports.subscribe(self._endpoint, self._receive)
            except ListenError as error:
                raise LinkDown(str(error)) from None
            self._open = True

    def close(self) -> None:
        if self._open:
            self._open = False
            self._ports.unsubscribe(self._endpoint, self._receive)

    def _receive(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        if not is_within(sender.host, self.accept_from):
            self.last_stranger = sender.host
            return
        try:
            datagram = parse_datagram(data)
        except BadReply as error:
            self._state.counters.bad_replies += 1
            self._state.trace.received(f"from {sender.host}: {error}")
            return
        if datagram:
            self._state.trace.received(datagram)
            port.reply(ACKNOWLEDGEMENT, sender)
            self._deliver(datagram, self._repeats.is_news(datagram))
