"""Logins, pings and pushed frames."""

import asyncio
import random

import pytest

from tests.protocols.racklink.support import SERIAL, label, nack, noisy, running, simulator, tamper
from tests.support.rig import Cable
from tests.support.virtual_time import until
from translator.core.gate import WriteError
from translator.links.address import LinkSettings, parse_link
from translator.links.pool import LinkPool
from translator.links.tcp import ConnectTimeout
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import PING, Command, Frame, Nack, Sub, get

PER_POLL = {"options": {"connection": "per-poll"}}
LINKS = ["tcp://127.0.0.1:1", SERIAL]


def watch(rig, name):
    """Every value that the field takes from now on."""
    seen = []
    rig.gateway.store.on_change.append(
        lambda state, names: name in names and seen.append(state.get(name))
    )
    return seen


async def test_a_ping_or_status_change_just_ahead_of_a_reply_is_not_the_reply():
    async with running() as rig:
        change = Frame(Command.RMS_VOLTAGE, Sub.STATUS_CHANGE, b"111")
        seen, pongs = watch(rig, "voltage.rms"), len(rig.cable.sent)
        tamper(rig, Command.RMS_VOLTAGE, lambda reply: [PING, change, reply], times=1)
        await asyncio.sleep(3)
        assert seen == [111, 120]
        assert bytes.fromhex("FE0300011012FF") in rig.cable.sent[pongs:]
        assert rig.state.counters.timeouts == rig.state.counters.bad_replies == 0


async def test_a_status_change_just_behind_a_reply_wins():
    async with running() as rig:
        change = Frame(Command.OUTLET, Sub.STATUS_CHANGE, b"\x01\x000005")
        seen = watch(rig, "outlet.1.state")
        tamper(rig, Command.OUTLET, lambda reply: [reply, change], times=1)
        await until(lambda: seen)
        await asyncio.sleep(0.5)
        assert seen == [0]


async def test_a_late_nack_does_not_refuse_the_next_request():
    async with running() as rig:
        seen = watch(rig, "power_factor")
        tamper(rig, Command.POWER, lambda reply: [2.5, nack(Nack.COMMAND), nack(Nack.COMMAND)], 1)
        await asyncio.sleep(30)
        assert seen == [] and rig.state.get("power") == 432
        assert (rig.state.counters.timeouts, rig.state.counters.bad_replies) == (1, 0)


async def test_a_late_reply_is_no_value():
    async with running() as rig:
        seen = watch(rig, "power")
        tamper(rig, Command.POWER, lambda _: [2.5, Frame(Command.POWER, Sub.RESPONSE, b"0001")], 1)
        await asyncio.sleep(10)
        assert seen == [] and rig.state.counters.timeouts == 1


async def test_what_arrives_while_the_process_stands_still_is_no_value():
    async with running() as rig:
        await asyncio.sleep(0.5)
        seen = watch(rig, "power")
        rig.simulator.announce(Frame(Command.POWER, Sub.STATUS_CHANGE, b"0001"))
        asyncio.get_running_loop().stand_still(10)
        await asyncio.sleep(5)
        assert seen == []


async def test_a_model_that_sends_no_first_ping_is_read_after_three_seconds():
    def prepare(rig):
        def answer_for_us(ping):
            pong = Frame(Command.PING, Sub.RESPONSE).encode()
            asyncio.get_running_loop().call_soon(rig.simulator.clients[0].receive, pong)
            return []

        tamper(rig, Command.PING, answer_for_us)

    async with running(prepare=prepare, wait=False) as rig:
        assert 3 < await until(lambda: rig.state.online) < 4


@pytest.mark.parametrize("device", [{}, PER_POLL])
async def test_a_rejected_password_is_named_and_not_hammered(device):
    async with running(device={"password": "hunter2", **device}, wait=False) as rig:
        await asyncio.sleep(600)
        assert rig.simulator.logins == 6
        assert "rejected the password" in rig.state.last_error
        assert not rig.simulator.clients
        shown = [rig.state.last_error, *(frame.text for frame in rig.state.trace.frames)]
        assert "set login ***" in shown and "hunter2" not in str(shown)
        rig.simulator.options = rig.simulator.options.model_copy(update={"password": "hunter2"})
        await until(lambda: rig.state.online, within=301, step=1)


async def test_writes_do_not_hammer_a_changed_password():
    async with running(device=PER_POLL) as rig:
        rig.simulator.options = rig.simulator.options.model_copy(update={"password": "new"})
        await asyncio.sleep(0.1)
        before = rig.simulator.logins
        for _ in range(40):
            with pytest.raises(WriteError):
                await rig.write("outlet.1.state", "off")
            await asyncio.sleep(0.1)
        assert rig.simulator.logins == before + 1


