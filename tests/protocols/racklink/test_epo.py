"""Emergency power off, above all on a Rev G PDU that has no Get for it."""

import asyncio

import pytest

from tests.protocols.racklink.support import SERIAL, label, nack, running, tamper, times_asked
from tests.support.virtual_time import until
from translator.core.gate import WriteError
from translator.protocols.racklink.codec import Command, Nack, Sub

REV_G = {"model": "premium_plus", "set_only": [0x36, 0x37]}
SILENT_REV_G = {**REV_G, "ignores_unsupported": True}
OUTLET_GETS = [[0x20], [0x20, 0x21], [0x20, 0x21, 0x22, 0x23, 0x30, 0x31, 0x32, 0x60]]


def announced(rig):
    return [news.raised for news in rig.alarms if news.field == "epo"]


def without_log(rig):
    rig.pdu.add_log_entry = lambda category: None


def without_pushes(rig):
    rig.pdu._announce = lambda frame: None


async def stays_on(rig, seconds):
    for _ in range(seconds * 2):
        assert label(rig, "epo") == "on" and rig.state.alarm_states.count == 1
        await asyncio.sleep(0.5)


@pytest.mark.parametrize("pdu", [REV_G, {"model": "select"}])
async def test_a_refused_get_is_never_sent_again(pdu):
    async with running(pdu) as rig:
        asked = times_asked(rig, Command.EPO)
        await asyncio.sleep(610)
        rig.simulator.restart()
        await asyncio.sleep(10)
        rig.cable.unplug()
        await asyncio.sleep(20)
        rig.cable.restore()
        await until(lambda: rig.state.online)
        assert times_asked(rig, Command.EPO) == asked == 2


async def test_a_get_that_has_worked_outlives_a_refusal():
    async with running() as rig:
        tamper(rig, Command.EPO, lambda frame: [nack(Nack.SUBCOMMAND)], times=8)
        await until(lambda: label(rig, "epo") is None)
        await until(lambda: label(rig, "epo") == "off")


@pytest.mark.parametrize("pdu", [REV_G, SILENT_REV_G])
async def test_a_pushed_epo_stays_across_reconnects_until_it_ends(pdu):
    async with running(pdu, prepare=without_log) as rig:
        await asyncio.sleep(30)
        rig.pdu.set_epo(True)
        await asyncio.sleep(0.1)
        await stays_on(rig, 80)
        rig.simulator.restart()
        await stays_on(rig, 20)
        rig.cable.unplug()
        await asyncio.sleep(30)
        rig.cable.restore()
        await until(lambda: rig.state.online)
        await stays_on(rig, 30)
        assert announced(rig) == [True]
        rig.pdu.set_epo(False)
        await asyncio.sleep(60)
        assert announced(rig) == [True, False] and label(rig, "epo") == "off"


async def test_outlets_that_it_has_not_cut_do_not_end_it():
    async with running(REV_G, prepare=without_log) as rig:
        rig.pdu.switch = lambda *how: None
        rig.pdu.set_epo(True)
        await asyncio.sleep(0.1)
        rig.simulator.restart()
        await stays_on(rig, 30)


@pytest.mark.parametrize("sign", ["an outlet", "the log"])
async def test_an_end_during_an_outage_is_found(sign):
    async with running(REV_G, prepare=without_log if sign == "an outlet" else None) as rig:
        rig.pdu.set_epo(True)
        await asyncio.sleep(5)
        rig.cable.unplug()
        await asyncio.sleep(30)
        if sign == "the log":
            rig.pdu.switch = lambda *how: None
        rig.pdu.set_epo(False)
        rig.cable.restore()
        await until(lambda: announced(rig) == [True, False], within=20)


async def test_an_old_end_in_the_log_does_not_clear_a_new_epo():
    async with running(REV_G) as rig:
        rig.cable.unplug()
        for active in (True, False, True):
            await asyncio.sleep(10)
            rig.pdu.set_epo(active)
        rig.cable.restore()
        await until(lambda: rig.state.online)
        await stays_on(rig, 30)
        assert announced(rig) == [True]


@pytest.mark.parametrize("pdu", [REV_G, SILENT_REV_G, {}])
@pytest.mark.parametrize("has_ended", [False, True])
async def test_it_outlasts_a_restart_of_the_gateway(pdu, has_ended):
    async with running(pdu) as rig:
        await rig.write("epo", "on") if pdu is not SILENT_REV_G else await pushed(rig)
        memory = rig.state.alarm_states.memory()

    def prepare(rig):
        without_log(rig)
        rig.pdu.set_epo(not has_ended)

    async with running({**pdu, "always_on": [1]}, prepare=prepare, memory=memory) as rig:
        if has_ended:
            await until(lambda: announced(rig) == [False], within=5)
        else:
            await stays_on(rig, 40)
            assert announced(rig) == []


async def pushed(rig):
    await asyncio.sleep(30)
    rig.pdu.set_epo(True)
    await until(lambda: announced(rig))


async def test_the_log_shows_an_epo_from_before_the_first_start():
    async with running(REV_G, prepare=lambda rig: rig.pdu.set_epo(True)) as rig:
        await stays_on(rig, 30)


async def test_an_old_start_in_the_log_is_no_alarm_while_outlets_are_on():
    async with running(REV_G, prepare=lambda rig: rig.pdu.add_log_entry(10)) as rig:
        await asyncio.sleep(30)
        assert announced(rig) == [] and label(rig, "epo") == "off"


async def test_a_push_that_waited_while_the_process_stood_still_counts():
    async with running(REV_G, prepare=without_log) as rig:
        await asyncio.sleep(0.5)
        rig.pdu.set_epo(True)
        asyncio.get_running_loop().stand_still(10)
        await asyncio.sleep(1)
        await stays_on(rig, 20)


async def test_a_denied_set_shows_it():
    def prepare(rig):
        without_log(rig)
        without_pushes(rig)

    async with running(REV_G, prepare=prepare) as rig:
        rig.pdu.set_epo(True)
        with pytest.raises(WriteError, match="emergency power off"):
            await rig.write("outlet.1.state", "on")
        await stays_on(rig, 20)


@pytest.mark.parametrize("pdu", [{}, REV_G])
@pytest.mark.parametrize("denied", OUTLET_GETS)
@pytest.mark.parametrize("from_the_start", [False, True])
async def test_a_pdu_that_denies_outlet_gets_is_online_and_recovers(pdu, denied, from_the_start):
    def prepare(rig):
        without_log(rig)
        rig.pdu.set_epo(from_the_start)

    options = {**pdu, "epo_denies": denied}
    async with running(options, prepare=prepare, wait=False, link=SERIAL) as rig:
        await until(lambda: rig.state.online, within=10)
        rig.pdu.set_epo(True)
        await asyncio.sleep(0.1)
        await stays_on(rig, 25)
        assert rig.state.has("outlet.1.state") and rig.state.get("outlet.1.state") is None
        assert "emergency power off is active" in rig.state.causes["outlet.1.state"]
        await rig.write("epo", "off")
        assert [(f.command, f.sub) for f in rig.simulator.commands] == [(Command.EPO, Sub.SET)]
        await until(lambda: label(rig, "outlet.8.state") == "on", within=10)
        assert label(rig, "epo") == "off" and rig.state.counters.outages == 0
