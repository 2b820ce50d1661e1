"""PDUs that differ from the plain simulator."""

import asyncio

import pytest

from tests.protocols.racklink.support import (
    MODELS,
    SERIAL,
    label,
    nack,
    on_set,
    running,
    sent,
    tamper,
    times_asked,
)
from tests.support.virtual_time import until
from translator.core.gate import Cut, Outcome, Reason, WriteError
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import PING, Command, Frame, Nack, Sub
from translator.protocols.racklink.simulator.pdu import SimulatedPdu

PER_POLL = {"poll": 10, "stale_after": 35, "options": {"connection": "per-poll"}}
REV_G = [{"model": "select"}, {"model": "premium_plus"}, {"model": "premium", "outlets": 9}]
# From the tables of Rev G: the commands that it gives a Get, and how many bytes of data that has.
GETS = {
    **dict.fromkeys([0x22, 0x32, *range(0x50, 0x5A), 0x60, 0x61, 0x70, 0x71, 0x73, 0x74], 0),
    **dict.fromkeys([0x76, 0x77, 0x81, 0x90, 0x91, 0x93, 0x94, 0x95], 0),
    **dict.fromkeys([0x20, 0x21, 0x23, 0x30, 0x31], 1),
    0x80: 7,
}


async def failure(rig, field, value):
    with pytest.raises(WriteError) as caught:
        await rig.write(field, value)
    return caught.value


def swap(rig, **options):
    """Another PDU on the same link."""
    simulator = rig.simulator
    simulator.options = PROTOCOL.simulator_options(lively=False, **options)
    rig.pdu = simulator.pdu = SimulatedPdu(simulator.options, simulator.announce)
    simulator.restart()


@pytest.mark.parametrize("pdu", REV_G)
@pytest.mark.parametrize("device", [{}, PER_POLL])
async def test_polling_sends_only_what_rev_g_defines_as_harmless(pdu, device):
    async with running({**pdu, "lax_sequence": True}, device=device) as rig:
        await asyncio.sleep(35)
        rig.simulator.restart()
        await asyncio.sleep(15)
        assert all(relay.on for relay in rig.pdu.outlets.values())
        others = {
            (frame.command, frame.sub)
            for frame in sent(rig)
            if frame.sub != Sub.GET or GETS.get(frame.command) != len(frame.data)
        }
        registrations = set() if device else {(0x40, Sub.SET), (0x41, Sub.SET)}
        assert others == {(0x02, Sub.SET), (0x01, Sub.RESPONSE), (0x37, Sub.GET), *registrations}


async def test_the_remains_of_a_request_and_the_next_never_have_a_sets_subcommand():
    """For a PDU that counts bytes, and does not start afresh at a header, which is no length."""
    async with running({"model": "premium_plus", "outlets": 16, "contacts": 8}) as rig:
        polls = set(rig.cable.sent)
    joined = {first[:cut] + then for first in polls for cut in range(2, 5) for then in polls}
    assert len(joined) > 1000 and not [data for data in joined if data[4] == Sub.SET]


async def test_a_select_that_lists_eight_outlets_is_no_pdu_of_2011():
    def prepare(rig):
        short = Frame(Command.OUTLET_COUNT, Sub.RESPONSE, b"C" * 8)
        tamper(rig, Command.OUTLET_COUNT, lambda frame: [short])

    async with running({"model": "select"}, prepare=prepare) as rig:
        await asyncio.sleep(30)
        assert times_asked(rig, Command.SEQUENCE) == 0


@pytest.mark.parametrize(
    ("pdu", "options"), [({}, {}), *((pdu, {"read_sequence": True}) for pdu in REV_G)]
)
async def test_the_sequence_is_read_from_a_pdu_of_2011_or_on_request(pdu, options):
    async with running(pdu, device={"options": options}) as rig:
        await asyncio.sleep(30)
        assert label(rig, "sequence.state") == "idle"


async def test_sequence_complete_with_subcommand_01_is_taken():
    async with running({"model": "select", "outlets": 2}) as rig:
        assert not rig.state.has("sequence.state")
        rig.cable.connections[-1].carry_to_host(
            Frame(Command.SEQUENCE, Sub.SET, b"\x020003").encode()
        )
        await asyncio.sleep(0.1)
        assert (label(rig, "sequence.state"), rig.state.get("sequence.delay")) == ("up", 3)
        await rig.write("sequence.down", 0)
        await until(lambda: label(rig, "sequence.state") == "down", within=1)
        assert not rig.state.warnings and rig.state.counters.bad_replies == 0


async def test_the_end_of_an_earlier_sequence_is_neither_success_nor_refusal():
    async with running({"model": "select"}) as rig:
        complete = Frame(Command.SEQUENCE, Sub.SET, b"\x040003")
        tamper(rig, Command.SEQUENCE, lambda reply: [complete], times=1)
        assert (await failure(rig, "sequence.up", 3)).reason is Reason.NO_ANSWER


