"""The two drivers: one polls a hub's command port, the other only listens."""

import contextlib
import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import cast

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, Unsupported
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.core.schema import parse_network
from translator.links.tcp import TcpConnection
from translator.protocols.base.command import Command, in_steps
from translator.protocols.base.driver import FAILURES_TO_WARN, ROUND_MARGIN, PolledDriver
from translator.protocols.base.polling import PollGroup
from translator.protocols.driver import Driver, DriverContext, Job
from translator.protocols.linkmanager import queries
from translator.protocols.linkmanager.activity_log import ActivityLog
from translator.protocols.linkmanager.client import HubClient, check_accepted
from translator.protocols.linkmanager.codec import Frame, can_carry
from translator.protocols.linkmanager.fields import FIELDS_OF_HUB, MAX_SENSORS, Status
from translator.protocols.linkmanager.listener import SensorListener
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import Datagram
from translator.protocols.linkmanager.readings import read_as_the_hub_would, read_packet, setup_of
from translator.protocols.linkmanager.replies import format_time
from translator.protocols.linkmanager.sensors import Sensors
from translator.protocols.linkmanager.table import BLOCK_ROWS, Table

TRANSACTIONS_PER_ROW = 1.8
"""When setups are read too. Ten rows of readings take as long as six other replies."""
OTHER_TRANSACTIONS = 20
IDENTITY_TRIES = 3
"""Then new sensors are numbered without knowing which hub this is."""


