"""One client that sends RTU frames over TCP. It may be a device server, with a bus behind it."""

import asyncio
from collections.abc import Mapping
from typing import cast

from translator.config.rtu_settings import RtuPort
from translator.core.clock import now
from translator.core.gate import Writer
from translator.modbus.clients import Port
from translator.modbus.connection import keep_alive
from translator.modbus.rtu.bus import NETWORK_ECHO_DELAY_S
from translator.modbus.rtu.slave import Shared, Slave
from translator.modbus.units import Unit

MAX_BYTES_AT_ONCE = 2048
"""Only the last request of what comes at once is answered, so the rest need not be read."""


class RtuConnection(asyncio.Protocol):
    """One client that sends RTU frames over TCP.

    It counts towards `max_connections`, as a Modbus TCP client does.
    """

    def __init__(self, shared: Shared, port: Port, settings: RtuPort) -> None:
        self.port, self.host, self.last_request = port, "", now()
        self.has_asked = False
        self._clients, self._first_settings = shared.clients, settings
        self._transport: asyncio.Transport
        self._slave = Slave(shared, self, 0.0, NETWORK_ECHO_DELAY_S)

    @property
    def name(self) -> str:
        return f"Modbus {self.host}"

    @property
    def settings(self) -> RtuPort:
        return self.port.rtu or self._first_settings

    @property
    def units(self) -> Mapping[int, Unit]:
        return self.port.units or {}

    @property
    def writer(self) -> Writer | None:
        return self._clients.writer_at(self.host)

    @property
    def is_writing(self) -> bool:
        return self._slave.is_writing

    def send(self, data: bytes) -> bool:
        """Say whether it went out. A reply is never kept for a client that does not read."""
        if self._transport.is_closing() or self._transport.get_write_buffer_size():
            self.drop()
            return False
        self.last_request, self.has_asked = now(), True
        self._transport.write(data)
        return True

    def drop(self) -> None:
        """Close it at once."""
        self.connection_lost(None)
        self._transport.abort()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        peer = transport.get_extra_info("peername")
        self.host = peer[0] if peer else ""
        if not peer or self.port.units is None or not self._clients.admit(self):
            self.drop()
        else:
            keep_alive(transport)

    def connection_lost(self, exc: Exception | None) -> None:
        self._slave.stop()
        self._clients.connections.discard(self)

    def data_received(self, data: bytes) -> None:
        self._slave.received(data[-MAX_BYTES_AT_ONCE:])
