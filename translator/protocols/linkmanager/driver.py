"""The two drivers: one polls a hub's command port, the other only listens."""

import contextlib
from collections.abc import Iterable, Sequence
from functools import partial
from typing import cast

from translator.core.clock import now
from translator.core.errors import BadReply
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.core.schema import parse_network
from translator.links.tcp import TcpConnection
from translator.protocols.base.command import Command
from translator.protocols.base.driver import ROUND_MARGIN, PolledDriver
from translator.protocols.base.polling import PollGroup
from translator.protocols.driver import Driver, DriverContext, Job
from translator.protocols.linkmanager import queries
from translator.protocols.linkmanager.activity_log import ActivityLog
from translator.protocols.linkmanager.client import Event, HubClient, data_of
from translator.protocols.linkmanager.codec import can_carry
from translator.protocols.linkmanager.fields import MAX_SENSORS
from translator.protocols.linkmanager.listener import Listener
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import Datagram
from translator.protocols.linkmanager.readings import read_as_the_hub_would, read_packet, setup_of
from translator.protocols.linkmanager.replies import format_time
from translator.protocols.linkmanager.sensors import Sensors
from translator.protocols.linkmanager.table import BLOCK_ROWS, Table

TRANSACTIONS_PER_ROW = 1.8
"""When setups are read too. Ten rows of readings take as long as six other replies."""
OTHER_TRANSACTIONS = 20


