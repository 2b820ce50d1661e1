"""The processor time of polling 500 SEC units, beside that of the first release."""

import asyncio
import contextlib
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import aiohttp

from tests.bench.process import Process
from tests.bench.report import Verdict, print_table, verdict
from tests.bench.scale import MAX_START_S, counters_of, devices_of, simulated_links
from tests.support.programs import REPOSITORY, background, free_port

RELEASE = "c52ceb7"


class Cost(NamedTuple):
    shares: list
    """Of a core, in each round."""
    replies_per_poll: float
    peak_megabytes: float
    outages: int


class Result(NamedTuple):
    units: int
    now: Cost
    released: Cost | None
    """None where the history is missing."""


def export(commit, folder):
    """Put that commit's program into the folder. False if git or the history is missing."""
    command = ("git", "-C", REPOSITORY, "archive", commit)
    try:
        archive = subprocess.run(command, check=True, capture_output=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return False
    folder.mkdir()
    subprocess.run(("tar", "-x", "-C", folder), input=archive, check=True)
    return True


@contextlib.asynccontextmanager
async def _gateway(source, folder, units, poll):
    """The program in `source`, with units of its own, once all are online."""
    folder.mkdir()
    snmp, modbus, http = (f"listen: '127.0.0.1:{free_port()}'" for _ in range(3))
    async with simulated_links(units) as links:
        (site := folder / "site.yaml").write_text(
            f"version: 1\nsnmp: {{{snmp}, communities: [{{name: public}}]}}\n"
            f"modbus: {{{modbus}}}\nhttp: {{{http}}}\ndevices:\n"
            + "\n".join(devices_of(units, poll, links))
        )
        # With -m, the working folder comes before the installed program.
        async with (
            background(sys.executable, "-m", "translator", "run", site, cwd=source) as running,
            aiohttp.ClientSession("http://" + http.split("'")[1]) as web,
        ):
            await running.prints(": online", times=units, within=MAX_START_S)
            yield Process(running), web


async def _cost(process, web, units, poll, rounds, seconds):
    before, began, shares = await counters_of(web, units), time.monotonic(), []
    for _ in range(rounds):
        used, since = process.loop_cpu(), time.monotonic()
        await asyncio.sleep(seconds)
        shares.append((process.loop_cpu() - used) / (time.monotonic() - since))
    after, polls = await counters_of(web, units), (time.monotonic() - began) / poll
    replies = sum(after[name]["replies"] - before[name]["replies"] for name in after)
    outages = sum(counters["outages"] for counters in after.values())
    return Cost(shares, replies / units / polls, process.megabytes(peak=True), outages)


async def measure(folder, *, units=500, poll=2, rounds=3, seconds=30.0, release=RELEASE):
    """Both run at the same time, as the machine's speed drifts. A round has the rarer reads too."""
    sources = [Path(REPOSITORY)]
    if export(release, folder / "release"):
        sources.append(folder / "release")
    async with contextlib.AsyncExitStack() as stack:
        starts = [
            _gateway(source, folder / str(n), units, poll) for n, source in enumerate(sources)
        ]
        gateways = await asyncio.gather(*map(stack.enter_async_context, starts))
        await asyncio.sleep(2 * poll)  # until each unit has found its moment in the period
        now, *released = await asyncio.gather(
            *(_cost(*gateway, units, poll, rounds, seconds) for gateway in gateways)
        )
    return Result(units, now, released[0] if released else None)


def report(result):
    units, now, released = result
    print_table(
        [
            {
                "program": name,
                "share of a core, by round": " ".join(f"{share:.1%}" for share in cost.shares),
                "replies/poll": f"{cost.replies_per_poll:.2f}",
                "peak MB": f"{cost.peak_megabytes:.0f}",
                "outages": cost.outages,
            }
            for name, cost in (("this", now), (RELEASE, released))
            if cost
        ]
    )
    yield verdict(f"{units} units, polling: peak MB", now.peak_megabytes, at_most=150)
    yield verdict(f"{units} units, polling: outages", now.outages, at_most=0)
    what = f"{units} units: times the CPU of {RELEASE}"
    if released is None:
        yield Verdict(what, "not measured", f"needs git, and {RELEASE} in its history", False)
        return
    ratios = (new / old for new, old in zip(now.shares, released.shares, strict=True))
    yield verdict(what, statistics.median(ratios), at_most=0.667)
    share = now.replies_per_poll / released.replies_per_poll
    yield verdict(f"{units} units: times the replies of {RELEASE}", share, at_least=0.97)
