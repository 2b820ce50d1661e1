"""The made-up devices behind the real BACnet application, with datagrams carried in memory."""

import asyncio
import contextlib
import itertools
from pathlib import Path
from unittest import mock

from tests.bacnet import wire
from tests.modbus.plant import STALE_AFTER, VALUES, Driver, device
from translator.bacnet import link
from translator.bacnet.server import BacnetServer
from translator.config.bacnet_settings import BacnetSettings
from translator.config.model import Site
from translator.core.gateway import Gateway
from translator.core.schema import Endpoint

NETWORK, GATEWAY, BOX = 5020, 50000, 50001
CLIENT = Endpoint("127.0.0.1", 50000)
VOLTAGE, TEMPERATURE, MODEL = (wire.AI, 0), (wire.AI, 1), (wire.TEXT, 10)
LIMIT, CYCLE, MODE, LABEL = (wire.AV, 200), (wire.AV, 202), (wire.MSV, 201), (wire.TEXT, 208)
RELAY, RESET, TEST = (wire.BV, 1004800), (wire.BV, 1004802), (wire.MSV, 1004803)
OVERLOAD, OPTION = (wire.BI, 1004804), (wire.BI, 1004805)


class Building:
    def __init__(self):
        self.gateway = Gateway()
        self.server = BacnetServer(self.gateway)
        self.drivers, self.sent = {}, []
        self._ids = itertools.cycle(range(256))

    async def load(self, *devices, on_bacnet=True, **keys):
        devices = devices or [device()]
        usual = {"listen": "127.0.0.1", "instance": GATEWAY, "network": NETWORK}
        settings = BacnetSettings.model_validate({**usual, "write_from": "127.0.0.1", **keys})
        site = Site(
            path=Path("site.yaml"),
            state_dir=Path("state"),
            devices={one.name: one for one in devices},
            bacnet=settings if on_bacnet else None,
        )
        port = mock.Mock(fileno=lambda: -1, sendto=lambda *datagram: self.sent.append(datagram))
        loop = asyncio.get_running_loop()
        with (
            mock.patch.object(link, "bind", return_value=port),
            mock.patch.object(loop, "add_reader"),
        ):
            await self.server.listen(site)
        for one in devices:
            if one.name not in self.drivers:
                state = self.gateway.store.add(one.name, one.fields, STALE_AFTER)
                self.drivers[one.name] = Driver(state)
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

    def poll(self, device="box", **changes):
        self.drivers[device].state.report({**VALUES, **changes})
        self.drivers[device].state.complete()

    def receive(self, data, sender=CLIENT, function=10):
        self.server.link.received(wire.datagram(data, function), sender, function != 11)

    def tell(self, apdu, instance=BOX, sender=CLIENT, source=None):
        route = () if instance == GATEWAY else (NETWORK, instance.to_bytes(3))
        self.receive(wire.npdu(apdu, *route, source=source), sender)

    async def heard(self, wait=0.1):
        """The APDUs that are sent by then."""
        await asyncio.sleep(wait)
        sent, self.sent[:] = list(self.sent), []
        return [wire.unwrapped(data)[0] for data, _ in sent]

    async def ask(self, request, instance=BOX, invoke_id=None, **who):
        invoke_id = next(self._ids) if invoke_id is None else invoke_id
        self.tell(wire.confirmed(request, invoke_id), instance, **who)
        async with asyncio.timeout(60):
            while True:
                for entry in self.sent:
                    apdu = wire.unwrapped(entry[0])[0]
                    if apdu[0] >> 4 > 1 and apdu[1] == invoke_id:
                        self.sent.remove(entry)
                        return wire.outcome(apdu)
                await asyncio.sleep(0.001)

    async def read(self, what, name=wire.VALUE, index=None, **where):
        result = await self.ask(wire.read(what, name, index), **where)
        return result if isinstance(result, str) else wire.single(result[-1][1])

    async def status(self, what):
        """Present value, flags and reliability, read together."""
        names = wire.VALUE, wire.FLAGS, wire.RELIABILITY
        return tuple(
            wire.results(await self.ask(wire.read_multiple((what, *names))))[what].values()
        )

    async def write(self, what, value, priority=None, **how):
        return await self.ask(wire.write(what, value, priority), **how)


@contextlib.asynccontextmanager
async def building(*devices, online=True, actions="window", stale_after=10_000, **keys):
    made = Building()
    keys = {"write_from": {"address": "127.0.0.1", "actions": actions}, **keys}
    await made.load(*devices, **keys)
    made.state.stale_after = stale_after
    if online:
        made.poll()
    await asyncio.sleep(0.1)
    made.sent.clear()
    try:
        yield made
    finally:
        await made.server.close()
