"""SNMPv3 with Net-SNMP's tools."""

import asyncio
import gc
import json
import random
import time
from functools import partial
from unittest import mock

import pytest

from tests.snmp.harness import Harness
from tests.snmp.made_up import STRIP, SYS_NAME
from tests.support.programs import agent, free_port, run
from translator.snmp.messages import MAX_DECODED_BYTES
from translator.snmp.v3 import fast

pytestmark = pytest.mark.real_time

AUTH = {
    "md5": "MD5",
    "sha1": "SHA",
    **{f"sha{bits}": f"SHA-{bits}" for bits in (224, 256, 384, 512)},
}
PRIV = {
    "des": "DES",
    "aes128": "AES",
    "aes192": "AES-192",
    "aes256": "AES-256",
    "aes192c": "AES-192-C",
    "aes256c": "AES-256-C",
}
OUTLET = f"{STRIP}.2.1.2.1"


def user(name, auth="sha256", priv="aes128", **keys):
    secrets = {"auth_key": "auth-sécret", "priv_key": priv and "priv-secret"}
    return {"name": name, "auth": auth, "priv": priv, **secrets, **keys}


async def tool(folder, program, rig, who, *arguments, context="", timeout=10):
    options = ["-v3", "-u", who["name"], "-n", context, "-Oqv", "-t", timeout, "-r", 50]
    level = "authPriv" if who["priv"] else "authNoPriv" if who["auth"] else "noAuthNoPriv"
    if who["auth"]:
        options += ["-a", AUTH[who["auth"]], "-A", who["auth_key"]]
    if who["priv"]:
        options += ["-x", PRIV[who["priv"]], "-X", who["priv_key"]]
    env = {"SNMP_PERSISTENT_DIR": str(folder)}
    result = await run(program, *options, "-l", level, f"127.0.0.1:{rig.port}", *arguments, env=env)
    return result.out.strip().replace('"', "") if result.code == 0 else result.err


@pytest.fixture
def v3(tmp_path):
    return partial(tool, tmp_path)


async def test_every_auth_and_priv_choice(v3):
    users = [user(f"{a}-{p}", a, p, access="write") for a in AUTH for p in (None, *PRIV)]
    async with Harness(listening=True, users=users) as rig:
        for who in users:
            walk = await v3("snmpbulkwalk", rig, who, f"{STRIP}.2.1.2", context="pdu")
            assert walk.split()[1:] == ["2", "1"], who
            assert await v3("snmpset", rig, who, OUTLET, "i", 2, context="pdu") == "2"
        assert rig.journal("write")[0].startswith("write by SNMP user md5-None at 127.0.0.1: ")
        assert len(rig.drivers["pdu"].sent) == len(users)
        assert not rig.counters["snmp_auth_failures"]


async def test_a_user_is_held_to_its_keys_and_level(v3, caplog):
    nms = user("nms")
    async with Harness(listening=True, users=[nms]) as rig:
        for change, complaint in (
            ({"name": "other"}, "Unknown user name"),
            ({"auth_key": "wrong-secret"}, "Authentication failure"),
            ({"auth": "sha1"}, "Authentication failure"),
            ({"priv_key": "wrong-secret"}, "Decryption error"),
            ({"priv": None}, "Unsupported security level"),
            ({"priv": None, "auth": None}, "Unsupported security level"),
        ):
            before = rig.counters["snmp_auth_failures"]
            assert complaint in await v3("snmpget", rig, {**nms, **change}, SYS_NAME), change
            assert rig.counters["snmp_auth_failures"] > before
        assert not rig.counters["snmp_requests"]
        assert len(caplog.messages) == 4 and "secret" not in caplog.text


async def test_a_user_is_held_to_its_access_and_device(v3):
    reader, confined = user("rëader"), user("confined", access="write", device="ups")
    async with Harness(listening=True, users=[reader, confined]) as rig:
        assert await v3("snmpget", rig, reader, SYS_NAME) == "box"
        assert "Bad context" in await v3("snmpget", rig, reader, SYS_NAME, context="nothing")
        assert "noAccess" in await v3("snmpset", rig, reader, OUTLET, "i", 2, context="pdu")
        assert await v3("snmpget", rig, confined, SYS_NAME) == "ups"
        assert await v3("snmpget", rig, confined, SYS_NAME, context="ups") == "ups"
        for context in ("pdu", "nothing"):
            assert "authorizationError" in await v3(
                "snmpget", rig, confined, OUTLET, context=context
            )
        refusal = await v3("snmpset", rig, confined, OUTLET, "i", 2, context="pdu")
        assert "authorizationError" in refusal
        assert not rig.drivers["pdu"].sent and len(rig.journal("write")) == 2


