"""Modbus reads."""

import asyncio
import tracemalloc

import pytest

from tests.modbus.plant import (
    FIELDS,
    STALE_AFTER,
    bind,
    device,
    mapping_of,
    plant,
    request,
)
from tests.support.programs import free_port
from translator import __version__
from translator.core.errors import ListenError
from translator.core.mapping import Order
from translator.core.schema import Endpoint

FIRST_BLOCK = [2300, 0xFFFB, 0, 0, 0x41B8, 0, 0x102, 0x304, 0x506, 0x708, 0x4142, 0x2D31, 0]


async def test_both_register_functions_read_values_and_zeros_in_holes():
    async with plant() as site:
        client = site.connect()
        assert await client.registers(0, 125) == FIRST_BLOCK + [0] * 112
        assert await client.registers(0, 13, function=4) == FIRST_BLOCK
        assert await client.registers(7, 2) == [0x304, 0x506]
        assert await client.registers(76, 125) == [0] * 124 + [50]
        assert await client.registers(65411, 125) == [0] * 124 + [230]
        assert await client.registers(202) == [0xFFFF], "an action has no value"


async def test_bits():
    async with plant() as site:
        client = site.connect()
        assert await client.coils(0, 10) == [1, 0, 0, 0, 1, 0, 0, 0, 0, 0]
        assert await client.coils(3, 2000, function=2) == [0, 1] + [0] * 1998
        assert await client.registers(300) == [0b10001]
        site.poll(relay1=0, relay2=1)
        assert await client.coils(0, 2) == [0, 1]
        assert await client.registers(300) == [0b10010]


@pytest.mark.parametrize(
    ("pdu", "code"),
    [
        (request(3, 2, 2), "02"),
        (request(3, 75, 125), "02"),
        (request(3, 9909, 10), "02"),
        (request(3, 65535, 2), "02"),
        (request(1, 6, 100), "02"),
        (request(3, 0, 0), "03"),
        (request(4, 0, 126), "03"),
        (request(2, 0, 2001), "03"),
        (request(3, 0), "03"),
        (request(3, 0, 1, 0), "03"),
        (request(8, 0, 0), "01"),
        (request(17), "01"),
        (request(0x83, 0, 1), "01"),
        (bytes([43, 13, 1, 0]), "01"),
        (bytes([43]), "03"),
        (bytes([43, 14, 5, 0]), "03"),
        (bytes([43, 14, 4, 3]), "02"),
    ],
)
async def test_exceptions(pdu, code):
    async with plant() as site:
        assert await site.connect().ask(pdu) == code
        assert await site.connect().ask(pdu, unit=9) == "0A"
        assert site.gateway.counters["modbus_exceptions"] == 2


async def test_an_unknown_number_is_a_sentinel_and_an_unknown_bit_an_exception():
    async with plant() as site:
        client = site.connect()
        assert await client.registers(0) == [2300]
        site.poll(voltage=7000, temperature=None, relay2=None)
        assert await client.registers(0, 6) == [0xFFFF, 0x8000, 0, 0, 0x7FC0, 0]
        assert [await client.coils(0, 2), await client.registers(299, 2)] == ["0B", "0B"]
        assert await client.coils(0) == [1]
        site.state.withdraw(["relay2"])
        assert [await client.coils(0, 2), await client.registers(300)] == [[1, 0], [0b10001]]


async def test_an_offline_device_answers_only_its_status():
    async with plant(online=False) as site:
        client = site.connect()
        checks = [0x1234, 0x5678, 0x449A, 0x5000]
        assert await client.registers(9900, 10) == [0, 65535, 0, 0, *checks, 1, 0]
        assert [await client.registers(at, 2) for at in (0, 5000, 9899)] == ["0B"] * 3
        assert await client.coils(500) == "0B"
        site.poll()
        await asyncio.sleep(3.5)
        assert await client.registers(9898, 6) == [0, 230, 1, 3, 3, 1]
        assert await client.registers(9905, 2) == checks[1:3]
        await asyncio.sleep(STALE_AFTER)
        assert await client.registers(0) == "0B"
        assert await client.registers(9900, 4) == [0, 18, 18, 0]
        site.poll(voltage=1)
        assert await client.registers(0) == [10]
        await asyncio.sleep(70000)
        assert await client.registers(9901, 2) == [65534, 70018 - 65536]


async def test_a_loop_that_was_held_up_serves_nothing_old():
    async with plant(device(), device("other", 2)) as site:
        client = site.connect()
        site.poll("other")
        assert await client.registers(0) == [2300]
        asyncio.get_running_loop().stand_still(STALE_AFTER)
        assert await client.registers(0) == "0B"
        assert await client.coils(2, unit=255) == [0]


