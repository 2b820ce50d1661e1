import asyncio
import errno
import json
import os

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
