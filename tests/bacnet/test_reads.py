"""Objects, their properties, and what an unknown value looks like."""

import asyncio
import math

import pytest

from tests.bacnet import building as at
from tests.bacnet import wire
from tests.bacnet.building import BOX, GATEWAY, building
from tests.modbus.plant import device
from translator.bacnet import limits

BOX_DEVICE = wire.DEVICE, BOX
NOT_INITIALIZED = "error 2 72"


async def everything(site, what, group=wire.ALL):
    return wire.results(await site.ask(wire.read_multiple((what, group))))[what]


async def test_each_kind_of_object():
    async with building() as site:
        assert await everything(site, at.VOLTAGE) == {
            75: at.VOLTAGE,
            77: "voltage",
            79: wire.AI,
            28: "",
            81: False,
            117: 5,
            22: 0,
            85: pytest.approx(229.95),
            111: wire.GOOD,
            36: 0,
            103: 0,
        }
        relay, mode = await everything(site, at.RELAY), await everything(site, at.MODE)
        assert (relay[85], relay[46], relay[4]) == (1, "off", "on")
        assert (mode[85], mode[74], mode[110]) == (2, 3, ["off", "on", "boost"])
        assert await site.read(at.MODEL) == "AB-1"
        assert await site.read(at.TEMPERATURE) == -5, "in its own unit, whatever Modbus serves"
        assert await site.read(at.TEST, 110) == ["idle", "off", "on"]
        assert await site.status(at.CYCLE) == await site.status(at.RESET) == (0, wire.GOOD, 0)


async def test_the_lists_of_properties_agree():
    async with building() as site:
        for what in await site.read(BOX_DEVICE, wire.OBJECT_LIST):
            groups = [
                await everything(site, what, g) for g in (wire.ALL, wire.REQUIRED, wire.OPTIONAL)
            ]
            assert sorted(groups[0]) == sorted([*groups[1], *groups[2]])
            assert sorted(groups[0]) == sorted([75, 77, 79, *await site.read(what, 371)])
            assert not [value for value in groups[0].values() if str(value).startswith("error")]


async def test_device_objects():
    async with building(device(), device("dead", 2)) as site:
        found = await everything(site, BOX_DEVICE)
        assert (found[77], found[70], found[120], found[112]) == ("box", "made-up", 999, 0)
        assert [bit for bit, on in enumerate(found[97]) if on == "1"] == [5, 12, 14, 15, 33, 34]
        assert await site.read(BOX_DEVICE, wire.OBJECT_LIST, 0) == len(found[76]) == 16
        assert await site.read(BOX_DEVICE, wire.OBJECT_LIST, 2) == at.VOLTAGE
        assert await site.read((wire.DEVICE, 4194303), 112, instance=BOX + 1) == 4
        assert await site.read((wire.DEVICE, 4194303), 77, instance=GATEWAY) == "Translator 50000"


async def test_objects_do_not_depend_on_the_site_or_on_what_the_device_has():
    async with building() as site:
        before = await everything(site, BOX_DEVICE)
    async with building(device("new", 7), device(writable=frozenset()), online=False) as site:
        after = await everything(site, BOX_DEVICE)
    assert (after[76], after[155]) == (before[76], before[155])


async def test_an_unknown_value_never_looks_good():
    async with building(stale_after=15) as site:
        site.poll(voltage=None, relay1=None, mode=9, model=None, temperature=1e60)
        for what, reliability in ((at.VOLTAGE, 7), (at.TEMPERATURE, 2)):
            assert (await site.status(what))[1:] == (wire.FAULT, reliability)
            assert math.isnan(await site.read(what))
        for what, reliability in ((at.RELAY, 7), (at.MODE, 7), (at.MODEL, 7), (at.OPTION, 1)):
            assert (await site.status(what))[1:] == (wire.FAULT, reliability)
            assert await site.read(what) == NOT_INITIALIZED
            alone = await site.ask(wire.read_multiple((what, wire.VALUE, wire.NAME)))
            assert wire.results(alone)[what][wire.VALUE] == NOT_INITIALIZED
        assert await site.read(at.LIMIT) == 50
        asyncio.get_running_loop().stand_still(16)
        assert math.isnan(await site.read(at.LIMIT))
        for what in (at.LIMIT, at.RELAY, at.CYCLE):
            assert (await site.status(what))[1:] == (wire.FAULT, 12)
            assert await site.read(what, wire.EVENT_STATE) == 1


