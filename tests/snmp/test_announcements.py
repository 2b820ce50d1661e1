"""What is announced and when, on the virtual clock."""

import asyncio
from itertools import pairwise
from typing import NamedTuple

import pytest
from pyasn1.codec.ber import decoder
from pysnmp.proto import rfc1902, rfc1905

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import STRIP, UPS
from translator.core.mapping import DEFAULT_ENTERPRISE, dotted
from translator.snmp import objects
from translator.snmp.notify import watch
from translator.snmp.notify.delivery import Delivery

KINDS = {
    **{
        dotted(DEFAULT_ENTERPRISE + kind.arcs): kind.name.removeprefix("translator")
        for kind in objects.NOTIFICATIONS
    },
    "1.3.6.1.6.3.1.1.5.1": "coldStart",
    "1.3.6.1.2.1.33.2.1": "OnBattery",
    "1.3.6.1.2.1.33.2.2": "TestCompleted",
    "1.3.6.1.2.1.33.2.3": "EntryAdded",
    "1.3.6.1.2.1.33.2.4": "EntryRemoved",
}


class Heard(NamedTuple):
    kind: str
    time: float
    names: tuple
    values: tuple


class Ear(list):
    def hear(self, notice):
        bound = [decoder.decode(data, asn1Spec=rfc1905.VarBind())[0] for data in notice.varbinds]
        pairs = dict(wire.varbinds_of(bound))
        time = round(notice.uptime, 1)
        self.append(Heard(KINDS[dotted(notice.oid)], time, tuple(pairs), tuple(pairs.values())))

    def take(self):
        kinds = [heard.kind for heard in self]
        self.clear()
        return kinds

    def of(self, *kinds):
        return [heard for heard in self if heard.kind in kinds]


@pytest.fixture
def ear(monkeypatch):
    ear = Ear()
    monkeypatch.setattr(Delivery, "send", lambda _, notice: ear.hear(notice))
    return ear


def pdu(stale_after=86400):
    return Harness(device("pdu", 7, stale_after=stale_after), online=False)


async def test_a_device_that_never_answers_is_announced_after_stale_after(ear):
    async with pdu(15) as rig:
        rig["pdu"].last_error = "no such port\n"
        await asyncio.sleep(14)
        assert ear.take() == ["coldStart"]
        await rig.reload()
        await asyncio.sleep(60)
        assert [(h.kind, h.time, h.values) for h in ear] == [
            ("DeviceOffline", 15, ("pdu", 7, "offline: no such port\\n"))
        ]


async def test_an_alarm_is_announced_once_through_outages_and_reloads(ear):
    async with pdu(15) as rig:
        rig.bring_online("pdu", breaker=1)
        assert ear[-1].values == ("pdu", 7, "breaker", "hot", 2, "alarm raised: breaker is hot")
        assert ear.take() == ["coldStart", "DeviceOnline", "AlarmRaised"]
        for value in (None, 1, 99, 1):
            rig["pdu"].report({"breaker": value})
        await asyncio.sleep(30)
        rig.bring_online("pdu", breaker=1)
        assert ear.take() == ["DeviceOffline", "DeviceOnline"]
        await rig.reload()
        await rig.reload(restarting=["pdu"])
        await asyncio.sleep(3)
        rig["pdu"].report({"model": "not yet asked for the breaker"})
        rig["pdu"].complete()
        rig.bring_online("pdu", breaker=1)
        assert ear.take() == []
        await asyncio.sleep(30)
        rig.bring_online("pdu", breaker=0)
        assert ear.take() == ["DeviceOffline", "DeviceOnline", "AlarmCleared"]
        journal = ["alarm raised: breaker is hot", "alarm cleared: breaker is ok"]
        assert rig.journal("alarm") == journal


async def test_a_worse_alarm_is_raised_and_a_withdrawn_one_stands_until_ignored(ear):
    async with pdu() as rig:
        rig.bring_online("pdu", breaker=1)
        rig["pdu"].report({"breaker": 2})
        await asyncio.sleep(10)
        rig["pdu"].withdraw(["breaker"])
        assert not ear.of("AlarmCleared")
        rig["pdu"].ignore(["breaker"])
        assert [(h.kind, h.values[3]) for h in ear[2:]] == [
            ("AlarmRaised", "hot"),
            ("AlarmRaised", "tripped"),
            ("AlarmCleared", ""),
        ]


@pytest.mark.parametrize("last", [0, 1])
async def test_flapping_is_slowed_and_its_last_state_gets_out(ear, last):
    async with pdu() as rig:
        rig.bring_online("pdu")
        for step in range(601 + last):
            rig["pdu"].report({"breaker": step % 2, "outlet.2.state": step % 2})
            await asyncio.sleep(0.07)
        await asyncio.sleep(5)
        alarms, changes = ear.of("AlarmRaised", "AlarmCleared"), ear.of("ValueChanged")
        assert 5 < len(alarms) == len(changes) == len(rig.journal("alarm")) <= 11
        assert alarms[-1].kind == ("AlarmRaised" if last else "AlarmCleared")
        assert changes[-1].values[3] == ("on" if last else "off")
        assert all(b.time - a.time > 4.8 for a, b in pairwise(ear.of("AlarmRaised")))


