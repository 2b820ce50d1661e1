"""Datagrams over loopback, which delivers them at once and so suits the virtual clock."""

import asyncio
import contextlib
import socket

import pytest

from tests.protocols.linkmanager.hubs import (
    PROTOCOL,
    SERIAL,
    TCP,
    make_hub,
    polled,
    sensor,
    serials,
    watch,
)
from tests.support.programs import free_port
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.linkmanager.fields import Status
from translator.protocols.linkmanager.packets import ACKNOWLEDGEMENT
from translator.protocols.linkmanager.simulator.datagrams import encode_datagram
from translator.protocols.linkmanager.simulator.sensors import Point

THERMOMETER = "C30000001B9D7628"
SLOW = {"poll": 60.0, "stale_after": 180.0}


def datagram(raw, count=1, **battery):
    return encode_datagram(raw, count=count, mac="00:00:5E:00:53:01", **battery)


def degrees(celsius, count=1, **battery):
    raw = bytes.fromhex("5428769D1B000000C3") + round(celsius * 16).to_bytes(2, signed=True)
    return datagram(raw, count, **battery)


async def send(port, data, source="127.0.0.1"):
    """Whether it was acknowledged."""
    with socket.socket(type=socket.SOCK_DGRAM) as sock:
        sock.bind((source, 0))
        sock.setblocking(False)
        sock.sendto(data, ("127.0.0.1", port))
        for _ in range(10):
            await asyncio.sleep(0.001)
        with contextlib.suppress(BlockingIOError):
            return sock.recv(100) == ACKNOWLEDGEMENT
        return False


@contextlib.asynccontextmanager
async def listening(state_dir=None, port=None, **options):
    port = port or free_port()
    link = f"udp://127.0.0.1:{port}"
    async with Rig(PROTOCOL, make_hub(period="1d"), link=link, state_dir=state_dir) as rig:
        state = rig.add(stale_after=400.0, options={"accept_from": "127.0.0.1", **options})
        await asyncio.sleep(0.1)
        yield rig, state, port


async def test_a_packet_becomes_a_sensor():
    async with listening(sensor_names={THERMOMETER: "Lab"}) as (_, state, port):
        assert not state.online
        assert await send(port, degrees(21.5, sent=950, most=1000, period=3600))
        assert sensor(state, 1) == {
            "serial": THERMOMETER,
            "name": "Lab",
            "type": 1,
            "online": 1,
            "status": Status.OK,
            "age": 0,
            "service": 0,
            "temperature": 21.5,
            "io.1.value": 21.5,
            "io.1.text": "21.5",
            "io.1.unit": "degC",
            "battery": 5,
            "battery_low": 1,
            "battery_runtime": 2,
        }
        assert list(state.alarms) == ["sensor.1.battery_low"]


async def test_one_door_is_one_sensor_and_an_unknown_type_is_raw():
    async with listening() as (_, state, port):
        for raw in ("11301020024F0C00295602", "10301020014F0C00295602", "990000000401020304050A"):
            await send(port, datagram(bytes.fromhex(raw)))
        assert serials(state) == {1: "0000000030102000", 2: "0000000000000004"}
        assert (state.get("sensor.1.io.1.text"), state.get("sensor.1.service")) == ("Open", 1)
        assert (state.get("sensor.2.type"), state.get("sensor.2.raw")) == (0, raw)
        assert "sensor 2: its packets are of type 99" in state.warning


async def test_age_moves_and_readings_go_on_time():
    async with listening(sensor_timeout="100s") as (_, state, port):
        await send(port, degrees(4))
        await asyncio.sleep(99.9)
        assert (state.get("sensor.1.temperature"), state.get("sensor.1.online")) == (4, 1)
        assert state.get("sensor.1.age") in (98, 99)
        await asyncio.sleep(0.2)
        assert (state.get("sensor.1.temperature"), state.get("sensor.1.online")) == (None, 0)
        await until(lambda: not state.online, within=301, step=1)
        assert await send(port, datagram(None))
        assert (state.get("sensor.1.name"), state.get("sensor.1.online")) == (THERMOMETER, 0)
        assert state.get("sensor.1.temperature") is None


async def test_repeated_and_overtaken_datagrams_are_acknowledged_and_ignored():
    async with listening() as (_, state, port):
        await send(port, degrees(1, count=65535))
        await send(port, degrees(2, count=1))
        assert await send(port, degrees(3, count=0))
        for _ in range(20):
            await asyncio.sleep(5)
            assert await send(port, degrees(1, count=65535))
        assert (state.get("sensor.1.temperature"), state.get("sensor.1.age") // 5) in (
            (2, 19),
            (2, 20),
        )
        await send(port, degrees(5, count=0))  # the sensor has restarted
        assert state.get("sensor.1.temperature") == 5


