"""SNMPv3: both paths accept and answer the same messages, and reports follow RFC 3412 and 3414."""

import asyncio
import contextlib
import hmac
import os
import random
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysnmp.proto import rfc1902

from tests.snmp import wire_v3
from tests.snmp.both_paths import CLIENTS, BothPaths
from tests.snmp.harness import Harness
from tests.snmp.made_up import STRIP, SYS_NAME
from tests.snmp.test_fast_path import counts, damaged, names
from tests.snmp.wire_v3 import BOOTS, ENGINE_ID, Client, draft, pdu
from translator.codecs.snmp import keys

USM = "1.3.6.1.6.3.15.1.1"
GET = pdu("get", [SYS_NAME])
NMS, READER = Client("sha256", "aes128"), Client("sha256", None)


@pytest.fixture(scope="module")
def paths():
    with contextlib.closing(BothPaths(CLIENTS)) as both:
        yield both


@st.composite
def reads(draw):
    kind = draw(st.sampled_from(["get", "next", "bulk"]))
    bulk = (draw(counts), draw(counts)) if kind == "bulk" else (0, 0)
    request_id = draw(st.integers(-(2**31) + 1, 2**31 - 1))
    return pdu(kind, draw(st.lists(names, max_size=4)), request_id, bulk)


headers = st.fixed_dictionaries(
    {
        "context": st.sampled_from([b"", b"ups", b"pdu"]),
        "message_id": st.integers(0, 2**31 - 1),
        "max_size": st.sampled_from([484, 700, 1472, 65507, 2**31 - 1]),
        "time": st.sampled_from([0, 150]),
    }
)
oddities = st.fixed_dictionaries(
    {},
    optional={
        "context": st.sampled_from([b"nothing", b"x" * 33, b"x" * 400]),
        "max_size": st.just(483),
        "time": st.sampled_from([151, 2**31 - 1]),
        "boots": st.sampled_from([0, BOOTS - 1, BOOTS + 1]),
        "flags": st.integers(0, 15),
        "engine_id": st.sampled_from([b"", ENGINE_ID[:-1], bytes(5)]),
        "digest_size": st.sampled_from([0, 11, 12, 49]),
    },
)


def test_keys_are_those_of_rfc_3414():
    engine_id = (2).to_bytes(12)
    assert keys.localized_key("md5", b"maplesyrup", engine_id).hex() == (
        "526f5eed9fcce26f8964c2930787d82b"
    )
    assert keys.localized_key("sha1", b"maplesyrup", engine_id).hex() == (
        "6695febc9288e36282235fc7151f128497b38f3f"
    )


@pytest.mark.parametrize("client", CLIENTS, ids=lambda client: client.name)
def test_every_cipher_takes_the_fast_path_and_agrees_under_damage(paths, client):
    chance = random.Random(client.name)
    for size in range(0, 16, 5):
        content = pdu("get", [SYS_NAME, (1, 3, *range(size))])
        (reply,) = paths.ask(client.request(content, context=b"pdu"), client.read)
        assert paths.was_fast and client.read(reply).pdu.values == ["pdu", "NoSuchObject"]
    for _ in range(12):
        paths.ask(client.seal(damaged(client.draft(GET), chance)), client.read)
    paths.ask(damaged(client.request(GET), chance), client.read)


@settings(max_examples=100)
@given(st.sampled_from(CLIENTS), reads(), headers)
def test_plain_reads_take_the_fast_path_and_agree(paths, client, content, header):
    (data,) = paths.ask(client.request(content, **header), client.read)
    reply = client.read(data)
    assert paths.was_fast and len(data) <= header["max_size"]
    assert reply[:2] == (header["message_id"], client.level) and reply.kind == "response"
    assert reply.scope == (ENGINE_ID, header["context"])


@settings(max_examples=150)
@given(st.sampled_from(CLIENTS), oddities)
def test_unusual_headers_agree(paths, client, oddity):
    paths.ask(client.request(GET, **oddity), client.read)


@pytest.mark.parametrize("client", [NMS, READER, None], ids=["authPriv", "authNoPriv", "probe"])
def test_a_change_to_any_byte_agrees_and_is_not_served_unless_signed(paths, client):
    data = client.draft(GET) if client else draft(pdu("get", []))
    sealed, client = client and client.request(GET), client or NMS
    for at in range(len(data)):
        for change in (1, 0x80):
            changed = data[:at] + bytes([data[at] ^ change]) + data[at + 1 :]
            paths.ask(client.seal(changed), client.read)
        if sealed:
            paths.ask(sealed[:at] + bytes([sealed[at] ^ 1]) + sealed[at + 1 :], client.read)
            assert not paths.rig.counters["snmp_requests"]