async def test_a_retried_set_acts_once_and_is_answered_across_a_change_of_users(v3):
    old, new = user("old", access="write"), user("new")
    async with Harness(listening=True, users=[old]) as rig:
        rig.drivers["pdu"].delay = 1
        cycle = (f"{STRIP}.2.1.4.3", "i", 5)
        setting = asyncio.create_task(v3("snmpset", rig, old, *cycle, context="pdu", timeout=0.3))
        while not rig.drivers["pdu"].sent and not setting.done():
            await asyncio.sleep(0.01)
        await rig.reload(users=[old, new])
        assert await setting == "5"
        assert len(rig.drivers["pdu"].sent) == 1
        await rig.reload(users=[new])
        assert "Unknown user" in await v3("snmpget", rig, old, SYS_NAME)
        assert await v3("snmpget", rig, new, "1.3.6.1.6.3.10.2.1.2.0") == "1"


async def test_large_answers_are_shortened_or_too_big(v3):
    nms = user("nms", "sha512", "aes256")
    async with Harness(listening=True, users=[nms]) as rig:
        rig["pdu"].report({f"outlet.{n}.name": "x" * 200 for n in range(1, 201)})
        ask = partial(v3, context="pdu")
        names = await ask("snmpbulkget", rig, nms, "-Cr1000", f"{STRIP}.2.1.3")
        assert 30 < len(names.split()) < MAX_DECODED_BYTES / 200
        names = await ask(
            "snmpbulkget", rig, nms, "-Cr99", "--sendMessageMaxSize=900", f"{STRIP}.2.1.3"
        )
        assert 1 < len(names.split()) < 5
        assert "tooBig" in await ask("snmpget", rig, nms, *[f"{STRIP}.2.1.3.1"] * 100)


async def test_the_engine_id_and_boot_count_survive_a_kill(v3, tmp_path):
    nms = user("nms")
    devices = f'  amp: {{id: 1, mapping: empower, link: "tcp://127.0.0.1:{free_port()}"}}'
    engine = [f"1.3.6.1.6.3.10.2.1.{arc}.0" for arc in (1, 2)]
    seen = []
    for _ in range(2):
        keys = f"  users: [{json.dumps(nms)}]"
        async with agent(tmp_path, devices, snmp_keys=keys) as running:
            running.port = running.snmp_port
            seen.append((await v3("snmpget", running, nms, *engine)).rsplit("\n", 1))
            running.process.kill()
            await running.process.wait()
    assert seen[0][0].startswith("80 00 1F 88 05")
    assert seen == [[seen[0][0], "1"], [seen[0][0], "2"]]


async def captured_get(v3, rig, who):
    """The authenticated datagram of one snmpget."""
    with mock.patch.object(fast, "decode", wraps=fast.decode) as decode:
        assert await v3("snmpget", rig, who, SYS_NAME) == "box"
    return decode.call_args.args[1]


async def test_timeliness_ignores_the_wall_clock(v3, monkeypatch):
    nms, wall = user("nms"), time.time
    async with Harness(listening=True, users=[nms]) as rig:
        request = await captured_get(v3, rig, nms)
        monkeypatch.setattr(time, "time", lambda: wall() + 86400)
        rig.counters.clear()
        await rig.transact(request)
        assert rig.counters == {"snmp_requests": 1}
        monkeypatch.setattr("translator.snmp.engine_id.now", lambda: 1e9)
        await rig.transact(request)
        assert rig.counters == {"snmp_requests": 1}


async def test_damaged_requests_are_never_served_and_cost_no_memory(v3, caplog):
    nms, chance = user("nms"), random.Random(3)
    async with Harness(listening=True, users=[nms]) as rig:
        request = await captured_get(v3, rig, nms)
        engine_at = request.index(bytes.fromhex("80001f8805")) + 5

        async def objects_after(count):
            for _ in range(count):
                data = bytearray(request)
                at = chance.choice([chance.randrange(len(data)), engine_at + chance.randrange(12)])
                data[at] ^= chance.randrange(1, 256)
                rig.send(bytes(data))
                await asyncio.sleep(0)
            assert await rig.get("public", SYS_NAME, slow=True) == "box"
            gc.collect()
            return len(gc.get_objects())

        rig.counters.clear()
        warm = await objects_after(700)
        assert await objects_after(700) - warm < 500
        assert rig.counters["snmp_requests"] == 2
        assert len(caplog.messages) <= 4