async def test_corrupt_and_foreign_datagrams_count_for_nothing():
    good = degrees(21.5)
    async with listening() as (_, state, port):
        for data in (b"", b"hello", ACKNOWLEDGEMENT, good[:62], good.replace(b"0158", b"0159")):
            assert not await send(port, data)
        assert not await send(port, good, source="127.0.0.2")
        await asyncio.sleep(2)
        assert (state.online, state.last_reply, state.counters.bad_replies) == (False, None, 2)
        assert "whether accept_from should hold 127.0.0.2" in state.last_error


async def test_devices_share_a_port():
    async with listening() as (rig, first, port):
        second = rig.add("other", stale_after=400.0, options={"accept_from": "127.0.0.2"})
        await asyncio.sleep(0.1)
        await send(port, degrees(1))
        await send(port, degrees(2), source="127.0.0.2")
        assert [state.get("sensor.1.temperature") for state in (first, second)] == [1, 2]


async def test_a_sensor_that_dies_during_a_restart_is_missed(tmp_path):
    async with listening(tmp_path) as (_, _, port):
        await send(port, degrees(1))
    async with listening(tmp_path, port, sensor_timeout="60s") as (_, state, port):
        await send(port, datagram(None))
        assert sensor(state, 1) == {"serial": THERMOMETER, "name": THERMOMETER, "type": 1}
        await asyncio.sleep(60)
        assert list(state.alarms) == ["sensor.1.online"]


async def test_a_flood_of_serial_numbers_is_bounded():
    async with listening() as (rig, state, port):
        for serial in range(350):
            await send(port, datagram(b"\x54" + serial.to_bytes(10, "little")))
        assert len(serials(state)) == 100
        assert len(rig.drivers["dev"].sensors.by_serial) == 300
        assert "all 100 sensor numbers are taken" in state.warning


async def test_a_port_in_use_is_explained_and_tried_again():
    with socket.socket(type=socket.SOCK_DGRAM) as holder:
        holder.bind(("127.0.0.1", port := free_port()))
        async with listening(port=port) as (_, state, port):
            assert "the port is in use" in state.last_error
            holder.close()
            await asyncio.sleep(4)
            assert await send(port, degrees(1))
            assert state.online


@pytest.mark.parametrize("link", [TCP, SERIAL])
async def test_push_gives_readings_at_once_in_the_hubs_units(link):
    push = f"udp://127.0.0.1:{(port := free_port())}"
    hub = make_hub(push=push, period="1d")
    freezer, room, door, fridge, tanks = hub.sensors
    freezer.model = freezer.model._replace(points=(Point("A0.1125,32.9,degF,1", 0),))
    async with polled(hub, link=link, keys=SLOW, options={"push": push}) as (rig, state):
        freezer.counts, room.counts, tanks.counts = [160], [2048, 1639], [8000, 16000]
        door.counts, fridge.counts = [1, 7, 8], [1, 9, 80]
        for one in hub.sensors[:4]:
            hub.report(one)
        requests = len(rig.cable.sent)
        await asyncio.sleep(0.1)
        assert len(rig.cable.sent) == requests
        assert [state.get(f"sensor.{n}.temperature") for n in (1, 2, 4)] == [10.5, 10, 5]
        assert (state.get("sensor.1.io.1.text"), state.get("sensor.3.io.3.value")) == ("50.9", 8)
        seen = watch(rig)
        hub.report(tanks)  # how the hub scales these is its own affair, so it is asked
        await asyncio.sleep(0.5)
        assert state.get("sensor.5.io.1.value") == 24.4
        assert {name.split(".")[1] for name, _ in seen if not name.endswith("age")} == {"5"}
        assert not await send(port, datagram(freezer.packet()), source="127.0.0.2")
        assert await send(port, degrees(1))  # not in the hub's table
        assert len(serials(state)) == 5


async def test_a_row_that_was_asked_for_before_a_packet_does_not_undo_it():
    hub, port = make_hub(period="1d"), free_port()
    hub.sensors[0].serial = THERMOMETER
    async with polled(hub, keys=SLOW, options={"push": f"udp://127.0.0.1:{port}"}) as (rig, state):
        rig.cable.to_host = lambda data: [(1 if b"D1-5" in data else 0, data)]
        await until(lambda: b"D1-5" in rig.cable.sent[-1], within=70, step=0.1)
        await send(port, degrees(3))
        await asyncio.sleep(10)
        assert state.get("sensor.1.temperature") == 3
        await asyncio.sleep(60)
        assert state.get("sensor.1.temperature") == -20


