"""The history behind the graphs, on the virtual clock."""

import asyncio
import sys

from tests.web.sites import LIMITED_HUB, UPS, FileSite, sensor
from translator.web import graphs
from translator.web.graphs import DAY_BUCKETS, HOUR_SAMPLES, SAMPLE_SECONDS, Graphs, Series


async def started(web):
    made = Graphs(web.gateway.store)
    made.start(web.devices)
    await asyncio.sleep(1)

    async def first(name, span="hour"):
        return (await made.report(web.devices[name], web.states[name], span, 12))["graphs"][0]

    return made, first


async def test_unknown_offline_and_missed_samples_are_gaps(tmp_path):
    web = FileSite(tmp_path, ups="sec-ups")
    _, first = await started(web)
    for charge in (100, None, 97.1):
        web.poll("ups", UPS | {"battery.charge": charge})
        await asyncio.sleep(SAMPLE_SECONDS)
    web.states["ups"].lose("gone")
    await asyncio.sleep(SAMPLE_SECONDS)
    web.poll("ups", UPS | {"battery.charge": 90})
    asyncio.get_running_loop().stand_still(3 * SAMPLE_SECONDS)
    await asyncio.sleep(1)
    hour, day = await first("ups"), await first("ups", "day")
    assert (hour["title"], hour["unit"], len(hour["lows"])) == ("Charge", "%", HOUR_SAMPLES)
    assert hour["lows"][-8:] == [None, 100, None, 97.1, None, None, None, 90]
    assert (day["lows"][-1], day["highs"][-1], day["partial"]) == (90, 100, [DAY_BUCKETS - 1])


def test_a_day_keeps_a_short_dip_and_old_samples_never_come_round_again():
    series, day = Series(0), DAY_BUCKETS * graphs.BUCKET_SAMPLES
    for number in range(2 * day):
        series.add(number, {5: -1, day + 40: 0, day + 99: 1e300}.get(number, 230))
    points = series.day(2 * day - 1)
    assert points.lows == [230, 0] + [230] * (DAY_BUCKETS - 2) and points.partial == [3]
    assert series.hour(2 * day + 9).lows == [230] * (HOUR_SAMPLES - 10) + [None] * 10
    assert set(series.day(3 * day).lows) == {None}
    series.add(5 * day, 1)
    assert set(series.hour(5 * day).lows) == set(series.day(5 * day).highs) == {None, 1}
    size = sys.getsizeof(series) + sum(
        sys.getsizeof(getattr(series, at)) for at in series.__slots__
    )
    assert size * graphs.MAX_GRAPHS < 20e6


async def test_the_graphs_are_bounded_and_an_opened_device_takes_anothers_room(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(graphs, "MAX_GRAPHS", 8)
    web = FileSite(tmp_path, a="sec-ups", b="sec-ups", c="sec-ups")
    for name in web.devices:
        web.poll(name, UPS)
    made, first = await started(web)
    await asyncio.sleep(3 * SAMPLE_SECONDS)

    async def samples(name):
        return (await first(name))["lows"].count(100)

    assert (made.count, await samples("a"), await samples("c"), made.count) == (8, 3, 1, 8)
    await asyncio.sleep(SAMPLE_SECONDS)
    assert [await samples(name) for name in "acb"] == [4, 2, 1] and made.count == 8


async def test_a_reload_keeps_the_history_of_the_same_equipment_only(tmp_path):
    web = FileSite(tmp_path, hub=LIMITED_HUB)
    web.poll("hub", sensor(1, "Freezer", -19.5) | sensor(2, "Fridge", 9.0))
    made, first = await started(web)
    await asyncio.sleep(3 * SAMPLE_SECONDS)
    made.start(dict(web.devices))
    graph = await first("hub")
    assert (graph["part"], graph["high"], graph["lows"].count(9)) == ("Fridge", 8, 3)
    web.write(hub=LIMITED_HUB)  # on another link
    made.start(web.devices)
    assert made.count == 0 and (await first("hub"))["lows"].count(9) == 1
