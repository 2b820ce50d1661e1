"""The status page with 5,000 devices: the longest time that each answer holds the event loop."""

import asyncio
import dataclasses
import gc
import json
import time
from pathlib import Path

import aiohttp

from tests.bench.report import print_table, verdict
from tests.web.sites import LIMITED_HUB, FileSite, sensor
from translator.agent.garbage import collect_garbage
from translator.web import graphs

THREE_PHASE_UPS = Path(__file__).parents[1] / "devices" / "simulated-sec" / "expected.json"
HUB_EVERY = 100
PATHS = (
    "/api/status",
    "/api/status?limit=1000&search=alarm",
    "/api/devices/d0/summary",
    "/api/devices/d0/graphs?span=day&limit=300",
    "/api/devices/d0/trends",
    "/api/devices/d0",
    "/metrics",
)


async def timed(work):
    """The CPU time of the longest turn of the loop meanwhile, and of all turns, in ms."""
    task = asyncio.ensure_future(work)
    longest, began = 0, time.thread_time()
    while not task.done():
        before = time.thread_time()
        await asyncio.sleep(0)
        longest = max(longest, time.thread_time() - before)
    task.result()
    return 1000 * longest, 1000 * (time.thread_time() - began)


def fill(web, count):
    """One in 100 is a hub with 100 sensors, half too warm. Every other UPS is on battery."""
    models, store = web.devices, web.gateway.store
    ups = json.loads(THREE_PHASE_UPS.read_text())["values"]
    hub = {key: at for n in range(1, 101) for key, at in sensor(n, f"S{n}", n / 6).items()}
    web.devices = {}
    for n in range(count):
        name, model = f"d{n}", models["ups" if n % HUB_EVERY else "hub"]
        web.devices[name] = dataclasses.replace(model, name=name, id=n + 1)
        store.add(name, model.fields, 10**6)
        source = {"output.source": "battery" if n % 2 else "normal"}
        web.poll(name, ups | source if n % HUB_EVERY else hub)


async def measure(folder, devices=5000):
    web = FileSite(folder, hub=LIMITED_HUB, ups="sec-ups")
    web.gateway.journal.add = _quietly(web.gateway.journal.add)
    fill(web, devices)
    gc.collect()
    collecting = asyncio.create_task(collect_garbage())
    await web.load()

    async def fetch(path):
        async with aiohttp.request("GET", web.url + path, raise_for_status=True) as response:
            async for _ in response.content.iter_any():
                await asyncio.sleep(0)

    try:
        sampled = graphs.Graphs(web.gateway.store)
        sampled.start(web.devices)
        await sampled.sample(0)
        results = {f"A sample for {sampled.count} graphs": await timed(sampled.sample(1))}
        sampled.stop()
        return results | {path: await timed(fetch(path)) for path in PATHS}
    finally:
        collecting.cancel()
        await web.server.close()


def _quietly(add):
    return lambda kind, device, text, level=0: add(kind, device, text, 0)


def report(results):
    print_table(
        [
            {"work": what, "longest turn, ms": f"{longest:.1f}", "CPU in all, ms": f"{total:.0f}"}
            for what, (longest, total) in results.items()
        ]
    )
    longest = max(longest for longest, _ in results.values())
    yield verdict("The page's longest hold on the event loop, ms", longest, at_most=100)
