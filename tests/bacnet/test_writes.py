"""WriteProperty: only what was asked is sent, and only once."""

import asyncio
import math
from dataclasses import replace

import pytest

from tests.bacnet import building as at
from tests.bacnet import wire
from tests.bacnet.building import building
from tests.bacnet.wire import NULL, enumerated, real, text, unsigned
from tests.modbus.plant import POLLING, device
from translator.core.errors import NoReply, Refused
from translator.core.schema import Endpoint

DENIED, WRONG_TYPE, OUT_OF_RANGE, BUSY = "error 2 40", "error 2 9", "error 2 37", "error 0 3"
ON, OFF = enumerated(1), enumerated(0)
ALL_ACTIONS = ["edge", "window", "every_write"]


@pytest.mark.parametrize(
    ("what", "value", "command"),
    [
        (at.LIMIT, real(13.45), ("limit", 13.45)),
        (at.LIMIT, real(0), ("limit", 0)),
        (at.LIMIT, unsigned(60), ("limit", 60)),
        (at.RELAY, OFF, ("relay1", 0)),
        (at.MODE, unsigned(3), ("mode", 2)),
        (at.LABEL, text("Küche"), ("name", "Küche")),
        (at.LABEL, wire.tag(7, b"\x04" + "Küche".encode("utf-16-be")), ("name", "Küche")),
        (at.CYCLE, real(5), ("cycle", 5)),
        (at.RESET, ON, ("reset", 1)),
        (at.TEST, unsigned(2), ("test", 0)),
    ],
)
async def test_a_write_is_acknowledged_once_the_device_has_accepted_it(what, value, command):
    async with building() as site:
        site.driver.takes = 8
        site.tell(wire.confirmed(wire.write(what, value), 1))
        assert await site.heard(7.9) == []
        assert await site.heard(0.2) == [b"\x20\x01\x0f"]
        assert site.driver.commands == [command] and "BACnet 127.0.0.1" in site.audit[0]


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        (wire.write(at.VOLTAGE, real(1)), DENIED),
        (wire.write(at.RELAY, ON), DENIED),
        (wire.write(at.RELAY, NULL, 8), DENIED),
        (wire.write(at.LIMIT, text("x"), name=wire.NAME), DENIED),
        (wire.write(at.LIMIT, real(1), name=87), "error 2 32"),
        (wire.write((wire.AV, 77), real(1)), "error 1 31"),
        (wire.write(at.LIMIT, real(101)), OUT_OF_RANGE),
        (wire.write(at.LIMIT, real(math.nan)), OUT_OF_RANGE),
        (wire.write(at.LIMIT, real(1) + real(2)), WRONG_TYPE),
        (wire.write(at.LIMIT, b""), WRONG_TYPE),
        (wire.write(at.LIMIT, text("1")), WRONG_TYPE),
        (wire.write(at.MODE, unsigned(0)), OUT_OF_RANGE),
        (wire.write(at.MODE, unsigned(4)), OUT_OF_RANGE),
        (wire.write(at.RESET, enumerated(2)), OUT_OF_RANGE),
        (wire.write(at.RESET, real(1)), WRONG_TYPE),
        (wire.write(at.LABEL, text("a\rb")), OUT_OF_RANGE),
        (wire.write(at.LABEL, wire.tag(7, b"\x01abc")), "error 2 41"),
    ],
)
async def test_a_refused_write_sends_nothing_and_is_logged(request_, expected):
    async with building(device(writable=device().writable - {"relay1"})) as site:
        assert await site.ask(request_) == expected
        assert site.driver.commands == [] and len(site.audit) == 1


async def test_who_may_write():
    async with building() as site:
        assert await site.write(at.RESET, ON, sender=Endpoint("127.0.0.2", 1)) == DENIED
        assert await site.write(at.RESET, ON, 0) == await site.write(at.RESET, ON, 17) == "reject 6"
        apdu = wire.confirmed(wire.write(at.RESET, ON), 1)
        routed = wire.npdu(apdu, at.NETWORK, at.BOX.to_bytes(3))
        site.receive(routed, function=11)
        site.receive(bytes([127, 0, 0, 1, 195, 80]) + routed, Endpoint("127.0.0.2", 1), function=4)
        site.receive(wire.npdu(apdu, at.NETWORK))
        site.receive(wire.npdu(apdu, 0xFFFF))
        assert await site.heard() == site.driver.commands == []


async def test_each_way_of_failing_has_its_error():
    async with building(stale_after=15) as site:
        for number, failure, error in ((1, Refused("no"), "0 25"), (2, NoReply("silent"), "7 30")):
            site.driver.failure = failure
            assert await site.write(at.LIMIT, real(number)) == f"error {error}"
        await asyncio.sleep(16)
        assert await site.write(at.LIMIT, real(3)) == "error 7 58"
        assert len(site.driver.commands) == 2


