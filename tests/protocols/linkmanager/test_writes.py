"""Commands to a Link Manager."""

import asyncio

import pytest

from tests.protocols.linkmanager.hubs import SERIAL, make_hub, polled
from tests.support.rig import unharmed
from translator.core.gate import Outcome, Reason, WriteError

NEW_YEAR_2040 = 2208988800


async def refusal(rig, field, value):
    with pytest.raises(WriteError) as caught:
        await rig.write(field, value)
    return caught.value


@pytest.mark.parametrize("echo", [False, True])
@pytest.mark.parametrize(
    ("field", "value", "command"),
    [
        ("hub.label", "My Link Manager", "CDSMy Link Manager"),
        ("hub.auto_add", 0, "AF"),
        ("hub.auto_add", 1, "AT"),
        ("hub.auto_add", 2, "AS"),
        ("hub.clock", NEW_YEAR_2040, "CCS010140000000"),
    ],
)
async def test_a_write_is_sent_once_and_read_back(field, value, command, echo):
    hub = make_hub(password="now")
    async with polled(hub, link=SERIAL, echo=echo, keys={"password": "now"}) as (rig, state):
        hub.restart()  # and so the login is gone
        await rig.write(field, value)
        assert state.get(field) == value
        await asyncio.sleep(10)
        assert list(hub.commands) == [command]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *(("hub.label", text) for text in ("a,b", "a|b", "a:b", "x\r\x02CSCF", "Küche")),
        ("hub.clock", NEW_YEAR_2040 + 0.5),
        ("hub.clock", 5),
    ],
)
async def test_what_the_wire_cannot_carry_is_not_sent(field, value):
    async with polled(make_hub()) as (rig, _):
        before = len(rig.cable.sent)
        assert (await refusal(rig, field, value)).reason is Reason.WRONG_VALUE
        assert len(rig.cable.sent) == before


async def test_the_hubs_refusals_are_words():
    hub = make_hub(password="look", configure_password="touch")
    async with polled(hub, keys={"password": "look"}) as (rig, state):
        error = await refusal(rig, "hub.auto_add", 1)
        assert error.reason is Reason.REJECTED
        assert "Configure password" in str(error)
        assert (list(hub.commands), state.get("hub.auto_add")) == (["AT"], 0)
    async with polled(make_hub()) as (rig, _):
        assert "later records" in str(await refusal(rig, "hub.clock", 1_000_000_000))


async def test_a_lost_acknowledgement_leaves_the_value_unknown_and_is_not_retried():
    hub = make_hub()
    async with polled(hub) as (rig, state):
        rig.cable.to_host = lambda data: [] if b"CDS" in data else unharmed(data)
        assert (await refusal(rig, "hub.label", "New")).reason is Reason.NO_ANSWER
        assert state.get("hub.label") is None
        await asyncio.sleep(5)
        assert (list(hub.commands), state.get("hub.label")) == (["CDSNew"], "New")


async def test_an_echo_is_no_success():
    hub = make_hub()
    async with polled(hub, link=SERIAL, echo=True) as (rig, _):
        for session in hub.sessions:
            session.receive = lambda data, hear=session.receive: b"AT" in data or hear(data)
        assert (await refusal(rig, "hub.auto_add", 1)).reason is Reason.NO_ANSWER


async def test_an_acknowledgement_without_effect_is_no_success():
    hub = make_hub()
    hub.change = lambda command: None
    async with polled(hub) as (rig, state):
        assert "not carried it out" in str(await refusal(rig, "hub.auto_add", 1))
        assert state.get("hub.auto_add") == 0


async def test_a_held_clock_value_is_set_once():
    hub = make_hub()
    async with polled(hub) as (rig, _):
        for _ in range(30):
            await rig.write("hub.clock", NEW_YEAR_2040, held=True)
            await asyncio.sleep(1)
        assert len(hub.commands) == 1


async def test_a_write_does_not_wait_for_a_slow_round():
    async with polled(make_hub(sensors=100), link=SERIAL, baud=2400) as (rig, _):
        await asyncio.sleep(3)
        began = asyncio.get_running_loop().time()
        await rig.write("hub.auto_add", 1)
        assert asyncio.get_running_loop().time() - began < 3  # a round takes over 20 s


async def test_a_driver_that_takes_over_on_a_reload_can_write_once_it_has_started():
    async with polled(make_hub()) as (rig, state):
        state.warn("file", "of the earlier driver")
        successor = rig.protocol.driver(rig.drivers["dev"].context)
        for job in await successor.start():
            await job.run()
        await successor.write(rig.protocol.fields["hub.auto_add"], 1)
        assert (state.get("hub.auto_add"), state.warning) == (1, None)
        await successor.close()


async def test_a_refused_connection_means_not_sent():
    hub = make_hub()
    async with polled(hub) as (rig, state):
        rig.cable.unplug()
        error = await refusal(rig, "hub.auto_add", 1)
        assert error.outcome is Outcome.NOT_SENT
        assert (list(hub.commands), state.get("hub.auto_add")) == ([], 0)
