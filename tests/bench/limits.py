"""What ten limits on each of many SEC units add to the processor time of polling."""

import asyncio
import signal
import statistics
import sys
from typing import NamedTuple

import aiohttp

from tests.bench.process import Process
from tests.bench.report import print_table, verdict
from tests.bench.scale import counters_of
from tests.bench.units import UNITS_PER_LINK
from tests.support.programs import REPOSITORY, agent, background

LIMITS = (
    '{"input.L*-N.voltage": {low: 100, high: 500, delay: 10s, hysteresis: 2},'
    ' "output.L*.current": {high: 900}, "output.L*.realpower": {high: 900, unit: kW},'
    " battery.voltage: {low: 1}}"
)
LIMITS_PER_UNIT = 10


class Result(NamedTuple):
    units: int
    costs: list
    """For each round, the CPU seconds for a reply without the limits and with them."""
    outages: int


def _devices(count, poll, links, limits):
    for n in range(count):
        link, address = divmod(n, UNITS_PER_LINK)
        keys = f'id: {n + 1}, mapping: sec-ups, link: "{links[link]}", address: {address + 1}'
        yield f"  ups{n + 1}: {{{keys}, poll: {poll}s, limits: {limits}}}"


async def _counters(web, count):
    found = (await counters_of(web, count)).values()
    return {key: sum(at[key] for at in found) for key in ("replies", "outages")}


async def _cost(running, web, count, seconds):
    replies, before = (await _counters(web, count))["replies"], Process(running).loop_cpu()
    await asyncio.sleep(seconds)
    used = Process(running).loop_cpu() - before
    return used / ((await _counters(web, count))["replies"] - replies)


async def _limits_served(web):
    async with web.get("/api/devices/ups1") as response:
        fields = (await response.json())["fields"]
    return sum(at["name"].endswith(".limit") and at["text"] == "normal" for at in fields)


async def measure(folder, *, units=500, rounds=5, seconds=4.0, poll=2):
    """One gateway is reloaded with and without them by turns, as the machine's speed drifts."""
    command = (sys.executable, "-m", "tests.bench.units", units)
    async with background(*command, cwd=REPOSITORY) as simulated:
        await simulated.prints("ready")
        links = simulated.output.split()[:-1]
        plain, limited = ("\n".join(_devices(units, poll, links, at)) for at in ("{}", LIMITS))
        async with (
            agent(folder, plain) as running,
            aiohttp.ClientSession(f"http://127.0.0.1:{running.http_port}") as web,
        ):
            await running.prints(": online", times=units, within=180)
            site, costs = running.site.read_text(), []
            for turn in range(2 * rounds):
                running.site.write_text(site.replace(plain, limited) if turn % 2 else site)
                running.process.send_signal(signal.SIGHUP)
                await running.prints("reloaded", times=turn + 1)
                assert await _limits_served(web) == turn % 2 * LIMITS_PER_UNIT
                costs.append(await _cost(running, web, units, seconds))
            outages = (await _counters(web, units))["outages"]
            return Result(units, list(zip(costs[::2], costs[1::2], strict=True)), outages)


def report(result):
    print_table(
        [
            {
                "round": number,
                "CPU us/reply, no limits": f"{1e6 * plain:.0f}",
                "with limits": f"{1e6 * limited:.0f}",
                "ratio": f"{limited / plain:.2f}",
            }
            for number, (plain, limited) in enumerate(result.costs, 1)
        ]
    )
    ratio = statistics.median(limited / plain for plain, limited in result.costs)
    what = f"{result.units} units with {LIMITS_PER_UNIT} limits each"
    yield verdict(f"{what}: times the CPU", ratio, at_most=1.1)
    yield verdict(f"{what}: outages", result.outages, at_most=0)
