"""Real drivers, pollers, links and gate, wired to a simulator in memory."""

import asyncio
import shutil
import tempfile
from pathlib import Path

from pydantic import SecretStr

from translator.config.model import Polling
from translator.core.errors import LinkDown
from translator.core.gate import Write
from translator.core.gateway import Gateway
from translator.links.address import LinkSettings, parse_link
from translator.links.connection import Connection
from translator.links.pool import LinkPool
from translator.protocols.driver import DriverContext
from translator.protocols.poller import Poller
from translator.protocols.simulator_ports import Line
from translator.storage import StateFolder

LATENCY = 0.002


def unharmed(data):
    return [(0, data)]


class Cable:
    """A link's opener. `to_device` and `to_host` turn bytes into a list of (delay, bytes)."""

    def __init__(self, simulator, *, baud=None, echo=False):
        self.simulator, self.baud, self.echo = simulator, baud, echo
        self.to_device = self.to_host = unharmed
        self.plugged = True
        self.sent = []
        self.connections = []

    async def __call__(self, settings):
        if not self.plugged:
            raise LinkDown("unplugged")
        self.connections.append(_CableConnection(self, settings.address.scheme == "serial"))
        return self.connections[-1]

    def unplug(self):
        self.plugged = False
        for connection in self.connections:
            connection.close("unplugged")

    def silence(self):
        self.to_device = self.to_host = lambda data: []

    def mend(self):
        self.plugged = True
        self.to_device = self.to_host = unharmed


class _DeviceEnd:
    def __init__(self, connection, is_serial):
        self.is_serial, self.send = is_serial, connection.carry_to_host
        self._connection = connection

    def hang_up(self):
        if not self.is_serial:
            self._connection.to_host.put(0, None)


class Direction:
    """Delivers in order: a delay holds up all that follows it, as on a wire."""

    def __init__(self, deliver):
        self._deliver, self._free_at = deliver, 0.0

    def put(self, delay, data):
        loop = asyncio.get_running_loop()
        self._free_at = max(self._free_at + 1e-6, loop.time() + LATENCY + delay)
        loop.call_at(self._free_at, self._deliver, data)


class _CableConnection(Connection):
    def __init__(self, cable, is_serial):
        super().__init__()
        self._cable = cable
        self.to_host = Direction(self._arrive)
        self._to_device = Direction(lambda data: self._line.receive(data))
        self._line = Line(cable.simulator, _DeviceEnd(self, is_serial), cable.baud, cable.echo)

    def carry_to_host(self, data):
        for delay, piece in self._cable.to_host(data):
            self.to_host.put(delay, piece)

    def _arrive(self, data):
        if data is None:
            self.close("the device closed the connection")
        elif self.failure is None:
            self.feed(data)

    def _transmit(self, data):
        self._cable.sent.append(data)
        for delay, piece in self._cable.to_device(data):
            self._to_device.put(delay, piece)

    def _release(self):
        self._line.close()


class Rig:
    """`async with Rig(PROTOCOL, simulator) as rig: state = rig.add(address=1)`"""

    def __init__(self, protocol, simulator, *, link="tcp://127.0.0.1:1", state_dir=None, **cable):
        self.protocol = protocol
        self.cable = Cable(simulator, **cable)
        self.gateway = Gateway()
        self.pool = LinkPool(self.cable)
        self.events = []
        self.gateway.store.on_event.append(lambda state, text: self.events.append(text))
        self.drivers = {}
        self._link = LinkSettings(parse_link(link), cable.get("baud") or protocol.baud)
        self._own_folder = None if state_dir else tempfile.mkdtemp()
        self._storage = StateFolder(Path(state_dir or self._own_folder))
        self._tasks = []

    def add(self, name="dev", *, password=None, options=None, **polling):
        """Start polling a device, with every writable field open, and return its state."""
        protocol = self.protocol
        defaults = {"poll": 2.0, "stale_after": 15.0, "timeout": protocol.timeout}
        settings = Polling(
            link=self._link,
            password=None if password is None else SecretStr(password),
            options=protocol.options.model_validate(
                options or {}, context={"link": self._link.address}
            ),
            **{"address": protocol.default_address, **defaults, **polling},
        )
        state = self.gateway.store.add(name, protocol.fields, settings.stale_after)
        driver = self.drivers[name] = protocol.driver(
            DriverContext(
                settings=settings,
                state=state,
                channel=self.pool.join(self._link),
                udp=self.pool.udp,
                storage=self._storage,
            )
        )
        self.gateway.gate.attach(state, driver, {f.name for f in protocol.fields if f.writable})
        self._tasks.append(asyncio.create_task(Poller(driver).run()))
        return state

    async def write(self, field, value, device="dev", **how):
        """Through the gate. A label may be given by its name."""
        field = self.protocol.fields[field]
        if field.labels and isinstance(value, str):
            value = field.code(value)
        await self.gateway.gate.submit(device, [Write(field, value)], "test", **how)

    async def __aenter__(self):
        return self

    async def __aexit__(self, *exception):
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        self.cable.unplug()
        self.cable.simulator.close()
        if self._own_folder:
            shutil.rmtree(self._own_folder)