@pytest.mark.parametrize("code", [Nack.CHECKSUM, Nack.LENGTH, Nack.ESCAPING])
async def test_a_set_that_arrived_damaged_is_not_sent(code):
    async with running({"damaged_every": 1}) as rig:
        tamper(rig, Command.NACK, lambda frame: [nack(code)])
        error = await failure(rig, "outlet.1.cycle", 5)
        assert error.reason is Reason.OFFLINE and error.outcome is Outcome.NOT_SENT
        assert label(rig, "outlet.1.state") == "on" and rig.simulator.sets == 1


@pytest.mark.parametrize("cause", [PING.encode(), b"\xfe\x09\x00\xff"], ids=["pong", "noise"])
async def test_a_checksum_error_that_may_be_about_something_else_is_unknown(cause):
    async with running() as rig:
        await asyncio.sleep(0.5)
        on_set(rig, lambda data: tamper(rig, Command.OUTLET, heard, times=1) or [(0, data)])

        def heard(reply):
            return [cause, nack(Nack.CHECKSUM)]

        assert (await failure(rig, "outlet.1.cycle", 5)).reason is Reason.NO_ANSWER
        assert len(rig.simulator.commands) == 1


async def test_what_switches_a_load_off():
    cutting = [("outlet.1.state", 0), ("contact.1.state", 0), ("outlet.1.cycle", 5), ("epo", 1)]
    cutting += [("contact.2.cycle", 0), ("sequence.down", 0)]
    harmless = [("outlet.1.state", 1), ("epo", 0), ("sequence.up", 1), ("log.clear", 1)]
    async with running() as rig:
        for name, value in [*cutting, *harmless, ("outlet.1.name", "x"), ("occupancy", 0)]:
            cut = rig.drivers["dev"].cuts(PROTOCOL.fields[name], value)
            assert cut is (Cut.LOAD if (name, value) in cutting else Cut.NOTHING)


async def test_a_fixed_outlet_that_answers_state_3_costs_nothing_else():
    async with running({"always_on": [1], "hides_fixed": True}) as rig:
        await asyncio.sleep(60)
        assert rig.state.has("outlet.1.state") and rig.state.get("outlet.1.state") is None
        assert (label(rig, "outlet.1.controllable"), label(rig, "outlet.2.state")) == ("no", "on")
        assert not rig.state.warnings and rig.state.counters.bad_replies == 0


@pytest.mark.parametrize("cable", [{}, {"link": SERIAL, "baud": 9600}])
async def test_ignored_commands_give_outlets_within_ten_seconds_and_are_remembered(cable):
    pdu = {"model": "select", "outlets": 16, "ignores_unsupported": True}
    async with running(pdu, wait=False, **cable) as rig:
        await until(lambda: label(rig, "outlet.16.state") == "on", within=10)
        assert rig.state.get("outlet.16.name") == "Fans"
        await rig.write("outlet.2.state", "off")
        await until(lambda: label(rig, "series") == "select", within=400, step=1)
        await asyncio.sleep(300)
        assert not rig.state.has("epo") and not rig.state.warnings
        assert rig.state.alarm_states.count == rig.state.counters.outages == 0
        rig.cable.unplug()
        await asyncio.sleep(30)
        timeouts = rig.state.counters.timeouts
        rig.cable.restore()
        await until(lambda: label(rig, "outlet.16.state") == "on", within=5)
        assert rig.state.counters.timeouts == timeouts


@pytest.mark.parametrize("command", [0x21, 0x32, 0x41, 0x60, 0x81, 0x90])
async def test_one_ignored_command_costs_only_itself(command):
    def prepare(rig):
        tamper(rig, command, lambda frame: [])

    async with running(prepare=prepare, wait=False) as rig:
        await until(lambda: label(rig, "outlet.8.state") == "on", within=10)
        wanted = ("power", "epo", "threshold.voltage.low", "outlet.1.energy_state")
        await until(lambda: None not in map(rig.state.get, wanted), within=15)
        assert rig.state.counters.outages == 0


@pytest.mark.parametrize("is_cut_short", [False, True])
async def test_a_premium_that_never_gives_one_reading_says_so(is_cut_short):
    def prepare(rig):
        tamper(rig, Command.POWER, lambda frame: [frame.encode()[:-3]] * is_cut_short)

    async with running(prepare=prepare) as rig:
        await asyncio.sleep(30)
        assert "power" in rig.state.warning and rig.state.get("power") is None
        assert rig.state.has("power") == is_cut_short
        rig.cable.restore()
        await until(lambda: rig.state.get("power") and not rig.state.warning, within=320, step=1)


