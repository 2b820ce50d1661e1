"""A made-up protocol, for testing all that is not a protocol."""

import json

from translator.core.clock import now
from translator.core.errors import NoReply, Refused
from translator.core.fields import Access, Catalog, Field, Kind, repeat
from translator.core.schema import Duration, Settings
from translator.protocols.driver import Driver, Job
from translator.protocols.protocol import Found, Protocol
from translator.protocols.simulation import Session, Simulator

OFF_ON = {0: "off", 1: "on"}


def _field(name, kind, **facts):
    return Field(name=name, kind=kind, description=name, **facts)


FIELDS = Catalog(
    [
        _field("voltage", Kind.NUMBER, unit="V", decimals=1, range=(0, 999.9), aliases=("id.1",)),
        _field("temperature", Kind.NUMBER, unit="degC", range=(-40, 200)),
        _field("limit", Kind.NUMBER, unit="degC", range=(0, 50), access=Access.READ_WRITE),
        _field("label", Kind.TEXT, max_length=8, access=Access.READ_WRITE),
        _field("fault", Kind.LABEL, labels=OFF_ON, alarm_labels=frozenset({"on"})),
        _field("epo", Kind.LABEL, labels=OFF_ON, access=Access.READ_WRITE, guarded=True),
        _field("cycle", Kind.NUMBER, range=(1, 60), access=Access.WRITE, action=True),
        *repeat(
            _field("outlet.<n>.state", Kind.LABEL, labels=OFF_ON, access=Access.READ_WRITE),
            n=range(1, 5),
        ),
        *repeat(_field("row.<n>.io.<i>", Kind.NUMBER), n=range(1, 4), i=range(1, 3)),
    ]
)


class ToyOptions(Settings):
    patience: Duration = 1.0


class ToyBus(Simulator):
    def __init__(self, addresses=(1,)):
        values = {"voltage": 230.0, "temperature": 21, "fault": 0, "limit": 30, "label": "a"}
        self.units = {at: {**values, "epo": 0, "outlet.1.state": 1} for at in addresses}
        self.ignored = set()
        """Addresses and fields that get no answer."""
        self.refusing = False
        self.commands, self.asked = [], []

    def connect(self, wire):
        return _ToySession(self, wire)


class _ToySession(Session):
    def __init__(self, bus, wire):
        self.bus, self.wire = bus, wire

    def receive(self, data):
        bus = self.bus
        address, name, value = json.loads(data)
        bus.asked.append((now(), address, name))
        if address not in bus.units or address in bus.ignored:
            return
        unit = bus.units[address]
        if value is not None and not bus.refusing:
            bus.commands.append((name, value))
            unit[name] = round(value) if name == "limit" else value
        if name not in bus.ignored:
            reply = unit if name == "rest" else {name: unit.get(name)}
            self.wire.send(json.dumps(None if value and bus.refusing else reply).encode())


async def _ask(channel, address, name, timeout, value=None):
    async with channel.turn(write=value is not None) as connection:
        connection.take_input()
        connection.send(json.dumps([address, name, value]).encode())
        if not (data := await connection.receive(now() + timeout)):
            raise NoReply("no reply")
    return json.loads(data)


class ToyDriver(Driver):
    async def start(self):
        await self.probe()
        return [self._job(name) for name in ("voltage", "temperature", "rest")]

    async def probe(self):
        await self._ask("ping")

    async def write(self, field, value):
        if (reply := await self._ask(field.name, value)) is None:
            raise Refused("it said no")
        if field.readable:
            self.state.report(reply)

    def _job(self, name):
        async def run():
            reply = await self._ask(name)
            if name == "rest":
                reply = {k: v for k, v in reply.items() if k not in ("voltage", "temperature")}
            self.state.report(reply)

        return Job(name, self.settings.poll, run)

    async def _ask(self, name, value=None):
        return await _ask(self.channel, self.settings.address, name, self.settings.timeout, value)


async def _identify(channel, address, timeout):
    await _ask(channel, address, "ping", timeout)
    return Found(mapping="toy", description="a toy", keys={"address": address})


TOY = Protocol(
    name="toy",
    title="Toy",
    fields=FIELDS,
    baud=9600,
    bauds=(2400,),
    timeout=1.0,
    options=ToyOptions,
    addresses=range(1, 33),
    default_address=1,
    credentials=frozenset({"password"}),
    driver=ToyDriver,
    simulator=lambda options: ToyBus(),
    identify=_identify,
)
