"""Keeps a poller running for each device of a site."""

import asyncio
import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace

from translator.agent.gathering import Gathering
from translator.config.model import Device
from translator.config.wire_keys import secrets_of
from translator.core.capture.masking import Masker
from translator.core.gateway import Gateway
from translator.core.gathered import SITE
from translator.core.store import DeviceState
from translator.core.writes.corrected import CorrectedCommands
from translator.core.writes.holds import Identity
from translator.links.pool import LinkPool
from translator.protocols.base.polling import slot_of
from translator.protocols.driver import Driver, DriverContext
from translator.protocols.poller import Poller
from translator.protocols.protocol import Protocol
from translator.storage import StateFolder


@dataclass
class _Running:
    device: Device
    identity: Identity | None
    """None until `start` has applied this `device`."""
    driver: Driver
    commands: CorrectedCommands
    poller: Poller
    task: asyncio.Task[None]


class Fleet:
    """The pollers of a site's devices."""

    def __init__(
        self, gateway: Gateway, storage: StateFolder, links: LinkPool | None = None
    ) -> None:
        self._gateway = gateway
        self._storage = storage
        self._links = links or LinkPool()
        self._running: dict[str, _Running] = {}
        self._retired: dict[str, Device] = {}
        gateway.store.on_status.append(self._log_status)
        self._gathering = Gathering(gateway.store)
        gateway.store.on_event.append(
            lambda state, text: gateway.journal.add("event", state.name, text)
        )

    async def retire(self, wanted: Mapping[str, Device]) -> None:
        """Stop the pollers that cannot go on as they are. Their values stay until `start`."""
        leaving = [
            running
            for name, running in self._running.items()
            if (new := wanted.get(name)) is not running.device
            and not (new and _polled_alike(running.device, new))
        ]
        if not leaving:
            return
        for running in leaving:
            del self._running[running.device.name]
            self._gateway.gate.retire(running.device.name)
            running.task.cancel()
        await asyncio.gather(*(running.task for running in leaving), return_exceptions=True)
        for running in leaving:
            running.driver.channel.link.channels.discard(running.driver.channel)
        await self._links.close_unused(frozenset(each.polling.link for each in wanted.values()))
        self._retired = {running.device.name: running.device for running in leaving}

    def start(self, wanted: Mapping[str, Device]) -> None:
        """After `retire`: make the store hold exactly these devices, and poll them all."""
        store, gate = self._gateway.store, self._gateway.gate
        self._gathering.retire(wanted)
        for name, old in self._retired.items():
            if name not in wanted or not _same_equipment(old, wanted[name]):
                store.remove(name)
        retired, self._retired = self._retired, {}
        polled = {name: device for name, device in wanted.items() if device.protocol is not SITE}
        for name, device in polled.items():
            running = self._running.get(name) or self._launch(device)
            if running.device is device and running.identity:
                continue
            running.device, running.identity = device, _identity(device)
            running.driver.state.use_catalog(device.fields)
            running.driver.state.use_corrections(device.corrections)
            self._running[name] = running
            gate.attach(running.driver.state, running.commands, device.writable)
        gate.repeats.follow(filter(None, (self._running[name].identity for name in polled)))
        for name in retired.keys() - polled.keys():
            gate.detach(name)
        self._gathering.start(wanted)

    def has_tried_all(self) -> bool:
        """Whether each device is online, or has failed its first try."""
        return all(
            running.driver.state.online or running.poller.tried.is_set()
            for running in self._running.values()
        )

    async def close(self) -> None:
        """Stop all pollers, and empty the store."""
        await self.retire({})
        self.start({})

    def _launch(self, device: Device) -> _Running:
        assert isinstance(device.protocol, Protocol)
        store, polling = self._gateway.store, device.polling
        state = store.devices.get(device.name) or store.add(
            device.name, device.fields, polling.stale_after
        )
        state.trace.use_masker(Masker(secrets_of(polling), device.protocol.capture_rules))
        context = DriverContext(
            settings=polling,
            state=state,
            channel=self._links.join(polling.link),
            udp=self._links.udp,
            storage=self._storage,
        )
        driver = device.protocol.driver(context)
        phase = slot_of(len(self._running), polling.poll)
        poller = Poller(driver, never_online=self._log_status, phase=phase)
        commands = CorrectedCommands(driver, state.corrector)
        return _Running(device, None, driver, commands, poller, asyncio.create_task(poller.run()))

    def _log_status(self, state: DeviceState) -> None:
        journal = self._gateway.journal
        if state.online:
            journal.add("status", state.name, "online")
        else:
            cause = state.last_error or f"nothing heard for {state.stale_after:g} s"
            journal.add("status", state.name, f"offline: {cause}", logging.WARNING)


def _identity(device: Device) -> Identity:
    listeners = " ".join(map(str, device.modbus_listen))
    unit = f"{device.modbus_unit} {listeners}".strip() if device.modbus_unit else ""
    return Identity(device.name, device.place, unit)


def _polled_alike(old: Device, new: Device) -> bool:
    return old.protocol is new.protocol and old.polling == new.polling


def _same_equipment(old: Device, new: Device) -> bool:
    """Whether what was read under the old settings is still true, and no older than allowed."""
    times = new.polling
    retimed = replace(old.polling, poll=times.poll, timeout=times.timeout, gap=times.gap)
    return old.protocol is new.protocol and retimed == new.polling
