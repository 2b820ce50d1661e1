"""Polling the command port."""

import asyncio
import random

import pytest

from tests.protocols.linkmanager.hubs import (
    PROTOCOL,
    SERIAL,
    TCP,
    ScriptedHub,
    make_hub,
    polled,
    sensor,
    sent,
    serials,
    watch,
)
from tests.support.rig import Rig, unharmed
from tests.support.virtual_time import until
from translator.protocols.linkmanager.fields import Status
from translator.protocols.linkmanager.sensor_types import SENSOR_TYPES
from translator.protocols.linkmanager.simulator.sensors import Point


@pytest.mark.parametrize(("link", "echo"), [(TCP, False), (SERIAL, False), (SERIAL, True)])
async def test_every_type_is_read_and_nothing_is_changed(link, echo):
    hub = make_hub(sensors=23)
    async with polled(hub, link=link, echo=echo) as (rig, state):
        await asyncio.sleep(35)
        values = [sensor(state, n) for n in range(1, 24)]
        assert {one["type"] for one in values} == SENSOR_TYPES.keys() - {0}
        for one in values:
            kind = SENSOR_TYPES[one["type"]]
            assert one["online"] == 1
            assert sum(name.endswith(".text") for name in one) == kind.points
            assert ("temperature" in one) == (kind.temperature is not None)
            assert ("humidity" in one) == (kind.humidity is not None)
        assert (values[0]["name"], values[0]["temperature"]) == ("Freezer", -20)
        assert {data[0] for data in rig.cable.sent} == {2 if link == TCP else 1}
        assert not (hub.commands or rig.events or state.warning or state.last_error)


async def test_crc_framing_through_a_serial_server():
    async with polled(make_hub(serial_server=True), options={"framing": "crc"}) as (rig, _):
        assert {data[0] for data in rig.cable.sent} == {1}


@pytest.mark.parametrize("baud", [1200, 2400, 19200])
async def test_a_hundred_sensors_on_a_slow_line_never_flicker(baud):
    hub = make_hub(sensors=100, period="60s", battery_format="brackets")
    async with polled(hub, link=SERIAL, baud=baud) as (rig, state):
        assert all(state.get(f"sensor.{n}.io.1.text") for n in range(1, 101))
        seen = watch(rig)
        await asyncio.sleep(70_000 / baud)
        gone = hub.sensors[54].serial
        hub.delete_row(55)
        await until(lambda: gone not in serials(state).values(), within=300, step=1)
        await asyncio.sleep(100_000 / baud)
        lost = {name for name, value in seen if value is None}
        assert {name.split(".")[1] for name in lost} == {"55"}
        assert (state.counters.outages, state.counters.timeouts) == (0, 0)


async def test_a_silent_sensor_loses_its_readings_on_time_and_keeps_its_name():
    hub = make_hub()
    keys, options = {"poll": 40.0, "stale_after": 120.0}, {"sensor_timeout": "100s"}
    hub.sensors[0].silent = True
    async with polled(hub, keys=keys, options=options) as (_, state):
        ages = set()
        while state.get("sensor.1.temperature") is not None:
            ages.add(state.get("sensor.1.age"))
            await asyncio.sleep(0.1)
        assert 99 <= asyncio.get_running_loop().time() - hub.sensors[0].heard_at <= 101
        assert len(ages) > 95
        left = sensor(state, 1)
        assert left.keys() == {
            "serial",
            "name",
            "type",
            "row",
            "age",
            "online",
            "status",
            "io.1.unit",
        }
        assert (left["online"], left["status"]) == (0, Status.SILENT)
        assert list(state.alarms) == ["sensor.1.online"]
        hub.sensors[0].silent = False
        await until(lambda: state.get("sensor.1.temperature") == -20, within=46, step=1)
        assert not state.alarms


async def test_age_goes_on_when_the_hubs_count_has_run_out():
    hub = make_hub(period="1d")
    hub.sensors[0].heard_at -= 65525
    async with polled(hub) as (_, state):
        await asyncio.sleep(30)
        assert state.get("sensor.1.age") > 65550
        assert state.get("sensor.1.status") == Status.SILENT


async def test_a_reading_is_not_served_by_a_loop_that_was_held_up():
    hub = make_hub(period="1h")
    async with polled(hub, options={"sensor_timeout": "6s"}) as (_, state):
        asyncio.get_running_loop().stand_still(6)
        state.refresh()
        assert state.online
        assert state.get("sensor.1.temperature") is None


async def test_readings_go_when_only_their_request_fails():
    async with polled(make_hub(sensors=12)) as (rig, state):
        rig.cable.to_device = lambda data: [] if b"D1-10" in data else unharmed(data)
        await asyncio.sleep(18)
        assert sensor(state, 1) == {}
        assert state.get("sensor.11.online") == 1


async def test_a_change_of_unit_is_never_read_in_the_old_one():
    hub = make_hub()
    async with polled(hub) as (rig, state):
        seen, freezer = watch(rig), hub.sensors[0]

        def edit_just_before_readings(data):
            if b"D1-5" in data:
                freezer.model = freezer.model._replace(points=(Point("A0.0625,0,C,1", 0),))
                hub.setup_changed = "010130000000"
            return unharmed(data)

        rig.cable.to_device = edit_just_before_readings
        await until(lambda: state.get("sensor.1.io.1.unit") == "C")
        assert not [change for change in seen if change[0] == "sensor.1.temperature"]


async def test_a_rename_that_the_hub_does_not_stamp_is_found():
    hub = make_hub()
    async with polled(hub) as (_, state):
        hub.sensors[1].name = "Hall"
        await until(lambda: state.get("sensor.2.name") == "Hall", step=1)


