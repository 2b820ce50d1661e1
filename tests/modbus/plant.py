"""A made-up device behind the real store, gate and Modbus server, with no driver."""

import asyncio
import contextlib
import struct
from pathlib import Path

from tests.support.programs import free_port
from translator.config.model import Device, ModbusSettings, Polling, Site
from translator.core.conversion import Conversion
from translator.core.fields import Access, Catalog, Field, Kind
from translator.core.gateway import Gateway
from translator.core.mapping import REGISTER_WIDTHS, DeviceMapping, ModbusBinding, ModbusType, Point
from translator.core.protocol import ProtocolFacts
from translator.core.schema import Endpoint
from translator.links.address import LinkSettings, parse_link
from translator.modbus.connection import Connection
from translator.modbus.server import ModbusServer
from translator.protocols import driver as real

STALE_AFTER = 15
OFF_ON = {0: "off", 1: "on"}


def field(name, kind=Kind.NUMBER, **facts):
    return Field(name=name, kind=Kind.LABEL if "labels" in facts else kind, description="", **facts)


FIELDS = Catalog(
    [
        field("voltage", unit="V"),
        field("temperature", unit="degC"),
        field("energy"),
        field("model", Kind.TEXT),
        field("limit", range=(0, 100), access=Access.READ_WRITE),
        field("delay", range=(0, 1e6), access=Access.READ_WRITE),
        field("mode", labels={0: "off", 1: "on", 2: "boost"}, access=Access.READ_WRITE),
        field("cycle", range=(1, 70000), access=Access.WRITE, action=True),
        field("name", Kind.TEXT, access=Access.READ_WRITE),
        field("relay1", labels=OFF_ON, access=Access.READ_WRITE),
        field("relay2", labels=OFF_ON, access=Access.READ_WRITE),
        field("reset", labels={1: "reset"}, access=Access.WRITE, action=True),
        field("test", labels=OFF_ON, access=Access.READ_WRITE, action=True),
        field("overload", labels=OFF_ON, alarm_labels=frozenset({"on"})),
        field("option", labels=OFF_ON),
    ]
)
VALUES = {
    "voltage": 229.95,
    "temperature": -5,
    "energy": 0x0102030405060708,
    "model": "AB-1",
    "limit": 50,
    "delay": 30,
    "mode": 1,
    "name": "rack",
    "relay1": 1,
    "relay2": 0,
    "test": 0,
    "overload": 1,
}


def bind(name, kind, address, *, bit=None, length=None, order=None, **conversion):
    kind = ModbusType(kind)
    return ModbusBinding(
        address=address,
        type=kind,
        conversion=Conversion(FIELDS[name], **conversion),
        width=length or REGISTER_WIDTHS.get(kind, 1),
        bit=bit,
        order=order,
    )


def mapping_of(*bindings):
    points = {
        entry.name: Point(
            field=entry,
            template=entry.name,
            index={},
            modbus=tuple(one for one in bindings if one.conversion.field is entry),
        )
        for entry in FIELDS
    }
    return DeviceMapping(
        name="made-up", protocol="test", description="", fields=FIELDS, points=points
    )


BITS = ("relay1", "relay2", "reset", "test", "overload", "option")
MAPPING = mapping_of(
    bind("voltage", "uint16", 0, scale=10),
    bind("temperature", "int16", 1),
    bind("temperature", "float32", 4, unit="degF"),
    bind("energy", "uint64", 6),
    bind("model", "string", 10, length=3),
    bind("limit", "uint16", 200),
    bind("mode", "uint16", 201, values={"off": 0, "on": 1, "boost": 1}),
    bind("cycle", "uint16", 202),
    bind("delay", "uint32", 203),
    bind("limit", "float32", 205),
    bind("name", "string", 208, length=4),
    *(bind(name, "bit", 300, bit=at) for at, name in enumerate(BITS)),
    *(bind(name, "coil", at) for at, name in enumerate(BITS)),
    bind("voltage", "uint16", 9899),
    bind("voltage", "uint16", 65535),
)
PROTOCOL = ProtocolFacts(name="test", title="Test box", fields=FIELDS, baud=9600, timeout=1)
POLLING = Polling(
    link=LinkSettings(parse_link("tcp://127.0.0.1:1"), 9600),
    address=None,
    poll=2,
    stale_after=STALE_AFTER,
    timeout=1,
)


def device(name="box", unit=1, **keys):
    everything = frozenset(entry.name for entry in FIELDS if entry.writable)
    keys = {"mapping": MAPPING, "writable": everything, "modbus_unit": unit, **keys}
    return Device(name=name, id=unit, protocol=PROTOCOL, polling=POLLING, **keys)