@pytest.mark.parametrize(
    ("device", "words"),
    [({"password": None}, "needs a `password`"), ({"username": "a|b"}, "cannot hold")],
)
async def test_credentials_that_cannot_work_are_not_tried(device, words):
    async with running(device=device, wait=False) as rig:
        await asyncio.sleep(5)
        assert words in rig.state.last_error and not rig.cable.connections


async def test_another_user_name():
    async with running({"username": "av"}, device={"username": "av"}) as rig:
        assert rig.simulator.logins == 1


@pytest.mark.parametrize("link", LINKS)
async def test_logs_in_and_registers_again_after_a_restart(link):
    async with running(link=link) as rig:
        rig.simulator.restart()
        await asyncio.sleep(6)
        rig.pdu.switch(5, False)
        await asyncio.sleep(0.02)
        assert label(rig, "outlet.5.state") == "off"
        assert (rig.simulator.logins, rig.state.counters.outages) == (2, 0)


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.parametrize("outage", ["silence", "unplug"])
async def test_goes_offline_whole_and_recovers(link, outage):
    async with running(link=link, baud=9600) as rig:
        await asyncio.sleep(3)
        lost = watch(rig, "outlet.1.state")
        getattr(rig.cable, outage)()
        await until(lambda: not rig.state.online, within=15.1)
        await asyncio.sleep(60)
        rig.cable.restore()
        await until(lambda: rig.state.online, within=10)
        assert rig.state.get("outlet.8.name") == "Fans" and not lost


async def test_per_poll_holds_the_port_only_to_poll_or_write():
    async with running(device={"poll": 10, "stale_after": 35, **PER_POLL}) as rig:
        await asyncio.sleep(35)
        assert (len(rig.cable.connections), rig.simulator.clients) == (4, [])
        await rig.write("outlet.2.state", "off")
        assert label(rig, "outlet.2.state") == "off"
        await until(lambda: not rig.simulator.clients, within=1)
        assert len(rig.simulator.commands) == 1 and rig.state.counters.outages == 0


def test_per_poll_is_refused_on_a_serial_line():
    with pytest.raises(ValueError, match="tcp://"):
        PROTOCOL.options.model_validate(PER_POLL["options"], context={"link": parse_link(SERIAL)})


async def test_a_connect_that_times_out_names_the_locked_port(monkeypatch):
    async def time_out(self, settings):
        raise ConnectTimeout("no answer")

    monkeypatch.setattr(Cable, "__call__", time_out)
    async with running(wait=False) as rig:
        await asyncio.sleep(1)
        assert "lock up" in rig.state.last_error and "per-poll" in rig.state.last_error


async def test_leaves_no_task_behind():
    async with running():
        pass
    assert asyncio.all_tasks() == {asyncio.current_task()}


@pytest.mark.parametrize("seed", range(4))
async def test_a_noisy_line_gives_no_wrong_value_and_no_command(seed):
    model = ["premium", "premium_plus"][seed % 2]
    async with running({"model": model, "ping_every": "1h"}, link=SERIAL, echo=seed > 1) as rig:
        truth = dict(rig.state.values)
        rig.cable.to_host = rig.cable.to_device = noisy(random.Random(seed))
        wrong = []
        rig.gateway.store.on_change.append(
            lambda state, names: wrong.extend(
                n for n in names if state.get(n) not in (None, truth[n])
            )
        )
        await asyncio.sleep(900)
        assert not wrong and rig.state.counters.timeouts > 10
        assert len(rig.pdu.log) == 3 and not rig.events and not rig.simulator.commands
        rig.cable.restore()
        await until(lambda: rig.state.values == truth, within=15)


async def ask_who_is_there(cable, link=SERIAL):
    channel = LinkPool(cable).join(LinkSettings(parse_link(link), 9600))
    found = await PROTOCOL.identify(channel, None, 0.5)
    cable.simulator.close()
    return found


@pytest.mark.parametrize("echo", [False, True])
async def test_identify_needs_one_get_and_no_login(echo):
    cable = Cable(simulator(model="select"), echo=echo)
    found = await ask_who_is_there(cable)
    assert (found.mapping, found.needs_password) == ("racklink", True)
    assert cable.sent == [get(Command.OUTLET_COUNT).encode()]


@pytest.mark.parametrize(
    "heard", [b"", get(Command.OUTLET_COUNT).encode(), b"^D005hello\r\n\xfe\xff", bytes(range(256))]
)
async def test_identify_is_not_fooled_by_echo_or_other_protocols(heard):
    cable = Cable(simulator())
    cable.to_host = lambda data: [(0, heard)]
    assert await ask_who_is_there(cable) is None
