"""The SNMP driver against its simulator."""

import asyncio
import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.protocols.declared import DeclaredRig, history, mapping_of, simulator_of
from tests.protocols.snmp.contract import USER, pdu_in, with_pdu
from tests.support.virtual_time import until
from translator.cli.options import options_or_exit
from translator.codecs.snmp import ber, message
from translator.codecs.snmp.pdu import (
    MAX_DECODED_BYTES,
    RESPONSE,
    SET,
    V2C,
    Status,
    community_message,
)
from translator.core.gate import Outcome, WriteError
from translator.protocols.snmp.codec import CommunityMessage, Pdu, Varbind, decode
from translator.protocols.snmp.simulator import SimulatorOptions

ACME = (1, 3, 6, 1, 4, 1, 32473)
X = (*ACME, 1, 0)
TABLE = "t<n>: {for: {n: 1..40}, oid: enterprises.32473.2.1.<n>}"
SETTING = "x: {oid: enterprises.32473.1.0, type: Gauge32, scale: 10, access: read-write}"
VERSIONS = {"v1": {"version": "v1"}, "v2c": {}, "v3": USER}
each_version = pytest.mark.parametrize("keys", VERSIONS.values(), ids=VERSIONS)


def fields(*lines):
    return mapping_of("protocol: snmp\nfields:\n" + "".join(f"  {line}\n" for line in lines))


@contextlib.asynccontextmanager
async def polling(mapping, keys=None, prepare=None, online=True, **options):
    simulator = simulator_of(mapping, **{**(keys or {}), **options})
    async with DeclaredRig(mapping, simulator, link="snmp://127.0.0.1") as rig:
        if prepare:
            prepare(rig)
        rig.state = rig.add(options=keys)
        await until(lambda: rig.state.online or not online, 60)
        yield rig


async def sizes_in(rig, seconds):
    rig.cable.sent.clear()
    await asyncio.sleep(seconds)
    return sorted(len(pdu_in(data).varbinds) for data in rig.cable.sent)


@pytest.mark.parametrize(
    ("keys", "tag", "content", "value"),
    [
        ("scale: 10", 0x02, b"\xff\x85", -12.3),
        ("type: Gauge32", 0x02, b"\x07", 7),
        ("unit: W", 0x42, b"\xff\xff\xff\xff", 2**32 - 1),
        ("unit: Wh", 0x46, b"\0" + b"\xff" * 8, 2**64 - 1),
        ("unit: s, scale: 100", 0x43, b"\x01\x2c", 3),
        ("unit: degC", 0x04, b" 23.5\0", 23.5),
        ("unit: degC", 0x04, b"n/a", None),
        ("unit: degC", 0x04, b"", None),
        ("unit: degC", 0x05, b"", None),
        ("unit: degC", 0x02, b"", None),
        ("unit: V", 0x44, b"\x9f\x78\x04\x43\x66\x33\x33", 230.2),
        ("unknown: -1", 0x02, b"\xff", None),
        ("type: OctetString", 0x04, b"Smart\0\0junk", "Smart"),
        ("type: OctetString", 0x04, "UPS 1".encode("utf-16-le"), "UPS 1"),
        ("type: OctetString", 0x04, b"K\xf6ln ", "Köln"),
        ("type: IpAddress", 0x40, b"\xc0\x00\x02\x01", "192.0.2.1"),
        (
            "type: OctetString, labels: {0: ok, 1: bad}, values: {ok: Good, bad: Fault}",
            0x04,
            b"Fault",
            1,
        ),
    ],
)
async def test_a_value_is_read_in_whatever_type_it_comes(keys, tag, content, value):
    async with polling(fields(f"x: {{oid: enterprises.32473.1.0, {keys}}}", TABLE)) as rig:
        rig.simulator.objects[X] = Varbind(ber.name_of(X), tag, content)
        await asyncio.sleep(2.1)
        assert rig.state.get("x") == value and rig.state.has("x")


@each_version
async def test_many_objects_share_a_request(keys):
    async with polling(fields(TABLE), keys) as rig:
        assert await sizes_in(rig, 2) == [16, 24] and len(rig.state.values) == 40


async def test_requests_are_halved_on_too_big_and_stay_so():
    async with polling(fields(TABLE), max_oids=7) as rig:
        assert max(await sizes_in(rig, 10)) == 6 and len(rig.state.values) == 40


async def test_a_device_that_drops_long_requests_is_asked_for_less():
    def drop_long(rig):
        rig.cable.to_device = lambda data: [(0, data)] if len(pdu_in(data).varbinds) < 8 else []

    async with polling(fields(TABLE), prepare=drop_long) as rig:
        await asyncio.sleep(30)
        timeouts = rig.state.counters.timeouts
        await asyncio.sleep(700)
        assert len(rig.state.values) == 40 and rig.state.counters.timeouts == timeouts


