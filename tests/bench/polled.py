"""Polling Modbus TCP devices of 50 registers, and SNMP UPS cards, each on a link of its own."""

import asyncio
import json
import sys
import time
from pathlib import Path
from typing import NamedTuple

import aiohttp
import uvloop

from tests.bench.process import Process
from tests.bench.report import print_table, verdict
from tests.support.programs import REPOSITORY, agent, background
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve

MAPPING = """\
version: 1
protocol: modbus
fields:
  r<n>: {for: {n: 0..49}, register: 0, step: 1, type: uint16, scale: 10, unit: V}
points:
  r<n>:
    for: {n: 0..49}
    snmp: {oid: private.100.1.<n>, type: Integer32, scale: 10}
    modbus: {register: 0, step: 1, type: uint16, scale: 10}
"""
USER = {
    "user": "u",
    "auth": "sha256",
    "auth_key": "auth-key",
    "priv": "aes128",
    "priv_key": "priv-key",
}


class Result(NamedTuple):
    kind: str
    devices: int
    poll: float
    share: float
    """Of a core."""
    polls: float
    """Replies from the least polled device, over the polls that there was time for."""
    failures: int


async def _counters(running):
    found = []
    async with aiohttp.ClientSession(f"http://127.0.0.1:{running.http_port}") as web:
        while True:
            async with web.get(f"/api/status?offset={len(found)}") as response:
                if not (devices := (await response.json())["devices"]):
                    return {device["name"]: device["counters"] for device in found}
                found += devices


async def _measure_one(folder, kind, mapping, keys, count, seconds, poll):
    play = ("-m", "tests.bench.polled", kind.split()[0].lower(), mapping, count, json.dumps(keys))
    async with background(sys.executable, *play, cwd=REPOSITORY) as units:
        await units.prints("ready")
        common = {"mapping": str(mapping), "poll": f"{poll}s", **keys}
        devices = "\n".join(
            f"  d{n}: {json.dumps({'id': n, 'link': link, **common})}"
            for n, link in enumerate(units.output.split()[:-1], start=1)
        )
        async with agent(folder, devices) as running:
            await running.prints(": online", times=count)
            await asyncio.sleep(2 * poll)
            before, process = await _counters(running), Process(running)
            began, cpu = time.monotonic(), process.cpu()
            await asyncio.sleep(seconds)
            took, cpu = time.monotonic() - began, process.cpu() - cpu
            after = await _counters(running)
    replies = min(after[at]["replies"] - before[at]["replies"] for at in after)
    failures = sum(each["outages"] + each["bad_replies"] for each in after.values())
    return Result(kind, count, poll, cpu / took, replies * poll / took, failures)


async def measure(folder, *, devices=200, cards=50, seconds=10.0, poll=1.0):
    (mapping := Path(folder, "registers.yaml")).write_text(MAPPING)
    runs = [
        ("Modbus TCP, all values changing", mapping, {}, devices),
        ("SNMP v2c, rfc1628", "rfc1628", {}, cards),
        ("SNMP v3 authPriv, rfc1628", "rfc1628", USER, cards),
    ]
    return [await _measure_one(folder, *run, seconds, poll) for run in runs]


def report(results):
    print_table(
        [
            {
                "kind": at.kind,
                "devices": at.devices,
                "poll s": at.poll,
                "CPU": f"{at.share:.0%}",
                "CPU ms/poll": f"{1000 * at.share * at.poll / at.devices:.2f}",
                "replies/poll": f"{at.polls:.2f}",
                "failures": at.failures,
            }
            for at in results
        ]
    )
    modbus = results[0]
    yield verdict(f"{modbus.devices} Modbus devices: share of a core", modbus.share, at_most=0.25)
    yield verdict(f"{modbus.devices} Modbus devices: polls made", modbus.polls, at_least=0.9)


async def _play(name, mapping, count, keys):
    """One simulator on many ports. Every Modbus register changes between two polls."""
    protocol = PROTOCOLS[name]
    simulator = protocol.simulator(protocol.simulator_options(mapping=mapping, **json.loads(keys)))
    link = f"{protocol.scheme or 'tcp'}://127.0.0.1:0"
    ports = [await serve(simulator, link) for _ in range(int(count))]
    print(*(port.link for port in ports), "ready", sep="\n", flush=True)
    for tick in range(10**9):
        if name == "modbus":
            simulator.units[1].tables[3].update((at, (at + tick) % 5000) for at in range(50))
        await asyncio.sleep(0.05)


if __name__ == "__main__":
    uvloop.run(_play(*sys.argv[1:]))