async def test_a_held_packet_does_not_end_a_silence():
    push = f"udp://127.0.0.1:{free_port()}"
    hub = make_hub(sensors=0, push=push, held_packet=True)
    async with polled(hub, options={"push": push}) as (rig, state):
        seen = watch(rig)
        await asyncio.sleep(30)
        assert rig.drivers["dev"].sensors.by_serial[hub.held.serial].last_packet
        assert {name for name, _ in seen if name.startswith("sensor")} <= {
            f"sensor.1.{name}" for name in ("age", "battery_runtime")
        }
        assert (state.get("sensor.1.age") > 7200, state.get("sensor.1.online")) == (True, 0)


async def test_a_row_read_after_a_held_packet_decides_for_good():
    hub, port = make_hub(period="1d"), free_port()
    hub.sensors[0].serial = THERMOMETER
    hub.sensors[0].heard_at -= 600
    async with polled(hub, options={"push": f"udp://127.0.0.1:{port}"}) as (rig, state):
        seen = watch(rig)
        for count in range(10):
            await send(port, degrees(3, count))
            await asyncio.sleep(5)
        assert [value for name, value in seen if name == "sensor.1.temperature"] == [3, -20]
        assert state.get("sensor.1.age") > 645


async def test_a_held_packet_is_no_news_for_being_counted_anew():
    async with listening() as (_, state, port):
        for count in range(20):
            await send(port, degrees(3, count, sent=77))
            await asyncio.sleep(5)
        assert state.get("sensor.1.age") >= 99


@pytest.mark.parametrize("codes", [{}, {5: {"scale": 1, "unit": "psi"}}])
async def test_an_unknown_unit_code_is_named_with_the_key_that_cures_it(codes):
    async with listening(unit_codes=codes) as (_, state, port):
        await send(port, datagram(make_hub(odd_units=True, period="1d").sensors[-1].packet()))
        assert state.get("sensor.1.io.1.value") == (2048 if codes else None)
        cause = "its unit code 5 is not known: add it to `unit_codes`"
        assert state.warning is None if codes else cause in state.warning


async def test_packets_give_both_probes_and_no_failed_one():
    hub = make_hub(sensors=0, two_probes=True, failed_probe=True, period="1d")
    async with listening() as (_, state, port):
        for one in hub.sensors:
            await send(port, datagram(one.packet()))
        probes = (state.get("sensor.1.temperature"), state.get("sensor.1.probe2.temperature"))
        assert probes == pytest.approx((4, -20), abs=0.1)
        assert {"temperature", "io.1.value", "io.1.text"}.isdisjoint(sensor(state, 2))
        assert "failed probe" in state.warning


async def test_a_replacement_takes_over_once_the_silence_of_its_namesake_is_an_alarm():
    new = datagram(bytes.fromhex("5428769D1B000000C40010"))
    names = {THERMOMETER: "Lab", "C40000001B9D7628": "Lab"}
    async with listening(sensor_names=names, sensor_timeout="60s") as (_, state, port):
        await send(port, degrees(4))
        await asyncio.sleep(30)
        await send(port, new)
        assert list(serials(state)) == [1, 2]
        await asyncio.sleep(32)
        assert (serials(state), state.get("sensor.1.temperature")) == ({1: "C40000001B9D7628"}, 1)
        assert not state.alarm_states.standing


async def test_numbers_follow_a_listening_device_that_is_renamed(tmp_path):
    async with listening(tmp_path, sensors={THERMOMETER: "7"}) as (_, _, port):
        await send(port, degrees(1))
    link = f"udp://127.0.0.1:{port}"
    async with Rig(PROTOCOL, make_hub(period="1d"), link=link, state_dir=tmp_path) as rig:
        state = rig.add("renamed", options={"accept_from": "127.0.0.1"})
        await asyncio.sleep(0.1)
        await send(port, degrees(1))
        assert serials(state) == {7: THERMOMETER}


async def test_a_datagrams_bytes_go_to_the_trace_even_if_it_is_damaged():
    async with listening() as (_, state, port):
        state.trace.raw_received = (raw := []).append
        await send(port, degrees(1)[:40])
        assert raw == [degrees(1)[:40]]


async def test_a_battery_figure_that_packets_no_longer_give_becomes_unknown():
    async with listening(sensor_timeout="60s") as (_, state, port):
        await send(port, degrees(1, sent=100, most=1000))
        for count, battery_low in ((2, 0), (3, None)):
            await asyncio.sleep(40)
            await send(port, degrees(1, count))
            assert (state.get("sensor.1.battery_low"), state.get("sensor.1.age")) == (
                battery_low,
                0,
            )
