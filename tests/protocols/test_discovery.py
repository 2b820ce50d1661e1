"""The search of a link, over protocols, rates and addresses."""

import asyncio

import pytest

from tests.support.rig import Cable
from tests.support.toy import TOY, ToyBus
from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.links.address import LinkSettings, parse_link
from translator.protocols.discovery import Discovery, plan
from translator.protocols.registry import PROTOCOLS

PORT = parse_link("/dev/ttyS0")


async def search(addresses, *, baud, thorough=False):
    heard, garbled = Cable(ToyBus(addresses)), Cable(ToyBus(()))
    progress = []
    discovery = Discovery(
        LinkSettings(PORT, 9600),
        lambda trying, done, total: progress.append(done / total),
        opener=lambda settings: (heard if settings.baud == baud else garbled)(settings),
    )
    await discovery.search(plan([TOY], PORT, None, thorough))
    assert 0.9 < progress[-1] < 1
    assert heard.simulator.commands == []
    return [dict(found.keys) for found in discovery.found]


async def test_it_finds_the_rate_and_then_the_whole_bus():
    assert await search([2, 32], baud=2400) == [
        {"address": 2, "baud": 2400},
        {"address": 32, "baud": 2400},
    ]


async def test_an_unlikely_address_is_found_at_the_usual_rate():
    assert await search([20, 21], baud=9600) == [{"address": 20}, {"address": 21}]


async def test_an_unlikely_address_at_an_unlikely_rate_takes_a_thorough_search():
    assert await search([20], baud=2400) == []
    assert await search([20], baud=2400, thorough=True) == [{"address": 20, "baud": 2400}]


async def test_a_missing_port_is_an_error():
    cable = Cable(ToyBus())
    cable.unplug()
    with pytest.raises(LinkDown):
        await Discovery(LinkSettings(PORT, 9600), print, opener=cable).search(
            plan([TOY], PORT, None, False)
        )


async def search_sec(units, *, late=(), delay=0.0, **cable_options):
    """The addresses found, and the seconds that it took. The `late` units answer after `delay`."""
    sec = PROTOCOLS["sec"]
    cable = Cable(sec.simulator(sec.simulator_options(ups=units)), **cable_options)

    async def opener(settings):
        connection = await cable(settings)
        loop = asyncio.get_running_loop()
        send = connection.send

        def sending(data, **how):
            if any(b">%02d" % unit in data for unit in late):
                loop.call_later(delay, lambda: send(data, **how))
            else:
                send(data, **how)

        connection.send = sending
        return connection

    discovery = Discovery(LinkSettings(PORT, 9600), lambda *progress: None, opener=opener)
    began = now()
    await discovery.search(plan(list(PROTOCOLS.values()), PORT, None, False))
    return [found.keys["address"] for found in discovery.found], now() - began


async def test_a_lone_ups_at_2400_baud_leaves_time_for_the_program_to_start():
    addresses, seconds = await search_sec([1], baud=2400)
    assert addresses == [1]
    assert seconds < 9


@pytest.mark.parametrize("delay", [0.0, 0.1, 0.3])
async def test_the_roll_call_misses_no_unit_that_is_slower_than_the_first(delay):
    units = [1, 2, 40, 41, 44, 99]
    assert (await search_sec(units, late=[2, 40, 99], delay=delay, baud=2400))[0] == units


async def test_an_adapter_that_echoes_gets_the_slow_search():
    assert (await search_sec([1, 70], baud=2400, echo=True))[0] == [1, 70]
