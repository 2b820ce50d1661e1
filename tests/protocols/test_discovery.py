import pytest

from tests.support.rig import Cable
from tests.support.toy import TOY, ToyBus
from translator.core.errors import LinkDown
from translator.links.address import LinkSettings, parse_link
from translator.protocols.discovery import Discovery, plan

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