async def test_an_alarm_shows_until_a_reading_ends_it():
    async with building(stale_after=15) as site:
        assert await site.status(at.OVERLOAD) == (1, wire.ALARM, 0)
        assert await site.read(at.OVERLOAD, wire.EVENT_STATE) == 2
        await asyncio.sleep(16)
        assert await site.status(at.OVERLOAD) == (1, wire.ALARM_AND_FAULT, 12)
        site.poll(overload=0)
        assert await site.status(at.OVERLOAD) == (0, wire.GOOD, 0)


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        (wire.read((wire.AI, 77)), "error 1 31"),
        (wire.read((wire.DEVICE, GATEWAY), wire.NAME), "error 1 31"),
        (wire.read(at.VOLTAGE, 87), "error 2 32"),
        (wire.read(at.VOLTAGE, wire.VALUE, 1), "error 2 50"),
        (wire.read(at.MODE, 110, 4), "error 2 42"),
        (wire.read(at.VOLTAGE)[:6], "reject 5"),
        (wire.read(at.VOLTAGE)[:4], "reject 4"),
        (wire.read(at.VOLTAGE) + wire.unsigned(1), "reject 7"),
        (wire.read_multiple((at.VOLTAGE, 85))[:-1], "reject 5"),
        (b"\x14" + wire.numbered(0, 0), "reject 9"),
    ],
)
async def test_a_faulty_request_is_told_why(request_, expected):
    async with building() as site:
        assert await site.ask(request_) == expected


async def test_one_faulty_part_leaves_the_rest_of_a_read():
    async with building() as site:
        asked = wire.read_multiple(((wire.AI, 77), 85), (at.LIMIT, 87, 85))
        found = wire.results(await site.ask(asked))
        assert found == {(wire.AI, 77): {85: "error 1 31"}, at.LIMIT: {87: "error 2 32", 85: 50}}


LONG = wire.read_multiple(
    *((what, wire.ALL) for what in (at.VOLTAGE, at.MODE, at.RELAY, BOX_DEVICE))
)


@pytest.mark.parametrize("lost", [None, *range(5)])
async def test_segments_fit_the_client_and_survive_a_loss(lost):
    async with building() as site:
        whole, data, expected = await site.ask(LONG), b"", 0
        site.tell(wire.confirmed(LONG, 99, size=1))
        for _ in range(100):
            for segment in await site.heard(1):
                assert len(segment) <= 128 and segment[0] & 8
                if segment[2] == lost:
                    lost = None
                elif segment[2] == expected:
                    data, expected = data + segment[5:], expected + 1
                    if expected % 3 == 1 or not segment[0] & 4:
                        site.tell(bytes([0x40, 99, segment[2], 3]))
        assert lost is None and wire.parsed(data) == whole and await site.heard(60) == []


async def test_segmentation_has_limits():
    async with building() as site:
        site.tell(wire.confirmed(LONG, 1, size=1, segmented=False))
        site.tell(wire.confirmed(LONG, 2, size=1, segments=1))
        site.tell(wire.confirmed(wire.read_multiple(*[(BOX_DEVICE, *[wire.ALL] * 9)] * 50), 3))
        site.tell(b"\x0e\x05\x04\x00\x01" + LONG)
        refusals = ["abort 4", "abort 1", "abort 1", "abort 4"]
        assert list(map(wire.outcome, await site.heard())) == refusals
        for invoke_id in range(limits.MAX_TRANSFERS + 1):
            site.tell(wire.confirmed(LONG, invoke_id, size=1))
        assert wire.outcome((await site.heard())[-1]) == "abort 9"
        site.tell(b"\x70\x00\x00")
        assert len(await site.heard(60)) == limits.RETRIES * (limits.MAX_TRANSFERS - 1)
        assert await site.heard(60) == []
