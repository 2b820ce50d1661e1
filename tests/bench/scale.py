"""One gateway with many three-phase SEC units, ten to a TCP link, while clients read."""

import asyncio
import contextlib
import itertools
import random
import signal
import sys
import time
from typing import NamedTuple

import aiohttp

from tests.bench.client import Load, drive, modbus_read
from tests.bench.process import Process
from tests.bench.report import print_table, verdict
from tests.bench.snmp_wire import name_of, v2c_read
from tests.bench.units import UNITS_PER_LINK
from tests.support.programs import REPOSITORY, agent, background, free_port

SIZES = {50: 2, 500: 2, 5000: 20}
"""Units, and the seconds between their polls."""
READS_PER_SECOND = 200
"""On SNMP, and as many on Modbus."""
UNITS_PER_LISTENER = 240
PAGE_REFRESH = 2.0
SCRAPE_INTERVAL = 15.0
MAX_START_S = 180.0

_RELOAD = "and a reload"
_UPS_NAME = name_of("1.3.6.1.2.1.33.1.1.5.0")
_INPUT_VOLTAGES = "1.3.6.1.2.1.33.1.3.3.1.3"
_FIRST_VOLTAGE_AT, _LINE_STEP = 329, 20


class Phase(NamedTuple):
    snmp: Load
    modbus: Load
    megabytes: float


class Result(NamedTuple):
    units: int
    poll: float
    values: int
    ready_after: float
    online_after: float
    start_cpu: float
    phases: dict
    polling_share: float
    """Of a core, with no client."""
    peak_megabytes: float
    polls_done: float
    """Replies from the least polled unit, over the polls that there was time for."""
    outages: int

    @property
    def cpu_share(self):
        quiet = self.phases["reads"].snmp
        return quiet.server_cpu / quiet.seconds


def devices_of(count, poll, links):
    """Those beyond one listener's unit ids get a Modbus listener of their own."""
    ports = [free_port() for _ in range(UNITS_PER_LISTENER, count, UNITS_PER_LISTENER)]
    for n in range(count):
        link, address = divmod(n, UNITS_PER_LINK)
        listener, unit = divmod(n, UNITS_PER_LISTENER)
        keys = f'id: {n + 1}, mapping: sec-ups, link: "{links[link]}", address: {address + 1}'
        if listener:
            keys += f', modbus_unit: {unit + 1}, modbus_listen: "127.0.0.1:{ports[listener - 1]}"'
        yield f"  ups{n + 1}: {{{keys}, poll: {poll}s}}"


def snmp_script(count):
    """By turns a unit's name, and 25 objects from its input voltages on."""
    lines = [name_of(f"{_INPUT_VOLTAGES}.{line}") for line in (1, 2, 3)]

    def are_voltages(found):
        in_range = [name for name, volts in found[:3] if 229 <= volts <= 235]
        return len(found) == 25 and in_range == lines

    script = []
    for n in range(count):
        named = [(_UPS_NAME, (4, b"UPS %d" % (n % UNITS_PER_LINK + 1)))]
        script += [
            v2c_read(2 * n, _UPS_NAME, 0, named.__eq__, f"public@ups{n + 1}"),
            v2c_read(2 * n + 1, name_of(_INPUT_VOLTAGES), 25, are_voltages, f"public@ups{n + 1}"),
        ]
    random.Random(0).shuffle(script)
    return script


def _modbus_script(count):
    def are_voltages(registers):
        return all(2290 <= tenths <= 2350 for tenths in registers[: 3 * _LINE_STEP : _LINE_STEP])

    units = range(1, min(count, UNITS_PER_LISTENER) + 1)
    return [modbus_read(unit, unit, _FIRST_VOLTAGE_AT, 125, are_voltages) for unit in units]


async def counters_of(web, count):
    """Each device's counters, by its name."""
    found, offset = {}, 0
    while len(found) < count:  # the order may change between two pages
        async with web.get(f"/api/status?offset={offset}") as response:
            devices = (await response.json())["devices"]
        found |= {device["name"]: device["counters"] for device in devices}
        offset = (offset + len(devices)) % count
    return found


class Run:
    def __init__(self, folder, count, running, web):
        self._folder, self._count, self._running, self._web = folder, count, running, web
        self._process = Process(running)
        self._snmp, self._modbus = snmp_script(count), _modbus_script(count)

    async def phase(self, seconds, *meanwhile, rate=READS_PER_SECOND, until=None):
        def read(*what):
            pace = {"seconds": seconds, "rate": rate, "until": until}
            return drive(self._folder, self._process, *what, **pace)

        snmp, modbus, *_ = await asyncio.gather(
            read("udp", self._running.snmp_port, self._snmp),
            read("tcp", self._running.modbus_port, self._modbus),
            *meanwhile,
        )
        return Phase(snmp, modbus, self._process.megabytes())

    async def unread(self, seconds):
        before = self._process.cpu()
        await asyncio.sleep(seconds)
        return (self._process.cpu() - before) / seconds

    async def fetch(self, path):
        async with self._web.get(path, raise_for_status=True) as response:
            return await response.read()

    async def keep_fetching(self, path, interval, seconds):
        end = time.monotonic() + seconds
        while (began := time.monotonic()) < end:
            await self.fetch(path)
            await asyncio.sleep(min(began + interval, end) - time.monotonic())

    async def reload(self):
        await asyncio.sleep(0.2)
        self._running.process.send_signal(signal.SIGHUP)
        await self._running.prints("reloaded")

    async def values(self):
        async with self._web.get("/api/devices/ups1") as response:
            fields = (await response.json())["fields"]
        return self._count * sum(field["value"] is not None for field in fields)