async def test_a_new_threshold_is_held_against_a_new_reading():
    async with running(prepare=lambda rig: setattr(rig.pdu, "voltage", 107)) as rig:
        await rig.write("threshold.voltage.low", 110)
        rig.pdu.voltage = 98
        await rig.write("threshold.voltage.low", 105)
        await asyncio.sleep(5)
        assert [news.raised for news in rig.alarms] == [True]


@pytest.mark.parametrize("model", MODELS[1:])
async def test_a_230_v_pdu_takes_its_thresholds(model):
    async with running({"model": model, "mains": 230}) as rig:
        wanted = {"voltage.low": 205, "voltage.high": 250, "current.high": 22}
        for name, value in wanted.items():
            await rig.write(f"threshold.{name}", value)
        await asyncio.sleep(40)
        assert {name: rig.state.get(f"threshold.{name}") for name in wanted} == wanted
        assert not rig.state.alarms
        assert (await failure(rig, "threshold.voltage.low", 105)).reason is Reason.REJECTED
        assert (await failure(rig, "threshold.current.high", 33)).reason is Reason.WRONG_VALUE


@pytest.mark.parametrize(
    ("command", "lost"),
    [
        (0x20, {f"outlet.{n}.cycle_time" for n in range(1, 9)}),
        (0x60, {"outlet.8.energy_state"}),
        (0x36, {"sequence.delay"}),
        (0x56, {"power"}),
        (0x95, {"mac_address"}),
    ],
)
async def test_one_bad_field_costs_only_itself_and_has_a_cause(command, lost):
    async with running() as rig:
        every = set(rig.state.values)
    async with running({"garbles": [command]}) as rig:
        await asyncio.sleep(20)
        assert every - set(rig.state.values) == lost == set(rig.state.causes)
        assert "cannot read" in rig.state.warning and "-'" in rig.state.warning


async def test_a_threshold_that_the_pdu_lacks_makes_no_unknown_alarm():
    async with running({"set_only": [0x77]}) as rig:
        await asyncio.sleep(30)
        assert not rig.state.has("alarm.under_temperature") and not rig.state.warnings
        assert label(rig, "alarm.over_temperature") == "ok"


@pytest.mark.parametrize("cable", [{}, {"link": SERIAL}, {"device": PER_POLL}])
@pytest.mark.parametrize(
    ("other", "series"),
    [
        ({"mac": "00:00:5e:00:53:01"}, "premium"),
        ({"model": "premium_plus", "lax_sequence": True}, "premium_plus"),
        ({"model": "select", "lax_sequence": True}, "select"),
    ],
)
async def test_a_swapped_pdu_inherits_nothing(cable, other, series):
    async with running(**cable) as rig:
        rig.pdu.stored[Command.SURGE_STATE] = b"\x02"
        await until(lambda: rig.state.alarms)
        swap(rig, outlets=4, **other)
        rig.pdu.outlets[1].name = b"New"
        await until(lambda: rig.state.get("outlet.1.name") == "New", within=12)
        await asyncio.sleep(20)
        assert label(rig, "series") == series and not rig.state.has("outlet.5.state")
        assert all(relay.on for relay in rig.pdu.outlets.values())
        assert rig.state.alarm_states.count == 0 and not rig.state.warnings
        assert [news.raised for news in rig.alarms] == [True, False] and rig.events == []


async def test_a_swap_while_the_gateway_is_down_ends_the_old_units_alarm_and_says_why():
    async with running(prepare=lambda rig: rig.pdu.set_epo(True)) as rig:
        memory = rig.state.alarm_states.memory()
    async with running({"model": "select"}, memory=memory) as rig:
        await asyncio.sleep(20)
        assert ["another unit" in news.text for news in rig.alarms] == [True]
        assert not rig.state.has("epo") and label(rig, "outlet.1.state") == "on"


@pytest.mark.parametrize(
    ("heard", "words"),
    [
        (b"", ["nothing came", "cable", "control protocol is enabled"]),
        (b"login: ", ["plain text came", "want a login"]),
        (b"\x80\x00\x98\xe0\x06", ["5 bytes came", "`baud`", "`link`"]),
        (b"\xfe\x04\x00\x02\x10\x01\x16\xff", ["damaged reply", "`baud`"]),
        (nack(Nack.CHECKSUM).encode(), ["wrong checksum", "`baud`"]),
        (nack(Nack.CREDENTIALS).encode(), ["rejected the password", "`username`"]),
        (PING.encode(), ["sends by itself"]),
    ],
)
async def test_an_offline_message_says_what_was_seen(heard, words):
    def prepare(rig):
        rig.cable.silence()
        rig.cable.to_host = lambda data: [(0, data)]

        def answer(data):
            if data[3] == Command.LOGIN:
                rig.cable.connections[-1].carry_to_host(heard)
            return []

        rig.cable.to_device = answer

    async with running(prepare=prepare, wait=False) as rig:
        await asyncio.sleep(10)
        assert [word for word in words if word not in rig.state.last_error] == []
        assert ("cable" in rig.state.last_error) == (not heard)