@pytest.mark.parametrize(
    ("request_", "counter", "flags", "request_id"),
    [
        (draft(pdu("get", [])), f"{USM}.4.0", 0, 77),
        (draft(GET, flags=0), f"{USM}.4.0", 0, 77),
        (NMS.request(GET, engine_id=b"the box before"), f"{USM}.4.0", 0, 0),
        (READER.request(GET, engine_id=b"the box before"), f"{USM}.4.0", 0, 77),
        (draft(GET, engine_id=ENGINE_ID), f"{USM}.3.0", 0, 77),
        (READER.request(GET, user=b"nobody"), f"{USM}.3.0", 0, 77),
        (NMS.request(GET, flags=5), f"{USM}.1.0", 0, 77),
        (READER.draft(GET), f"{USM}.5.0", 0, 77),
        (READER.draft(GET, boots=1), f"{USM}.5.0", 0, 77),
        (READER.request(GET, time=151), f"{USM}.2.0", 1, 77),
        (NMS.request(GET, boots=BOOTS - 1), f"{USM}.2.0", 1, 0),
        (READER.seal(NMS.draft(GET)), f"{USM}.6.0", 0, 0),
        (NMS.request(GET, context=b"nothing"), "1.3.6.1.6.3.12.1.5.0", 3, 77),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_a_report_names_the_first_check_that_failed(paths, request_, counter, flags, request_id):
    (reply,) = map(NMS.read, paths.ask(request_, NMS.read))
    assert (reply.kind, reply.flags, reply.message_id) == ("report", flags, 9)
    assert (reply.pdu.request_id, reply.pdu.varbinds) == (request_id, [(counter, 1)])
    assert reply.engine == (ENGINE_ID, BOOTS, 0) and reply.scope[0] == ENGINE_ID


@pytest.mark.parametrize(
    "request_",
    [
        NMS.request(GET, flags=3, time=151),
        *(draft(bytes([kind]) + GET[1:]) for kind in (0xA2, 0xA7, 0xA8)),
    ],
    ids=["not reportable", "response", "trap", "report"],
)
def test_what_expects_no_answer_gets_no_report(paths, request_):
    assert not paths.ask(request_, NMS.read)


def test_discovery_is_fast_and_a_set_or_padding_is_not(paths):
    assert paths.ask(draft(pdu("get", [])), NMS.read) and paths.was_fast
    write = pdu("set", [(f"{STRIP}.2.1.2.1", rfc1902.Integer32(2))])
    for request_, status in (
        (NMS.request(write, context=b"pdu"), "noAccess"),
        (NMS.request(GET) + bytes(7), "noError"),
        (READER.seal(READER.draft(GET) + bytes(7)), "noError"),
    ):
        (reply,) = paths.ask(request_, NMS.read)
        assert not paths.was_fast and NMS.read(reply).pdu.status == status


def test_a_wrong_digest_is_compared_in_constant_time_and_nothing_is_decrypted(paths):
    cipher = paths.rig.server.responder.usm.local.keys[NMS.name.encode()].cipher
    with (
        mock.patch.object(hmac, "compare_digest", wraps=hmac.compare_digest) as compare,
        mock.patch.object(cipher, "decrypt") as decrypt,
    ):
        paths.ask(NMS.draft(GET), NMS.read)
    assert compare.call_count == 3 and not decrypt.called


@pytest.mark.parametrize("can_save", [True, False])
async def test_no_salt_is_used_twice_by_any_path_reload_or_start(tmp_path, monkeypatch, can_save):
    (tmp_path / "snmp-engine.json").write_text(wire_v3.SAVED_ENGINE)
    if can_save:
        monkeypatch.setattr(keys.secrets, "randbits", lambda _: 0)
    else:
        monkeypatch.setattr(os, "fsync", mock.Mock(side_effect=OSError(28, "full")))
    salts = []
    for start in range(3):
        request = NMS.request(GET, boots=BOOTS + start * can_save)
        async with Harness(state_dir=tmp_path, users=[NMS.settings]) as rig:
            for slow in (False, True, False, True):
                salts.append(NMS.read(await rig.transact(request, slow=slow)).salt)
                if slow:
                    await rig.reload(users=[NMS.settings, READER.settings])
    assert len(set(salts)) == 12 and all(len(salt) == 8 for salt in salts)


async def test_a_user_can_have_silence_and_a_size_of_its_own(tmp_path):
    (tmp_path / "snmp-engine.json").write_text(wire_v3.SAVED_ENGINE)
    users = [NMS.settings | {"offline": "silent", "max_message_size": 600}, READER.settings]
    bulk = pdu("bulk", ["1.3"], counts=(0, 100))
    async with Harness(state_dir=tmp_path, users=users, online=False) as rig:
        rig.bring_online("pdu")
        for slow in (False, True):
            assert not await rig.transact(NMS.request(GET, context=b"ups"), slow=slow)
            assert await rig.transact(READER.request(GET, context=b"ups"), slow=slow)
            small, large = [
                await rig.transact(client.request(bulk, context=b"pdu"), slow=slow)
                for client in (NMS, READER)
            ]
            assert 450 < len(small) <= 600 < 1500 < len(large)


async def test_the_time_window_moves_and_the_counters_are_served(tmp_path):
    (tmp_path / "snmp-engine.json").write_text(wire_v3.SAVED_ENGINE)
    async with Harness(state_dir=tmp_path, users=[NMS.settings]) as rig:
        await asyncio.sleep(1000.5)
        kinds = [
            NMS.read(await rig.transact(NMS.request(GET, time=time))).kind
            for time in (849, 850, 1150, 1151)
        ]
        assert kinds == ["report", "response", "response", "report"]
        await rig.transact(draft(GET))
        await rig.reload(users=[READER.settings])
        assert list((await rig.walk("public", USM)).values()) == [0, 2, 0, 1, 0, 0]
