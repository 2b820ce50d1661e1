"""The Modbus driver against its simulator, in both framings."""

import asyncio
import contextlib

import pytest

from tests.protocols.declared import DeclaredRig, history, mapping_of, simulator_of
from tests.support.virtual_time import until
from translator.codecs.modbus.frames import Frame, TcpDecoder, rtu_frame
from translator.core.gate import Outcome, Reason, WriteError

LINKS = {"tcp": {}, "rtu": {"link": "/dev/ttyS0", "baud": 19200}}
both = pytest.mark.parametrize("framing", LINKS)


def fields(*lines):
    return mapping_of("protocol: modbus\nfields:\n" + "".join(f"  {line}\n" for line in lines))


def row(count, step=1):
    return f"r<n>: {{for: {{n: 0..{count - 1}}}, register: 0, step: {step}, type: uint16}}"


@contextlib.asynccontextmanager
async def polling(framing, mapping, /, played=None, keys=None, echo=False, **options):
    """Gives the rig, with `state` and `unit`, once the device is online."""
    simulator = simulator_of(played or mapping, **options)
    async with DeclaredRig(mapping, simulator, echo=echo, **LINKS[framing]) as rig:
        rig.unit, rig.state = simulator.units[1], rig.add(options=keys)
        await until(lambda: rig.state.online, 60)
        yield rig


def requests(rig):
    return [rtu_frame(data) or TcpDecoder().feed(data)[0] for data in rig.cable.sent]


async def reads_in(rig, seconds):
    """(function, address, count) of each request in this time."""
    rig.cable.sent.clear()
    await asyncio.sleep(seconds)
    return [
        (f.function, int.from_bytes(f.data[:2]), int.from_bytes(f.data[2:])) for f in requests(rig)
    ]


@pytest.mark.parametrize(
    ("keys", "registers", "value"),
    [
        ("type: int16, scale: 10", "ff85", -12.3),
        ("type: uint16", "ffff", 65535),
        ("type: uint16, unknown: [-1]", "ffff", None),
        ("type: int16, unknown: [0x8000]", "8000", None),
        ("type: uint16, scale: 10, offset: 400", "0271", 22.5),
        ("type: uint16, order: BADC", "3412", 0x1234),
        ("type: int32, order: CDAB", "fffe ffff", -2),
        ("type: uint32, order: DCBA", "7856 3412", 0x12345678),
        ("type: uint64", "ffff ffff ffff fffe", 2**64 - 2),
        ("type: int64, order: CDAB", "0001 0000 0000 8000", -(2**63) + 1),
        ("type: float32", "4366 3333", 230.2),
        ("type: float32, order: CDAB", "3333 4366", 230.2),
        ("type: float32", "7fc0 0000", None),
        ("type: float32, unknown: 0x7f7fffff", "7f7f ffff", None),
        ("type: float64", "4009 21fb 5444 2d18", 3.141592653589793),
        ("type: string, length: 4", "4142 4320 0058 5858", "ABC"),
        ("type: string, length: 2, order: BADC", "4241 4443", "ABCD"),
        ("bit: 15", "8000", 1),
        ("bit: 0", "fffe", 0),
        ("type: uint16, possible: [0, 100]", "0065", None),
        ("type: uint16, labels: {0: ok, 1: bad}, values: {ok: 7, bad: [8, 9]}", "0009", 1),
        ("type: uint16, labels: {0: ok, 1: bad}, values: {ok: 7, bad: 8}", "0000", None),
    ],
)
async def test_registers_are_read_as_declared(keys, registers, value):
    async with polling("tcp", fields(f"x: {{register: 5, {keys}}}", "y: {coil: 0}")) as rig:
        rig.unit.tables[3].update(enumerate((int(word, 16) for word in registers.split()), 5))
        await asyncio.sleep(2.1)
        assert rig.state.get("x") == value and rig.state.has("x")


@both
async def test_each_table_is_read_with_its_own_function(framing):
    mapping = fields(
        "a: {reference: 00003}",
        "b: {reference: 10003}",
        "c: {reference: 40003, type: uint16}",
        "d: {reference: 30003, type: uint16}",
    )
    async with polling(framing, mapping, values=["a=on", "c=3", "d=4"]) as rig:
        assert dict(rig.state.values) == {"a": 1, "b": 0, "c": 3, "d": 4}
        assert sorted(await reads_in(rig, 2)) == [(function, 2, 1) for function in (1, 2, 3, 4)]


