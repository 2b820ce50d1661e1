"""A sensor's number belongs to its serial number."""

import asyncio
import json

import pytest

from tests.protocols.linkmanager.hubs import make_hub, missing, polled, sensor, serials, watch
from tests.support.rig import unharmed
from tests.support.virtual_time import until
from translator.protocols.linkmanager.simulator.sensors import MODELS


def thermometers(count):
    """All alike but for their readings: sensor n is at n degrees."""
    hub = make_hub(sensors=0)
    for n in range(1, count + 1):
        hub.add_sensor(MODELS[0]).counts[0] = 16 * n
    return hub


def by_row(hub):
    return {row: one.serial for row, one in enumerate(hub.sensors, 1)}


def saved(folder):
    return json.loads((folder / "sensors-dev.json").read_text())


@pytest.mark.parametrize("stamped", [True, False])
@pytest.mark.parametrize("request_number", range(14))
async def test_no_reading_moves_when_a_row_goes_between_any_two_requests(request_number, stamped):
    hub = thermometers(12)
    async with polled(hub) as (rig, state):
        seen, first, stamp = watch(rig), len(rig.cable.sent), hub.setup_changed
        expected = by_row(hub)

        def delete_and_add(data):
            if len(rig.cable.sent) == first + 1 + request_number:
                hub.delete_row(3)
                hub.add_sensor(MODELS[0]).counts[0] = 16 * 13
                expected[13] = hub.sensors[-1].serial
                del expected[3]
                hub.setup_changed = hub.setup_changed if stamped else stamp
            return unharmed(data)

        rig.cable.to_device = delete_and_add
        await asyncio.sleep(10)
        assert serials(state) == expected
        temperatures = {change for change in seen if change[0].endswith("temperature")}
        assert temperatures == {("sensor.3.temperature", None), ("sensor.13.temperature", 13)}
        assert (state.get("sensor.3.online"), missing(state)) == (0, [3])


@pytest.mark.parametrize("request_number", range(12, 36, 2))
async def test_a_row_may_go_while_the_table_is_first_read(request_number):
    hub, requests = thermometers(12), []
    degrees = {one.serial: one.counts[0] / 16 for one in hub.sensors}
    read = hub.read

    def delete_and_add(command):
        requests.append(command)
        if len(requests) == request_number:
            stamp = hub.setup_changed
            hub.delete_row(3)
            degrees[hub.add_sensor(MODELS[0]).serial] = -20
            hub.setup_changed = stamp
        return read(command)

    hub.read = delete_and_add
    async with polled(hub) as (_, state):
        for _ in range(10):
            for n, serial in serials(state).items():
                assert state.get(f"sensor.{n}.temperature") == degrees[serial]
            await asyncio.sleep(0.5)
        assert set(serials(state).values()) == set(by_row(hub).values())


async def test_numbers_outlast_a_restart_and_are_not_given_out_again(tmp_path):
    hub = thermometers(4)
    expected = by_row(hub)
    async with polled(hub, state_dir=tmp_path):
        assert saved(tmp_path)["version"] == 1
        assert saved(tmp_path)["sensors"] == {v: k for k, v in expected.items()}
    hub.delete_row(2)
    expected[5] = hub.add_sensor().serial
    del expected[2]
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert serials(state) == expected
        assert (sensor(state, 3)["temperature"], sensor(state, 3)["row"]) == (3, 2)


async def test_a_pin_displaces_only_the_sensor_in_its_way():
    hub = thermometers(14)
    rows = by_row(hub)
    async with polled(hub, options={"sensors": {rows[14]: "1"}}) as (_, state):
        assert serials(state) == {**rows, 1: rows[14], 14: rows[1]}


async def test_pins_reassign_and_ignore(tmp_path):
    hub = thermometers(4)
    rows = by_row(hub)
    async with polled(hub, state_dir=tmp_path):
        pass
    pins = {rows[4]: "2", rows[1]: "ignore", "ABC": "50"}
    async with polled(hub, state_dir=tmp_path, options={"sensors": pins}) as (_, state):
        assert serials(state) == {1: rows[2], 2: rows[4], 3: rows[3]}
        assert "0000000000000ABC, which the hub does not list" in state.warning
    async with polled(hub, state_dir=tmp_path) as (_, state):
        assert serials(state) == {1: rows[2], 2: rows[4], 3: rows[3], 4: rows[1]}


@pytest.mark.parametrize(
    "damage",
    [
        "",
        '{"version": 1}',
        '{"version": 2, "sensors": {}}',
        '{"version": 1, "sensors": {"00000000000000A1": 101}}',
        '{"version": 1, "sensors": {"00000000000000A1": 1, "00000000000000A2": 1}}',
    ],
)
async def test_a_damaged_file_is_reported_and_kept_until_it_is_repaired(tmp_path, caplog, damage):
    file, hub = tmp_path / "sensors-dev.json", thermometers(2)
    rows = by_row(hub)
    file.write_text(damage)
    async with polled(hub, state_dir=tmp_path, options={"sensors": {rows[2]: "9"}}) as (_, state):
        await asyncio.sleep(35)
        assert serials(state) == {9: rows[2]}
        assert str(file) in state.warning
        assert len(caplog.records) == 1
        assert file.read_text() == damage
        file.write_text(json.dumps({"version": 1, "sensors": {rows[1]: 7}}))
        await until(lambda: serials(state) == {7: rows[1], 9: rows[2]}, step=1)
        assert state.warning is None


async def test_a_disk_that_refuses_is_reported_and_tried_again(tmp_path, caplog):
    (tmp_path / "state").write_text("a file where the folder should be")
    hub = thermometers(2)
    async with polled(hub, state_dir=tmp_path / "state") as (_, state):
        hub.add_sensor()
        await asyncio.sleep(60)
        assert serials(state) == by_row(hub)
        assert "cannot save" in state.warning
        assert len(caplog.records) == 1
        (tmp_path / "state").unlink()
        await until(lambda: state.warning is None, step=1)
        assert len(saved(tmp_path / "state")["sensors"]) == 3


async def test_a_sensor_for_which_no_number_is_left_is_reported():
    hub = thermometers(100)
    async with polled(hub) as (_, state):
        hub.delete_row(1)
        newcomer = hub.add_sensor().serial
        await until(lambda: state.warning, step=1)
        assert newcomer in state.warning
        assert sorted(serials(state)) == list(range(2, 101))
