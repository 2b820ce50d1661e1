"""Modbus writes."""

import asyncio

import pytest

from tests.modbus.plant import (
    STALE_AFTER,
    bind,
    counted,
    device,
    frame,
    mapping_of,
    plant,
    request,
)
from translator.core.errors import LinkBusy, NoReply, Refused
from translator.core.mapping import Order
from translator.core.writes.audit import MAX_FOLDED_LINES

LIMIT, MODE, CYCLE, DELAY, LIMIT_FLOAT, NAME, BITS = 200, 201, 202, 203, 205, 208, 300
RELAY1, RELAY2, RESET, TEST, OVERLOAD, OPTION = (1 << at for at in range(6))


async def test_each_function_reaches_the_device_and_a_read_shows_the_new_state():
    async with plant() as site:
        client = site.connect()
        assert await client.set(LIMIT, 60) == "ok"
        assert await client.set(DELAY, 1, 2) == "ok"
        assert await client.set(LIMIT_FLOAT, 0x3DCC, 0xCCCD) == "ok"
        assert await client.set(NAME, 0x6162, 0x6300, 0, 0) == "ok"
        assert await client.set_coils(0, 0) == "ok"
        assert await client.set_coils(0, 1, 1) == "ok"
        assert await client.mask(BITS, 0xFFFF ^ RELAY2, 0) == "ok"
        both = request(23, LIMIT, 2, LIMIT, 1) + counted([70])
        assert await client.ask(both) == bytes([23]) + counted([70, 1])
        assert site.driver.commands == [
            *[("limit", 60), ("delay", 65538), ("limit", 0.1), ("name", "abc")],
            *[("relay1", 0), ("relay1", 1), ("relay2", 1), ("relay2", 0), ("limit", 70)],
        ]
        assert len(site.audit) == 9
        assert site.audit[0] == "write by Modbus 127.0.0.1: limit = 60: accepted"


async def test_a_write_follows_the_device_order():
    async with plant(device(modbus_order=Order.DCBA)) as site:
        assert await site.connect().set(DELAY, 0x0200, 0x0100) == "ok"
        assert site.driver.commands == [("delay", 65538)]


def block(address, *words):
    return request(16, address, len(words)) + counted(words)


REFUSED = {
    "a read-only field": (request(6, 0, 1), "02"),
    "a hole": (request(6, 199, 1), "02"),
    "a status register": (request(6, 9900, 1), "02"),
    "a block over a hole": (block(LIMIT_FLOAT, 0x4120, 0, 0), "02"),
    "a block past the last address": (block(65535, 1, 1), "02"),
    "coils over a read-only one": (request(15, 0, 5) + bytes([1, 0b10010]), "02"),
    "an unmapped coil": (request(5, 9, 0xFF00), "02"),
    "the first half": (request(6, DELAY, 0), "02"),
    "the second half": (request(6, DELAY + 1, 5), "02"),
    "a block that ends in a value": (block(LIMIT, 1, 0, 5, 0), "02"),
    "a block that starts in a value": (block(DELAY + 1, 1, 0x4120, 0), "02"),
    "a mask on half a value": (request(22, DELAY + 1, 0xFF00, 1), "02"),
    "out of range, after a good value": (block(MODE, 0, 5, 0x7000, 0), "03"),
    "no such label": (block(LIMIT, 10, 2), "03"),
    "an action's sentinel written back": (request(6, CYCLE, 0xFFFF), "03"),
    "NaN": (block(LIMIT_FLOAT, 0x7FC0, 0), "03"),
    "infinity": (block(LIMIT_FLOAT, 0x7F80, 0), "03"),
    "a string's sentinel": (block(NAME, 0, 0, 0, 0), "03"),
    "text after a terminator": (block(NAME, 0x6100, 0x6200, 0, 0), "03"),
    "one field with two values": (block(LIMIT, 10, 1, 0, 0, 30, 0x41A0, 0), "03"),
    "a mask on an action": (request(22, CYCLE, 0x000F, 0), "03"),
    "a changed read-only bit": (request(6, BITS, RELAY2), "02"),
    "a masked read-only bit": (request(22, BITS, 0xFFFF ^ OVERLOAD ^ RELAY2, RELAY2), "02"),
    "a bit with no field": (request(6, BITS, 0x100 | OVERLOAD), "03"),
    "a write whose read would fail": (request(23, 5000, 1, LIMIT, 1) + counted([1]), "02"),
    "a coil value that is neither": (request(5, 1, 1), "03"),
    "a wrong byte count": (request(16, LIMIT, 1) + counted([1, 1]), "03"),
    "an impossible count": (request(16, LIMIT, 0xC0F1) + bytes([2]), "03"),
    "too little data": (request(16, LIMIT, 2) + bytes([4, 0, 1]), "03"),
    "too much data": (request(6, LIMIT, 1, 1), "03"),
    "no registers": (block(LIMIT), "03"),
    "no coil data": (request(15, 0, 2) + bytes([1]), "03"),
    "too many coils for the data": (request(15, 0, 9) + bytes([1, 0]), "03"),
    "a wrong count to write and read": (request(23, 0, 1, LIMIT, 2) + counted([1]), "03"),
}


