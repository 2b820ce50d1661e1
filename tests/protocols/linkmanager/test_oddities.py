"""Hubs and sensors that differ from the usual."""

import asyncio

import pytest

from tests.protocols.linkmanager.hubs import (
    PROTOCOL,
    SERIAL,
    TCP,
    ScriptedHub,
    announcements,
    make_hub,
    missing,
    polled,
    sensor,
    sent,
    watch,
)
from tests.support.rig import Rig, unharmed
from tests.support.virtual_time import until
from translator.config.names import find_fields
from translator.protocols.linkmanager.codec import Frame

COUNTS = {"hub.power_ups", "hub.resets.hardware", "hub.resets.software", "hub.resets.watchdog"}
LOST = {
    "IV": {"hub.version"},
    "CDR": {"hub.mac", "hub.label"},
    "IP": {"hub.address"},
    "IC": COUNTS,
    "EU": {"hub.log.used", "hub.log.size", "hub.log.usage"},
    "AR": {"hub.auto_add"},
    "CCR": {"hub.clock", "hub.clock.text", "hub.clock.synchronized"},
    "S": {"hub.sensor_count"},
    "ER": set(),
}


async def lost_and_warning(**oddity):
    """What a hub with this oddity does not give, once it is steady."""
    async with polled(make_hub(sensors=12)) as (_, state):
        usual = set(state.values)
    async with polled(make_hub(sensors=12, **oddity)) as (rig, state):
        await asyncio.sleep(15)
        seen = watch(rig)
        await asyncio.sleep(45)
        assert None not in [value for _, value in seen]
        assert state.counters.outages == 0
        return usual - state.values.keys(), state.warning


@pytest.mark.parametrize("oddity", ["ignores", "refuses"])
@pytest.mark.parametrize("command", LOST)
async def test_one_request_that_fails_loses_only_its_values(oddity, command):
    lost, warning = await lost_and_warning(**{oddity: command})
    assert lost == LOST[command]
    assert command in warning


@pytest.mark.parametrize(
    ("oddity", "expected", "words"),
    [
        ({"ignores": "VE,UQ"}, set(), None),
        ({"refuses": "D1-10"}, set(), None),
        ({"garbles": "IC"}, {"hub.resets.watchdog"}, "the hub answers IC with"),
        ({"garbles": "CCR"}, {"hub.clock.synchronized"}, "the hub answers CCR with"),
        ({"garbles": "EU"}, {"hub.log.size", "hub.log.usage"}, "the hub answers EU with"),
        ({"garbles": "D11-12"}, {"sensor.12"}, "row 12 is not served"),
        ({"refuses": "CSR10"}, {"sensor.10"}, "row 10 is not served"),
        ({"ignores": "CSR10"}, {"sensor.10"}, "row 10 is not served"),
        ({"ignores": "CSR3"}, {"sensor.3"}, "row 3 is not served"),
    ],
)
async def test_one_field_or_row_that_fails_is_lost_alone(oddity, expected, words):
    lost, warning = await lost_and_warning(**oddity)
    assert {".".join(n.split(".")[:2]) if n.startswith("sensor") else n for n in lost} == expected
    assert words in warning if words else warning is None


@pytest.mark.parametrize("command", ["IV", "S", "CSR3", "EU"])
async def test_a_request_that_works_again_is_served_again(command):
    hub = make_hub(ignores=command)
    async with polled(hub) as (_, state):
        await asyncio.sleep(60)
        hub.ignored.clear()
        await until(lambda: state.warning is None, within=60, step=1)
        assert all(map(state.get, ["hub.version", "hub.sensor_count", "hub.log.size"]))
        await until(lambda: state.get("sensor.3.online"), within=5)


async def test_a_request_that_is_known_to_be_ignored_is_tried_once_after_an_outage():
    async with polled(make_hub(ignores="EU")) as (rig, state):
        rig.cable.unplug()
        await until(lambda: not state.online)
        rig.cable.sent.clear()
        rig.cable.restore()
        await until(lambda: state.online)
        assert sent(rig).count("EU") == 1


async def test_without_a_status_changes_to_the_table_are_still_followed():
    hub = make_hub(refuses="S")
    async with polled(hub) as (_, state):
        await until(lambda: state.get("sensor.5.online"))
        hub.delete_row(2)
        await until(lambda: missing(state) == [2], within=10)
        assert (state.get("sensor.4.name"), state.get("sensor.4.row")) == ("Fridge", 3)


async def test_a_command_that_the_hub_does_not_know_is_named():
    async with polled(ScriptedHub({"S": "S,0,na,na", "AR": "AR,F"})) as (_, state):
        assert state.warning.endswith("the hub does not know CCR, CDR, ER, EU, IC, IP")


@pytest.mark.parametrize("read", ["CSR", "CDR", "CCR", "AR", "ER", "EU"])
async def test_no_remains_of_a_read_become_a_command(read):
    for kept in range(1, len(read) + 1):
        hub = make_hub(lax=True)
        async with polled(hub, link=SERIAL, options={"framing": "plain"}) as (rig, state):

            def cut(data, kept=kept):
                if not data[1:].startswith(read.encode()):
                    return unharmed(data)
                rig.cable.restore()
                return [(0, data[: 1 + kept])]

            rig.cable.to_device = cut
            await until(lambda: rig.cable.to_device is unharmed, within=40, step=0.1)
            first = len(rig.cable.sent)
            await asyncio.sleep(15)
            assert rig.cable.sent[first].startswith(b"|")
            assert (list(hub.commands), state.get("sensor.1.temperature")) == ([], -20)