@pytest.mark.parametrize("link", [TCP, SERIAL])
async def test_an_expired_login_is_renewed_without_a_gap(link):
    hub = make_hub(password="now", idle_timeout="3s")
    async with polled(hub, link=link, keys={"password": "now", "poll": 5.0}) as (rig, state):
        seen = watch(rig)
        await asyncio.sleep(30)
        assert sent(rig).count("LInow") > 3
        assert None not in [value for _, value in seen]
        assert state.online
        assert state.last_error is None


@pytest.mark.parametrize(
    ("password", "words", "logins"),
    [("wrong", "refuses the password", 2), (None, "give its `password`", 0), ("a,b", "commas", 0)],
)
async def test_a_failed_login_is_explained_and_not_hammered(password, words, logins):
    async with Rig(PROTOCOL, make_hub(password="now")) as rig:
        state = rig.add(password=password)
        await asyncio.sleep(50)
        assert not state.online
        assert words in state.last_error
        assert sum(text.startswith("LI") for text in sent(rig)) == logins
        assert "wrong," not in str([frame.text for frame in state.trace.frames])


async def test_a_damaged_login_reply_shows_no_password():
    async with Rig(PROTOCOL, make_hub(password="s3cret")) as rig:
        rig.cable.to_host = lambda data: unharmed(data.replace(b"LI", b"MI"))
        state = rig.add(password="s3cret")
        await asyncio.sleep(10)
        shown = str([state.last_error, *(frame.text for frame in state.trace.frames)])
        assert "LI***" in shown
        assert "s3cret" not in shown


async def test_a_late_reply_is_not_taken_for_the_next():
    hub = make_hub()
    async with polled(hub, link=SERIAL) as (rig, _):
        seen = watch(rig)

        def hold_one_back(data):
            if b"D1-5" not in data:
                return unharmed(data)
            rig.cable.restore()
            hub.sensors[0].counts[0] = 0
            return [(3.5, data)]

        hub.sensors[0].counts[0] = 1600
        rig.cable.to_host = hold_one_back
        await asyncio.sleep(12)
        assert [value for name, value in seen if name == "sensor.1.temperature"] == [0]


async def test_a_hundred_sensors_are_back_within_ten_seconds():
    hub = make_hub(sensors=100)
    async with polled(hub, link=SERIAL, baud=19200) as (rig, state):
        rig.cable.silence()
        assert await until(lambda: not state.online, step=0.1) <= 15.1
        await asyncio.sleep(60)
        hub.restart()
        rig.cable.restore()
        await until(lambda: state.online, within=10)
        assert all(state.get(f"sensor.{n}.io.1.text") for n in range(1, 101))


@pytest.mark.parametrize("seed", range(3))
async def test_a_bad_wire_gives_no_wrong_value(seed):
    chance = random.Random(seed)

    def harm(data):
        if len(data) < 2:
            return unharmed(data)
        at = chance.randrange(1, len(data))
        flipped = data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :]
        faults = [
            [],
            [(0, flipped)],
            [(3, data)],
            [(0, data)] * 2,
            [(0, data[:at]), (1, data[at:])],
        ]
        return chance.choice(faults) if chance.random() < 0.05 else unharmed(data)

    hub = make_hub(sensors=14)
    async with polled(hub, link=SERIAL, echo=seed == 0) as (rig, state):
        truth, seen = dict(state.values), watch(rig)
        rig.cable.to_host = rig.cable.to_device = harm
        await asyncio.sleep(400)
        moving = ("age", "clock", "clock.text", "battery")
        assert {
            c for c in seen if c[1] not in (None, truth[c[0]]) and not c[0].endswith(moving)
        } == set()
        assert state.counters.timeouts > 10
        assert not (hub.commands or rig.events)


async def test_new_log_records_are_events_once_each():
    hub = make_hub()
    now = hub.clock
    hub.log.clear()
    for earlier in range(3000, 0, -1):
        hub.set_clock(now - earlier * 4000)
        hub.record("50,1")
    hub.set_clock(now)
    async with polled(hub) as (rig, state):
        assert sum(text.startswith("ER") for text in sent(rig)) < 70
        for _ in range(25):
            hub.record("50,2")
        await asyncio.sleep(10)
        assert len(rig.events) == 25
        assert rig.events[0].startswith("sensor Server room in row 2: service button pressed")
        rig.cable.unplug()
        hub.restart()
        await until(lambda: not state.online, step=1)
        rig.cable.restore()
        await asyncio.sleep(20)
        assert [text[:15] for text in rig.events[25:]] == ["the hub started"]


async def test_events_go_on_after_the_log_is_cleared_and_the_clock_set_back():
    hub = make_hub()
    async with polled(hub) as (rig, _):
        hub.set_clock(hub.clock - 86400)
        await asyncio.sleep(10)
        assert rig.events == []
        hub.log.clear()
        hub.record("51,1")
        await asyncio.sleep(10)
        assert [text[:36] for text in rig.events] == ["sensor Freezer in row 1: gone silent"]


async def test_a_hub_that_gives_only_its_sensors_is_read():
    setup = "CSR1,1,0700000005B3F528,13Temperature(A0.1125,32.0000,degF,1)"
    hub = ScriptedHub({"IV": None, "S": "S,1,na,na", "CSR1": setup, "D1": "D1,F0100016FFF74.3"})
    async with polled(hub, link=TCP) as (_, state):
        await asyncio.sleep(60)
        assert state.get("sensor.1.temperature") == 23.5
        assert not state.has("hub.version")
