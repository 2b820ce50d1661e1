"""One seeded run of a subject: storms of faults, each followed by a calm in which to recover."""

import asyncio
import contextlib
import logging
import math
import random
from collections import Counter, deque
from datetime import UTC, datetime
from typing import NamedTuple
from unittest import mock

from tests.faults.fuzz.target import mutate
from tests.faults.wire import empower, linkmanager, modbus, racklink, sec, snmp
from tests.faults.wire.noise import Noise
from tests.faults.wire.oracle import Oracle
from tests.support.rig import Rig
from translator.core.clock import now
from translator.core.gate import WriteError

SUBJECTS = {
    "sec-3.0": sec.Sec30,
    "sec-3.0-bus": sec.Bus,
    "sec-3.0-slow-bus": sec.SlowBus,
    "sec-2.6": sec.Sec26,
    "racklink": racklink.RackLink,
    "linkmanager-crc": linkmanager.Crc,
    "linkmanager-plain": linkmanager.Plain,
    "linkmanager-udp": linkmanager.Udp,
    "empower": empower.Empower,
    "modbus-tcp": modbus.Tcp,
    "modbus-rtu": modbus.Rtu,
    "snmp-v1": snmp.V1,
    "snmp-v3": snmp.V3,
}
GIVE_UP = 120.0
STEP = 0.25
MISHAPS = ("reset", "restart", "silence", "unplug", "stall")


class Outcome(NamedTuple):
    violations: dict
    counts: Counter
    recoveries: list


class _Watched(deque):
    def __init__(self, tell):
        super().__init__(maxlen=1)
        self._tell = tell

    def append(self, request):
        self._tell(request)


class _Tap:
    """Lets the oracle look at the device at each moment that it acts or speaks."""

    def __init__(self, connect, wire, look):
        self._wire, self._look = wire, look
        self.is_serial, self.hang_up = wire.is_serial, wire.hang_up
        self._session = connect(self)
        self.receive, self.close = self._session.receive, self._session.close

    def send(self, data):
        self._look()
        self._wire.send(data)


class _InternalErrors(logging.Handler):
    def __init__(self, oracle):
        super().__init__(logging.ERROR)
        self._oracle = oracle

    def emit(self, record):
        self._oracle.complain("internal error", record.name, self.format(record))


@contextlib.contextmanager
def _fixed_calendar():
    """Simulators set their clocks by ours, and a seed must give the same bytes on any day."""
    day = datetime(2025, 1, 1, tzinfo=UTC)
    calendar = mock.Mock(now=lambda: day.replace(tzinfo=None))
    with (
        mock.patch("time.time", day.timestamp),
        mock.patch("translator.protocols.sec.simulator.unit.datetime", calendar),
        mock.patch("translator.protocols.racklink.simulator.pdu.datetime", calendar),
    ):
        yield


