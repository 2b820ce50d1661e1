"""Polling each series of PDU."""

import asyncio

import pytest

from tests.protocols.racklink.support import (
    MODELS,
    SERIAL,
    label,
    nack,
    running,
    sent,
    tamper,
    times_asked,
)
from tests.support.virtual_time import until
from translator.config.mapping import load_mapping
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import Command, Frame, Nack, Sub
from translator.protocols.registry import PROTOCOLS

READ_SEQUENCE = {"options": {"read_sequence": True}}


def test_the_mapping_serves_every_field_on_both_sides():
    mapping, warnings = load_mapping("racklink", PROTOCOLS)
    assert not warnings
    served = {name for name, point in mapping.points.items() if point.snmp and point.modbus}
    assert served == {field.name for field in PROTOCOL.fields}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("cable", [{}, {"link": SERIAL, "baud": 9600, "echo": True}])
async def test_finds_out_the_series(model, cable):
    async with running({"model": model}, **cable) as rig:
        assert label(rig, "series") == model
        assert rig.state.get("outlet.count") == 8
        assert rig.state.get("outlet.3.name") == "Media server"
        assert label(rig, "outlet.8.state") == "on"
        assert not rig.state.has("outlet.9.state")
        assert rig.state.has("voltage.rms") == rig.state.has("epo") == (model != "select")
        assert rig.state.counters.timeouts == rig.state.counters.bad_replies == 0


@pytest.mark.parametrize("model", ["premium", "premium_plus"])
async def test_both_generations_give_the_same_values(model):
    async with running({"model": model, "always_on": [2]}, device=READ_SEQUENCE) as rig:
        expected = {
            "voltage.rms": 120,
            "voltage.peak": 170,
            "current.rms": 4.0,
            "current.peak": 6.4,
            "power": 432,
            "power_factor": 0.9,
            "energy": 10200.1,
            "temperature": 25,
            "thermal_load": 1474.0,
            "threshold.temperature.high": 40,
            "threshold.current.high": 15,
            "current.rating": 15,
            "outlet.1.controllable": 1,
            "outlet.2.controllable": 0,
            "outlet.1.cycle_time": 5,
            "outlet.8.energy_state": 1,
            "contact.count": 2,
            "contact.2.state": 0,
            "occupancy": 1,
            "sequence.state": 0,
            "log.count": 3,
            "ip_address": "192.0.2.60",
        }
        assert {name: rig.state.get(name) for name in expected} == expected


async def test_a_full_pdu_keeps_every_readable_field_and_is_never_changed():
    pdu = {"model": "premium_plus", "outlets": 16, "contacts": 8, "lively": True}
    async with running(pdu, device=READ_SEQUENCE, link=SERIAL, baud=9600) as rig:
        readable = {field.name for field in PROTOCOL.fields if field.readable}
        for _ in range(330):
            assert readable - set(rig.state.values) == set()
            await asyncio.sleep(1)
        assert not rig.simulator.commands
        assert (rig.simulator.logins, len(rig.pdu.log), rig.events) == (1, 3, [])
        sets = [frame.command for frame in sent(rig) if frame.sub == Sub.SET]
        assert sets == [Command.LOGIN, Command.REGISTER_CHANGES, Command.REGISTER_ALERTS]
        assert times_asked(rig, Command.MODEL) == 3


async def test_a_refused_command_is_left_alone():
    async with running({"model": "select"}) as rig:
        await asyncio.sleep(120)
        for command in (Command.POWER, Command.REGISTER_CHANGES, Command.ENERGY_STATE):
            assert times_asked(rig, command) == 2


async def test_one_refusal_does_not_cost_a_field():
    def prepare(rig):
        tamper(rig, Command.POWER, lambda frame: [nack(Nack.COMMAND)], times=1)

    async with running(prepare=prepare) as rig:
        assert rig.state.get("power") == 432


@pytest.mark.parametrize(
    "answer", [[], [nack(Nack.UNKNOWN)], [Frame(Command.POWER, Sub.RESPONSE, b"----")]]
)
async def test_only_the_value_whose_request_fails_goes_and_it_comes_back(answer):
    async with running() as rig:
        tamper(rig, Command.POWER, lambda frame: answer)
        await asyncio.sleep(90)
        assert rig.state.get("power") is None and rig.state.has("power")
        assert rig.state.get("voltage.rms") == 120 and rig.state.counters.outages == 0
        rig.cable.restore()
        await until(lambda: rig.state.get("power") == 432, within=10)


async def test_a_model_that_ignores_what_it_lacks_stays_online():
    def prepare(rig):
        tamper(rig, Command.NACK, lambda frame: [])

    async with running({"model": "select", "outlets": 4}, prepare=prepare) as rig:
        for _ in range(300):
            assert label(rig, "outlet.1.state") == "on"
            await asyncio.sleep(1)


async def test_energy_states_are_asked_singly_where_the_summary_is_refused():
    def prepare(rig):
        tamper(rig, Command.ENERGY_STATES, lambda frame: [nack(Nack.COMMAND)])
        rig.pdu.outlets[4].energy_state = b"S"

    async with running(prepare=prepare) as rig:
        await until(lambda: label(rig, "outlet.4.energy_state") == "standby", within=3)


async def test_a_change_at_the_panel_needs_no_poll():
    async with running(device={"poll": 60, "stale_after": 200}, link=SERIAL, baud=9600) as rig:
        await asyncio.sleep(25)
        rig.pdu.switch(3, False)
        rig.pdu.switch(1, True, Command.CONTACT)
        await asyncio.sleep(0.1)
        assert (label(rig, "outlet.3.state"), label(rig, "contact.1.state")) == ("off", "on")
        rig.pdu.set_epo(True)
        await asyncio.sleep(0.1)
        assert "epo" in rig.state.alarms
        await asyncio.sleep(120)
        assert len(rig.cable.connections) == 1


@pytest.mark.parametrize(
    ("name", "text"),
    [(b"a\xfd\xfe\xffz", "aýþÿz"), ("Küche".encode(), "Küche"), (b"Amp\0\0", "Amp"), (b"", "")],
)
async def test_names_with_any_bytes(name, text):
    async with running(prepare=lambda rig: setattr(rig.pdu.outlets[2], "name", name)) as rig:
        assert rig.state.get("outlet.2.name") == text


async def test_alarms_follow_readings_and_thresholds():
    async with running(prepare=lambda rig: setattr(rig.pdu, "voltage", 104)) as rig:
        assert set(rig.state.alarms) == {"alarm.under_voltage"}
        rig.pdu.voltage, rig.pdu.fahrenheit = 128, 105
        rig.pdu.stored[Command.SURGE_STATE] = b"\x02"
        await asyncio.sleep(3)
        assert set(rig.state.alarms) == {"alarm.over_temperature", "surge.state"}
        await rig.write("threshold.current.high", 3.9)
        assert "alarm.over_current" in rig.state.alarms
        tamper(rig, Command.RMS_CURRENT, lambda frame: [])
        await until(lambda: rig.state.get("current.rms") is None)
        assert rig.state.get("alarm.over_current") is None


async def test_a_smaller_pdu_in_its_place_loses_the_rows():
    async with running() as rig:
        del rig.pdu.outlets[8]
        rig.simulator.restart()
        await until(lambda: rig.state.get("outlet.count") == 7, within=5)
        await asyncio.sleep(5)
        assert not [
            name for name in PROTOCOL.fields.names() if ".8." in name and rig.state.has(name)
        ]