@pytest.mark.parametrize(
    ("mode", "registers", "coils"),
    [("sentinel", [0xFFFF, 0x8000], "0B"), ("hold", [10, 0x8000], [1])],
)
async def test_offline_modes(mode, registers, coils):
    async with plant(device(modbus_offline=mode), online=False) as site:
        client = site.connect()
        assert await client.registers(0, 2) == [0xFFFF, 0x8000]
        assert [await client.coils(0), await client.registers(300)] == ["0B", "0B"]
        site.poll()
        site.poll(voltage=1, temperature=None)
        await asyncio.sleep(STALE_AFTER + 1)
        for _ in ("before a reload", "after it"):
            assert [await client.registers(0, 2), await client.coils(0)] == [registers, coils]
            assert await client.registers(9900) == [0]
            await site.load(device(modbus_offline=mode))
        site.poll(voltage=None)
        assert await client.registers(0, 2) == [0xFFFF, 0xFFFB]


async def test_a_device_order_covers_its_status_and_yields_to_a_binding():
    mapping = mapping_of(bind("delay", "uint32", 0), bind("delay", "uint32", 2, order=Order.ABCD))
    async with plant(device(mapping=mapping, modbus_order=Order.CDAB)) as site:
        assert await site.connect().registers(0, 4) == [30, 0, 0, 30]
        assert await site.connect().registers(9904, 4) == [0x5678, 0x1234, 0x5000, 0x449A]


@pytest.mark.parametrize("unit", [0, 255])
async def test_the_default_units(unit):
    alone = Endpoint("127.0.0.1", free_port())
    devices = device(), device("dead", 3), device("alone", 7, modbus_listen=(alone,))
    async with plant(*devices) as site:
        site.poll("alone", voltage=7)
        client = site.connect()
        assert await client.coils(0, 8, unit) == [0, 1, 0, 0, 0, 0, 0, 0]
        assert await client.registers(9900, 4, unit) == [1, 0, 0, 1]
        assert [await client.coils(4, 8, unit), await client.registers(0, 1, unit)] == ["02"] * 2
        assert await client.registers(0, unit=7) == "0A"
        assert await site.connect(endpoint=alone).registers(0, unit=unit) == [70]


async def test_identification():
    def reply(read_code, objects):
        listed = (bytes([n, len(text)]) + text.encode() for n, text in objects.items())
        return bytes([43, 14, read_code, 0x82, 0, 0, len(objects)]) + b"".join(listed)

    basic = {0: "Translator", 1: "translator", 2: __version__}
    regular = {4: "Test box", 5: "made-up", 6: "box"}
    async with plant(online=False) as site:
        client = site.connect()
        assert await client.ask(bytes([43, 14, 1, 0])) == reply(1, basic)
        assert await client.ask(bytes([43, 14, 2, 99])) == reply(2, basic | regular)
        assert await client.ask(bytes([43, 14, 3, 4])) == reply(3, regular)
        assert await client.ask(bytes([43, 14, 4, 6])) == reply(4, {6: "box"})


async def test_a_reload_keeps_clients_and_serves_the_new_site():
    async with plant() as site:
        client, barred = site.connect(), site.connect("192.0.2.9")
        assert await barred.registers(0) == [2300]
        moved = device(unit=2, mapping=mapping_of(bind("limit", "uint16", 0)))
        await site.load(moved, read_from="127.0.0.0/8")
        assert [await client.registers(0), await client.registers(0, unit=2)] == ["0A", [50]]
        assert barred.closed and site.connect("192.0.2.9").closed
        await site.load(moved, listen=f"127.0.0.1:{free_port()}")
        assert client.closed


async def test_a_replaced_state_is_not_served_while_the_reload_goes_on():
    async with plant(device(modbus_offline="sentinel")) as site:
        client = site.connect()
        assert await client.registers(0) == [2300]
        site.gateway.store.remove("box")
        site.driver.state = site.gateway.store.add("box", FIELDS, STALE_AFTER)
        site.poll(voltage=1)
        assert await client.registers(0) == [0xFFFF]
        await site.load(device())
        assert await client.registers(0) == [10]


async def test_a_port_in_use_says_what_to_do():
    async with plant() as first, plant() as second:
        with pytest.raises(ListenError, match=r"Modbus.*in use"):
            await second.load(device(), listen=str(first.endpoint))


async def test_a_device_costs_little_however_its_registers_are_spread():
    devices = [device(f"d{n}", n) for n in range(1, 201)]
    async with plant(*devices, online=False) as site:
        for one in devices:
            site.poll(one.name)
        client = site.connect()
        tracemalloc.start()
        await site.load(*devices)
        for one in devices:
            assert await client.registers(65535, unit=one.id) == [230]
        used, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert used / len(devices) < 4000