class Driver:
    cuts, batch = real.Driver.cuts, real.Driver.batch

    def __init__(self, state):
        self.state, self.commands = state, []
        self.takes, self.failure = 0, None

    def check_write(self, field, value):
        pass

    async def write(self, field, value):
        self.commands.append((field.name, value))
        await asyncio.sleep(self.takes)
        if self.failure:
            raise self.failure
        self.state.report({field.name: value} if field.readable and not field.action else {})


class Plant:
    def __init__(self):
        self.gateway = Gateway()
        self.server = ModbusServer(self.gateway)
        self.endpoint = Endpoint("127.0.0.1", free_port())
        self.drivers = {}

    async def load(self, *devices, **modbus):
        modbus = {"listen": str(self.endpoint), "write_from": "127.0.0.1", **modbus}
        site = Site(
            path=Path("site.yaml"),
            state_dir=Path("state"),
            devices={one.name: one for one in devices},
            modbus=ModbusSettings.model_validate(modbus),
        )
        await self.server.listen(site)
        for one in devices:
            if one.name not in self.drivers:
                self.drivers[one.name] = Driver(
                    self.gateway.store.add(one.name, FIELDS, STALE_AFTER)
                )
            driver = self.drivers[one.name]
            self.gateway.gate.attach(driver.state, driver, one.writable)
        self.server.configure(site)

    @property
    def driver(self):
        return self.drivers["box"]

    @property
    def state(self):
        return self.driver.state

    @property
    def audit(self):
        return [entry.text for entry in self.gateway.journal.entries if entry.kind == "write"]

    def poll(self, device="box", lasts=0, **changes):
        self.drivers[device].state.report({**VALUES, **changes}, lasts=lasts)
        self.drivers[device].state.complete()

    def connect(self, host="127.0.0.1", endpoint=None):
        port = self.server._ports[endpoint or self.endpoint]
        return Client(Connection(self.server._clients, port), host)


@contextlib.asynccontextmanager
async def plant(*devices, online=True, **modbus):
    made = Plant()
    await made.load(*(devices or [device()]), **modbus)
    if online:
        made.poll()
    try:
        yield made
    finally:
        await made.server.close()


def frame(pdu, unit=1, transaction=1):
    return struct.pack(">HHHB", transaction, 0, len(pdu) + 1, unit) + pdu


def request(function, *words):
    return struct.pack(f">B{len(words)}H", function, *words)


def counted(words):
    return struct.pack(f">B{len(words)}H", 2 * len(words), *words)


class Client(asyncio.Transport):
    """A connection without a socket. Its methods give an exception as text, such as "0B"."""

    def __init__(self, connection, host):
        super().__init__({"peername": (host, 50000)})
        self.connection, self.received = connection, b""
        self.closed = self.paused = False
        connection.connection_made(self)

    def write(self, data):
        self.received += data

    def close(self):
        self.closed = True
        self.connection.connection_lost(None)

    abort = close

    def is_closing(self):
        return self.closed

    def set_write_buffer_limits(self, high):
        pass

    def pause_reading(self):
        self.paused = True

    def resume_reading(self):
        self.paused = False

    async def reply(self):
        async with asyncio.timeout(60):
            while not self.received:
                await asyncio.sleep(0.001)
        end = 6 + int.from_bytes(self.received[4:6])
        pdu, self.received = self.received[7:end], self.received[end:]
        return f"{pdu[1]:02X}" if pdu[0] & 0x80 else pdu

    async def ask(self, pdu, unit=1):
        self.connection.data_received(frame(pdu, unit))
        return await self.reply()

    async def registers(self, address, count=1, unit=1, function=3):
        pdu = await self.ask(request(function, address, count), unit)
        return pdu if isinstance(pdu, str) else list(struct.unpack(f">{count}H", pdu[2:]))

    async def coils(self, address, count=1, unit=1, function=1):
        pdu = await self.ask(request(function, address, count), unit)
        if isinstance(pdu, str):
            return pdu
        return [int.from_bytes(pdu[2:], "little") >> at & 1 for at in range(count)]

    async def set(self, address, *words, unit=1):
        if len(words) == 1:
            return await self._confirm(request(6, address, *words), unit=unit)
        return await self._confirm(request(16, address, len(words)), counted(words), unit)

    async def set_coils(self, address, *bits):
        if len(bits) == 1:
            return await self._confirm(request(5, address, 0xFF00 * bits[0]))
        packed = sum(bit << at for at, bit in enumerate(bits))
        size = (len(bits) + 7) // 8
        data = bytes([size]) + packed.to_bytes(size, "little")
        return await self._confirm(request(15, address, len(bits)), data)

    async def mask(self, address, keep, bits):
        return await self._confirm(request(22, address, keep, bits))

    async def _confirm(self, head, data=b"", unit=1):
        pdu = await self.ask(head + data, unit)
        return "ok" if pdu == head else pdu
