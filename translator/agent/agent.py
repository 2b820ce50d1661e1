"""The running gateway: its servers and pollers, and moving them to a new site."""

import asyncio
import logging
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from translator.agent.alarm_file import AlarmFile
from translator.agent.fleet import Fleet
from translator.agent.hold_file import HoldFile
from translator.agent.local_socket import LocalSocket
from translator.agent.reload_steps import plan_steps
from translator.agent.shared_folder import SharedFolderWatch
from translator.bacnet.server import BacnetServer
from translator.config.model import Device, Site
from translator.config.problems import ConfigError, Problem
from translator.config.server import Server
from translator.config.site import load_site
from translator.core.errors import ListenError
from translator.core.gateway import Gateway
from translator.core.giving_way import until_idle
from translator.modbus.server import ModbusServer
from translator.protocols.registry import PROTOCOLS
from translator.snmp.server import SnmpServer
from translator.storage import StateFolder
from translator.web.server import WebServer

MAX_PROBLEMS_LOGGED = 20

log = logging.getLogger("translator")


class Agent:
    """The running gateway."""

    def __init__(self, site: Site, traced: Sequence[str] = ()) -> None:
        self.site = site
        self.gateway = Gateway()
        self._traced = traced
        storage = StateFolder(site.state_dir)
        self._servers: list[Server] = [
            SnmpServer(self.gateway, storage),
            ModbusServer(self.gateway),
            BacnetServer(self.gateway),
            WebServer(self.gateway),
        ]
        self.fleet = Fleet(self.gateway, storage)
        self._alarm_file = AlarmFile(self.gateway, storage)
        self._hold_file = HoldFile(self.gateway, storage)
        self._local_socket = LocalSocket(self.gateway.store, lambda: self.site)
        self._shared_folder = SharedFolderWatch(self.gateway, self._local_socket, site.state_dir)

    async def start(self) -> None:
        """Raises ListenError before any device is polled. `close` follows either way."""
        await self._listen(self.site)
        await self._alarm_file.load()
        await self._hold_file.load()
        await self._switch_to(self.site, self.site.devices)
        await self._local_socket.open()
        self._shared_folder.start()

    async def reload(self) -> None:
        """Read the site file again. A faulty one changes nothing."""
        try:
            site, warnings = await asyncio.to_thread(load_site, self.site.path, PROTOCOLS)
        except ConfigError as error:
            self._refuse([problem.headline for problem in error.problems if not problem.is_warning])
            return
        if site.state_dir != self.site.state_dir:
            self._refuse(["a new state_dir needs a restart"])
            return
        first, changed, later = await asyncio.to_thread(plan_steps, self.site, site)
        try:
            await self._listen(first)
        except ListenError as error:
            self._refuse([str(error), *await self._listen_as_before()])
            return
        log_warnings(warnings)
        await self._switch_to(first, changed)
        del site, first  # so that each step frees the devices that it replaces
        while later:
            await self.fleet.until_few_start()
            await until_idle()
            await self._renew(later.pop())
        self.gateway.problems.pop("reload", None)
        self.gateway.journal.add("reload", None, f"reloaded: {self.site.device_count}")

    def count_online(self) -> int:
        """How many devices are online."""
        return sum(state.online for state in self.gateway.store.devices.values())

    async def close(self) -> None:
        """Stop serving and polling, and save the state."""
        for server in self._servers:
            await server.close()
        await self.fleet.close()
        await self._shared_folder.close()
        await self._local_socket.close()
        await self._alarm_file.close()
        await self._hold_file.close()

    async def _listen(self, site: Site) -> None:
        for server in self._servers:
            await server.listen(site)

    async def _listen_as_before(self) -> list[str]:
        failures = []
        for server in reversed(self._servers):
            try:
                await server.listen(self.site)
            except ListenError as error:
                failures.append(str(error))
            server.configure(self.site)
        return failures

    async def _switch_to(self, site: Site, changed: Collection[str]) -> None:
        await self.fleet.retire(site.devices, changed)
        # Nothing is awaited from here on: no client sees the store and the servers disagree.
        self.site = site
        self.fleet.start(site.devices, changed)
        self._alarm_file.follow(site.devices, changed)
        for server in self._servers:
            server.configure(site, changed)
        self._trace()

    async def _renew(self, devices: Mapping[str, Device]) -> None:
        """As `_switch_to`, for a later step of a reload."""
        await self.fleet.retire_some(devices)
        self.site = replace(self.site, devices={**self.site.devices, **devices})
        self.fleet.start_some(devices)
        self._alarm_file.follow(self.site.devices, devices)
        for server in self._servers:
            server.renew(self.site, devices)
        self._trace()

    def _trace(self) -> None:
        for state in filter(None, map(self.gateway.store.devices.get, self._traced)):
            state.trace.logged = True

    def _refuse(self, reasons: list[str]) -> None:
        headline, reasons = "reload refused, so nothing changed", reasons[:MAX_PROBLEMS_LOGGED]
        self.gateway.problems["reload"] = "\n".join([f"{headline}:", *reasons])
        for reason in reasons:
            self.gateway.journal.add("reload", None, f"{headline}: {reason}", logging.ERROR)


def log_warnings(warnings: Sequence[Problem]) -> None:
    """Log the first of a site's warnings."""
    for warning in warnings[:MAX_PROBLEMS_LOGGED]:
        log.warning("%s", warning.headline)
    if len(warnings) > MAX_PROBLEMS_LOGGED:
        log.warning("there are more warnings: `translator check` shows them")
