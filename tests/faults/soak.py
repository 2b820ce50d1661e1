"""A long run of the gateway with bad wires, reloads and clients: python -m tests.faults.soak"""

import argparse
import asyncio
import contextlib
import itertools
import random
import signal
import socket
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests.faults.agent import probes
from tests.faults.agent.rude_clients import RUDE_CLIENTS
from tests.faults.wire.noise import ALL_FAULTS, Noise, NoisySimulator
from tests.modbus.plant import request
from tests.snmp import wire
from tests.support.programs import agent, eventually, free_port, run
from translator.core.clock import now
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve

SAMPLE_EVERY, RELOAD_EVERY, STORM_EVERY, RUDE_EVERY = 5.0, 12.0, 20.0, 45.0
MAX_GROWTH_MB = 2.0
"""Megabytes, from the second quarter of the run to the last."""
KEY = "a-key-for-the-soak"
DEVICES = {
    "ups": "id: 1, mapping: sec-ups, link: {sec}, address: 1",
    "aux": "id: 2, mapping: sec-aux, link: {sec}, address: 2",
    "old": "id: 3, mapping: sec-ups, link: {old}, revision: 2.6",
    "pdu": "id: 4, mapping: racklink, link: {pdu}, password: password, writable: [outlet.*]",
    "hub": "id: 5, mapping: linkmanager, link: {hub}, push: {push}",
    "air": "id: 6, mapping: linkmanager, link: {push}, accept_from: 127.0.0.1",
    "amp0": "id: 7, mapping: empower, link: {amps}, address: 0",
    "amp1": "id: 8, mapping: empower, link: {amps}, address: 1",
}