@contextlib.asynccontextmanager
async def simulated_links(count):
    async with background(
        sys.executable, "-m", "tests.bench.units", count, cwd=REPOSITORY
    ) as units:
        await units.prints("ready")
        yield units.output.split()[:-1]


async def _measure_one(folder, count, poll, seconds):
    async with contextlib.AsyncExitStack() as stack:
        enter = stack.enter_async_context
        devices = "\n".join(devices_of(count, poll, await enter(simulated_links(count))))
        began = time.monotonic()
        running = await enter(agent(folder, devices))
        ready_after = time.monotonic() - began
        await running.prints(": online", times=count, within=MAX_START_S)
        online_after, start_cpu = time.monotonic() - began, Process(running).cpu()

        web = await enter(aiohttp.ClientSession(f"http://127.0.0.1:{running.http_port}"))
        run = Run(folder, count, running, web)
        before, began = await counters_of(web, count), time.monotonic()
        reads, polling_share = await run.phase(2 * seconds), await run.unread(seconds)
        phases = {
            "reads": reads,
            "and status page, /metrics": await run.phase(
                seconds,
                run.keep_fetching("/api/status", PAGE_REFRESH, seconds),
                run.keep_fetching("/api/devices/ups1", PAGE_REFRESH, seconds),
                run.keep_fetching("/metrics", SCRAPE_INTERVAL, seconds),
            ),
            _RELOAD: await run.phase(seconds, run.reload()),
            "reads flat out": await run.phase(seconds / 4, rate=0),
        }
        after, polls = await counters_of(web, count), (time.monotonic() - began) / poll
        return Result(
            units=count,
            poll=poll,
            values=await run.values(),
            ready_after=ready_after,
            online_after=online_after,
            start_cpu=start_cpu,
            phases=phases,
            polling_share=polling_share,
            peak_megabytes=Process(running).megabytes(peak=True),
            polls_done=min(after[at]["replies"] - before[at]["replies"] for at in after) / polls,
            outages=sum(counters["outages"] for counters in after.values()),
        )


async def measure(folder, *, sizes=SIZES, seconds=8.0):
    return [await _measure_one(folder, count, poll, seconds) for count, poll in sizes.items()]


def _milliseconds(load):
    return " / ".join(f"{1000 * at:.1f}" for at in (load.median, load.p99, load.longest))


def report(results):
    print_table(
        [
            {
                "units": at.units,
                "poll s": at.poll,
                "values": at.values,
                "serving after s": f"{at.ready_after:.1f}",
                "online after s": f"{at.online_after:.1f}",
                "CPU s until then": f"{at.start_cpu:.1f}",
                "CPU unread": f"{at.polling_share:.0%}",
                "CPU ms/poll": f"{1000 * at.polling_share * at.poll / at.units:.2f}",
                "peak MB": f"{at.peak_megabytes:.0f}",
                "replies/poll": f"{at.polls_done:.1f}",
                "outages": at.outages,
            }
            for at in results
        ]
    )
    print_table(
        [
            {
                "units": at.units,
                "phase": name,
                "reads/s": f"{snmp.rate + modbus.rate:,.0f}",
                "CPU": f"{snmp.server_cpu / snmp.seconds:.0%}",
                "MB": f"{megabytes:.0f}",
                "SNMP ms: median / p99 / longest": _milliseconds(snmp),
                "Modbus ms": _milliseconds(modbus),
            }
            for at in results
            for name, (snmp, modbus, megabytes) in at.phases.items()
        ]
    )
    for at in results:
        yield verdict(f"{at.units} units: outages", at.outages, at_most=0)
        if at.units == 500:
            yield from _targets(at)
    for fewer, more in itertools.pairwise(results):
        yield from _growth(fewer, more)


def _targets(at):
    yield verdict("500 units: share of a core", at.cpu_share, at_most=0.5)
    yield verdict("500 units: peak MB", at.peak_megabytes, at_most=250)
    yield verdict("500 units: seconds until all are online", at.online_after, at_most=15)
    for name, phase in at.phases.items():
        p99 = 1000 * max(phase.snmp.p99, phase.modbus.p99)
        # A reload is one pause, whose share of the reads depends only on how long one watches.
        if name != _RELOAD:
            yield verdict(f"500 units: p99 ms, {name}", p99, at_most=10)


def _growth(fewer, more):
    costs = {
        "time until online": lambda at: at.online_after,
        "CPU for a round of polls": lambda at: at.polling_share * at.poll,
        "peak memory": lambda at: at.peak_megabytes,
    }
    for name, cost in costs.items():
        what = f"{fewer.units} to {more.units}: times the {name}"
        yield verdict(what, cost(more) / cost(fewer), at_most=more.units / fewer.units)