@pytest.mark.parametrize(("actions", "fired"), [("edge", 2), ("window", 3), ("every_write", 4)])
@pytest.mark.parametrize(
    ("what", "press", "idle"),
    [(at.CYCLE, real(5), real(0)), (at.RESET, ON, OFF), (at.TEST, unsigned(3), unsigned(1))],
)
async def test_actions_follow_the_clients_rule(actions, fired, what, press, idle):
    async with building(actions=actions) as site:
        for pause, value in ((0, press), (1, press), (20, press), (1, idle), (1, press)):
            await asyncio.sleep(pause)
            assert await site.write(what, value) == "ok"
        assert len(site.driver.commands) == fired


@pytest.mark.parametrize("actions", ALL_ACTIONS)
@pytest.mark.parametrize("failure", [None, NoReply("silent")])
async def test_a_retry_with_the_same_invoke_id_fires_nothing(actions, failure):
    async with building(actions=actions) as site:
        site.driver.takes, site.driver.failure = 4, failure
        request = wire.confirmed(wire.write(at.RESET, ON), 200)
        site.tell(request)
        assert await site.heard(3) == []
        site.tell(request)
        (answer,) = await site.heard(3)
        assert await site.write(at.RESET, OFF) == "ok"
        await site.load(write_from={"address": "127.0.0.1", "actions": actions})
        await asyncio.sleep(20)
        site.tell(request)
        assert await site.heard() == [answer] and len(site.driver.commands) == 1
        await asyncio.sleep(30)
        await site.write(at.RESET, ON, invoke_id=200)
        assert len(site.driver.commands) == 2


async def test_a_tool_that_always_uses_one_invoke_id():
    async with building() as site:
        for value in (OFF, ON, OFF):
            assert await site.write(at.RELAY, value, invoke_id=1) == "ok"
        site.poll(relay1=1)
        assert await site.write(at.RELAY, OFF, invoke_id=1) == BUSY, "neither sent nor pretended"
        assert [value for _, value in site.driver.commands] == [0, 1, 0]


async def test_null_sends_nothing_and_lets_go_only_at_the_priority_that_pressed():
    async with building(actions="edge") as site:
        assert await site.write(at.RELAY, NULL, 8) == await site.write(at.RESET, OFF, 16) == "ok"
        for _ in range(3):
            for priority, value in ((3, NULL), (8, ON), (9, NULL), (16, OFF), (16, NULL)):
                await site.write(at.RESET, value, priority)
        assert site.driver.commands == [("reset", 1)]
        assert await site.write(at.RESET, NULL, 8) == await site.write(at.RESET, ON, 8) == "ok"
        assert site.driver.commands == [("reset", 1)] * 2


async def test_a_clients_schedule_does_not_undo_its_override():
    async with building() as site:
        assert await site.write(at.RELAY, OFF, 8) == "ok"
        assert await site.write(at.RELAY, ON, 16) == DENIED and "priority 8" in site.audit[-1]
        assert await site.write(at.RELAY, NULL, 8) == "ok"
        assert site.driver.commands == [("relay1", 0)], "nothing is kept to be sent later"
        assert await site.write(at.RELAY, ON, 16) == "ok"
        assert await site.write(at.LIMIT, real(999), 1) == OUT_OF_RANGE
        assert await site.write(at.LIMIT, real(9), 16) == "ok"


async def test_an_override_counts_while_it_is_under_way():
    async with building() as site:
        site.driver.takes = 2
        site.tell(wire.confirmed(wire.write(at.RELAY, OFF, 8), 100))
        assert await site.write(at.RELAY, ON, 16) == DENIED
        assert await site.heard(5) == [b"\x20\x64\x0f"] and len(site.driver.commands) == 1


async def test_clients_behind_one_router_hold_their_own_actions():
    async with building(actions="edge") as site:
        for mac, value in ((b"\1", ON), (b"\2", OFF), (b"\1", ON)):
            assert await site.write(at.RESET, value, source=(7, mac)) == "ok"
        assert len(site.driver.commands) == 1 and "network 7 address 01" in site.audit[0]


async def test_a_queued_write_does_not_outlive_its_driver():
    async with building() as site:
        site.driver.takes = 3
        site.tell(wire.confirmed(wire.write(at.LIMIT, real(1)), 1))
        site.tell(wire.confirmed(wire.write(at.RESET, ON), 2))
        await asyncio.sleep(1)
        site.gateway.gate.retire("box")
        await site.load()
        assert list(map(wire.outcome, await site.heard(9))) == ["ok", "error 7 58"]
        assert site.driver.commands == [("limit", 1)]


async def test_a_write_does_not_reach_the_device_that_a_reload_gave_its_instance():
    other = replace(device("other", 2), polling=replace(POLLING, address=2))
    async with building(device(), other) as site:
        site.poll("other")
        site.tell(wire.confirmed(wire.write(at.RESET, ON), 100))
        await site.load(device(unit=2), replace(other, id=1))
        assert await site.write(at.RESET, ON) == BUSY
        assert list(map(wire.outcome, await site.heard(1))) == [BUSY]
        assert site.driver.commands == site.drivers["other"].commands == []
        assert await site.write(at.RESET, ON) == "ok" and site.drivers["other"].commands


async def test_a_write_that_waited_while_the_process_stood_still_is_not_sent():
    async with building() as site:
        asyncio.get_running_loop().stand_still(60)
        assert await site.write(at.RESET, ON) == BUSY and site.driver.commands == []