class Soak:
    def __init__(self, folder, seed):
        self.folder, self.chance = folder, random.Random(seed)
        self.noise = Noise(self.chance)
        self.links = {"push": f"udp://127.0.0.1:{free_port()}"}
        self.simulators, self.samples, self.done = [], [], Counter()
        self._rude_clients = itertools.cycle(RUDE_CLIENTS)
        self._busy = asyncio.Lock()

    async def start_devices(self, stack):
        tcp, outage = "tcp://127.0.0.1:0", {"fail_after": "40s", "repeat": True}
        for name, protocol, link, options in (
            ("sec", "sec", tcp, {"aux": [2], **outage}),
            ("old", "sec", f"pty:{self.folder}/old", {"revision": "2.6", **outage}),
            ("pdu", "racklink", tcp, {"log_every": "20s"}),
            ("hub", "linkmanager", tcp, {"sensors": 23, "push": self.links["push"]}),
            ("amps", "empower", f"pty:{self.folder}/amps", {"addresses": [0, 1]}),
        ):
            made = PROTOCOLS[protocol]
            simulator = made.simulator(made.simulator_options.model_validate(options))
            port = await serve(NoisySimulator(simulator, self.noise), link)
            stack.callback(simulator.close)
            stack.callback(port.close)
            self.simulators.append(simulator)
            self.links[name] = port.link

    def devices(self, *, without=None, poll="2s"):
        links = {name: f'"{link}"' for name, link in self.links.items()}
        return "\n".join(
            f"  {name}: {{{keys.format(**links)}, poll: {poll}}}"
            for name, keys in DEVICES.items()
            if name != without
        )

    async def run(self, seconds):
        async with contextlib.AsyncExitStack() as stack:
            await self.start_devices(stack)
            # It acknowledges no inform, so that their queue stays full.
            manager = stack.enter_context(socket.socket(type=socket.SOCK_DGRAM))
            manager.bind((probes.HOST, 0))
            to = f"{probes.HOST}:{manager.getsockname()[1]}"
            snmp_keys = (
                f"  users: [{{name: nms, auth: sha256, auth_key: {KEY}, priv: aes128, "
                f"priv_key: {KEY}}}]\n"
                f"  notify: [{{to: {to}, community: traps}}, {{to: {to}, user: nms, inform: true}}]"
            )
            self.agent = await stack.enter_async_context(
                agent(
                    self.folder,
                    self.devices(),
                    snmp_keys=snmp_keys,
                    modbus_keys=f"  write_from: {probes.HOST}",
                    online=DEVICES,
                )
            )
            self._site_head = self.agent.site.read_text().partition("devices:\n")[0]
            await self._churn(seconds)
            self.noise.faults = ()
            await self.reload(self.devices())
            await eventually(self._count_online, len(DEVICES), within=60)

    async def _churn(self, seconds):
        ends = now() + seconds

        async def repeat(period, job):
            while now() + period < ends:
                await asyncio.sleep(period)
                async with self._busy:
                    await job()

        await asyncio.gather(
            repeat(SAMPLE_EVERY, self.sample),
            repeat(RELOAD_EVERY, self.change_site),
            repeat(STORM_EVERY, self.change_weather),
            repeat(RUDE_EVERY, self.be_rude),
            repeat(1.0, self.read_and_write),
            repeat(10.0, self.read_the_slow_ways),
        )

    async def _count_online(self):
        return (await probes.status(self.agent.http_port))["totals"]["online"]

    async def sample(self):
        self.samples.append(probes.usage(self.agent.process.pid))
        if len(self.samples) % 12 == 0:
            print(self.samples[-1], f"{await self._count_online()} online", flush=True)

    async def reload(self, devices, outcome="reloaded"):
        self.agent.site.write_text(f"{self._site_head}devices:\n{devices}\n")
        times = self.agent.output.count(outcome) + 1
        self.agent.process.send_signal(signal.SIGHUP)
        await self.agent.prints(outcome, times)
        self.done["reloads"] += 1

    async def change_site(self):
        without = self.chance.choice([None, *list(DEVICES)[1:]])
        if self.chance.random() < 0.2:
            await self.reload("  ups: [", "reload refused")
        else:
            await self.reload(self.devices(without=without, poll=self.chance.choice(["1s", "2s"])))

    async def change_weather(self):
        self.noise.faults, self.noise.rate = ALL_FAULTS, self.chance.choice([0, 0.01, 0.1, 0.5])
        self.chance.choice(self.simulators).restart()
        self.done["restarts"] += 1

    async def be_rude(self):
        await next(self._rude_clients)(self.agent, lambda: asyncio.sleep(0.5))
        await asyncio.sleep(1)
        self.done["rude clients"] += 1

    async def read_and_write(self):
        unit, name = self.chance.choice(list(enumerate(DEVICES, 1)))
        bulk = wire.request("bulk", ["1.3"], "public@ups", counts=(0, 200))
        await probes.snmp_transaction(self.agent.snmp_port, bulk)
        await probes.modbus_transaction(self.agent.modbus_port, unit, request(3, 0, 100))
        if name == "pdu":
            switch = request(5, self.chance.randrange(8), self.chance.choice([0, 0xFF00]))
            reply = await probes.modbus_transaction(self.agent.modbus_port, unit, switch)
            self.done["accepted writes" if reply == switch else "failed writes"] += 1

    async def read_the_slow_ways(self):
        for path in ("/metrics", "/api/status", "/api/devices/ups"):
            await probes.http_get(self.agent.http_port, path)
        security = f"-v3 -l authPriv -u nms -a SHA-256 -A {KEY} -x AES -X {KEY} -n ups -t 5"
        to = f"{probes.HOST}:{self.agent.snmp_port}"
        result = await run("snmpbulkwalk", *security.split(), to, "1.3.6.1.2.1")
        assert result.code == 0, result.err

    def verdict(self, seconds):
        """Prints the figures, and gives whether they are flat."""
        size = len(self.samples) // 4
        quarters = [self.samples[n * size : (n + 1) * size] for n in range(4)]
        megabytes = [statistics.median(each.megabytes for each in part) for part in quarters]
        descriptors = [max(each.descriptors for each in part) for part in quarters]
        print("MB, median of each quarter:", *(f"{each:.1f}" for each in megabytes))
        print("descriptors, most in each quarter:", *descriptors)
        print(f"threads: {max(each.threads for each in self.samples)} at most")
        print(f"processor: {self.samples[-1].cpu_seconds / seconds:.1%} of a core")
        print(f"log lines: {len(self.agent.output.splitlines())}; {dict(self.done)}")
        print(f"wire faults: {self.noise.done.total()}")
        return megabytes[3] - megabytes[1] < MAX_GROWTH_MB and descriptors[3] <= descriptors[1] + 2


async def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=20)
    parser.add_argument("--seed", type=int, default=0)
    asked = parser.parse_args()
    if asked.minutes < 1:
        parser.error("it takes a minute at least")
    with tempfile.TemporaryDirectory() as folder:
        soak = Soak(Path(folder), asked.seed)
        await soak.run(asked.minutes * 60)
    flat = soak.verdict(asked.minutes * 60)
    print("flat" if flat else "NOT FLAT")
    return not flat


if __name__ == "__main__":
    sys.exit(asyncio.run(main()))
