"""Receives sensor datagrams: checks them, acknowledges them and drops repeats."""

import math
from collections.abc import Callable
from typing import cast

from translator.core.clock import now
from translator.core.schema import Endpoint
from translator.protocols.base.datagrams import Listener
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


class SensorListener(Listener):
    """`deliver` gets each sound datagram and, if it is news, the earliest that it came."""

    def __init__(
        self,
        context: DriverContext,
        endpoint: Endpoint,
        deliver: Callable[[Datagram, float | None], None],
    ) -> None:
        super().__init__(context, endpoint, cast(Options, context.settings.options).accept_from)
        self._deliver, self._repeats = deliver, Repeats()

    def take(self, data: bytes, arrived_at: float, reply: Callable[[bytes], None]) -> None:
        if datagram := parse_datagram(data):
            self.state.trace.received(datagram)
            reply(ACKNOWLEDGEMENT)
            self._deliver(datagram, arrived_at if self._repeats.is_news(datagram) else None)