@each_version
async def test_a_missing_object_costs_only_itself_and_is_found_when_it_comes(keys):
    missing = (*ACME, 2, 1, 7)
    async with polling(fields(TABLE), keys, lambda rig: rig.simulator.objects.pop(missing)) as rig:
        assert len(rig.state.values) == 39 and "t7: the device has no such" in rig.state.warning
        await asyncio.sleep(100)
        assert len(await sizes_in(rig, 60)) <= 62
        rig.simulator.put(missing, 5)
        await until(lambda: rig.state.get("t7") == 5 and not rig.state.warning, 61)


@pytest.mark.parametrize(
    "harm",
    [
        {"status": Status.GEN_ERR},
        {"status": Status.NO_SUCH_NAME, "error_index": 99},
        {"varbinds": ()},
    ],
)
async def test_an_error_that_names_no_object_costs_only_the_one_at_fault(harm):
    def spoil(data):
        reply = pdu_in(data)
        is_spoilt = (*ACME, 2, 1, 7) in [bound.oid for bound in reply.varbinds]
        return [(0, with_pdu(data, reply._replace(**harm)) if is_spoilt else data)]

    async with polling(
        fields(TABLE), prepare=lambda rig: setattr(rig.cable, "to_host", spoil)
    ) as rig:
        assert len(rig.state.values) == 39 and rig.state.get("t7") is None


async def test_a_value_under_another_name_is_not_taken():
    async with polling(fields(TABLE), values=["t1=11"]) as rig:

        def swapped(data):
            reply = pdu_in(data)
            return [(0, with_pdu(data, reply._replace(varbinds=reply.varbinds[::-1])))]

        seen, rig.cable.to_host = history(rig, "t1"), swapped
        await asyncio.sleep(30)
        assert not seen


@each_version
async def test_rows_that_end_in_0_are_read_and_written(keys):
    def as_scalar(rig):
        simulator, row = rig.simulator, (*ACME, 3, 1)
        del simulator.objects[row]
        simulator.put((*row, 0), 42)
        simulator._writable.add((*row, 0))

    mapping = fields("row: {oid: enterprises.32473.3.1, type: Integer32, access: read-write}")
    async with polling(mapping, keys, as_scalar) as rig:
        assert rig.state.get("row") == 42
        await rig.write("row", 43)
        assert rig.state.get("row") == 43


@each_version
async def test_a_set_whose_reply_is_lost_is_never_sent_again(keys):
    async with polling(fields(SETTING), keys) as rig:
        rig.cable.to_host = lambda data: (
            [] if pdu_in(rig.cable.sent[-1]).kind == SET else [(0, data)]
        )
        with pytest.raises(WriteError) as failure:
            await rig.write("x", 2.5)
        await asyncio.sleep(60)
        sets = [pdu.varbinds for pdu in map(pdu_in, rig.cable.sent) if pdu.kind == SET]
        assert sets == [(Varbind(ber.name_of(X), 0x42, b"\x19"),)]
        assert failure.value.outcome is Outcome.UNKNOWN and rig.state.get("x") == 2.5


@pytest.mark.parametrize(
    ("version", "status", "outcome"),
    [
        ("v2c", Status.NO_ACCESS, Outcome.REFUSED),
        ("v2c", Status.COMMIT_FAILED, Outcome.REFUSED),
        ("v2c", Status.UNDO_FAILED, Outcome.UNKNOWN),
        ("v1", Status.GEN_ERR, Outcome.UNKNOWN),
    ],
)
async def test_only_a_sure_no_counts_as_refused(version, status, outcome):
    async with polling(fields(SETTING), {"version": version}) as rig:

        def answer(data):
            is_set = pdu_in(rig.cable.sent[-1]).kind == SET
            return [(0, with_pdu(data, pdu_in(data)._replace(status=status)) if is_set else data)]

        rig.cable.to_host = answer
        with pytest.raises(WriteError) as failure:
            await rig.write("x", 2.5)
        assert failure.value.outcome is outcome


async def test_a_slow_device_is_given_its_time():
    async with polling(fields(TABLE), delay="3s") as rig:
        await asyncio.sleep(120)
        assert len(rig.state.values) == 40 and rig.state.counters.outages == 0


@pytest.mark.parametrize("new_engine", [False, True])
async def test_a_v3_device_that_restarts_is_followed_and_then_written_to_once(new_engine):
    async with polling(fields(SETTING), USER) as rig:
        rig.simulator.engine_id += b"2" * new_engine
        rig.simulator.restart()
        await rig.write("x", 3)
        assert len(rig.simulator.commands) == 1 and rig.state.counters.timeouts == 0


