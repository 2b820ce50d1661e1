"""SNMP SET."""

import asyncio

import pytest
from pysnmp.proto import rfc1155
from pysnmp.proto.rfc1902 import Gauge32, Integer, IpAddress, OctetString

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import STRIP, SYS_NAME
from translator.core.errors import LinkBusy, NoReply, Refused
from translator.core.gate import Reason, WriteError
from translator.snmp import retransmissions

RW = "secret-rw@pdu"
STATE, NAME, CYCLE = (f"{STRIP}.2.1.{column}" for column in (2, 3, 4))
OFF = (f"{STATE}.1", Integer(2))
CYCLE_3 = wire.request("set", [(f"{CYCLE}.3", Integer(5))], RW)


async def test_a_set_is_converted_sent_audited_and_read_back():
    async with Harness() as rig:
        await rig.walk(RW)
        pairs = [
            OFF,
            (f"{NAME}.2", OctetString("Büro".encode())),
            (f"{STRIP}.1.5.0", IpAddress("192.0.2.9")),
            (f"{STRIP}.1.7.0", Integer(125)),
        ]
        reply = await rig.ask("set", RW, *pairs)
        assert (reply.error, reply.values) == (("noError", 0), [2, "Büro", "192.0.2.9", 125])
        assert dict(rig.drivers["pdu"].sent) == {
            "outlet.1.state": 0,
            "outlet.2.name": "Büro",
            "address": "192.0.2.9",
            "limit": 12.5,
        }
        assert (await rig.ask("get", RW, *dict(pairs))).varbinds == reply.varbinds
        audit = rig.journal("write")
        assert audit[0] == "write by SNMP client 127.0.0.1: outlet.1.state = off: accepted"
        assert len(audit) == 4


@pytest.mark.parametrize(
    ("name", "value", "status", "v1_status"),
    [
        (SYS_NAME, OctetString("x"), "notWritable", "noSuchName"),
        (f"{STRIP}.1.2.0", Integer(1), "notWritable", "noSuchName"),
        (f"{STRIP}.9.9", Integer(1), "notWritable", "noSuchName"),
        (f"{STATE}.999", Integer(1), "noCreation", "noSuchName"),
        (f"{STATE}.2", OctetString("on"), "wrongType", "badValue"),
        (f"{STATE}.2", Gauge32(1), "wrongType", "badValue"),
        (f"{STATE}.2", Integer(3), "wrongValue", "badValue"),
        (f"{CYCLE}.2", Integer(61), "wrongValue", "badValue"),
        (f"{NAME}.2", OctetString("x" * 13), "wrongLength", "badValue"),
        (f"{NAME}.2", OctetString("a\rb"), "wrongValue", "badValue"),
        (f"{NAME}.2", OctetString(b"\xff"), "wrongValue", "badValue"),
    ],
)
async def test_one_bad_variable_keeps_the_whole_request_from_the_device(
    name, value, status, v1_status
):
    async with Harness() as rig:
        reply = await rig.ask("set", RW, OFF, (name, value))
        assert reply.error == (status, 2)
        assert [name for name, _ in reply.varbinds] == [OFF[0], name]
        assert rig.journal("write")
        old = rfc1155.Gauge(value) if isinstance(value, Gauge32) else value
        assert await rig.set(RW, OFF, (name, old), version=wire.V1) == (v1_status, 2)
        assert not rig.drivers["pdu"].sent


async def test_only_a_writer_may_set_and_only_what_is_open():
    async with Harness(device("pdu", 1, writable=frozenset()), device("pdu2", 2, "pdu")) as rig:
        assert await rig.set("public@pdu2", OFF) == ("noAccess", 1)
        assert await rig.set("public@pdu2", OFF, version=wire.V1) == ("noSuchName", 1)
        assert await rig.set(RW, OFF) == ("notWritable", 1)
        assert await rig.set("secret-rw", OFF) == ("notWritable", 1)
        assert await rig.set("pdu-only@pdu2", OFF) is None
        assert await rig.set("pdu-only", OFF, listener=b"pdu2") is None
        assert await rig.set(RW) == ("noError", 0)
        assert not any(driver.sent for driver in rig.drivers.values())
        audit = "\n".join(rig.journal("write"))
        assert audit.count("refused") == 4
        assert not any(secret in audit for secret in ("public", "secret-rw", "pdu-only"))


@pytest.mark.parametrize(
    ("error", "status"),
    [
        (Refused("NAK"), "inconsistentValue"),
        (NoReply("silence"), "commitFailed"),
        (LinkBusy("busy"), "resourceUnavailable"),
    ],
)
async def test_a_device_that_fails(error, status):
    async with Harness() as rig:
        rig.drivers["pdu"].errors["outlet.1.state"] = error
        assert await rig.set(RW, OFF) == (status, 1)
        assert await rig.set(RW, (f"{STATE}.2", Integer(1)), OFF) == ("undoFailed", 0)


async def test_an_outlet_that_the_device_lacks_cannot_be_created():
    def check_write(field, value):
        raise WriteError(Reason.UNSUPPORTED)

    async with Harness() as rig:
        rig.drivers["pdu"].check_write = check_write
        assert await rig.set(RW, (f"{STATE}.9", Integer(1))) == ("noCreation", 1)
        assert await rig.set(RW, OFF) == ("inconsistentValue", 1)


async def test_success_waits_for_the_device_while_others_are_served():
    async with Harness() as rig:
        rig.drivers["pdu"].delay = 2
        replies = rig.send(wire.request("set", [OFF], RW))
        await asyncio.sleep(1)
        assert await rig.get(RW, OFF[0], slow=True) == 1
        assert not replies
        await asyncio.sleep(2)
        assert wire.reply(replies[0]).status == "noError"


async def test_a_retransmitted_set_acts_once():
    async with Harness() as rig:
        rig.drivers["pdu"].delay = 2.5
        replies = []
        for _ in range(6):
            replies.append(rig.send(CYCLE_3))
            await asyncio.sleep(1)
        await rig.reload()
        assert replies == [[await rig.transact(CYCLE_3)]] * 6
        assert rig.drivers["pdu"].sent == [("outlet.3.cycle", 5)]
        assert len(rig.journal("write")) == 1
        await rig.transact(CYCLE_3, source=("127.0.0.1", 4001))
        await asyncio.sleep(retransmissions.REMEMBERED_FOR_S)
        await rig.transact(CYCLE_3)
        assert len(rig.drivers["pdu"].sent) == 3


@pytest.mark.parametrize("mode", ["status", "silent"])
async def test_a_set_to_an_offline_device_is_not_carried_out_on_its_return(mode):
    async with Harness(device("pdu", 1, snmp_offline=mode), online=False) as rig:
        first = await rig.transact(CYCLE_3)
        rig.bring_online("pdu")
        again = await rig.transact(CYCLE_3)
        assert first == (again if mode == "status" else None)
        assert wire.reply(again).error == ("resourceUnavailable", 1)
        assert not rig.drivers["pdu"].sent


async def test_too_many_sets_are_refused_rather_than_forgotten(monkeypatch):
    monkeypatch.setattr(retransmissions, "MAX_REMEMBERED_SETS", 2)
    async with Harness() as rig:
        await rig.transact(CYCLE_3)
        assert await rig.set(RW, OFF) == ("noError", 0)
        assert await rig.set(RW, OFF) == ("resourceUnavailable", 1)
        assert wire.reply(await rig.transact(CYCLE_3)).status == "noError"
        assert len(rig.drivers["pdu"].sent) == 2