async def test_neighbours_share_a_request_and_no_value_is_cut_in_two():
    mapping = fields(
        "f<n>: {for: {n: 1..70}, register: 0, step: 2, type: float32}",
        "far: {register: 151, type: uint16}",
        "near: {register: 162, type: uint16}",
    )
    async with polling("tcp", mapping, gaps="zero") as rig:
        assert sorted(await reads_in(rig, 2)) == [(3, 0, 124), (3, 124, 16), (3, 151, 12)]


@both
@pytest.mark.parametrize("gaps", ["refuse", "ignore"])
@pytest.mark.parametrize("wrong", [0, 11, 31])
async def test_one_wrong_address_costs_one_field_and_is_remembered(framing, gaps, wrong):
    played = fields(*(f"r{n}: {{register: {n}, type: uint16}}" for n in range(32) if n != wrong))
    async with polling(framing, fields(row(32)), played, gaps=gaps) as rig:
        await asyncio.sleep(100)
        state = rig.state
        assert len(state.values) == 31 and state.has(f"r{wrong}") and f"r{wrong}" in state.warning
        reads = await reads_in(rig, 60)
        touching = [read for read in reads if read[0] == 3 and read[1] <= wrong < read[1] + read[2]]
        assert set(touching) == {(3, wrong, 1)} and len(touching) <= (1 if gaps == "refuse" else 11)
        assert len({read for read in reads if read[2] > 3}) == (2 if wrong == 11 else 1)
        assert state.counters.outages == 0

        rig.unit.tables[3][wrong] = 77
        await until(lambda: state.get(f"r{wrong}") == 77, 61)
        await asyncio.sleep(5)
        assert (3, 0, 32) in await reads_in(rig, 2) and not state.warning


@both
@pytest.mark.parametrize("gaps", ["refuse", "ignore"])
async def test_a_device_that_has_nothing_between_its_fields_is_read_around_the_gaps(framing, gaps):
    async with polling(framing, fields(row(6, step=3).replace("16", "32")), gaps=gaps) as rig:
        await asyncio.sleep(60)
        timeouts = rig.state.counters.timeouts
        await asyncio.sleep(700)
        assert len(rig.state.values) == 6 and not rig.state.warning
        assert (rig.state.counters.timeouts, rig.state.counters.outages) == (timeouts, 0)


@both
async def test_a_device_that_takes_only_short_reads_is_read_in_parts(framing):
    async with polling(framing, fields(row(100)), max_registers=30) as rig:
        assert len(rig.state.values) == 100


async def test_an_optional_field_that_the_device_denies_is_unsupported_without_a_warning():
    mapping = fields(row(2), "x: {register: 2, type: uint16, optional: true}")
    async with polling("tcp", mapping, fields(row(2))) as rig:
        await asyncio.sleep(30)
        assert not rig.state.has("x") and not rig.state.warning


async def test_an_alarm_at_a_wrong_address_is_unknown_and_never_normal():
    async with polling("tcp", fields(row(2), "x: {coil: 9, alarm: [on]}"), fields(row(2))) as rig:
        assert rig.state.alarm_states.unknown_count == 1 and rig.state.get("x") is None


@both
async def test_a_device_with_none_of_the_fields_stays_offline_and_says_why(framing):
    played = fields("other: {register: 900, type: uint16}")
    async with DeclaredRig(fields(row(4)), simulator_of(played), **LINKS[framing]) as rig:
        state = rig.add()
        await asyncio.sleep(30)
        assert not state.online and "exception 02" in state.last_error
        rig.simulator.units[1].tables[3].update(dict.fromkeys(range(4), 5))
        await until(lambda: len(state.values) == 4, 10)


@both
@pytest.mark.parametrize("code", [0x0A, 0x0B, 0x02, 0x04, 0x06])
async def test_a_device_that_answers_only_with_exceptions_goes_offline_and_returns(framing, code):
    async with polling(
        framing, fields(row(8), "s: {register: 8, type: uint16, access: rw}")
    ) as rig:
        rig.unit.exception = code
        await until(lambda: not rig.state.online, 15.1)
        await asyncio.sleep(40)
        assert f"exception {code:02X}" in rig.state.last_error and not rig.state.online
        rig.unit.exception = None
        await until(lambda: len(rig.state.values) == 9, 10)
        await asyncio.sleep(10)
        assert (3, 0, 9) in await reads_in(rig, 2) and not rig.state.warning


