"""Input tables, the addresses that a mapping vacates, and unit 255."""

from dataclasses import replace

import pytest

from tests.modbus.plant import PROTOCOL, device, plant
from translator.config.mapping import load_mapping
from translator.core.mapping import Order
from translator.modbus import fast

BASE = """version: 1
protocol: box
points:
  mode: {modbus: {register: 0, type: uint16}}
  limit: {modbus: {register: 1, type: uint16}}
  delay: {modbus: {register: 2, type: float32}}
  temperature: {modbus: {register: 300, type: int16}}
  relay1: {modbus: [{coil: 0}, {register: 4, bit: 0}]}
  overload: {modbus: [{coil: 1}, {register: 4, bit: 1}]}
"""


def box(folder, text, **keys):
    (folder / "base.yaml").write_text(BASE)
    (folder / "m.yaml").write_text(f"version: 1\nextends: base.yaml\n{text}")
    mapping, _ = load_mapping(folder / "m.yaml", {"box": replace(PROTOCOL, name="box")})
    return device(mapping=mapping, **keys)


@pytest.fixture(params=["fast", "full"])
def either_path(request, monkeypatch):
    if request.param == "full":
        monkeypatch.setattr(fast, "answer_read", lambda *_: None)


async def test_inputs_differ_only_where_the_mapping_says(tmp_path, either_path):
    text = """change: {limit: {modbus: {table: holding}}}
points:
  voltage: {modbus: {reference: 30003, type: uint16}}
  relay2: {modbus: [{reference: 10001}, {reference: 10009}]}"""
    async with plant(box(tmp_path, text)) as made:
        client = made.connect()
        assert await client.registers(0, 4) == [1, 50, 0x41F0, 0]
        assert await client.registers(0, 4, function=4) == [1, 0xFFFF, 230, 0]
        assert [await client.coils(0, 2, function=code) for code in (1, 2)] == [[1, 1], [0, 1]]
        assert await client.coils(8) == await client.set_coils(8, 1) == "02"
        made.poll(voltage=1, mode=2)
        assert await client.registers(0, 3, function=4) == [2, 0xFFFF, 1]
        assert await client.registers(9900, function=4) == [1]


@pytest.mark.parametrize(
    "text",
    [
        "change: {mode: {modbus: {register: 5000}}, delay: {modbus: {type: uint16}}}",
        "points: {mode: null, delay: {modbus: {register: 2, type: uint16}}}",
    ],
)
async def test_a_vacated_register_reads_as_unknown(tmp_path, text):
    async with plant(box(tmp_path, text, modbus_order=Order.CDAB)) as made:
        client = made.connect()
        assert await client.registers(0, 6) == [0xFFFF, 50, 30, 0x7FC0, 3, 0]
        assert await client.registers(0) == await client.set(0, 1) == "02"
        assert (await client.registers(180, 125))[120] == 0xFFFB


async def test_a_vacated_bit_never_reads_normal_during_an_alarm(tmp_path):
    async with plant(box(tmp_path, "change: {overload: {modbus: [{coil: 50}]}}")) as made:
        client = made.connect()
        assert (await client.coils(0, 2), await client.registers(4)) == ([1, 1], [3])
        assert await client.coils(1) == "02"
        made.poll(overload=None)
        assert await client.coils(0, 2) == "0B"


async def test_a_removed_bit_that_is_unknown_spoils_no_block(tmp_path):
    async with plant(box(tmp_path, "points: {overload: null}")) as made:
        made.poll(overload=None)
        assert await made.connect().coils(0, 2) == [1, 0]


def warnings(made):
    return [entry.text for entry in made.gateway.journal.entries if entry.kind == "reload"]


async def test_a_reload_that_changes_unit_255_warns():
    async with plant() as made:
        await made.load(device())
        assert warnings(made) == []
        await made.load(device(), device("other", 2))
        (warning,) = warnings(made)
        assert "was box, and is now the gateway's" in warning and "modbus_unit: 255" in warning


async def test_no_key_is_advised_for_a_device_that_has_gone():
    async with plant() as made:
        await made.load(device("other", 2))
        (warning,) = warnings(made)
        assert warning.endswith("was box, and is now other")


async def test_unit_255_can_be_pinned():
    async with plant() as made:
        client = made.connect()
        before = await client.coils(0, 2, unit=255)
        await made.load(device(modbus_unit=255), device("other", 2))
        assert (await client.coils(0, 2, unit=255), warnings(made)) == (before, [])
        assert (await client.coils(255, unit=0), await client.coils(2, unit=0)) == ([1], [0])