class HubDriver(PolledDriver[Frame]):
    """Polls a hub. Each of its own reads is a poll group, and so is each block of sensors."""

    client: HubClient

    def __init__(self, context: DriverContext) -> None:
        settings, options = context.settings, cast(Options, context.settings.options)
        on_tcp = settings.link.address.scheme == "tcp"
        checked = options.framing == "crc" if options.framing else not on_tcp
        password = settings.password.get_secret_value() if settings.password else None
        client = HubClient.of(context, checked=checked, password=password)
        super().__init__(context, client)
        self._options, self._is_hubs_own_port = options, on_tcp and not checked
        self.sensors = Sensors(context, options)
        self._table = Table(client, self.sensors, self)
        self._listener = options.push and SensorListener(context, options.push, self._receive)
        self._latest: dict[str, Value | None] = {}
        """The hub's own fields as last read, whether or not the device is online yet."""
        self._mac: str | None = None
        self._identity_tries = 0
        log = ActivityLog(client, self.state, self._table.name_in_row)
        self._status = PollGroup(
            name="S", read=self._table.read_status, fields=["hub.sensor_count"]
        )
        self._log = PollGroup(name="the activity log", read=partial(log.read, self._latest))
        self._queries = {query.command: self._group_for(query) for query in queries.QUERIES}
        self._groups = [
            self._status,
            *self._queries.values(),
            self._log,
            PollGroup(name="the sensors' setups", read=self._table.audit),
            PollGroup(name="the commands", read=self._warn_of_unknown_commands, urgent=True),
        ]
        self._blocks = [
            PollGroup(name=f"the sensors from row {row}", read=partial(self._table.read_block, row))
            for row in range(1, MAX_SENSORS + 1, BLOCK_ROWS)
        ]

    async def start(self) -> Sequence[Job]:
        if self._listener:
            self._listener.open()
        self.sensors.start()
        return await super().start()

    async def survey(self) -> Iterable[PollGroup]:
        return [*self._groups, *self._blocks[: self._blocks_in_use]]

    async def close(self) -> None:
        if self._listener:
            self._listener.close()
        await self.sensors.ticker.close()
        await super().close()

    def round_time(self) -> float:
        transactions = self._table.rows * TRANSACTIONS_PER_ROW + OTHER_TRANSACTIONS
        return max(self.settings.poll, ROUND_MARGIN * transactions * self.client.response_time.pace)

    @property
    def gives_status(self) -> bool:
        """Whether the hub answers S, which says how long its table is and when it changed."""
        return not self._status.unsupported and self._status.failures < FAILURES_TO_WARN

    def table_changed(self, *, is_first: bool) -> None:
        """Poll the blocks that the table has now, and see whether it is still the same hub."""
        self.set_groups([*self._groups, *self._blocks[: self._blocks_in_use]])
        for unused in self._blocks[self._blocks_in_use :]:
            self.state.warn(unused.name, None)
        identity = self._queries[queries.IDENTITY.command]
        if not (is_first or identity.failures):
            self.sensors.may_number, self._identity_tries = False, 0
            self.hurry([identity])

    def command_for(self, field: Field, value: Value) -> Command[Frame]:
        if field.name == "hub.label":
            if not can_carry(str(value)):
                why = "a label is ASCII without commas, bars or colons"
                raise WriteError(Reason.WRONG_VALUE, why)
            text, query = f"CDS{value}", queries.IDENTITY
        elif field.name == "hub.clock":
            # Never CCSF, which erases the activity log.
            text, query = f"CCS{format_time(in_steps(value))}", queries.CLOCK
        else:
            text, query = f"A{queries.AUTO_ADD_LETTERS[int(value)]}", queries.AUTO_ADD
        return Command(
            request=self.client.request(text),
            check=check_accepted,
            changes=query.items,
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

    @property
    def _blocks_in_use(self) -> int:
        return math.ceil(self._table.rows / BLOCK_ROWS)

    async def _warn_of_unknown_commands(self) -> None:
        """The manual gives every hub these commands, so one that is unknown is news."""
        asked = {"S": self._status, "ER": self._log, **self._queries}
        unknown = ", ".join(sorted(name for name, group in asked.items() if group.unsupported))
        text = f"some values are not served, as the hub does not know {unknown}"
        self.state.warn("commands", text if unknown else None)

    def _group_for(self, query: queries.Query) -> PollGroup:
        is_identity = query is queries.IDENTITY
        read = self._read_identity if is_identity else partial(self._read_query, query)
        period, fields = max(self.settings.poll, query.period), list(query.items)
        return PollGroup(
            name=query.command, read=read, fields=fields, period=period, identity=is_identity
        )

    async def _read_query(self, query: queries.Query) -> None:
        text = (await self.client.ask(query.command)).data
        values = query.parse(text)
        if mac := values.get("hub.mac"):
            self._identify(str(mac))
        self._latest |= dict.fromkeys(query.items) | values
        lasts = self.lifetime(self._queries[query.command]) - self.client.lateness
        self.state.update(values, lasts=lasts)
        cause = f"the hub answers {query.command} with {text[:60]!r}"
        self.state.unreadable((name for name in query.items if name not in values), cause)
        self._expect_packets()

    async def _read_identity(self) -> None:
        self._identity_tries += 1
        try:
            await self._read_query(queries.IDENTITY)
            self._identity_tries = IDENTITY_TRIES
        except DeviceError as error:
            if isinstance(error, Unsupported):
                self._identity_tries = IDENTITY_TRIES
            await self._number_if_identified()
            raise
        await self._number_if_identified()

    async def _number_if_identified(self) -> None:
        if self._identity_tries >= IDENTITY_TRIES and not self.sensors.may_number:
            self.sensors.may_number = True
            await self.sensors.number_newcomers()

    def _identify(self, mac: str) -> None:
        if self._mac not in (None, mac):
            self.state.event(f"another hub answers now: {mac} in place of {self._mac}")
            self._table.forget()
            self._latest.clear()
            self.hurry(self.jobs)
        self._mac = mac
        self.state.identify(mac, FIELDS_OF_HUB)  # a freezer is as warm under any hub
        self.sensors.numbering.use_hub(mac)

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
        # The packet may be one that the hub has held for hours. So it is left to the row to end
        # a silence, and to say whether the same packet again is a new report.
        is_credible = sensor.status is Status.OK and packet.raw != sensor.last_packet
        sensor.last_packet = packet.raw
        sensor.take_battery(datagram.battery, arrived_at)
        if is_credible and (reading := read_as_the_hub_would(packet, sensor.setup)):
            sensor.reading, sensor.heard_at, sensor.pushed_at = reading, arrived_at, arrived_at
            self.sensors.publish(sensor)
        else:
            self.hurry([self._blocks[(sensor.row - 1) // BLOCK_ROWS]])


class ListeningDriver(Driver):
    """Serves the sensors whose packets come to a UDP port. It sends only acknowledgements."""

    def __init__(self, context: DriverContext) -> None:
        super().__init__(context)
        self._options = cast(Options, self.settings.options)
        self.sensors = Sensors(context, self._options, self._after_numbering)
        self._listener = SensorListener(context, self.settings.link.address.endpoint, self._receive)
        self._heard_while_offline = False

    async def start(self) -> Sequence[Job]:
        self._listener.open()
        self.sensors.start()
        return []

    async def probe(self) -> None:
        """There is no one to ask."""

    async def close(self) -> None:
        self._listener.close()
        await self.sensors.ticker.close()

    async def write(self, field: Field, value: Value) -> None:
        raise WriteError(Reason.UNSUPPORTED)

    def _receive(self, datagram: Datagram, arrived_at: float | None) -> None:
        self.state.heard()
        packet = datagram.packet
        if packet and arrived_at is not None and (sensor := self.sensors.admit(packet.serial)):
            sensor.setup = setup_of(packet, self._options)
            sensor.reading, sensor.heard_at = read_packet(packet, sensor.setup), arrived_at
            sensor.take_battery(datagram.battery, arrived_at)
            self.sensors.publish(sensor)
            if not sensor.served:
                self.sensors.ticker.wake()
        if not self.state.online:
            self._heard_while_offline = True
            self.sensors.ticker.wake()

    def _after_numbering(self) -> None:
        if self._heard_while_offline:
            self._heard_while_offline = False
            for sensor in self.sensors.by_serial.values():
                self.sensors.publish(sensor)
            self.state.complete()
        elif not self.state.online:
            self.state.last_error = self._listener.why_silent("the hub or sensor")


def make_driver(context: DriverContext) -> Driver:
    """The driver that suits the device's link."""
    listens = context.settings.link.address.scheme == "udp"
    return ListeningDriver(context) if listens else HubDriver(context)
