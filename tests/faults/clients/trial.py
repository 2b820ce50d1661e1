"""Clients that power-cycle one outlet, all at once, while the gateway and its wire misbehave.

Each client cycles for a number of seconds of its own, so a command shows who it was for. A *press*
is one wish for one cycle, however many writes it takes. The oracle counts commands beyond one for
each press, and presses that were acknowledged and got none.
"""

import asyncio
import contextlib
import itertools
import random
import tempfile
from collections import Counter, deque
from dataclasses import dataclass

from pysnmp.proto.rfc1902 import Integer

from tests.faults.clients.site import OPEN, PDU, Gone, Site
from tests.faults.wire.noise import Noise
from tests.snmp import wire
from translator.protocols import racklink

CYCLE_REGISTER, OUTLET_COIL = 1100, 3
CYCLE_OID = "1.3.6.1.4.1.8072.9999.9999.502.3.1.1.5.1"
SET_OUTLET, CYCLE = 0x20, 2
WRITE_FROM = """[
  {address: [127.0.1.1, 127.0.1.2], actions: edge}, {address: 127.0.2.0/24, actions: edge},
  127.0.3.1, 127.0.3.2, {address: 127.0.4.1, actions: every_write}]"""
MISHAPS = ("reload", "retime", "restart", "kill", "kill", "unplug", "stall", "slow", "noise")


@dataclass
class Press:
    commands: int = 0
    acknowledged: bool = False


class Trial:
    def __init__(self, seed, folder, write_from=WRITE_FROM):
        self.chance = random.Random(f"clients {seed}")
        simulator = racklink.PROTOCOL.simulator(racklink.PROTOCOL.simulator_options())
        self.site, self.noise = Site(folder, simulator, write_from), Noise(self.chance)
        self.site.cable.to_device = self.noise
        self.site.cable.to_host = lambda data: [(d + self.delay, p) for d, p in self.noise(data)]
        self.delay = 0.0
        self.presses = {}
        """For each client's number, its presses so far."""
        self.counts = Counter()
        simulator.commands = type("Watched", (deque,), {"append": self._received})()

    def _received(self, request):
        if request.command == SET_OUTLET and request.data[:2] == bytes([1, CYCLE]):
            self.presses[int(request.data[2:])][-1].commands += 1

    def _press(self, number):
        self.presses.setdefault(number, []).append(Press())
        return self.presses[number][-1]

    async def _write(self, host, method, *arguments):
        """The answer, or None if the gateway has gone."""
        with contextlib.suppress(Gone):
            return await self.site.modbus(host, method, *arguments)
        return None

    async def _scan(self, hosts, period, value, seconds, press=None):
        """Write the outputs on each scan, for this long and until the gateway has seen them."""
        loop, chance = asyncio.get_running_loop(), self.chance
        until, is_seen = loop.time() + seconds, False
        while loop.time() < until or not is_seen:
            if chance.random() < 0.05:
                hosts.reverse()  # the standby takes over
            answer = await self._write(hosts[0], "set", CYCLE_REGISTER, value)
            is_seen |= answer is not None
            if press and answer == "ok":
                press.acknowledged = True
            if answer and chance.random() < 0.3:
                await self._write(hosts[0], "set_coils", OUTLET_COIL, chance.randint(0, 1))
            await asyncio.sleep(period if answer else min(period, 1))

    async def scanner(self, number, hosts, period):
        while True:
            await self._scan(hosts, period, 0, self.chance.uniform(0, 15))
            press = self._press(number)
            await self._scan(hosts, period, number, self.chance.uniform(0, 60), press)

    async def button(self, number, host):
        while True:
            await asyncio.sleep(self.chance.uniform(0.5, 12))
            press = self._press(number)
            answer = await self._write(host, "set", CYCLE_REGISTER, number)
            press.acknowledged = answer == "ok"
            if answer != "ok":
                await asyncio.sleep(20)  # its command may still be on its way

    async def manager(self, number, host, *, new_ids):
        ids = itertools.count(1)
        while True:
            await asyncio.sleep(self.chance.uniform(0.5, 12))
            press, replies, request_id = self._press(number), [], next(ids)
            for _ in range(self.chance.choice([1, 3, 10])):
                pairs = [(CYCLE_OID, Integer(number))]
                datagram = wire.request("set", pairs, "private@pdu", request_id=request_id)
                self.site.snmp((host, 4000), datagram, replies)
                await asyncio.sleep(self.chance.choice([0.3, 1]))
                if replies:
                    break
                request_id = next(ids) if new_ids else request_id
            press.acknowledged = bool(replies) and wire.reply(replies[0]).status == "noError"
            if not press.acknowledged:
                await asyncio.sleep(20)

    async def _mishap(self, mishap):
        site, seconds = self.site, self.chance.choice([0.5, 3, 25]) * self.chance.uniform(1, 2)
        self.counts[mishap] += 1
        if mishap in ("reload", "retime"):
            await site.reload(PDU % f"{OPEN}, poll: {self.chance.choice([2, 3])}s")
        elif mishap in ("restart", "kill"):
            await (site.kill() if mishap == "kill" else site.stop())
            await asyncio.sleep(seconds)
            await site.start()
        elif mishap == "unplug":
            site.cable.unplug()
            await asyncio.sleep(seconds)
            site.cable.plugged = True
        elif mishap == "stall":
            asyncio.get_running_loop().stand_still(seconds)
        else:
            self.delay = self.chance.choice([0.2, 0.7]) if mishap == "slow" else 0.0
            self.noise.faults = ("drop", "delay") if mishap == "noise" else ()
            self.noise.rate = 0.1

    async def run(self, mishaps):
        async with self.site, asyncio.TaskGroup() as group:
            clients = [
                self.scanner(1, ["127.0.1.1", "127.0.1.2"], 0.5),
                self.scanner(2, ["127.0.2.1"], 12),
                self.scanner(3, ["127.0.2.2"], 3),
                self.scanner(4, ["127.0.3.1"], 1),
                self.scanner(5, ["127.0.3.2"], 8),
                self.button(6, "127.0.4.1"),
                self.manager(7, "127.0.5.1", new_ids=False),
                self.manager(8, "127.0.5.2", new_ids=True),
            ]
            tasks = [group.create_task(client) for client in clients]
            for _ in range(mishaps):
                await asyncio.sleep(self.chance.uniform(3, 25))
                await self._mishap(self.chance.choice(MISHAPS))
            for task in tasks:
                task.cancel()
        presses = [(number, each) for number, own in self.presses.items() for each in own]
        violations = Counter()
        for number, press in presses:
            violations["unasked", number] += max(0, press.commands - 1)
            violations["not done", number] += press.acknowledged and not press.commands
            self.counts["acknowledged"] += press.acknowledged
        self.counts["presses"] = len(presses)
        return +violations, self.counts


async def run_trial(seed, mishaps, **keys):
    """The violations by kind and client, and the counts."""
    with tempfile.TemporaryDirectory() as folder:
        return await Trial(seed, folder, **keys).run(mishaps)
