"""Real drivers, pollers, links and gate, wired to a simulator in memory."""

import asyncio
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import SecretStr

from translator.config.model import Polling
from translator.core.fields import Value
from translator.core.gate import Write
from translator.core.gateway import Gateway
from translator.core.store import DeviceState
from translator.links.address import LinkSettings, parse_link
from translator.links.pool import LinkPool
from translator.protocols.driver import Driver, DriverContext
from translator.protocols.poller import Poller
from translator.protocols.protocol import Protocol
from translator.protocols.simulation import Simulator
from translator.storage import StateFolder
from translator.testing.cable import Cable


class Rig:
    """A real driver, poller, link and gate around a simulator.

    `async with Rig(PROTOCOL, simulator) as rig: state = rig.add(address=1)`
    """

    def __init__(
        self,
        protocol: Protocol,
        simulator: Simulator,
        *,
        link: str = "tcp://127.0.0.1:1",
        state_dir: str | Path | None = None,
        baud: int | None = None,
        echo: bool = False,
    ) -> None:
        """With `baud`, bytes take their time on the cable. With `echo`, it hands requests back."""
        self.protocol = protocol
        self.cable = Cable(simulator, baud=baud, echo=echo)
        self.gateway = Gateway()
        self.pool = LinkPool(self.cable)
        self.events: list[str] = []
        self.gateway.store.on_event.append(lambda state, text: self.events.append(text))
        self.drivers: dict[str, Driver] = {}
        self._link = LinkSettings(parse_link(link), baud or protocol.baud)
        self._owns_folder = state_dir is None
        self._storage = StateFolder(Path(state_dir or tempfile.mkdtemp()))
        self._tasks: list[asyncio.Task[None]] = []
        self._pollers: dict[str, asyncio.Task[None]] = {}

    def add(
        self,
        name: str = "dev",
        *,
        password: str | None = None,
        options: Mapping[str, object] | None = None,
        **polling: Any,
    ) -> DeviceState:
        """Start polling a device, with every writable field open, and return its state."""
        protocol, link = self.protocol, self._link
        defaults = {"poll": 2.0, "stale_after": 15.0, "timeout": protocol.timeout}
        settings = Polling(
            link=link,
            password=None if password is None else SecretStr(password),
            options=protocol.options.model_validate(options or {}, context={"link": link.address}),
            **{"address": protocol.default_address, **defaults, **polling},
        )
        state = self.gateway.store.add(name, protocol.fields, settings.stale_after)
        driver = self.drivers[name] = protocol.driver(
            DriverContext(
                settings=settings,
                state=state,
                channel=self.pool.join(link),
                udp=self.pool.udp,
                storage=self._storage,
            )
        )
        self.gateway.gate.attach(state, driver, {f.name for f in protocol.fields if f.writable})
        self._pollers[name] = asyncio.create_task(Poller(driver).run())
        self._tasks.append(self._pollers[name])
        return state

    async def remove(self, name: str = "dev") -> None:
        """Stop polling a device, as a reload does. Its link stays open."""
        self.gateway.gate.retire(name)
        self._pollers[name].cancel()
        await asyncio.gather(self._pollers.pop(name), return_exceptions=True)
        channel = self.drivers.pop(name).channel
        channel.link.channels.discard(channel)
        self.gateway.store.remove(name)

    def as_write(self, field: str, value: Value) -> Write:
        """A label may be given by its name."""
        known = self.protocol.fields[field]
        code = known.code(value) if isinstance(value, str) else None
        return Write(known, value if code is None else code)

    async def write(self, field: str, value: Value, device: str = "dev", **how: bool) -> None:
        """Through the gate."""
        await self.gateway.gate.submit(device, [self.as_write(field, value)], "test", **how)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks, return_exceptions=True)
        self.cable.unplug()
        self.cable.simulator.close()
        if self._owns_folder:
            shutil.rmtree(self._storage.path)
