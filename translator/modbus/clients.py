"""Who may connect, and which connection goes when there are too many."""

import asyncio
import logging
from collections.abc import Mapping
from typing import Protocol

from translator.config.model import ModbusSettings
from translator.config.rtu_settings import RtuPort
from translator.config.write_access import writer_at
from translator.core.clock import now
from translator.core.gate import Writer
from translator.core.gateway import Gateway
from translator.core.journal import Throttle
from translator.core.schema import is_within
from translator.modbus.fast import RecentReads
from translator.modbus.units import Unit

COUNTERS = (
    "modbus_requests",
    "modbus_exceptions",
    "modbus_writes",
    "modbus_bad_frames",
    "modbus_late_replies",
    "modbus_connections",
    "modbus_connections_refused",
    "modbus_connections_evicted",
)

log = logging.getLogger("translator.modbus")


class Port:
    """What one listener serves. None until it is configured."""

    units: Mapping[int, Unit] | None = None
    rtu: RtuPort | None = None
    """Its entry, if it takes RTU frames."""


class Client(Protocol):
    """What the connection limit needs to know of a connection."""

    host: str
    port: Port
    has_asked: bool
    last_request: float

    @property
    def is_writing(self) -> bool: ...

    def drop(self) -> None: ...


def _worth(client: Client) -> tuple[bool, bool, float]:
    """A port scan's silent connections are newer than a PLC's last request, but go first."""
    return client.is_writing, client.has_asked, client.last_request


class Clients:
    """The connections of all listeners, and the writes that they have under way."""

    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway
        self.settings, self.configured_at = ModbusSettings(), 0.0
        self.connections: set[Client] = set()
        self.recent_reads = RecentReads()
        self.writes: set[asyncio.Task[object]] = set()
        self._complaints = Throttle()
        gateway.counters.update(dict.fromkeys(COUNTERS, 0))

    def configure(self, settings: ModbusSettings) -> None:
        self.settings, self.configured_at = settings, now()
        self.recent_reads = RecentReads()
        for connection in list(self.connections):
            if not self._may_read(connection.host):
                connection.drop()
        self._make_room(settings.max_connections)

    def admit(self, connection: Client) -> bool:
        if not self._may_read(connection.host):
            self.complain("modbus_connections_refused", f"{connection.host} is not in read_from")
            return False
        self._make_room(self.settings.max_connections - 1)
        self.connections.add(connection)
        self.gateway.counters["modbus_connections"] += 1
        return True

    def track(self, write: asyncio.Task[object]) -> None:
        """A stop waits a little for this write."""
        self.writes.add(write)
        write.add_done_callback(self.writes.discard)

    def writer_at(self, host: str) -> Writer | None:
        """None for a client that may not write."""
        return writer_at(host, self.settings.write_from, "Modbus")

    def complain(self, counter: str, text: str) -> None:
        self.gateway.counters[counter] += 1
        if line := self._complaints.admit(counter, text):
            log.warning("Modbus: %s", line)

    def report_fault(self) -> None:
        """Call while handling the exception."""
        if line := self._complaints.admit("fault", "internal error in a Modbus request"):
            log.exception("%s", line)

    def _may_read(self, host: str) -> bool:
        readers = self.settings.read_from
        return readers is None or is_within(host, readers) or bool(self.writer_at(host))

    def _make_room(self, most: int) -> None:
        while len(self.connections) > most:
            idlest = min(self.connections, key=_worth)
            which = "the longest-idle connection" if idlest.has_asked else "a silent connection"
            idlest.drop()
            self.complain(
                "modbus_connections_evicted",
                f"at max_connections; closed {which}, from {idlest.host}",
            )