@pytest.mark.parametrize(("pdu", "code"), REFUSED.values(), ids=REFUSED)
async def test_a_refusal_reaches_no_device_and_is_audited(pdu, code):
    async with plant() as site:
        assert await site.connect().ask(pdu) == code
        assert site.driver.commands == []
        assert [line for line in site.audit if "refused" in line or "failed" in line]


async def test_a_write_needs_both_the_client_and_the_field_to_be_allowed():
    async with plant(device(writable=frozenset({"limit"})), device("other", 2)) as site:
        client = site.connect()
        assert await site.connect("192.0.2.9").set(LIMIT, 1) == "01"
        assert site.audit == [
            "write by Modbus 192.0.2.9: limit = 0x0001: refused, this client may not write"
        ]
        assert await client.set(LIMIT, 1, 0) == "02"
        assert await client.set(CYCLE, 0) == "02"
        assert await client.set(BITS, RELAY1 | OVERLOAD) == "02"
        assert [await client.set(LIMIT, 1, unit=unit) for unit in (255, 9)] == ["02", "0A"]
        assert site.driver.commands == [] and len(site.audit) == 6


@pytest.mark.parametrize(
    ("failure", "code"), [(Refused("no"), "04"), (NoReply("?"), "0B"), (LinkBusy("."), "06")]
)
async def test_a_failure_is_an_exception_and_ends_the_request(failure, code):
    async with plant() as site:
        site.driver.failure = failure
        assert await site.connect().set_coils(0, 0, 1) == code
        assert site.driver.commands == [("relay1", 0)]


@pytest.mark.parametrize("mode", ["exception", "sentinel", "hold"])
async def test_a_write_to_an_offline_device_fails_and_is_never_carried_out(mode):
    async with plant(device(modbus_offline=mode)) as site:
        client = site.connect()
        await asyncio.sleep(STALE_AFTER + 1)
        for address in (LIMIT, CYCLE, BITS, 5000):
            assert await client.set(address, 0) == "0B"
        site.poll()
        await asyncio.sleep(5)
        assert site.driver.commands == []


async def scan(site, seconds, write, expected="ok", **values):
    for _ in range(seconds * 20):
        site.poll(**values)
        assert await write() == expected
        await asyncio.sleep(0.05)


async def test_a_held_action_fires_once_and_a_zero_only_rearms_it():
    async with plant() as site:
        client = site.connect()
        await scan(site, 1, lambda: client.set(CYCLE, 0))
        await scan(site, 60, lambda: client.set(CYCLE, 5))
        assert site.driver.commands == [("cycle", 5)]
        assert len(site.audit) < 6 and "cycle = 0: re-armed" in site.audit[0]
        assert await site.connect("192.0.2.9").set(CYCLE, 0) == "01"
        for value in (5, 0, 5):
            assert await client.set(CYCLE, value) == "ok"
        for value in (0, 1, 1, 0, 1):
            assert await client.set_coils(2, value) == "ok"
        assert site.driver.commands == [("cycle", 5)] * 2 + [("reset", 1)] * 2


async def test_an_action_stays_held_through_refusals_and_outages():
    async with plant() as site:
        client = site.connect()

        def write():
            return client.set(BITS, RELAY1 | OVERLOAD | RESET | TEST)

        await scan(site, 1, write)
        await scan(site, 12, write, "0B", relay1=None)
        await scan(site, 12, write, test=1)
        for _ in range(40):
            await write()
            await asyncio.sleep(1)
        assert not site.state.online
        await scan(site, 1, write)
        assert site.driver.commands == [("reset", 1), ("test", 1)]


