"""What the gateway adds to UPS-MIB."""

import asyncio

import pytest
from pysnmp.proto.rfc1902 import Integer, ObjectIdentifier

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import UPS
from translator import __version__
from translator.core.errors import Refused

RW = "secret-rw@ups"
FAN, ON_BATTERY, LOST = (f"{UPS}.6.3.{arc}" for arc in (16, 2, 20))
NO_TESTS, ABORT, GENERAL, QUICK = (f"{UPS}.7.7.{arc}" for arc in range(1, 5))
RUNNING, PASSED, ABORTED = 1, 2, 3


def lock(value):
    return f"{UPS}.7.2.0", Integer(value)


def start(test):
    return f"{UPS}.7.1.0", ObjectIdentifier(test)


async def alarms(rig):
    """upsAlarmsPresent, and each row's description and time."""
    group = await rig.walk(RW, f"{UPS}.6")
    ids = [int(rest.split(".")[-1]) for rest in group if rest.startswith("2.1.2.")]
    return group.get("1.0"), {
        n: (group[f"2.1.2.{n}"], round(group[f"2.1.3.{n}"] / 100)) for n in ids
    }


async def diagnostics(rig):
    """The test's id, the lock, the summary, and the start and elapsed time in seconds."""
    group = await rig.walk(RW, f"{UPS}.7")
    times = [round(group[rest] / 100) if rest in group else None for rest in ("5.0", "6.0")]
    return group.get("1.0"), group["2.0"], group["3.0"], *times


async def test_only_a_ups_has_the_agents_own_objects():
    async with Harness() as rig:
        assert await rig.get(RW, f"{UPS}.1.4.0") == f"Translator {__version__}"
        assert await rig.walk("public@pdu", UPS) == {}


async def test_alarm_rows_come_and_go_under_rising_ids():
    async with Harness(online=False) as rig:
        await asyncio.sleep(5)
        assert await alarms(rig) == (1, {1: (LOST, 0)})
        rig.bring_online("ups", fan=1)
        await asyncio.sleep(5)
        rig["ups"].report({"source": 1, "spare_fan": 1})
        assert await alarms(rig) == (2, {2: (FAN, 0), 3: (ON_BATTERY, 10)})
        rig["ups"].report({"fan": 0, "source": 0})
        assert await alarms(rig) == (1, {2: (FAN, 0)})
        rig["ups"].report({"spare_fan": 0})
        assert await alarms(rig) == (0, {})
        rig["ups"].report({"fan": 1})
        assert await alarms(rig) == (1, {4: (FAN, 10)})
        assert await rig.get(RW, f"{UPS}.6.2.1.2.4") == FAN
        assert await rig.get(RW, f"{UPS}.6.2.1.2.2") == "NoSuchInstance"


async def test_an_unknown_alarm_is_neither_served_nor_cleared():
    async with Harness(device("ups", 1, stale_after=15)) as rig:
        await asyncio.sleep(5)
        rig.bring_online("ups", fan=1)
        rig["ups"].report({"fan": None})
        assert await alarms(rig) == (None, {})
        await asyncio.sleep(20)
        assert await alarms(rig) == (1, {3: (LOST, 20)})
        await rig.reload(restarting=["ups"])
        rig.bring_online("ups", fan=1)
        assert await alarms(rig) == (1, {2: (FAN, 5)})


async def test_a_test_from_start_to_end():
    async with Harness() as rig:
        assert await diagnostics(rig) == (NO_TESTS, 1, 6, 0, 0)
        await asyncio.sleep(10)
        assert await rig.set(RW, lock(1), start(QUICK)) == ("noError", 0)
        assert rig.drivers["ups"].sent == [("test", 3)]
        await asyncio.sleep(1)
        rig["ups"].report({"result": RUNNING})
        await asyncio.sleep(3)
        assert await diagnostics(rig) == (QUICK, 2, 5, 10, 4)
        assert await rig.set(RW, lock(2), start(GENERAL)) == ("inconsistentValue", 2)
        assert await rig.set(RW, lock(2), start(ABORT)) == ("noError", 0)
        rig["ups"].report({"result": ABORTED})
        await asyncio.sleep(30)
        assert await diagnostics(rig) == (QUICK, 3, 4, 10, 4)