class HubDriver(PolledDriver[Event]):
    """Polls a hub. Each of its own reads is a poll group, and so is each block of sensors."""

    client: HubClient

    def __init__(self, context: DriverContext) -> None:
        settings, options = context.settings, cast(Options, context.settings.options)
        on_tcp = settings.link.address.scheme == "tcp"
        checked = options.framing == "crc" if options.framing else not on_tcp
        password = settings.password.get_secret_value() if settings.password else None
        client = HubClient(
            context.channel,
            settings.timeout,
            context.state,
            settings.gap,
            checked=checked,
            password=password,
        )
        super().__init__(context, client)
        self._options, self._is_hubs_own_port = options, on_tcp and not checked
        self.sensors = Sensors(context, options)
        self._table = Table(client, self.sensors, self.round_time)
        self._listener = options.push and Listener(context, options.push, self._receive)
        self._latest: dict[str, Value | None] = {}
        """The hub's own fields as last read, whether or not the device is online yet."""
        log = ActivityLog(client, self.state, self._table.name_in_row)
        self._blocks = [
            PollGroup(name=f"the sensors from row {row}", read=partial(self._table.read_block, row))
            for row in range(1, MAX_SENSORS + 1, BLOCK_ROWS)
        ]
        self._groups = [
            *map(self._group_for, queries.QUERIES),
            PollGroup(name="the activity log", read=partial(log.read, self._latest)),
            PollGroup(name="the sensor table", read=self._table.audit),
            *self._blocks,
        ]

    async def start(self) -> Sequence[Job]:
        if self._listener:
            self._listener.open()
        self.sensors.start()
        return await super().start()

    async def survey(self) -> Iterable[PollGroup]:
        await self._table.check()
        return self._groups

    async def close(self) -> None:
        if self._listener:
            self._listener.close()
        await self.sensors.close()
        await super().close()

    def round_time(self) -> float:
        transactions = self._table.rows * TRANSACTIONS_PER_ROW + OTHER_TRANSACTIONS
        return max(self.settings.poll, ROUND_MARGIN * transactions * self.client.response_time.pace)

    def command_for(self, field: Field, value: Value) -> Command[Event]:
        if field.name == "hub.label":
            if not can_carry(str(value)):
                why = "a label is ASCII without commas, bars or colons"
                raise WriteError(Reason.WRONG_VALUE, why)
            text, query = f"CDS{value}", queries.IDENTITY
        elif field.name == "hub.clock":
            if value != int(value):
                raise WriteError(Reason.WRONG_VALUE, "the clock takes whole seconds")
            # Never CCSF, which erases the activity log.
            text, query = f"CCS{format_time(int(value))}", queries.CLOCK
        else:
            text, query = f"A{queries.AUTO_ADD_LETTERS[int(value)]}", queries.AUTO_ADD
        return Command(
            request=self.client.request(text),
            check=_check_acknowledged,
            changes=query.fields,
            before=self.client.log_in,  # it is sent once only, so must not meet an expired login
            after=lambda _: self._latest.update({field.name: None}),
            verify=partial(self._verify, field.name, value, now()),
        )

    def _verify(self, name: str, value: Value, began: float) -> None:
        result = self._latest[name]
        if name == "hub.clock" and isinstance(result, int):
            has_effect = -1 <= result - int(value) <= now() - began + 2
        else:
            has_effect = result is not None and str(result).strip() == str(value).strip()
        if not has_effect:
            raise BadReply(f"the hub acknowledged the new {name}, but has not carried it out")

    def _group_for(self, query: queries.Query) -> PollGroup:
        async def read() -> None:
            parsed = query.parse((await self.client.ask(query.command)).data)
            values = dict(zip(query.fields, parsed, strict=True))
            self._latest |= values
            self.state.update(values, lasts=self.lifetime(group) - self.client.lateness)
            self._expect_packets()

        group = PollGroup(
            name=query.command,
            read=read,
            fields=query.fields,
            period=max(self.settings.poll, query.period),
            identity=query is queries.IDENTITY,
        )
        return group

    def _expect_packets(self) -> None:
        """Take datagrams from the hub alone, unless `accept_from` says otherwise."""
        if self._listener and not self._options.accept_from:
            address, connection = self._latest.get("hub.address"), self.client.connection
            if self._is_hubs_own_port:
                address = self.settings.link.address.location
                if isinstance(connection, TcpConnection):
                    address = connection.peer.partition("%")[0]
            with contextlib.suppress(ValueError):
                self._listener.accept_from = (parse_network(address),)

    def _receive(self, datagram: Datagram, arrived_at: float | None) -> None:
        """No sign of life here: with its command port lost, the hub's setups cannot be known."""
        packet = datagram.packet
        sensor = packet and self.sensors.by_serial.get(packet.serial)
        if not (packet and sensor and sensor.setup and sensor.row) or arrived_at is None:
            return
        if reading := read_as_the_hub_would(packet, sensor.setup):
            self.sensors.take_packet(sensor, reading, datagram.battery, arrived_at)
        else:
            self.hurry([self._blocks[(sensor.row - 1) // BLOCK_ROWS]])


class ListeningDriver(Driver):
    """Serves the sensors whose packets come to a UDP port. It sends only acknowledgements."""

    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        self._options = cast(Options, self.settings.options)
        self.sensors = Sensors(context, self._options, self._after_numbering)
        self._listener = Listener(context, self.settings.link.address.endpoint, self._receive)
        self._began = now()
        self._heard_while_offline = False

    async def start(self) -> Sequence[Job]:
        self._listener.open()
        self._began = now()
        self.sensors.start()
        return []

    async def probe(self) -> None:
        """There is no one to ask."""

    async def close(self) -> None:
        self._listener.close()
        await self.sensors.close()

    async def write(self, field: Field, value: Value) -> None:
        raise WriteError(Reason.UNSUPPORTED)

    def _receive(self, datagram: Datagram, arrived_at: float | None) -> None:
        self.state.heard()
        packet = datagram.packet
        if packet and arrived_at is not None and (sensor := self.sensors.admit(packet.serial)):
            sensor.setup = setup_of(packet, self._options)
            reading = read_packet(packet, sensor.setup)
            self.sensors.take_packet(sensor, reading, datagram.battery, arrived_at)
            if not sensor.served:
                self.sensors.wake.set()
        if not self.state.online:
            self._heard_while_offline = True
            self.sensors.wake.set()

    def _after_numbering(self) -> None:
        # A sensor that died while we were not running must be missed too.
        for serial in self.sensors.numbering.numbers.keys() - self.sensors.by_serial.keys():
            if sensor := self.sensors.admit(serial):
                sensor.awaited_until = self._began + self._options.sensor_timeout
                self.sensors.publish(sensor)
        if self._heard_while_offline:
            self._heard_while_offline = False
            for sensor in self.sensors.by_serial.values():
                self.sensors.publish(sensor)
            self.state.complete()
        elif not self.state.online:
            self.state.last_error = self._listener.why_silent()


def make_driver(context: DriverContext) -> Driver:
    """The driver that suits the device's link."""
    listens = context.settings.link.address.scheme == "udp"
    return ListeningDriver(context) if listens else HubDriver(context)


def _check_acknowledged(reply: Event) -> None:
    data_of(reply)
