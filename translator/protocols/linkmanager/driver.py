"""The two drivers: one polls a hub's command port, the other only listens."""

import asyncio
import contextlib
import logging
import math
from abc import abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import cast

from translator.core.clock import now
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.core.journal import Throttle
from translator.core.schema import Endpoint, parse_network
from translator.links.connection import Connection
from translator.links.tcp import TcpConnection
from translator.protocols.driver import Driver, DriverContext, Job
from translator.protocols.linkmanager.activity_log import ActivityLog
from translator.protocols.linkmanager.hub import QUERIES, SLOW_PERIOD, Hub, Query
from translator.protocols.linkmanager.listener import Listener
from translator.protocols.linkmanager.numbering import Numbering
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import Battery, Datagram
from translator.protocols.linkmanager.port import CommandPort
from translator.protocols.linkmanager.problems import Problems
from translator.protocols.linkmanager.readings import (
    Reading,
    read_as_the_hub_would,
    read_packet,
    setup_of,
)
from translator.protocols.linkmanager.sensors import TICK, Sensor, Sensors
from translator.protocols.linkmanager.table import BLOCK, FIRST_ROWS, Table

CATCHING_UP = 0.5
"""Seconds that it may take to read the datagrams that waited while the process stood still."""

log = logging.getLogger("translator.linkmanager")


class SensorDriver(Driver):
    """The sensors, their clock and the UDP port outlive a session."""

    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        self.options = cast(Options, self.settings.options)
        self.problems = Problems(self.state)
        numbering = Numbering(context.storage, self.state.name, self.options.sensors, self.problems)
        self.sensors = Sensors(self.state, self.options, numbering)
        self.listener: Listener | None = None
        self._keeper: asyncio.Task[None] | None = None
        self._wake = asyncio.Event()
        self._tick_due = math.inf
        self._held_up_from = self._caught_up_at = -math.inf

    async def close(self) -> None:
        if self.listener:
            self.listener.close()
        if self._keeper:
            self._keeper.cancel()
            await asyncio.gather(self._keeper, return_exceptions=True)

    def _listen_on(self, endpoint: Endpoint) -> None:
        self.listener = Listener(self.context.udp, endpoint, self.state, self._receive)
        self.listener.accept_from = self.options.accept_from

    def _open(self) -> None:
        if self.listener:
            self.listener.open()
        if self._keeper is None:
            self._keeper = asyncio.create_task(self._keep())

    @abstractmethod
    def _receive(self, datagram: Datagram, is_news: bool) -> None: ...

    def _take(self, sensor: Sensor, reading: Reading, battery: Battery | None) -> None:
        sensor.reading, sensor.battery = reading, battery or sensor.battery
        sensor.heard_at = sensor.pushed_at = self._earliest_arrival()
        self.sensors.publish(sensor)

    def _earliest_arrival(self) -> float:
        """A datagram may have waited in the socket for as long as the process stood still."""
        self._notice_hold_up()
        return self._held_up_from if now() < self._caught_up_at else now()

    def _notice_hold_up(self) -> None:
        if now() > self._tick_due + TICK:
            self._held_up_from, self._caught_up_at = self._tick_due - TICK, now() + CATCHING_UP
            self._tick_due = math.inf

    async def _look_after_sensors(self) -> None:
        await self.sensors.settle()

    async def _keep(self) -> None:
        faults = Throttle(600)
        while True:
            self._wake.clear()
            self._notice_hold_up()
            self._tick_due = math.inf
            try:
                await self._look_after_sensors()
                pause = self.sensors.tick()
            except Exception:
                pause = TICK
                if line := faults.admit(None, f"{self.state.name}: internal error"):
                    log.exception("%s", line)
            self._tick_due = now() + pause
            timer = asyncio.get_running_loop().call_later(pause, self._wake.set)
            try:
                await self._wake.wait()
            finally:
                timer.cancel()


class ListeningDriver(SensorDriver):
    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        self._listen_on(self.settings.link.address.endpoint)
        self._began = now()
        self._heard_while_offline = False

    async def start(self) -> Sequence[Job]:
        self._open()
        self._began = now()
        return []

    async def probe(self) -> None:
        """There is no one to ask."""

    async def write(self, field: Field, value: Value) -> None:
        raise WriteError(Reason.UNSUPPORTED)

    def _receive(self, datagram: Datagram, is_news: bool) -> None:
        self.state.heard()
        packet = datagram.packet
        if packet and is_news and (sensor := self.sensors.admit(packet.serial)):
            sensor.setup = setup_of(packet, self.options)
            self._take(sensor, read_packet(packet, sensor.setup), datagram.battery)
            if not sensor.served:
                self._wake.set()
        if not self.state.online:
            self._heard_while_offline = True
            self._wake.set()

    async def _look_after_sensors(self) -> None:
        await self.sensors.settle()
        # A sensor that died while we were not running must be missed too.
        for serial in self.sensors.numbering.numbers.keys() - self.sensors.by_serial.keys():
            if sensor := self.sensors.admit(serial):
                sensor.awaited_until = self._began + self.options.sensor_timeout
                self.sensors.publish(sensor)
        if self._heard_while_offline:
            self._heard_while_offline = False
            for sensor in self.sensors.by_serial.values():
                self.sensors.publish(sensor)
            self.state.complete()
        elif not self.state.online:
            self.state.last_error = self._why_silent()

    def _why_silent(self) -> str:
        text = f"no packet on {self.settings.link.address}: check where the hub or sensor sends"
        if self.listener and (stranger := self.listener.last_stranger):
            text += f", and whether accept_from should hold {stranger}"
        return text