async def test_only_the_bits_that_a_word_changes_are_commands():
    async with plant() as site:
        client = site.connect()
        site.poll(test=1)
        [word] = await client.registers(BITS)
        assert await client.set(BITS, word) == "ok"
        assert await client.set(BITS, word | RELAY2) == "ok"
        assert await client.set(BITS, word | RELAY2 | OPTION) == "02"
        assert site.driver.commands == [("relay2", 1)]


async def test_beside_an_unknown_bit_only_a_mask_can_write():
    async with plant() as site:
        client = site.connect()
        site.poll(relay1=None)
        assert await client.set(BITS, OVERLOAD | RELAY2) == "0B"
        assert await client.mask(BITS, 0xFFFF, 0xFFFF) == "ok"
        assert await client.mask(BITS, 0xFFFF ^ RELAY2, 0xFFFF) == "ok"
        assert site.driver.commands == [("relay2", 1)]


async def test_a_mask_on_a_number_needs_its_value():
    async with plant() as site:
        client = site.connect()
        site.poll(limit=0x12)
        assert await client.mask(LIMIT, 0xFFFF, 0) == "ok"
        assert await client.mask(LIMIT, 0xF2, 0x25) == "ok"
        site.poll(limit=None)
        assert await client.mask(LIMIT, 0x000F, 0) == "0B"
        assert await client.mask(LIMIT, 0, 9) == "ok"
        assert site.driver.commands == [("limit", 0x17), ("limit", 9)]


async def test_a_block_written_back_does_not_round_or_relabel_what_it_left_alone():
    async with plant() as site:
        client = site.connect()
        site.poll(limit=12.4, mode=2)
        limit, mode, _, *_ = await client.registers(LIMIT, 5)
        assert await client.set(LIMIT, limit, mode, 0, 0, 31) == "ok"
        assert site.driver.commands == [("delay", 31)]


async def test_zero_is_never_an_action_whatever_it_would_mean():
    mapping = mapping_of(bind("cycle", "float32", 0, offset=-5))
    async with plant(device(mapping=mapping)) as site:
        assert [await site.connect().set(0, high, 0) for high in (0, 0x8000)] == ["ok"] * 2
        assert site.driver.commands == []


async def test_others_are_served_while_a_write_waits_and_its_own_requests_keep_their_order():
    async with plant() as site:
        site.driver.takes = 1
        writer, reader = site.connect(), site.connect()
        writer.connection.data_received(frame(request(6, LIMIT, 7)) + frame(request(3, LIMIT, 1)))
        await asyncio.sleep(0.5)
        assert await reader.registers(LIMIT) == [50] and not writer.received
        assert await writer.reply() == request(6, LIMIT, 7)
        assert await writer.reply() == bytes([3]) + counted([7])


async def test_pipelined_writes_are_not_carried_out_long_after_they_were_sent():
    async with plant() as site:
        site.driver.takes = 2
        client = site.connect()
        for value in range(6):
            client.connection.data_received(frame(request(6, LIMIT, value)))
        assert [await client.reply() == "06" for _ in range(6)] == [False] * 3 + [True] * 3
        assert await client.set(LIMIT, 9) == "ok"
        assert [value for _, value in site.driver.commands] == [0, 1, 2, 9]


async def test_a_client_that_vanishes_takes_its_waiting_writes_with_it():
    async with plant() as site:
        site.driver.takes = 1
        client = site.connect()
        client.connection.data_received(frame(request(6, LIMIT, 1)) + frame(request(6, LIMIT, 2)))
        await asyncio.sleep(0.5)
        client.close()
        await asyncio.sleep(5)
        assert site.driver.commands == [("limit", 1)] and site.audit[0].endswith("accepted")


async def test_refusals_of_ever_new_values_do_not_flood_the_log():
    async with plant() as site:
        stranger = site.connect("192.0.2.9")
        for value in range(2 * MAX_FOLDED_LINES):
            assert await stranger.set(LIMIT, value) == "01"
        assert await site.connect().set(LIMIT, 1) == "ok"
        assert len(site.audit) == MAX_FOLDED_LINES + 2 and site.audit[-1].endswith("accepted")