async def test_polling_sends_only_the_manuals_reads():
    async with polled(make_hub(password="now"), keys={"password": "now"}) as (rig, _):
        await asyncio.sleep(60)
        reads = {"S", "D", "CSR", "CDR", "CCR", "AR", "IV", "IP", "IC", "EU", "ER"}
        assert {text.rstrip("0123456789-") for text in sent(rig)} == reads | {"VE", "UQ", "LInow"}


@pytest.mark.parametrize(
    ("harm", "words"),
    [
        (lambda data: b"", "nothing came: check the power, the cable, `baud` and `framing`"),
        (lambda data: bytes(byte | 0x80 for byte in data), "bytes came, but no reply among them"),
        (lambda data: Frame(data[1:-5].decode()).encode(), "check `baud`, `parity` and `framing`"),
        (lambda data: data.replace(b",", b"."), "a damaged reply"),
    ],
)
async def test_an_offline_message_says_what_was_seen(harm, words):
    async with Rig(PROTOCOL, make_hub(), link=SERIAL) as rig:
        rig.cable.to_host = lambda data: [(0, harm(data))] if harm(data) else []
        state = rig.add()
        await asyncio.sleep(30)
        assert words in state.last_error
        assert ("cable" in state.last_error) == ("nothing came" in words)


async def test_the_sensors_own_alarm_states_are_alarms_in_plain_words():
    hub = make_hub(sensors=0, alarm_states=True)
    async with polled(hub, link=TCP) as (rig, state):
        texts = {alarm.field: alarm.text for alarm in state.alarm_states.listed()}
        assert texts.pop("sensor.2.battery_low").startswith("Entrance: ")
        assert texts.pop("sensor.3.battery_low").startswith("Reader: ")
        assert texts == {
            "sensor.1.alarm": "Vaccines: the sensor reports an alarm",
            "sensor.1.alarm2": "Vaccines: the sensor reports a second alarm",
            "sensor.3.tamper": "Reader: the sensor has been tampered with",
            "sensor.3.held_open": "Reader: the door is held open",
        }
        told = announcements(rig)
        for one in hub.sensors:
            one.counts = [point.usual for point in one.model.points]
        hub.sensors[1].counts[0] = 2
        await asyncio.sleep(5)
        assert list(state.alarms) == ["sensor.2.power_alarm"]
        assert sum(text.startswith("alarm cleared") for text in told) == 6


@pytest.mark.parametrize(
    ("states", "shown", "alarm"),
    [
        ("Fine,Warm", "Warm", 1),
        ("Fine,Warm", "Fine", 0),
        ("Alarm,OK", "ALARM", 1),
        ("Alarm,OK", "OK", 0),
        ("OK,Alarm", "Oops", None),
    ],
)
async def test_an_alarm_state_counts_whatever_it_was_renamed_to(states, shown, alarm):
    setup = f"CSR1,16,B77F3,T(S{states},0)(SOK,Alarm,0)(A0.1125,32.0000,F,1,0,0)(DT,0)"
    data = f"D1,F1600005FFF{shown}|FOK|F41.0|FAB"
    async with polled(ScriptedHub({"S": "S,1,na,na", "CSR1": setup, "D1": data})) as (_, state):
        assert (state.get("sensor.1.alarm"), state.get("sensor.1.alarm2")) == (alarm, 0)
        assert ("its setup has no state 'Oops'" in state.warning) == (alarm is None)


async def test_a_second_probe_is_a_temperature_that_a_pattern_of_limits_covers():
    async with polled(make_hub(sensors=0, two_probes=True)) as (_, state):
        probes = (state.get("sensor.1.temperature"), state.get("sensor.1.probe2.temperature"))
        assert probes == (4, -20)
    second = PROTOCOL.fields["sensor.1.probe2.temperature"]
    assert (second.unit, second.sensor) == ("degC", True)
    assert second in find_fields("sensor.*.temperature", PROTOCOL.fields)


async def test_a_unit_that_cannot_be_told_is_named():
    async with polled(make_hub(sensors=0, odd_units=True)) as (_, state):
        assert state.warning.startswith("cannot read sensor.1.temperature (Kiln): its unit 'raw'")


@pytest.mark.parametrize("point", ["A0.1125,32,degF,1", "A0.0625,0,C,1", "A0.0549,-40,F,1"])
async def test_a_failed_probe_is_unknown_in_any_scale_until_it_is_repaired(point):
    hub = make_hub(sensors=0, failed_probe=True)
    (probe,) = hub.sensors
    probe.model = probe.model._replace(points=(probe.model.points[0]._replace(setup=point),))
    async with polled(hub) as (_, state):
        assert {"temperature", "io.1.value", "io.1.text"}.isdisjoint(sensor(state, 1))
        assert "failed probe" in state.warning
        probe.has_failed_probe = False
        await until(lambda: state.get("sensor.1.temperature") and state.warning is None)


async def test_each_sensor_may_have_a_timeout_of_its_own():
    hub = make_hub(period="1d")
    timeouts = {"default": "60s", "2": "20s", "3": "20s", hub.sensors[2].serial: "40s"}
    async with polled(hub, options={"sensor_timeout": timeouts}) as (_, state):
        for silent in ([], [2], [2, 3], [1, 2, 3, 4, 5]):
            await asyncio.sleep(10)
            assert [n for n in range(1, 6) if not state.get(f"sensor.{n}.online")] == silent
            await asyncio.sleep(10)