class PollingDriver(SensorDriver):
    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        on_tcp = self.settings.link.address.scheme == "tcp"
        checked = self.options.framing == "crc" if self.options.framing else not on_tcp
        self._is_hubs_own_port = on_tcp and not checked
        self._port = CommandPort(context, checked=checked)
        self._hub = Hub(self._port)
        self._table = Table(self._port, self.sensors, self.options, self.problems)
        self._log = ActivityLog(self._port, self._name_in_row)
        self._queries: dict[Query, Job] = {}
        self._blocks: list[Job] = []
        self._hurried: dict[int, float] = {}
        if self.options.push:
            self._listen_on(self.options.push)

    async def start(self) -> Sequence[Job]:
        self._open()
        async with self.channel.turn() as connection:
            await self._port.session.hello(connection)
            await self._port.session.begin(connection)
            if self._is_hubs_own_port:
                self._expect_packets_from(self._peer(connection))
        await self._table.check()
        poll, slow = self.settings.poll, max(self.settings.poll, SLOW_PERIOD)
        self._blocks = [
            Job(f"rows from {first}", poll, partial(self._table.read_block, first))
            for first in FIRST_ROWS
        ]
        self._queries = {
            query: Job(query.command, slow if query.slow else poll, partial(self._read, query))
            for query in QUERIES
        }
        return [
            *self._queries.values(),
            Job("activity log", poll, self._read_log),
            Job("sensor table", poll, self._check_table),
            *self._blocks,
        ]

    async def probe(self) -> None:
        async with self.channel.turn() as connection:
            await self._port.session.hello(connection)

    def check_write(self, field: Field, value: Value) -> None:
        super().check_write(field, value)
        self._hub.check_write(field, value)

    async def write(self, field: Field, value: Value) -> None:
        try:
            await self._hub.write(field, value)
        finally:
            for query, job in self._queries.items():
                if field.name in query.fields and self.state.get(field.name) is None:
                    self.run_soon(job)

    async def _read(self, query: Query) -> None:
        await self._hub.read(query)
        if "hub.address" in query.fields and not self._is_hubs_own_port:
            self._expect_packets_from(self._hub.latest.get("hub.address"))

    async def _read_log(self) -> None:
        mac, clock = self._hub.latest.get("hub.mac"), self._hub.latest.get("hub.clock")
        await self._log.read(cast(str | None, mac), cast(int | None, clock))

    async def _check_table(self) -> None:
        await self._table.audit()
        await self._table.check()

    def _name_in_row(self, row: int) -> str | None:
        setup = self._table.setup_in(row)
        return self.options.sensor_names.get(setup.serial, setup.name) if setup else None

    def _peer(self, connection: Connection) -> str:
        if isinstance(connection, TcpConnection):
            return connection.peer.partition("%")[0]
        return self.settings.link.address.location

    def _expect_packets_from(self, address: object) -> None:
        if self.listener and not self.options.accept_from:
            with contextlib.suppress(ValueError):
                self.listener.accept_from = (parse_network(address),)

    def _receive(self, datagram: Datagram, is_news: bool) -> None:
        """No sign of life here: with its command port lost, the hub's setups cannot be known."""
        packet = datagram.packet
        sensor = self.sensors.by_serial.get(packet.serial) if packet and is_news else None
        if not (packet and sensor and sensor.setup and sensor.row):
            return
        if reading := read_as_the_hub_would(packet, sensor.setup):
            self._take(sensor, reading, datagram.battery)
            return
        block = (sensor.row - 1) // BLOCK
        # Once a round at most, or a busy block would keep the others off a slow line.
        if now() - self._hurried.get(block, -math.inf) > self._port.longest_round:
            self._hurried[block] = now()
            self.run_soon(self._blocks[block])


def make_driver(context: DriverContext) -> Driver:
    listens = context.settings.link.address.scheme == "udp"
    return ListeningDriver(context) if listens else PollingDriver(context)