async def test_a_v3_reply_without_the_user_s_digest_is_no_value():
    async with polling(fields(SETTING), USER) as rig:

        def unsigned(data):
            old, pdu = decode(data), pdu_in(data)
            pdu = pdu._replace(varbinds=tuple(b._replace(content=b"\x63") for b in pdu.varbinds))
            engine = message.authority(old.engine_id, old.boots, old.time)
            body = message.scope(old.engine_id, b"") + pdu.encode()
            return [(0, message.unsecured(ber.integer(old.number), 0, engine, b"u", body))]

        seen, rig.cable.to_host = history(rig, "x"), unsigned
        await asyncio.sleep(30)
        assert seen == [None]


@pytest.mark.parametrize(
    ("ours", "theirs", "advice"),
    [
        ({"community": "wrong-one"}, {"community": "public"}, "`community`"),
        (USER | {"auth_key": "wrong-one"}, USER, "`auth_key`"),
        (USER | {"user": "nobody"}, USER, "`user`"),
        (USER | {"priv_key": "wrong-one"}, USER, "`priv_key`"),
    ],
)
async def test_wrong_credentials_are_named_and_not_shown(ours, theirs, advice):
    async with polling(fields(SETTING), ours, online=False, **theirs) as rig:
        await asyncio.sleep(600)
        assert not rig.state.online and advice in rig.state.last_error
        shown = rig.state.last_error + "".join(frame.text for frame in rig.state.trace.frames)
        assert "wrong-one" not in shown
        assert len(rig.cable.sent) < 20 or advice in ("`community`", "`priv_key`")


def test_long_length_forms_and_padding_are_read():
    def wide(tag, content):
        return bytes([tag, 0x84]) + len(content).to_bytes(4) + content

    bound = wide(0x30, wide(6, ber.name_of(X)) + wide(2, b"\x07"))
    pdu = wide(RESPONSE, ber.integer(5) + ber.integer(0) * 2 + wide(0x30, bound))
    data = wide(0x30, ber.integer(V2C) + ber.octets(b"c") + pdu) + b"\0\0"
    assert decode(data).pdu == Pdu(RESPONSE, (Varbind(ber.name_of(X), 2, b"\x07"),), 5)


SOUND = community_message(V2C, b"c", Pdu(RESPONSE, (Varbind(ber.name_of(X), 2, b"\7"),)).encode())


def reply_of(*values):
    varbinds = tuple(Varbind(ber.name_of(X), *value) for value in values)
    return Pdu(RESPONSE, varbinds, 5)


@pytest.mark.parametrize("value", [(0x02, b""), (0x02, b"\1" * 9), (0x40, b"\1"), (0x47, b"\1")])
def test_a_value_that_its_type_forbids_does_not_cost_the_reply(value):
    reply = reply_of(value, (0x02, b"\7"))
    assert decode(CommunityMessage(V2C, b"c", reply).encode()).pdu == reply


@pytest.mark.parametrize(
    "data",
    [
        community_message(V2C, b"secret", reply_of((0x04, bytes(MAX_DECODED_BYTES))).encode()),
        b"\x30\x80" + SOUND[2:] + b"\0\0",
        b"\x30\x80" * 4000,
        *(SOUND[:size] for size in (0, 1, 5, -1)),
    ],
    ids=["too long", "indefinite", "nested", "empty", "tag only", "no PDU", "cut"],
)
def test_a_message_without_a_near_end_is_refused_and_not_quoted(data):
    with pytest.raises(ValueError, match=r"^it is cut short, too long, or no SNMP$"):
        decode(data)


async def test_replies_that_are_too_long_to_decode_are_asked_for_in_parts():
    def lengthen(rig):
        for n in range(1, 41):
            rig.simulator.put((*ACME, 2, 1, n), "7" + " " * 500)

    async with polling(fields(TABLE), prepare=lengthen) as rig:
        await until(lambda: list(rig.state.values.values()) == [7] * 40, 60)


def test_a_walk_is_taken_from_the_command_line(tmp_path):
    (walk := tmp_path / "card,1.snmprec").write_text("1.3.6.1.4.1.32473.1.0|2|7\n")
    options = options_or_exit(SimulatorOptions, [f"walk={walk}"])
    assert options.walk == {X: Varbind(ber.name_of(X), 2, b"\7")}


@given(
    st.sampled_from([SOUND, message.probe(1, 1)]),
    st.integers(0, 60),
    st.binary(max_size=4),
    st.integers(0, 4),
)
def test_a_damaged_message_raises_nothing_but_value_error(sound, at, junk, lost):
    with contextlib.suppress(ValueError):
        str(pdu_in(sound[:at] + junk + sound[at + lost :]))
