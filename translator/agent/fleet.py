"""Keeps a poller running for each device of a site."""

import asyncio
import itertools
import logging
from collections import deque
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from translator.agent.gathering import Gathering
from translator.config.model import Device
from translator.config.wire_keys import secrets_of
from translator.core.capture.masking import Masker
from translator.core.clock import now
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

MAX_STARTING = 60
STARTING_FOR_S = 3.0
"""A first poll that takes longer waits for its device, and costs little meanwhile."""


@dataclass
class _Running:
    device: Device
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
        self._retired: dict[str, _Running] = {}
        self._identities: dict[str, Identity] = {}
        self._starting: deque[tuple[asyncio.Event, float]] = deque(maxlen=4 * MAX_STARTING)
        """The `tried` of the latest pollers, and until when each counts as starting."""
        self._launches = itertools.count()
        gateway.store.on_status.append(self._log_status)
        self._gathering = Gathering(gateway.store)
        gateway.store.on_event.append(
            lambda state, text: gateway.journal.add("event", state.name, text)
        )

    async def retire(
        self, wanted: Mapping[str, Device], changed: Collection[str] | None = None
    ) -> None:
        """Stop the pollers that cannot go on as they are. Their values stay until `start`.

        Only the devices that are `changed` (default: all) are added, removed or replaced.
        """
        names = self._running if changed is None else changed
        await self._stop({name: wanted.get(name) for name in names if name in self._running})
        if self._retired:
            coming = wanted if changed is None else filter(wanted.__contains__, changed)
            links = frozenset(wanted[name].polling.link for name in coming)
            await self._links.close_unused(links)

    async def retire_some(self, devices: Mapping[str, Device]) -> None:
        """As `retire`, where only these devices are new, each at the same place as before."""
        await self._stop(devices)

    def start_some(self, devices: Mapping[str, Device]) -> None:
        """After `retire_some`: poll these devices as they are now."""
        retired = self._forget_retired(devices)
        for device in devices.values():
            self._follow(device, retired.get(device.name))

    def start(self, wanted: Mapping[str, Device], changed: Collection[str] | None = None) -> None:
        """After `retire`: make the store hold exactly these devices, and poll them all."""
        gate = self._gateway.gate
        self._gathering.retire(wanted)
        retired = self._forget_retired(wanted)
        new = wanted if changed is None else {n: wanted[n] for n in changed if n in wanted}
        for name in retired:
            del self._identities[name]
        for device in new.values():
            if device.protocol is not SITE:
                self._follow(device, retired.get(device.name))
        if new or retired:
            gate.repeats.follow(self._identities.values())
        for name in retired.keys() - self._running.keys():
            gate.detach(name)
        self._gathering.start(new)

    async def until_few_start(self) -> None:
        """Return once few drivers are in their first poll, which costs more than any other."""
        while (
            sum(not tried.is_set() and now() < end for tried, end in self._starting) > MAX_STARTING
        ):
            await asyncio.sleep(STARTING_FOR_S / MAX_STARTING)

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

    async def _stop(self, successors: Mapping[str, Device | None]) -> None:
        leaving = [
            running
            for name, new in successors.items()
            if new is not (running := self._running[name]).device
            and not (new and _polled_alike(running.device, new))
        ]
        for running in leaving:
            del self._running[running.device.name]
            self._gateway.gate.retire(running.device.name)
            running.task.cancel()
        self._retired |= {running.device.name: running for running in leaving}
        await asyncio.gather(*(running.task for running in leaving), return_exceptions=True)
        for running in leaving:
            running.driver.channel.link.channels.discard(running.driver.channel)

    def _forget_retired(self, wanted: Mapping[str, Device]) -> dict[str, Driver | None]:
        """Drop the values that are not of the wanted equipment.

        Gives all that were retired, each with its driver if the equipment stays.
        """
        retired, self._retired = self._retired, {}
        drivers: dict[str, Driver | None] = dict.fromkeys(retired)
        for name, old in retired.items():
            if name in wanted and _same_equipment(old.device, wanted[name]):
                drivers[name] = old.driver
            else:
                self._gateway.store.remove(name)
        return drivers

    def _follow(self, device: Device, former: Driver | None) -> None:
        running = self._running.get(device.name) or self._launch(device, former)
        if running.device is not device or device.name not in self._running:
            self._running[device.name], state = running, running.driver.state
            running.device, self._identities[device.name] = device, _identity(device)
            state.use_catalog(device.fields)
            state.use_corrections(device.corrections)
            self._gateway.gate.attach(state, running.commands, device.writable)

    def _launch(self, device: Device, former: Driver | None) -> _Running:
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
        if former and type(former) is type(driver):
            driver.succeed(former)
        phase = slot_of(next(self._launches), polling.poll)
        poller = Poller(driver, never_online=self._log_status, phase=phase)
        self._starting.append((poller.tried, now() + STARTING_FOR_S))
        commands = CorrectedCommands(driver, state.corrector)
        return _Running(device, driver, commands, poller, asyncio.create_task(poller.run()))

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