class Trial:
    def __init__(self, name, seed, *, lying=False):
        """A `lying` device sends nonsense in sound frames, so what is served cannot be judged."""
        self.chance = random.Random(f"{name} {seed}")
        with _fixed_calendar():
            self.subject = subject = SUBJECTS[name](random.Random(f"{name} {seed} devices"))
        self.noise, self.oracle = Noise(self.chance), Oracle(subject)
        self.rig = Rig(subject.protocol, subject.simulator, link=subject.link, baud=subject.baud)
        self._faults = ("lie",) if lying else subject.faults
        self._echoes = seed % 3 == 2
        self._calm, self._deaf_until, self._silent_until = True, 0.0, 0.0
        self._recoveries = []
        self._connect_parts()

    def _connect_parts(self):
        simulator, look = self.subject.simulator, self.oracle.look_at_devices
        connect = simulator.connect
        simulator.connect = lambda wire: _Tap(connect, wire, look)
        simulator.commands = _Watched(self.oracle.received)
        self.rig.cable.to_device, self.rig.cable.to_host = self._to_device, self._carry
        self.noise.has_checksum = self.subject.has_checksum
        self.noise.lie = lambda data: self.subject.reworded(data, self._nonsense)
        self.subject.attach(self.rig, self.noise, look)
        store = self.rig.gateway.store
        store.on_change.append(self.oracle.check_served)
        store.on_status.append(self.oracle.check_served)

    def _nonsense(self, content):
        return mutate(content, [content], self.chance)

    def _carry(self, data):
        return [] if now() < self._silent_until else self.noise(data)

    def _to_device(self, data):
        self.rig.cable.sent.clear()
        self.oracle.sent(data)
        if self._echoes or self.noise.strikes("echo"):
            self.rig.cable.connections[-1].carry_to_host(data)
        return self._carry(data)

    async def run(self, storms):
        errors = _InternalErrors(self.oracle)
        logging.getLogger().addHandler(errors)
        try:
            async with self.rig, asyncio.TaskGroup() as group:
                self.subject.stir(calm=True)
                self.states = [self.rig.add(n, **keys) for n, keys in self.subject.devices.items()]
                jobs = [self._watch(), *map(self._write, self.subject.devices)]
                tasks = [group.create_task(job) for job in jobs]
                await asyncio.sleep(20)
                for _ in range(storms):
                    await self._storm()
                    await self._recover()
                for task in tasks:
                    task.cancel()
        finally:
            logging.getLogger().removeHandler(errors)
        counts = self.oracle.counts + self.noise.done
        return Outcome(self.oracle.violations, counts, self._recoveries)

    async def _watch(self):
        while True:
            self.oracle.look_at_devices()
            self.subject.stir(calm=self._calm)
            for _ in range(2):
                self.oracle.look_at_devices()
                for state in self.states:
                    state.refresh()
                    self.oracle.check_served(state)
                await asyncio.sleep(0.5)

    async def _write(self, device):
        while write := self.subject.next_write(device):
            await asyncio.sleep(self.chance.uniform(0, 4) * len(self.states))
            if self._calm:
                continue
            self.oracle.write_begins(write)
            try:
                await self.rig.write(write.field, write.value, device)
            except WriteError as failure:
                self.oracle.write_ends(write, failure)
            else:
                self.oracle.write_ends(write, None)

    async def _storm(self):
        chance, faults = self.chance, self._faults
        self._calm = False
        self.noise.faults = chance.choice([faults, chance.choices(faults, k=chance.randint(1, 3))])
        self.noise.rate = chance.choice([0.02, 0.1, 0.3])
        for _ in range(chance.randint(1, 3)):
            await asyncio.sleep(chance.uniform(5, 20))
            await self._mishap(chance.choice(MISHAPS))
        await asyncio.sleep(chance.choice([0, 10]))
        self.noise.faults, self._calm = (), True

    async def _mishap(self, mishap):
        cable, seconds = self.rig.cable, self.chance.choice([1, 5, 25]) * self.chance.uniform(1, 2)
        self.noise.done[mishap] += 1
        self.oracle.look_at_devices()
        if mishap == "restart":
            self.subject.simulator.restart()
            self._deaf_until = now() + self.subject.boot_time
        elif mishap == "silence":
            self._silent_until = now() + seconds
            await asyncio.sleep(seconds)
        elif mishap == "stall":
            asyncio.get_running_loop().stand_still(seconds)
        else:
            cable.unplug()
            await asyncio.sleep(seconds if mishap == "unplug" else 0)
            cable.plugged = True

    async def _recover(self):
        clear_at = max(self.noise.clear_at, self._deaf_until, self.subject.back_at, now())
        await asyncio.sleep(clear_at - now())
        began, left = now(), self.states
        is_promised = self.subject.recovery < math.inf
        self.subject.stir(calm=True)
        await asyncio.sleep(0.001)
        while left := [state for state in left if not self.oracle.is_fresh(state, began + 0.001)]:
            if now() - began > (GIVE_UP if is_promised else GIVE_UP / 6):
                break
            await asyncio.sleep(STEP)
        self._recoveries.append(now() - began if is_promised else 0.0)
        if now() - began > self.subject.recovery:
            errors = [state.last_error for state in self.states]
            self.oracle.complain("no recovery", "polling", f"{now() - began:.1f} s; {errors}")
        await asyncio.sleep(self.chance.uniform(0, 10))


async def run_trial(name, seed, storms):
    return await Trial(name, seed).run(storms)


async def run_liar(name, seed, storms):
    """The violations that nonsense from a device must not cause."""
    violations, counts, recoveries = await Trial(name, seed, lying=True).run(storms)
    kinds = ("internal error", "twice", "unasked")
    return Outcome(
        {key: text for key, text in violations.items() if key[0] in kinds}, counts, recoveries
    )