async def test_a_marked_point_is_announced_when_it_changes_and_not_when_it_appears(ear):
    async with pdu() as rig:
        rig.bring_online("pdu")
        for values in ({"outlet.9.state": 1}, {"outlet.1.state": None}, {"outlet.1.state": 1}):
            rig["pdu"].report({**values, "temperature": len(ear)})
        assert ear.take() == ["coldStart", "DeviceOnline"]
        rig["pdu"].report({"outlet.1.state": 0})
        (heard,) = ear
        assert heard.values == ("pdu", 7, "outlet.1.state", "off", "outlet.1.state is off", 2)
        assert heard.names[-1] == f"{STRIP}.2.1.2.1"


async def test_a_storm_of_events_is_paced_and_bounded(ear):
    async with pdu() as rig:
        for number in range(1000):
            rig["pdu"].event(f"entry {number}")
        assert len(ear.of("DeviceEvent")) == watch.EVENTS_AT_ONCE
        await asyncio.sleep(600)
        events = ear.of("DeviceEvent")
        assert (events[0].values, events[-1].values[2]) == (("pdu", 7, "entry 0"), "entry 999")
        assert len(events) == watch.EVENTS_AT_ONCE + watch.EVENTS_WAITING
        assert rig.counters["snmp_notifications_lost"] == 1000 - len(events)


async def test_a_removed_device_says_no_more(ear):
    async with Harness() as rig:
        for source in (1, 0, 1):
            rig["ups"].report({"source": source})
        await rig.reload(device("pdu", 300))
        ear.clear()
        await asyncio.sleep(600)
        assert ear == []


async def test_on_battery_repeats_each_minute_while_it_is_known(ear):
    async with Harness(device("ups", 1, stale_after=100)) as rig:
        rig["ups"].report({"source": 1})
        await asyncio.sleep(30)
        await rig.reload()
        await asyncio.sleep(140)
        rig.bring_online("ups", source=1, runtime=9)
        await asyncio.sleep(20)
        rig["ups"].report({"source": 0})
        await asyncio.sleep(70)
        heard = [(h.time, h.values) for h in ear.of("OnBattery")]
        rest = ("Null", "Null", "ups", 1)
        assert heard == [(0, (42, *rest)), (60, (42, *rest)), (170, (9, *rest))]
        rows = [(h.kind, h.values[1]) for h in ear.of("EntryAdded", "EntryRemoved")]
        lost, on_battery = f"{UPS}.6.3.20", f"{UPS}.6.3.2"
        assert rows == [("EntryAdded", lost), ("EntryRemoved", lost), ("EntryRemoved", on_battery)]


async def test_on_battery_is_sent_again_once_the_runtime_is_read_and_when_it_collapses(ear):
    async with Harness(device("ups", 1)) as rig:
        for wait, report in (
            (1, {"runtime": 47}),
            (2, {"source": 1}),
            (8, {"runtime": 44}),
            (10, {"runtime": 43}),
            (70, {"runtime": 9}),
            (1, {"source": 0, "runtime": None}),
            (20, {"source": 1}),
            (1, {"runtime": 8}),
            (1, {"runtime": 1}),
            (99, {"source": 0}),
        ):
            rig["ups"].report(report)
            await asyncio.sleep(wait)
        heard = [(h.time, h.values[0]) for h in ear.of("OnBattery")]
        assert heard == [(1, 47), (6, 44), (21, 9), (81, 9), (92, "Null"), (112, 8)]
        names = tuple(f"{UPS}.{arcs}.0" for arcs in ("2.3", "2.2", "9.7"))
        assert {h.names[:3] for h in ear.of("OnBattery")} == {names}


async def test_the_trap_of_a_deep_test_names_it(ear):
    async with Harness(device("ups", 1)) as rig:
        lock, deep = rfc1902.Integer32(1), rfc1902.ObjectIdentifier(f"{UPS}.7.7.5")
        await rig.set("secret-rw@ups", (f"{UPS}.7.2.0", lock), (f"{UPS}.7.1.0", deep))
        rig["ups"].report({"result": 1})
        rig["ups"].report({"result": 2})
        assert ear.of("TestCompleted")[0].values[:3] == (f"{UPS}.7.7.5", 2, 1)


async def test_alarm_rows_and_tests_have_their_traps(ear):
    async with Harness(device("ups", 1)) as rig:
        assert ear.take() == ["coldStart", "DeviceOnline"]
        await asyncio.sleep(1)
        rig["ups"].report({"fan": 1, "result": 1})
        await asyncio.sleep(10)
        rig["ups"].report({"fan": 0, "result": 2})
        added, removed, completed = ear
        assert added.names[:2] == (f"{UPS}.6.2.1.1.2", f"{UPS}.6.2.1.2.2")
        assert added.values == removed.values == (2, f"{UPS}.6.3.16", "ups", 1)
        assert completed.values == ("Null", 1, 1, "Null", 100, 1000, "ups", 1)
        assert ear.take() == ["EntryAdded", "EntryRemoved", "TestCompleted"]


async def test_losing_sight_of_an_alarm_is_announced_with_its_cause(ear):
    async with pdu() as rig:
        rig.bring_online("pdu", breaker=1)
        ear.clear()
        for _ in range(3):
            rig["pdu"].unreadable(["breaker"], "each reply fails its checksum")
            await asyncio.sleep(100)
        rig["pdu"].report({"breaker": 1})
        await asyncio.sleep(100)
        text = "cannot read breaker: each reply fails its checksum"
        assert [(h.kind, h.values) for h in ear] == [
            ("WarningRaised", ("pdu", 7, f"warning: {text}")),
            ("WarningCleared", ("pdu", 7, f"warning ended: {text}")),
        ]
