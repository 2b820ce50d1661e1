"""Sensors that go, their replacements, and hubs that are renamed or swapped."""

import asyncio
import json
import logging
import shutil
from pathlib import Path

import pytest

from tests.protocols.linkmanager.hubs import (
    PROTOCOL,
    SERIAL,
    announcements,
    make_hub,
    missing,
    polled,
    sensor,
    serials,
)
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.linkmanager.simulator.sensors import MODELS

RELEASED_FILE = Path(__file__).with_name("sensors-released.json")
"""As the first release wrote it, for five sensors of which the second was then deleted."""
OTHER_MAC = "00:00:5E:00:53:99"


def offline(*numbers):
    return {f"sensor.{n}.online" for n in numbers}


def other_hub():
    hub = make_hub(sensors=0, mac=OTHER_MAC)
    for n in range(3):
        hub.add_sensor().serial = f"{0xBEEF00 + n:016X}"
    return hub


async def test_an_emptied_table_leaves_each_sensor_an_alarm_also_after_a_restart(tmp_path):
    hub = make_hub(empty_after="10s")
    hub.sensors[0].silent, hub.sensors[0].heard_at = True, hub.sensors[0].heard_at - 7200
    async with polled(hub, state_dir=tmp_path) as (rig, state):
        told = announcements(rig)
        await asyncio.sleep(120)
        assert (missing(state), set(state.alarms)) == ([1, 2, 3, 4, 5], offline(1, 2, 3, 4, 5))
        assert (state.get("sensor.2.online"), state.get("sensor.2.humidity")) == (0, None)
        assert len(told) == 4
        assert all(text.startswith("alarm raised") for text in told)
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert set(state.alarms) == offline(1, 2, 3, 4, 5)
        assert (state.get("sensor.1.name"), state.get("sensor.1.type")) == ("Freezer", 1)
        hub.sensors = make_hub(period="1d").sensors[::-1]
        await until(lambda: not state.alarms)
        assert (state.get("sensor.1.temperature"), state.get("sensor.1.row")) == (-20, 5)


async def test_ignoring_a_missing_sensor_ends_its_alarm_aloud(tmp_path):
    hub = make_hub()
    gone = hub.sensors[1].serial
    async with polled(hub, state_dir=tmp_path) as (_, state):
        hub.delete_row(2)
        await until(lambda: state.alarms)
        memory = state.alarm_states.memory()
    async with Rig(PROTOCOL, hub, state_dir=tmp_path) as rig:
        state, told = rig.add(options={"sensors": {gone: "ignore"}}), announcements(rig)
        state.alarm_states.restore(memory)
        await asyncio.sleep(40)
        assert len(told) == 1
        assert told[0].startswith("alarm cleared: Server room")
        assert told[0].endswith("(it is now ignored)")
        assert (state.alarm_states.count, state.has("sensor.2.online")) == (0, False)


@pytest.mark.parametrize(("row", "number"), [(1, 40), (2, 1)])
async def test_a_renumbered_sensor_s_alarm_is_not_cleared_by_another_sensor(tmp_path, row, number):
    hub = make_hub()
    freezer = hub.sensors[0]
    freezer.silent, freezer.heard_at = True, freezer.heard_at - 7200
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert set(state.alarms) == offline(1)
        memory = state.alarm_states.memory()
    async with Rig(PROTOCOL, hub, state_dir=tmp_path) as rig:
        pins = {hub.sensors[row - 1].serial: str(number)}
        state, told = rig.add(options={"sensors": pins}), announcements(rig)
        state.alarm_states.restore(memory)
        await asyncio.sleep(40)
        text = "Freezer: the sensor gives no readings"
        assert sorted(told) == [
            f"alarm cleared: {text} (the sensor now has another number)",
            f"alarm raised: {text}",
        ]
        assert set(state.alarms) == offline(40 if row == 1 else 2)
        assert (len(serials(state)), state.get(f"sensor.{number}.serial")) == (5, *pins)