async def test_nothing_is_written_to_a_unit_that_its_gateway_has_just_lost():
    async with polling("tcp", fields("s: {register: 8, type: uint16, access: rw}")) as rig:
        rig.unit.exception = 0x0B
        with pytest.raises(WriteError) as failure:
            await rig.write("s", 5)
        assert failure.value.outcome is Outcome.NOT_SENT and not rig.simulator.commands


@pytest.mark.parametrize("late", [1.05, 1.5, 2.2, 3.3, 6])
@pytest.mark.parametrize("echo", [False, True])
async def test_a_late_rtu_reply_is_not_taken_for_the_next_of_its_size(late, echo):
    mapping = fields(row(4, step=100))
    values = [f"r{n}={n + 10}" for n in range(4)]
    async with polling("rtu", mapping, values=values, echo=echo) as rig:
        seen = [history(rig, f"r{n}") for n in range(4)]
        for moment in range(12):
            delays = [late, *[0] * moment]
            rig.cable.to_host = lambda data, left=delays: [(left.pop() if left else 0, data)]
            await asyncio.sleep(20)
        assert all(set(each) <= {n + 10, None} for n, each in enumerate(seen))
        assert len(rig.state.values) == 4 and rig.state.counters.timeouts


async def test_a_lone_register_is_polled_over_rtu_from_a_device_that_ignores_other_functions():
    async with polling("rtu", fields(row(1))) as rig:
        rig.cable.to_device = lambda data: [(0, data)] if data[1] == 3 else []
        await asyncio.sleep(120)
        rig.unit["r0"] = 9
        await until(lambda: rig.state.get("r0") == 9, 6)
        assert rig.state.counters.outages == 0


async def test_an_rtu_device_whose_replies_cannot_be_told_apart_is_not_guessed_at():
    mapping = fields(row(2, step=5))
    async with DeclaredRig(mapping, simulator_of(mapping, gaps="ignore"), **LINKS["rtu"]) as rig:
        state = rig.add()
        await until(lambda: "one size only" in (state.last_error or ""), 60)
        assert not state.values


