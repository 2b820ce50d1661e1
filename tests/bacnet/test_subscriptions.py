"""Change of value: a subscriber never goes on trusting a value that is no longer good."""

import asyncio
import math

import pytest

from tests.bacnet import building as at
from tests.bacnet import wire
from tests.bacnet.building import BOX, building
from tests.bacnet.wire import subscribe
from tests.modbus.plant import device
from translator.bacnet.subscriptions import MAX_UNACKNOWLEDGED


def notice(apdu):
    """A notification's value and flags."""
    values = wire.parsed(apdu[2 if apdu[0] else 4 :])[-1][1]
    assert [values[0], values[2]] == [(0, b"\x55"), (0, b"\x6f")]
    value = values[1][1][0]
    return "NaN" if isinstance(value, float) and math.isnan(value) else value, values[3][1][0]


async def notices(site, wait=0.1):
    return [notice(apdu) for apdu in await site.heard(wait) if apdu[:2] != b"\x10\x00"]


def acknowledge(site, apdu):
    site.tell(bytes([0x20, apdu[2], 1]))


async def test_values_faults_and_alarms_are_told():
    async with building(stale_after=15) as site:
        assert await site.ask(subscribe(at.LIMIT)) == await site.ask(subscribe(at.OVERLOAD)) == "ok"
        assert await notices(site) == [(50, wire.GOOD), (1, wire.ALARM)]
        site.poll(voltage=1)
        assert await notices(site) == []
        site.poll(limit=None)
        assert await notices(site) == [("NaN", wire.FAULT)]
        site.poll(limit=50.25)
        assert await notices(site) == [(50.25, wire.GOOD)]
        assert await notices(site, 16) == [("NaN", wire.FAULT), (1, wire.ALARM_AND_FAULT)]
        site.poll(overload=0)
        assert await notices(site) == [(50, wire.GOOD), (0, wire.GOOD)]


async def test_a_subscription_is_listed_renewed_cancelled_and_ends():
    async with building() as site:
        for _ in range(2):
            assert await site.ask(subscribe(at.LIMIT, lifetime=60)) == "ok"
            (apdu,) = await site.heard(50)
            assert wire.parsed(apdu[2:])[3] == (3, b"\x3c")
        listed = await site.read((wire.DEVICE, BOX), 152)
        assert listed[0] == (0, [(0, [(1, [0, bytes([127, 0, 0, 1, 195, 80])])]), (1, b"\7")])
        assert listed[2:] == [(2, b"\0"), (3, b"\x0a")]
        await site.ask(subscribe(at.RELAY))
        await site.heard(11)
        for _ in range(2):
            assert await site.ask(subscribe(at.RELAY, None, None)) == "ok"
        site.poll(limit=1, relay1=0)
        assert await site.heard() == await site.read((wire.DEVICE, BOX), 152) == []
        assert await site.ask(subscribe((wire.AI, 77))) == "error 1 31"
        assert await site.ask(subscribe((wire.DEVICE, BOX))) == "error 1 45"


async def test_the_limit():
    async with building(max_subscriptions=2) as site:
        assert await site.ask(subscribe(at.LIMIT, lifetime=9)) == "ok"
        assert await site.ask(subscribe(at.RELAY)) == await site.ask(subscribe(at.RELAY)) == "ok"
        assert await site.ask(subscribe(at.MODE)) == "error 3 19"
        await asyncio.sleep(10)
        assert await site.ask(subscribe(at.MODE)) == "ok"


async def test_a_confirmed_notification_is_repeated_with_the_latest_value_until_it_gets_through():
    async with building() as site:
        await site.ask(subscribe(at.LIMIT, confirmed=1))
        assert await notices(site) == [(50, wire.GOOD)]
        site.poll(limit=1)
        assert await notices(site, 20) == [(1, wire.GOOD)] * 3
        site.poll(limit=2)
        (apdu,) = await site.heard(23)
        acknowledge(site, apdu)
        assert notice(apdu) == (2, wire.GOOD) and await site.heard(600) == []
        site.poll(limit=3)
        await site.heard(4200)
        assert await site.read((wire.DEVICE, BOX), 152) == []


async def test_a_slow_client_gets_a_few_at_a_time_and_all_in_the_end():
    async with building() as site:
        for process in range(300):
            site.tell(wire.confirmed(subscribe(at.LIMIT, 1, process=process), process % 256))
        told = []
        while batch := [apdu for apdu in await site.heard(0.5) if apdu[0] == 0]:
            assert len(batch) == len({apdu[2] for apdu in batch}) <= MAX_UNACKNOWLEDGED
            for apdu in batch:
                told.append(int.from_bytes(wire.parsed(apdu[4:])[0][1]))
                acknowledge(site, apdu)
        assert sorted(told) == list(range(300))


async def test_a_subscription_outlasts_a_reload():
    async with building() as site:
        await site.ask(subscribe(at.LIMIT))
        await site.heard()
        await site.load(device(), device("new", 2))
        assert await notices(site) == []
        site.poll(limit=1)
        assert await notices(site) == [(1, wire.GOOD)]


@pytest.mark.parametrize(
    "ending",
    [
        lambda site: site.load(device(unit=2)),
        lambda site: site.load(read_from="127.0.0.2", write_from=[]),
        lambda site: site.load(on_bacnet=False),
        lambda site: site.server.close(),
    ],
)
async def test_subscribers_are_told_when_an_object_is_no_longer_served(ending):
    async with building() as site:
        await site.ask(subscribe(at.LIMIT))
        await site.ask(subscribe(at.RELAY))
        await site.heard()
        await ending(site)
        assert await notices(site) == [("NaN", wire.FAULT), (1, wire.FAULT)]
        site.poll(limit=1)
        assert await site.heard(60) == []


async def test_a_stop_tells_every_confirmed_subscriber_without_waiting_for_answers():
    async with building() as site:
        for process in range(100):
            site.tell(wire.confirmed(subscribe(at.LIMIT, 1, process=process), process))
        await site.heard()
        await site.server.close()
        assert await notices(site, 60) == [("NaN", wire.FAULT)] * 100