async def test_a_sensor_is_not_called_missing_while_a_row_cannot_be_read():
    hub = make_hub()
    async with polled(hub) as (_, state):
        hub.refused.add("CSR2")
        await asyncio.sleep(40)
        assert (missing(state), state.get("sensor.2.online")) == ([], None)
        assert state.alarm_states.count is None
        assert "row 2 is not served" in state.warning


@pytest.mark.parametrize("wait", [0, 20])
async def test_a_replacement_takes_over_by_name(caplog, wait):
    caplog.set_level(logging.INFO)
    hub = make_hub()
    old = hub.sensors[0].serial
    async with polled(hub) as (_, state):
        hub.delete_row(1)
        await asyncio.sleep(wait)
        new = hub.add_sensor(MODELS[0])
        new.counts = [-400]
        await asyncio.sleep(20)
        assert (state.get("sensor.1.serial"), state.get("sensor.1.temperature")) == (
            new.serial,
            -25,
        )
        assert (len(serials(state)), state.alarm_states.count) == (5, 0)
        assert f"{new.serial} takes over number 1 (Freezer) from {old}" in caplog.text


async def test_a_replacement_made_while_the_gateway_was_down_takes_over(tmp_path):
    hub = make_hub(sensors=25)
    async with polled(hub, state_dir=tmp_path):
        pass
    new = hub.replace_row(3)
    hub.sensors.insert(0, hub.sensors.pop())
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert (serials(state)[3], len(serials(state)), missing(state)) == (new.serial, 25, [])


async def test_a_replacement_takes_over_when_all_numbers_are_taken():
    hub = make_hub(sensors=100, replace_after="5s", period="60s")
    async with polled(hub) as (_, state):
        await asyncio.sleep(10)
        assert (state.get("sensor.1.serial"), state.warning) == (hub.sensors[-1].serial, None)


@pytest.mark.parametrize("steps", ["add rename delete", "add delete rename", "delete add rename"])
async def test_a_replacement_takes_over_in_whatever_order_it_is_set_up(steps):
    hub = make_hub()
    async with polled(hub) as (_, state):
        for step in steps.split():
            await asyncio.sleep(10)
            if step == "add":
                new = hub.add_sensor(MODELS[0]._replace(name="6Temperature"))
            elif step == "rename":
                new.name, hub.setup_changed = "Freezer", "010130000000"
            else:
                hub.delete_row(1)
        await asyncio.sleep(10)
        assert (state.get("sensor.1.serial"), sorted(serials(state))) == (
            new.serial,
            [1, 2, 3, 4, 5],
        )
        assert (sensor(state, 6), state.alarm_states.count) == ({}, 0)


@pytest.mark.parametrize("why", ["other type", "two newcomers", "a namesake", "pinned"])
async def test_a_doubtful_replacement_takes_nothing_over(why):
    hub = make_hub()
    old = hub.sensors[0].serial
    if why == "a namesake":
        hub.sensors[3].name = "Freezer"
    async with polled(hub, options={"sensors": {old: "1"} if why == "pinned" else {}}) as (
        _,
        state,
    ):
        hub.delete_row(1)
        for _ in range(2 if why == "two newcomers" else 1):
            hub.add_sensor(MODELS[12 if why == "other type" else 0]).name = "Freezer"
        await asyncio.sleep(20)
        assert (state.get("sensor.1.serial"), missing(state)) == (old, [1])
        assert state.get("sensor.6.online") == 1


async def test_a_sensor_that_always_had_the_same_name_is_no_replacement():
    hub = make_hub(sensors=0)
    kept = [hub.add_sensor(MODELS[0]) for _ in range(2)][1]
    async with polled(hub) as (_, state):
        hub.delete_row(1)
        await asyncio.sleep(20)
        assert (serials(state), missing(state)) == ({2: kept.serial}, [1])


async def test_an_alarm_that_the_replacement_cannot_have_ends():
    hub = make_hub()
    hub.sensors[0].transmissions = 990_000
    async with polled(hub) as (rig, state):
        told = announcements(rig)
        assert list(state.alarms) == ["sensor.1.battery_low"]
        new = hub.replace_row(1)
        new.data = lambda _, data=new.data: data("none")
        await asyncio.sleep(40)
        assert state.alarm_states.count == 0
        assert any(text.endswith("(another unit has taken its place)") for text in told)


