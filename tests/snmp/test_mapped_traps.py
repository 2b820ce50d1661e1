"""When a mapping's own traps are sent, on the virtual clock."""

import asyncio
from dataclasses import replace

import pytest

from tests.snmp.harness import Harness, device
from translator.config.mapping import load_mapping
from translator.protocols.registry import PROTOCOLS
from translator.snmp.notify.delivery import Delivery

APC_TRAPS = (1, 3, 6, 1, 4, 1, 318, 0)
ON_BATTERY, LOW_BATTERY, RESTORED, BYPASS = 5, 7, 9, 21


def ups():
    mapping, _ = load_mapping("sec-ups-apc", PROTOCOLS)
    return replace(device("ups", 1, stale_after=15), protocol=PROTOCOLS["sec"], mapping=mapping)


@pytest.fixture
def sent(monkeypatch):
    numbers = []

    def send(_, notice):
        if notice.oid[:-1] == APC_TRAPS:
            numbers.append(notice.oid[-1])

    monkeypatch.setattr(Delivery, "send", send)
    return numbers


def poll(rig, source, battery=0):
    rig["ups"].report({"output.source": source, "battery.status": battery})
    rig["ups"].complete()


@pytest.mark.parametrize(
    ("source", "battery", "traps"),
    [(0, 0, set()), (2, 0, {BYPASS}), (1, 1, {ON_BATTERY, LOW_BATTERY})],
)
async def test_a_first_reading_is_sent_only_if_it_is_trouble(sent, source, battery, traps):
    async with Harness(ups(), online=False) as rig:
        poll(rig, source, battery)
        assert (set(sent), len(sent)) == (traps, len(traps))


async def test_only_a_new_label_is_sent_through_gaps_outages_and_reloads(sent):
    async with Harness(ups(), online=False) as rig:
        for source in (0, 4, 1, None, 1):
            poll(rig, source)
        await rig.reload(ups())
        await asyncio.sleep(20)
        poll(rig, 1)
        assert sent == [ON_BATTERY]
        await asyncio.sleep(20)
        poll(rig, 0)
        assert sent == [ON_BATTERY, RESTORED]


async def test_flapping_is_slowed_and_its_last_state_gets_out(sent):
    async with Harness(ups(), online=False) as rig:
        for source in (0, 1) * 50:
            poll(rig, source)
        await asyncio.sleep(6)
        assert sent == [ON_BATTERY, RESTORED, ON_BATTERY]
