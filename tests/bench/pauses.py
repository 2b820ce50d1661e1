"""The longest that a client waits, with 5,000 SEC units, for the page, /metrics and reloads."""

import asyncio
import signal
import time
from typing import NamedTuple

import aiohttp

from tests.bench.limits import LIMITS
from tests.bench.report import print_table, verdict
from tests.bench.scale import (
    MAX_START_S,
    PAGE_REFRESH,
    Run,
    counters_of,
    devices_of,
    simulated_links,
)
from tests.support.programs import agent

MAX_WAIT_MS = 100
MAX_RELOAD_S = 400
PAGE_PATHS = ("/api/status", "/api/devices/ups1", "/api/devices/ups1/graphs")


class Result(NamedTuple):
    units: int
    phases: dict
    reloads: dict
    """The seconds that each took, by its phase."""
    outages: int


async def measure(folder, *, units=5000, poll=20, seconds=12.0):
    """Garbage is collected as in any run, so its pauses are part of each phase."""
    async with simulated_links(units) as links:
        plain = "\n".join(devices_of(units, poll, links))
        async with (
            agent(folder, plain) as running,
            aiohttp.ClientSession(f"http://127.0.0.1:{running.http_port}") as web,
        ):
            await running.prints(": online", times=units, within=MAX_START_S)
            run, site, reloads = Run(folder, units, running, web), running.site.read_text(), {}

            async def reload(name, keys):
                running.site.write_text(site.replace(f"poll: {poll}s", keys))
                await asyncio.sleep(max(seconds / 20, 0.3))  # for the clients to start
                began = time.monotonic()
                running.process.send_signal(signal.SIGHUP)
                await running.prints("reloaded", times=len(reloads) + 1, within=MAX_RELOAD_S)
                reloads[name] = time.monotonic() - began
                await asyncio.sleep(seconds / 4)  # for what it leaves to do

            phases = {
                "the page and /metrics": await run.phase(
                    seconds,
                    *(run.keep_fetching(path, PAGE_REFRESH, seconds) for path in PAGE_PATHS),
                    run.keep_fetching("/metrics", seconds / 2, seconds),
                )
            }
            for name, keys in {
                "a reload, no change": f"poll: {poll}s",
                "a reload, limits for all": f"poll: {poll}s, limits: {LIMITS}",
                "a reload, a new timeout for all": f"poll: {poll}s, timeout: 3s",
            }.items():
                reloading = asyncio.create_task(reload(name, keys))
                phases[name] = await run.phase(MAX_RELOAD_S + 60, reloading, until=reloading)
            outages = sum(at["outages"] for at in (await counters_of(web, units)).values())
            return Result(units, phases, reloads, outages)


def report(result):
    units, phases, reloads, outages = result
    waits = {name: 1000 * max(at.snmp.longest, at.modbus.longest) for name, at in phases.items()}
    print_table(
        [
            {
                "phase": name,
                "longest wait ms": f"{waits[name]:.0f}",
                "reload s": f"{reloads[name]:.1f}" if name in reloads else "",
                "CPU": f"{phase.snmp.server_cpu / phase.snmp.seconds:.0%}",
                "MB": f"{phase.megabytes:.0f}",
            }
            for name, phase in phases.items()
        ]
    )
    for name, wait in waits.items():
        yield verdict(f"{units} units: longest wait ms, {name}", wait, at_most=MAX_WAIT_MS)
    yield verdict(f"{units} units: outages over the reloads", outages, at_most=0)
