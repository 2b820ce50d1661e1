"""Requests that snmpd answers though they bend the rules, and settings for particular clients."""

import pytest
from pysnmp.proto import rfc1902

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import STRIP, SYS_NAME, UPS, oid
from tests.snmp.wire_v3 import wrap
from translator.snmp import ber

SNMP_GROUP = "1.3.6.1.2.1.11"


def message(
    *, version=b"\1", kind=0xA0, request_id=b"\7", counts=b"\0\0", value=b"\5\0", at=SYS_NAME
):
    numbers = (wrap(2, content) for content in (request_id, counts[:1], counts[1:]))
    varbinds = wrap(0x30, wrap(0x30, ber.object_id(oid(at)), value))
    return wrap(0x30, wrap(2, version), wrap(4, b"pdu-only"), wrap(kind, *numbers, varbinds))


@pytest.mark.parametrize("slow", [False, True])
@pytest.mark.parametrize(
    "data",
    [
        message() + bytes(9),
        message() + b"\xff",
        message(request_id=b"\0\0\0\0\7"),
        message(request_id=bytes(7) + b"\7"),
        message(version=b"\0\1"),
        message(counts=b"\x50\xff"),
        message(value=b"\x41\4\xff\xff\xff\xff"),
        message(value=b"\x43\1\x80"),
        message(value=b"\x46\x08" + b"\xff" * 8),
        message(value=b"\x46\1\1", version=b"\0"),
        message(value=b"\2\5\0\xff\xff\xff\xff"),
        message(value=b"\6\0"),
    ],
    ids=bytes.hex,
)
async def test_a_read_that_bends_the_rules_is_answered(data, slow):
    async with Harness() as rig:
        reply = wire.reply(await rig.transact(data, slow=slow))
        assert (reply.request_id, reply.values) == (7, ["pdu"])


@pytest.mark.parametrize("slow", [False, True])
async def test_an_unsigned_request_id_comes_back_as_it_was_sent(slow):
    async with Harness() as rig:
        reply = await rig.transact(message(request_id=b"\0\xff\xff\xff\xfe"), slow=slow)
        assert b"\2\5\0\xff\xff\xff\xfe\2\1\0" in reply and reply.endswith(b"\4\3pdu")


async def test_negative_bulk_counts_are_zero():
    async with Harness() as rig:
        for counts, found in ((b"\xff\xff", 0), (b"\xff\2", 2)):
            reply = wire.reply(await rig.transact(message(kind=0xA5, counts=counts)))
            assert (reply.status, len(reply.values)) == ("noError", found)


@pytest.mark.parametrize(
    ("at", "value", "status"),
    [
        ("1.7.0", b"\2\0", 7),
        ("1.7.0", b"\2\5\1\0\0\0\x64", 10),
        ("1.5.0", b"\x40\3\1\2\3", 7),
        ("2.1.3.1", b"\x44\1x", 7),
    ],
)
async def test_a_set_of_a_value_that_is_not_of_its_type_sends_nothing(at, value, status):
    async with Harness() as rig:
        reply = await rig.transact(message(kind=0xA3, at=f"{STRIP}.{at}", value=value))
        assert b"\2\1\7\2\1%c\2\1\1" % status in reply and not rig.drivers["pdu"].sent


async def test_a_community_chooses_how_an_offline_device_answers():
    communities = [{"name": "public"}, *({"name": n, "offline": n} for n in ("silent", "status"))]
    devices = (device("ups", 1), device("pdu", 2, snmp_offline="silent"))
    async with Harness(*devices, communities=communities, online=False) as rig:
        for slow in (False, True):
            answers = [
                await rig.get(f"{community['name']}{at}", SYS_NAME, slow=slow)
                for community in communities
                for at in ("@ups", "@pdu", "")
            ]
            assert answers == ["ups", None, "box", None, None, "box", "ups", "pdu", "box"]
        rig.bring_online("ups")
        assert await rig.get("silent@ups", SYS_NAME) == "ups"


@pytest.mark.parametrize("slow", [False, True])
async def test_answers_keep_to_the_size_of_the_section_or_the_community(slow):
    communities = [{"name": "public"}, {"name": "small", "max_message_size": 484}]
    async with Harness(communities=communities, max_message_size=1472) as rig:
        for community, size in (("public@pdu", 1472), ("small@pdu", 484)):
            bulk = wire.request("bulk", ["1.3"], community, counts=(0, 100))
            assert size - 80 < len(await rig.transact(bulk, slow=slow)) <= size
            reply = await rig.ask("get", community, *[SYS_NAME] * 100, slow=slow)
            assert reply.status == "tooBig"


async def test_the_snmp_group_counts_each_cause():
    async with Harness() as rig:
        write = [(f"{STRIP}.2.1.2.1", rfc1902.Integer32(2))]
        for data in (
            message(version=b"\2"),
            *(wire.request("get", [SYS_NAME], name) for name in ("guess", "nearby")),
            *(wire.request("get", [SYS_NAME], name) for name in ("pdu-only@ups", "public@none")),
            wire.request("set", write, "public@pdu"),
            *(b"", b"junk", message()[:-1], message(version=b"\0", kind=0xA5)),
        ):
            await rig.transact(data)
        await rig.reload()
        counts = {"1.0": 11, "3.0": 1, "4.0": 2, "5.0": 3, "6.0": 4}
        assert await rig.walk("public", SNMP_GROUP) == counts | {"30.0": 2, "31.0": 0, "32.0": 0}


async def test_a_status_only_client_gets_a_known_status_or_silence():
    async with Harness(communities=[{"name": "apc", "ups_status_only": True}]) as rig:
        assert list(await rig.walk("apc@ups", UPS)) == ["1.2.0", "1.4.0", "1.6.0", "4.1.0"]
        for source, served in ((1, 5), (None, None), (0, 3)):
            rig["ups"].report({"source": source})
            assert await rig.get("apc@ups", f"{UPS}.4.1.0") == served
        assert await rig.get("apc@pdu", f"{STRIP}.1.2.0") == -128