async def test_a_released_file_opens_whole_and_keeps_its_form(tmp_path):
    shutil.copy(RELEASED_FILE, tmp_path / "sensors-dev.json")
    released = json.loads(RELEASED_FILE.read_text())
    hub = make_hub()
    hub.delete_row(2)
    async with polled(hub, state_dir=tmp_path) as (_, state):
        served = {state.get(f"sensor.{n}.serial"): n for n in range(1, 6)}
        assert (served, missing(state)) == (released["sensors"], [2])
    assert json.loads((tmp_path / "sensors-dev.json").read_text()).items() >= released.items()


@pytest.mark.parametrize("link", [{}, {"link": SERIAL}])
async def test_numbers_follow_a_renamed_device_and_back(tmp_path, link):
    hub = make_hub()
    async with polled(hub, state_dir=tmp_path) as (_, state):
        expected = serials(state)
    hub.delete_row(2)
    del expected[2]
    async with polled(hub, name="kitchen", state_dir=tmp_path, **link) as (_, state):
        assert (serials(state), missing(state)) == (expected, [2])
        for number in (6, 7):
            expected[number] = hub.add_sensor().serial
            await asyncio.sleep(10)
    hub.sensors.reverse()
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert (serials(state), missing(state)) == (expected, [2])


async def test_two_devices_may_swap_their_names(tmp_path):
    hubs, expected = [make_hub(), other_hub()], []
    for name, hub in zip("ab", hubs, strict=True):
        async with polled(hub, name=name, state_dir=tmp_path) as (_, state):
            expected.append(serials(state))
        hub.sensors.reverse()
    for name, hub, numbers in zip("ba", hubs, expected, strict=True):
        async with polled(hub, name=name, state_dir=tmp_path) as (_, state):
            assert (serials(state), missing(state)) == (numbers, [])


async def test_a_spare_hub_does_not_bring_the_numbers_of_its_earlier_place(tmp_path):
    hub, spare = make_hub(), other_hub()
    async with polled(spare, name="elsewhere", state_dir=tmp_path):
        pass
    async with polled(hub, state_dir=tmp_path) as (_, state):
        expected = serials(state)
    spare.sensors = hub.sensors[::-1]
    async with polled(spare, state_dir=tmp_path) as (_, state):
        assert (serials(state), missing(state)) == (expected, [])


async def test_deleting_the_file_still_numbers_afresh(tmp_path):
    hub = make_hub()
    async with polled(hub, state_dir=tmp_path):
        hub.delete_row(1)
    (tmp_path / "sensors-dev.json").unlink()
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert (sorted(serials(state)), missing(state)) == ([1, 2, 3, 4], [])


@pytest.mark.parametrize("link", [{}, {"link": SERIAL}])
async def test_a_swapped_hub_is_noticed_at_once_and_its_sensors_keep_their_numbers(link):
    hub = make_hub(swap_after="10s")
    async with polled(hub, **link) as (rig, state):
        expected = serials(state)
        await until(lambda: hub.mac != hub.options.mac)
        hub.sensors.reverse()
        del hub.sensors[0], expected[5]
        await until(lambda: state.get("hub.mac") == hub.mac, within=5)
        await asyncio.sleep(5)
        assert (serials(state), missing(state), state.alarm_states.unit) == (expected, [5], hub.mac)
        assert (state.get("hub.version"), state.get("hub.power_ups")) == ("2.1", 2)
        assert "another hub answers now" in str(rig.events)


async def test_a_swapped_hub_clears_no_alarm_of_a_sensor():
    async with polled(make_hub(alarm_states=True, swap_after="10s")) as (rig, state):
        active, told = set(state.alarms), announcements(rig)
        await asyncio.sleep(30)
        assert state.get("hub.mac") != rig.cable.simulator.options.mac
        assert (len(active), set(state.alarms), told) == (6, active, [])
