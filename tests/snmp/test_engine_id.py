"""The SNMPv3 engine id and boot count."""

import asyncio
import errno
import json
import os
import time
from dataclasses import replace

import pytest

from tests.snmp.harness import Harness
from tests.snmp.made_up import SYS_NAME
from translator.snmp import engine_id

USERS = [{"name": "nms", "auth": "sha256", "auth_key": "auth-secret"}]
BOOTS = "1.3.6.1.6.3.10.2.1.2.0"


def saved(folder):
    return json.loads((folder / "snmp-engine.json").read_text())


async def test_each_start_counts_one_boot_before_serving_and_a_reload_none(tmp_path):
    ids = set()
    for boots in (1, 2):
        async with Harness(state_dir=tmp_path, users=USERS) as rig:
            await rig.reload()
            assert await rig.get("public", BOOTS) == saved(tmp_path)["boots"] == boots
            ids.add(saved(tmp_path)["engine_id"])
    assert len(ids) == 1


async def test_the_longest_user_name_is_counted_in_bytes():
    async with Harness(users=[{**USERS[0], "name": "ü" * 16}]) as rig:
        with pytest.raises(ValueError, match="32 bytes"):
            await rig.reload(users=[{**USERS[0], "name": "ü" * 17}])


async def test_without_users_nothing_is_saved(tmp_path):
    async with Harness(state_dir=tmp_path):
        assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
async def test_a_folder_that_cannot_be_written_is_reported_and_tried_again(
    tmp_path, monkeypatch, caplog, code
):
    def fail(_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fail)
    async with Harness(state_dir=tmp_path, users=USERS) as rig:
        await asyncio.sleep(600)
        assert os.strerror(code) in rig.gateway.problems["snmp_engine"]
        assert len(caplog.messages) == 1
        assert await rig.get("public", SYS_NAME) == "box"
        monkeypatch.undo()
        await asyncio.sleep(engine_id.SAVE_AGAIN_AFTER + 1)
        assert not rig.gateway.problems and saved(tmp_path)["boots"] == 1


@pytest.mark.parametrize(
    "content", ["{", '{"version": 1, "engine_id": "zz", "boots": 3}', '{"version": 9}']
)
async def test_a_file_that_cannot_be_read_is_reported_and_kept(tmp_path, content):
    (tmp_path / "snmp-engine.json").write_text(content)
    async with Harness(state_dir=tmp_path, users=USERS) as rig:
        assert "snmp-engine.json" in rig.gateway.problems["snmp_engine"]
        assert await rig.get("public", BOOTS) == 1
    assert (tmp_path / "snmp-engine.json").read_text() == content


GIVEN, ENGINE_ID = "80001f8805aabbccdd", "1.3.6.1.6.3.10.2.1.1.0"


def set_clock(monkeypatch, year):
    clock = asyncio.get_running_loop().time
    offset = (year - 1970) * 365.25 * 86400 - clock()
    monkeypatch.setattr(time, "time", lambda: offset + clock())


async def test_a_replacement_with_the_same_engine_id_has_a_higher_boot_count(tmp_path, monkeypatch):
    set_clock(monkeypatch, 2030)
    counts = []
    for box, written in (
        ("old", GIVEN),
        ("old", f"0x{GIVEN}"),
        ("new", "80 00 1F 88 05 AA BB CC DD"),
    ):
        async with Harness(state_dir=tmp_path / box, users=USERS, engine_id=written) as rig:
            await asyncio.sleep(3600)
            counts.append(await rig.get("public", BOOTS))
            assert saved(tmp_path / box) == {"version": 1, "engine_id": GIVEN, "boots": counts[-1]}
    assert counts[0] < counts[1] < counts[2]


async def test_the_boot_count_follows_a_clock_that_is_set_late_and_never_falls(
    tmp_path, monkeypatch
):
    set_clock(monkeypatch, 1970)
    async with Harness(state_dir=tmp_path, users=USERS, engine_id=GIVEN) as rig:
        assert await rig.get("public", BOOTS) == 1
        set_clock(monkeypatch, 2030)
        await asyncio.sleep(engine_id.SAVE_AGAIN_AFTER + 1)
        high = await rig.get("public", BOOTS)
        assert high == saved(tmp_path)["boots"] > 4 * 365 * 86400
    for year, keys in ((1970, {"engine_id": GIVEN}), (2200, {"engine_id": GIVEN}), (2040, {})):
        set_clock(monkeypatch, year)
        async with Harness(state_dir=tmp_path, users=USERS, **keys) as rig:
            high += 1
            await asyncio.sleep(100)
            assert await rig.get("public", BOOTS) == high and saved(tmp_path)["engine_id"] == GIVEN


async def test_a_reload_changes_the_engine_id_and_a_refused_one_does_not(tmp_path):
    async with Harness(state_dir=tmp_path, users=USERS) as rig:
        first, before = await rig.get("public", ENGINE_ID), saved(tmp_path)
        changed = rig.site.snmp.model_copy(update={"engine_id": bytes.fromhex(GIVEN)})
        await rig.server.listen(replace(rig.site, snmp=changed))
        await rig.reload()
        assert await rig.get("public", ENGINE_ID) == first and saved(tmp_path) == before
        await rig.reload(engine_id=GIVEN)
        assert await rig.get("public", ENGINE_ID) != first
        assert rig.server.responder.usm.local.identity.id.hex() == GIVEN


@pytest.mark.parametrize(
    "written", ["8000", "0000000000", "ff" * 9, "80001f880", "box one", "80" * 33]
)
async def test_what_is_no_engine_id_is_refused(written):
    with pytest.raises(ValueError, match="an engine id"):
        await Harness(users=USERS, engine_id=written).reload()
