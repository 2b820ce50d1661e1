"""The trends of the Fields tab."""

import asyncio

from tests.web.served import Served
from translator.web.trends import MAX_DEVICES, SAMPLE_SECONDS, SAMPLES, Trends


async def test_what_was_not_known_is_a_gap_and_old_samples_go():
    web = Served(["box"])
    trends = Trends(web.gateway.store)
    trends.start()
    await asyncio.sleep(1)
    for voltage in (1, None, 3):
        web.poll(voltage=voltage)
        await asyncio.sleep(SAMPLE_SECONDS)
    asyncio.get_running_loop().stand_still(3 * SAMPLE_SECONDS)
    await asyncio.sleep(1)
    series = trends.of(web.states["box"])
    assert series["voltage"] == [None, 1, None, 3, None, None, 3] and "model" not in series
    await asyncio.sleep(SAMPLES * SAMPLE_SECONDS)
    assert trends.of(web.states["box"])["voltage"] == [3] * SAMPLES


async def test_only_so_many_devices_are_followed_and_a_reload_keeps_those_looked_at():
    web = Served([f"d{n}" for n in range(MAX_DEVICES + 2)])
    for name in web.states:
        web.poll(name)
    first, second, *_, last = web.states.values()
    trends = Trends(web.gateway.store)
    trends.start()
    await asyncio.sleep(SAMPLE_SECONDS + 1)
    assert [len(trends.of(state)["voltage"]) for state in (first, last)] == [2, 1]
    trends.start()
    await asyncio.sleep(SAMPLE_SECONDS)
    assert [len(trends.of(state)["voltage"]) for state in (first, last, second)] == [3, 2, 1]