async def test_tcp_replies_may_come_twice_and_in_any_order():
    async with polling("tcp", fields(row(2, step=100)), values=["r0=10", "r1=11"]) as rig:
        earlier, seen = [], history(rig, "r0")

        def with_an_old_one_first(data):
            earlier.append(data)
            return [(0, earlier[len(earlier) // 2 - 1]), (0, data), (0, data)]

        rig.cable.to_host = with_an_old_one_first
        await asyncio.sleep(30)
        assert not seen and not rig.state.warning and not rig.state.counters.bad_replies


async def test_a_tcp_reply_of_the_wrong_size_is_no_value():
    async with polling("tcp", fields(row(1), "y: {coil: 0}")) as rig:

        def longer(data):
            (frame,) = TcpDecoder().feed(data)
            wrong = frame._replace(data=b"\x04\0\7\0\7") if frame.function == 3 else frame
            return [(0, wrong.as_tcp())]

        seen, rig.cable.to_host = history(rig, "r0"), longer
        await asyncio.sleep(30)
        assert seen == [None] and "wrong size" in rig.state.warning


async def test_a_device_whose_fields_are_all_read_rarely_stays_online():
    mapping = fields("a: {register: 0, type: uint16, every: 1min}", "b: {coil: 0, every: 5min}")
    async with polling("tcp", mapping) as rig:
        reads = await reads_in(rig, 600)
        assert reads.count((1, 0, 1)) == 2 and len(rig.state.values) == 2
        assert rig.state.counters.outages == 0


WRITABLE = fields(
    "breaker: {coil: 3, access: read-write}",
    "setpoint: {register: 1, type: int16, scale: 10, access: read-write}",
    "limit: {register: 2, type: float32, order: CDAB, access: read-write}",
    "flag: {register: 4, bit: 2, access: read-write}",
    "flags: {register: 4, type: uint16}",
    "name: {register: 5, type: string, length: 2, access: read-write}",
    "reset: {register: 7, type: uint16, access: write, action: true}",
    "last: {register: 8, type: uint16}",
)


@both
@pytest.mark.parametrize("echo", [False, True])
@pytest.mark.parametrize(
    ("field", "value", "multiple", "sent"),
    [
        ("breaker", 1, False, "05 0003 ff00"),
        ("breaker", 1, True, "0f 0003 0001 01 01"),
        ("setpoint", -1.5, False, "06 0001 fff1"),
        ("setpoint", -1.5, True, "10 0001 0001 02 fff1"),
        ("limit", 230.2, False, "10 0002 0002 04 3333 4366"),
        ("flag", 1, False, "16 0004 fffb 0004"),
        ("name", "Abc", False, "10 0005 0002 04 4162 6300"),
    ],
)
async def test_a_write_is_one_request_and_is_read_back(framing, echo, field, value, multiple, sent):
    async with polling(framing, WRITABLE, keys={"write_multiple": multiple}, echo=echo) as rig:
        await rig.write(field, value)
        assert rig.state.get(field) == value
        assert rig.state.get("flags") == (5 if field == "flag" else 1)
        await asyncio.sleep(10)
        assert [bytes([f.function]) + f.data for f in rig.simulator.commands] == [
            bytes.fromhex(sent)
        ]


async def test_a_command_register_is_never_read():
    async with polling("tcp", WRITABLE, gaps="zero") as rig:
        await rig.write("reset", 1)
        assert sorted(await reads_in(rig, 2)) == [(1, 3, 1), (3, 1, 6), (3, 8, 1)]


@pytest.mark.parametrize(
    ("field", "value"), [("setpoint", 3276.8), ("limit", 1e39), ("name", "ééé")]
)
async def test_a_value_that_does_not_fit_is_not_sent(field, value):
    async with polling("tcp", WRITABLE) as rig:
        with pytest.raises(WriteError) as failure:
            await rig.write(field, value)
        assert failure.value.reason is Reason.WRONG_VALUE and not rig.simulator.commands


@pytest.mark.parametrize(
    ("function", "data", "outcome"),
    [
        (0x86, "02", Outcome.REFUSED),
        (0x86, "06", Outcome.REFUSED),
        (0x86, "04", Outcome.UNKNOWN),
        (0x86, "05", Outcome.UNKNOWN),
        (0x86, "0b", Outcome.UNKNOWN),
        (0x06, "0001 0000", Outcome.UNKNOWN),
    ],
)
async def test_only_a_sure_no_counts_as_refused(function, data, outcome):
    async with polling("rtu", WRITABLE) as rig:
        answer = Frame(1, function, bytes.fromhex(data)).as_rtu()
        rig.cable.to_host = lambda reply: [(0, answer if reply[1] == 6 else reply)]
        with pytest.raises(WriteError) as failure:
            await rig.write("setpoint", 2)
        assert failure.value.outcome is outcome and len(rig.simulator.commands) == 1


@both
async def test_a_dead_unit_leaves_its_neighbours_on_the_bus_online(framing):
    mapping = mapping_of("sdm630")
    simulator = simulator_of(mapping, addresses=[1, 3], gaps="zero", max_registers=80)
    async with DeclaredRig(mapping, simulator, **LINKS[framing]) as rig:
        simulator.units[3]["L2.voltage"] = 228.5
        one, two, three = (rig.add(f"m{unit}", address=unit) for unit in (1, 2, 3))
        await asyncio.sleep(120)
        assert (one.get("L2.voltage"), three.get("L2.voltage"), two.online) == (230, 228.5, False)
        assert one.counters.outages == 0 and "`address`" in two.last_error


async def test_rtu_frames_go_over_tcp_when_asked():
    mapping = fields(row(2))
    async with polling("tcp", mapping, keys={"framing": "rtu"}, framing="rtu") as rig:
        assert all(map(rtu_frame, rig.cable.sent)) and len(rig.state.values) == 2


async def test_on_a_noisy_link_a_doubled_echo_does_not_pass_for_a_yes():
    async with polling("rtu", WRITABLE, echo=True) as rig:
        connection = rig.cable.connections[-1]
        transmit = connection._transmit

        def only_echo(times, when):
            connection._transmit = lambda data: (
                asyncio.get_running_loop().call_soon(connection.feed, data * times)
                if when(data)
                else transmit(data)
            )

        only_echo(1, lambda data: True)
        await until(lambda: rig.state.counters.timeouts)
        only_echo(2, lambda data: data[1] == 6)
        await asyncio.sleep(5)
        before = rig.state.get("setpoint")
        with pytest.raises(WriteError, match="may have been an echo"):
            await rig.write("setpoint", -1.5)
        assert rig.state.get("setpoint") == before and not rig.simulator.commands
        connection._transmit = transmit
        await rig.write("setpoint", 2.5)
        assert rig.state.get("setpoint") == 2.5
