"""Active alarms across restarts, reloads and a damaged file."""

import asyncio
import json
from dataclasses import replace

import pytest

from tests.modbus.plant import FIELDS, device
from tests.support.virtual_time import until
from translator.agent import alarm_file
from translator.agent.alarm_file import AlarmFile
from translator.core.gateway import Gateway
from translator.storage import StateFolder, StorageError

RAISED, CLEARED = "alarm raised: overload is on", "alarm cleared: overload is off"


def at(name, address):
    made = device(name)
    return replace(made, polling=replace(made.polling, address=address))


class Folder(StateFolder):
    """Saves without a thread, which the virtual clock would not wait for."""

    saves, is_full = 0, False

    async def save(self, name, version, content):
        if self.is_full:
            raise StorageError("the disk is full")
        self.saves += 1
        text = json.dumps({"version": version, **content}, indent=1)
        (self.path / f"{name}.json").write_text(text)


class Run:
    def __init__(self, path):
        self.gateway, self.folder = Gateway(), Folder(path)
        self.file = AlarmFile(self.gateway, self.folder)

    async def start(self, *devices):
        await self.file.load()
        self.switch(*devices)
        return self

    def switch(self, *devices):
        store = self.gateway.store
        for name in list(store.devices):
            store.remove(name)
        for one in devices:
            store.add(one.name, FIELDS, 86400)
        self.file.follow({one.name: one for one in devices})

    def poll(self, name, overload):
        self.gateway.store.devices[name].report({"overload": overload})
        self.gateway.store.devices[name].complete()

    @property
    def said(self):
        return [(entry.device, entry.text) for entry in self.gateway.journal.entries]


async def run_with_alarm(path):
    run = await Run(path).start(at("a", 1))
    run.poll("a", 1)
    await until(lambda: run.folder.saves)
    return run


async def test_an_alarm_that_ended_after_a_kill_is_cleared_once(tmp_path):
    await run_with_alarm(tmp_path)
    for expected in ([("a", CLEARED)], []):
        run = await Run(tmp_path).start(at("a", 1))
        run.poll("a", 0)
        await run.file.close()
        assert run.said == expected


async def test_a_new_link_keeps_an_alarm_and_says_nothing(tmp_path):
    run = await run_with_alarm(tmp_path)
    run.switch(at("a", 2))
    run.poll("a", 1)
    assert run.said == [("a", RAISED)]


@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize(("overload", "text"), [(0, CLEARED), (1, RAISED)])
async def test_a_renamed_device_keeps_its_alarms(tmp_path, restart, overload, text):
    run = await run_with_alarm(tmp_path)
    if restart:
        run = await Run(tmp_path).start(at("other", 2), at("b", 1))
    else:
        run.switch(at("other", 2), at("b", 1))
    run.poll("other", 0)
    run.poll("b", overload)
    assert [said for said in run.said if said[0] != "a"] == [("b", text)]


async def test_a_device_that_is_taken_out_is_forgotten(tmp_path):
    run = await run_with_alarm(tmp_path)
    run.switch()
    await run.file.close()
    assert json.loads((tmp_path / "alarms.json").read_text()) == {"version": 1, "devices": {}}


async def test_saves_are_coalesced_and_a_quiet_site_makes_no_file(tmp_path):
    run = await Run(tmp_path).start(*(at(f"d{n}", n) for n in range(100)))
    run.poll("d0", 0)
    await asyncio.sleep(10)
    assert not list(tmp_path.iterdir())
    for n in range(100):
        run.poll(f"d{n}", 1)
        await asyncio.sleep(0.015)
    await asyncio.sleep(60)
    assert run.folder.saves == 3
    assert len(json.loads((tmp_path / "alarms.json").read_text())["devices"]) == 100


async def test_a_full_disk_is_a_problem_until_a_save_works(tmp_path):
    run = await Run(tmp_path).start(at("a", 1))
    run.folder.is_full = True
    run.poll("a", 1)
    await asyncio.sleep(600)
    assert "the disk is full" in run.gateway.problems["alarm_file"] and len(run.said) == 2
    run.folder.is_full = False
    await asyncio.sleep(60)
    assert (run.gateway.problems, run.folder.saves) == ({}, 1)


async def test_the_file_is_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(alarm_file, "MAX_FILE_BYTES", 5000)
    run = await Run(tmp_path).start(*(at(f"d{n}", n) for n in range(100)))
    for n in range(100):
        run.poll(f"d{n}", 1)
    await run.file.close()
    assert 4000 < (tmp_path / "alarms.json").stat().st_size <= 5000
    assert "too many alarms" in run.gateway.problems["alarm_file"]


@pytest.mark.parametrize(
    "content",
    [
        "",
        '{"version": 1}',
        '{"version": 2, "devices": {}}',
        '{"version": 1, "devices": []}',
        '{"version": 1, "devices": {"a": {"place": "", "unit": null, "alarms": [{"since": NaN}]}}}',
    ],
)
async def test_a_file_that_cannot_be_read_is_reported_and_kept(tmp_path, content):
    (tmp_path / "alarms.json").write_text(content)
    run = await run_with_alarm(tmp_path)
    assert "kept as alarms.unread" in run.said[0][1]
    assert (tmp_path / "alarms.unread").read_text() == content


async def test_a_step_of_a_reload_hands_on_the_alarms_of_its_own_devices(tmp_path):
    devices = {"a": at("a", 1), "b": at("b", 2)}
    run = await Run(tmp_path).start(*devices.values())
    store = run.gateway.store
    for name in devices:
        run.poll(name, 1)
    store.remove("a")
    renewed = store.add("a", FIELDS, 60)
    run.file.follow(devices, ["a"])
    assert list(renewed.alarm_states.standing) == ["overload"]
    await run.file.close()
    again = await Run(tmp_path).start(*devices.values())
    assert all(state.alarm_states.standing for state in again.gateway.store.devices.values())