async def test_the_times_of_a_test_that_the_agent_did_not_see_are_not_made_up():
    async with Harness(online=False) as rig:
        await asyncio.sleep(10)
        rig.bring_online("ups", result=PASSED)
        assert await diagnostics(rig) == (None, 1, 1, 0, None)
        rig["ups"].report({"result": RUNNING})
        rig["ups"].report({"result": None})
        await asyncio.sleep(60)
        rig["ups"].report({"result": PASSED})
        assert await diagnostics(rig) == (None, 1, 1, 10, None)


async def test_the_spin_lock_guards_upstestid():
    async with Harness() as rig:
        assert await rig.set(RW, start(QUICK)) == ("inconsistentValue", 1)
        assert await rig.set(RW, lock(7), start(QUICK)) == ("inconsistentValue", 1)
        assert await rig.set(RW, lock(-1), start(QUICK)) == ("wrongValue", 1)
        assert await rig.set(RW, lock(1), start(NO_TESTS)) == ("wrongValue", 2)
        assert await rig.set(RW, lock(1), start(f"{UPS}.7.7.9")) == ("wrongValue", 2)
        assert await rig.set("public@ups", lock(1), start(QUICK)) == ("noAccess", 1)
        assert not rig.drivers["ups"].sent
        rig.drivers["ups"].errors["test"] = Refused("NAK")
        assert await rig.set(RW, lock(1), start(QUICK)) == ("inconsistentValue", 2)
        assert await rig.set(RW, lock(1)) == ("noError", 0)
        assert await diagnostics(rig) == (NO_TESTS, 2, 6, 0, 0)


async def test_of_two_managers_with_one_lock_value_the_first_wins():
    async with Harness() as rig:
        rig.drivers["ups"].delay = 1
        request = wire.request("set", [lock(1), start(QUICK)], RW)
        replies = [rig.send(request, source=("127.0.0.1", port)) for port in (1, 2)]
        await asyncio.sleep(3)
        errors = [wire.reply(reply).error for (reply,) in replies]
        assert errors == [("noError", 0), ("inconsistentValue", 1)]
        assert len(rig.drivers["ups"].sent) == 1


@pytest.mark.parametrize(
    "ending", [{"result": PASSED}, {"result": ABORTED}, {"result": None}, {"mains": 1}]
)
async def test_a_deep_test_is_named_only_while_it_is_known_to_run(ending):
    deep = f"{UPS}.7.7.5"
    async with Harness() as rig:
        assert await rig.set(RW, lock(1), start(deep)) == ("noError", 0)
        rig["ups"].report({"result": RUNNING})
        await asyncio.sleep(3600)
        assert (await diagnostics(rig))[0] == deep
        rig["ups"].report(ending)
        assert await rig.get(RW, f"{UPS}.7.1.0") == NO_TESTS


async def test_a_deep_test_that_never_shows_is_not_named_for_long():
    async with Harness() as rig:
        rig["ups"].report({"result": PASSED})
        assert await rig.set(RW, lock(1), start(f"{UPS}.7.7.5")) == ("noError", 0)
        assert (await diagnostics(rig))[0] == f"{UPS}.7.7.5"
        await asyncio.sleep(20)
        assert await rig.get(RW, f"{UPS}.7.1.0") == NO_TESTS


async def test_no_reboot_under_way_is_minus_one():
    async with Harness() as rig:
        for reported, served in ((0, -1), (30, 30), (-1, -1), (None, "NoSuchInstance")):
            rig["ups"].report({"reboot": reported})
            assert await rig.get("public@ups", f"{UPS}.8.4.0") == served


async def test_a_device_has_its_own_location_contact_and_load():
    ups = device("ups", 1, location="Rack 4", attached_devices="db1, db2")
    texts = ("1.3.6.1.2.1.1.4.0", "1.3.6.1.2.1.1.6.0", f"{UPS}.1.6.0")
    async with Harness(ups, device("pdu", 2, contact=""), location="Hall", contact="Ops") as rig:
        assert (await rig.ask("get", "public@ups", *texts)).values == ["Ops", "Rack 4", "db1, db2"]
        assert (await rig.ask("get", "public@pdu", *texts)).values == ["", "Hall", "NoSuchObject"]
        assert (await rig.ask("get", "public", *texts[:2])).values == ["Ops", "Hall"]
