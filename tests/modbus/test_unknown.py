"""`unknown:` on bindings, and the count of unknown alarms."""

import asyncio
from dataclasses import replace

import pytest

from tests.modbus.plant import STALE_AFTER, bind, device, mapping_of, plant, request
from translator.core.mapping import Order

MAPPING = mapping_of(
    replace(bind("temperature", "int16", 0), unknown=-999),
    replace(bind("temperature", "float32", 1), unknown=-1.5, order=Order.CDAB),
    replace(bind("overload", "coil", 0), unknown=1),
    replace(bind("option", "coil", 1), unknown=1),
    replace(bind("relay1", "coil", 2), unknown=0),
    replace(bind("relay1", "bit", 10, bit=0), unknown=0),
    bind("relay2", "bit", 10, bit=1),
    replace(bind("limit", "uint16", 20), unknown=7),
    bind("mode", "uint16", 21),
)
STAND_INS = [65536 - 999, 0, 0xBFC0]


@pytest.mark.parametrize("temperature", [None, 1e300])
async def test_a_binding_reads_its_unknown_and_a_bit_causes_no_exception(temperature):
    async with plant(device(mapping=MAPPING)) as site:
        site.poll(temperature=temperature, overload=None, relay1=None, relay2=1)
        client = site.connect()
        assert await client.registers(0, 3) == STAND_INS
        assert await client.coils(0, 3) == [1, 1, 0]
        assert await client.registers(10) == [2]


@pytest.mark.parametrize("offline", ["sentinel", "exception"])
async def test_an_offline_device_gives_them_only_under_sentinel(offline):
    async with plant(device(mapping=MAPPING, modbus_offline=offline)) as site:
        await asyncio.sleep(STALE_AFTER + 1)
        client = site.connect()
        expected = [STAND_INS, [1, 1, 0]] if offline == "sentinel" else ["0B", "0B"]
        assert [await client.registers(0, 3), await client.coils(0, 3)] == expected


async def test_a_stand_in_that_is_written_back_is_no_command():
    async with plant(device(mapping=MAPPING)) as site:
        site.poll(relay1=None, relay2=0, limit=None, mode=1)
        client = site.connect()
        await client.ask(request(6, 10, 2))
        await client.ask(request(22, 20, 0xFFFE, 0))
        # 7 could be meant, so success would be a lie either way.
        assert await client.ask(request(16, 20, 2) + bytes.fromhex("04 0007 0000")) == "0B"
        assert site.driver.commands == []


async def test_9908_counts_the_alarms_that_cannot_be_read():
    async with plant(device(), device("other", 2)) as site:
        client = site.connect()
        for overload, counts in ((1, [1, 0]), (None, [0, 1]), (0, [0, 0]), (9, [0, 1])):
            site.poll(overload=overload)
            assert (await client.registers(9903, 6))[::5] == counts
        assert await client.registers(9908, unit=255) == [2]
        site.state.withdraw(["overload"])
        assert await client.coils(4) == "0B"
