"""Receives sensor datagrams: checks them, acknowledges them and drops repeats."""

import math
from collections.abc import Callable
from typing import cast

from translator.core.clock import now
from translator.core.errors import BadReply, LinkDown, ListenError
from translator.core.schema import Endpoint, is_within
from translator.core.stall import StallDetector
from translator.links.udp import Sender, UdpPort
from translator.protocols.driver import DriverContext
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import ACKNOWLEDGEMENT, Datagram, parse_datagram

REPEAT_WINDOW_S = 60.0
"""A datagram is a repeat if the same one came this recently."""
OVERTAKEN_WINDOW_S, OVERTAKEN_COUNTS = 10.0, 256
MAX_DATAGRAMS_REMEMBERED = 1024


class Repeats:
    """Tells news from a datagram that was sent again, or that a later one overtook."""

    def __init__(self) -> None:
        self._seen: dict[object, tuple[float, Datagram]] = {}

    def is_news(self, datagram: Datagram) -> bool:
        """Whether it holds a report that is later than all before it."""
        if datagram.packet is None:
            return False
        # A hub may count each sending of a held packet anew, which the sensor's count shows up.
        content = (datagram.mac, datagram.transmissions or datagram.count, datagram.packet.raw)
        source = (datagram.mac, datagram.packet.serial)
        seen_at, _ = self._seen.get(content, (-math.inf, datagram))
        latest_at, latest = self._seen.get(source, (-math.inf, datagram))
        self._remember(content, datagram)
        behind = 0 < (latest.count - datagram.count) % 65536 <= OVERTAKEN_COUNTS
        if 0 < datagram.transmissions - latest.transmissions <= OVERTAKEN_COUNTS:
            behind = False  # the hub has restarted its count, and the sensor has not
        if now() - seen_at < REPEAT_WINDOW_S or (behind and now() - latest_at < OVERTAKEN_WINDOW_S):
            return False
        self._remember(source, datagram)
        return True

    def _remember(self, key: object, datagram: Datagram) -> None:
        self._seen.pop(key, None)
        self._seen[key] = (now(), datagram)
        if len(self._seen) > MAX_DATAGRAMS_REMEMBERED:
            del self._seen[next(iter(self._seen))]


class Listener:
    """One device's share of a UDP port."""

    def __init__(
        self,
        context: DriverContext,
        endpoint: Endpoint,
        deliver: Callable[[Datagram, float | None], None],
    ) -> None:
        """`deliver` gets each sound datagram and, if it is news, the earliest that it came."""
        self._ports, self._state = context.udp, context.state
        self._endpoint, self._deliver = endpoint, deliver
        self._repeats, self._stalls = Repeats(), StallDetector()
        self._is_open = False
        self._stranger: str | None = None
        self.accept_from = cast(Options, context.settings.options).accept_from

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

    def why_silent(self) -> str:
        """What to try when no datagram counts."""
        text = f"no packet on udp://{self._endpoint}: check where the hub or sensor sends"
        if self._stranger:
            text += f", and whether accept_from should hold {self._stranger}"
        return text

    def _receive(self, port: UdpPort, data: bytes, sender: Sender) -> None:
        if not is_within(sender.host, self.accept_from):
            self._stranger = sender.host
            return
        self._state.trace.raw_received(data)
        try:
            datagram = parse_datagram(data)
        except BadReply as error:
            self._state.counters.bad_replies += 1
            self._state.trace.received(f"from {sender.host}: {error}")
            return
        if datagram:
            self._state.trace.received(datagram)
            port.reply(ACKNOWLEDGEMENT, sender)
            is_news = self._repeats.is_news(datagram)
            self._deliver(datagram, now() - self._stalls.possible_age() if is_news else None)
