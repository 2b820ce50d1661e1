"""What the bad wires and the fuzzer have found, each at its smallest."""

import asyncio
import re

import pytest

from tests.faults.wire.linkmanager import Air
from tests.protocols.empower.bench import bus, commands, first_reply_to, one_module, requests
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.core.gate import Reason, WriteError
from translator.protocols import linkmanager, sec
from translator.protocols.empower.codec import Code, Decoder, Frame
from translator.protocols.linkmanager.simulator import MAC, LinkManagerSimulator, SimulatorOptions
from translator.protocols.linkmanager.simulator.datagrams import encode_datagram
from translator.protocols.sec.simulator import SecSimulator
from translator.protocols.sec.simulator import SimulatorOptions as SecOptions


def hub_rig(**keys):
    return Rig(linkmanager.PROTOCOL, LinkManagerSimulator(SimulatorOptions(sensors=13)), **keys)


async def test_a_sec_session_cut_short_before_its_first_value_costs_no_new_survey():
    async with Rig(sec.PROTOCOL, SecSimulator(), baud=2400) as rig:
        state = rig.add()
        await until(lambda: any(b"0101" in data for data in rig.cable.sent), step=0.001)
        rig.cable.unplug()
        rig.cable.restore()
        await until(lambda: state.online)
        assert sum(b"XG??" in data for data in rig.cable.sent) == 1


async def test_a_flipped_digit_in_a_list_of_revision_26_hides_no_field():
    simulator, once = SecSimulator(SecOptions(revision="2.6")), [b",76,"]
    async with Rig(sec.PROTOCOL, simulator) as rig:
        rig.cable.to_host = lambda data: [
            (0, data.replace(b",56,", once.pop()) if once and b",56," in data else data)
        ]
        state = rig.add(options={"revision": "2.6"})
        await until(lambda: state.online)
        assert not once and state.get("ups.model") == simulator.ups.settings["ups.model"]


@pytest.mark.parametrize("revision", ["3.0", "2.6"])
@pytest.mark.parametrize("size", [1, 100])
async def test_an_echoed_sec_set_that_lost_its_type_letter_is_no_refusal(revision, size):
    def lose_the_letter(data):
        data = re.sub(rb"^(>01)X|^(\^)S", rb"\1\2", data)
        return [(at / 240, data[at : at + size]) for at in range(0, len(data), size)]

    async with Rig(sec.PROTOCOL, SecSimulator(SecOptions(revision=revision)), echo=True) as rig:
        state = rig.add(options={"revision": revision})
        await until(lambda: state.online)
        rig.cable.to_host = lose_the_letter
        with pytest.raises(WriteError) as failure:
            await rig.write("ups.timer.shutdown", 60)
        assert failure.value.reason is Reason.NO_ANSWER and rig.cable.simulator.commands


async def test_a_damaged_echo_of_a_sec_query_ends_no_resync():
    """The real answer to the damaged request before it would pass for the next one's."""
    simulator, harms = SecSimulator(), []
    async with Rig(sec.PROTOCOL, simulator, baud=2400) as rig:
        state = rig.add()
        await until(lambda: state.online)

        def echo(data):
            if b"GR02" in data and not harms:
                harms.extend([b">01G008GR02FFFF", b">01184", None])
            if harms and harms[0]:
                rig.cable.connections[-1].carry_to_host(harms.pop(0))
            return [(0, data)]

        seen = set()
        rig.gateway.store.on_change.append(lambda *_: seen.add(state.get("output.source")))
        rig.gateway.store.on_change.append(lambda *_: seen.add(state.get("input.line_bads")))
        simulator.ups.overrides["battery.condition"] = 2
        rig.cable.to_device = echo
        await asyncio.sleep(10)
        assert harms == [None] and seen == {0}


async def test_a_spoiled_echo_does_not_make_the_next_one_an_acknowledgement():
    async with one_module(echo=True) as rig:

        def lose_power_at_the_command(data):
            rig.module.powered &= data[4] != Code.DISABLE
            return [(0, data)] if rig.module.powered or data[4] == Code.DISABLE else []

        await asyncio.sleep(0.5)
        rig.cable.to_host = first_reply_to(Code.GET_STATUS, lambda echo: [])
        rig.cable.to_device = lose_power_at_the_command
        with pytest.raises(WriteError) as failure:
            await rig.write("bias", "off")
        assert failure.value.reason is Reason.NO_ANSWER and not commands(rig)


async def test_a_hold_up_while_a_dead_module_is_tried_does_not_keep_it_out_for_long():
    async with bus(addresses=[0, 1]) as rig:
        live, dead = rig.add("live", address=0), rig.add("dead", address=1)
        rig.cable.simulator.modules[1].powered = False
        await asyncio.sleep(20)
        rig.cable.sent.clear()
        await until(lambda: any(data[1] == 1 for data in requests(rig)))
        asyncio.get_running_loop().stand_still(20)
        rig.cable.simulator.modules[1].powered = True
        assert await until(lambda: live.online and dead.online, within=60) < 10


def test_without_a_preamble_the_remains_of_two_empower_requests_can_be_a_third():
    read = Frame(address=6, command=Code.GET_STATUS).encode()
    assert Decoder().feed(read[:3] + read)[0] == Frame(address=6, command=Code.DISABLE)


async def test_a_few_late_replies_of_a_hub_do_not_prolong_its_values():
    async with hub_rig() as rig:
        state, late = rig.add(), [1.9] * 4
        await asyncio.sleep(10)
        rig.cable.to_host = lambda data: [(late.pop() if late else 0, data)]
        await until(lambda: not late)
        await asyncio.sleep(2.5)
        rig.cable.to_device = lambda data: [] if data.startswith(b"\x02D") else [(0, data)]
        assert await until(lambda: state.get("sensor.1.temperature") is None, within=60) <= 17


async def test_a_hub_is_soon_back_when_its_adapter_no_longer_echoes():
    async with hub_rig(echo=True) as rig:
        state = rig.add()
        await until(lambda: state.online)
        rig.cable.unplug()
        await asyncio.sleep(30)
        rig.cable.echo, rig.cable.plugged = False, True
        assert await until(lambda: state.online) < 10


@pytest.mark.parametrize("timers_first", [False, True])
async def test_a_datagram_that_waited_while_the_process_stood_still_is_not_new(timers_first):
    async with hub_rig(link="udp://127.0.0.1:6767") as rig:
        air = rig.pool.udp = Air()
        state = rig.add(options={"accept_from": "127.0.0.1"}, stale_after=3600.0)
        packet = rig.cable.simulator.sensors[0].packet()
        await asyncio.sleep(5)
        asyncio.get_running_loop().stand_still(600)
        if timers_first:
            await asyncio.sleep(0.01)
        air.deliver(encode_datagram(packet, count=1, mac=MAC))
        await asyncio.sleep(2)
        assert 600 <= state.get("sensor.1.age") <= 604
        air.deliver(encode_datagram(packet, count=2, mac=MAC))
        assert state.get("sensor.1.age") == 0


@pytest.mark.parametrize("moment", [0.3, 0.9, 2.1])
async def test_a_slow_unit_whose_replies_are_one_request_behind_is_given_more_time(moment):
    async with Rig(sec.PROTOCOL, SecSimulator(SecOptions(response_time="1.3s")), baud=2400) as rig:
        state = rig.add()
        await until(lambda: state.online, within=200, step=1)
        await asyncio.sleep(moment)
        rig.cable.silence()  # long enough for its slowness to be forgotten
        await asyncio.sleep(60)
        rig.cable.to_device = rig.cable.to_host = lambda data: [(0, data)]
        await asyncio.sleep(60)
        timeouts = state.counters.timeouts
        await asyncio.sleep(60)
        assert (state.online, state.counters.timeouts) == (True, timeouts)
