"""Both read paths give the same answer and move the same counters, whatever is sent."""

import asyncio
import contextlib
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyasn1.codec.ber import decoder
from pysnmp.proto import rfc1902

from tests.snmp import wire
from tests.snmp.both_paths import BothPaths
from tests.snmp.harness import Harness
from tests.snmp.made_up import PRIVATE, STRIP, SYS_NAME, SYS_UP_TIME, UPS, oid
from translator.snmp import backlog, ber, fast

arcs = st.one_of(st.integers(0, 4), st.sampled_from([127, 128, 130, 300, 2**14, 2**32 - 1]))
roots = [
    SYS_NAME[:-4],
    STRIP,
    f"{STRIP}.1",
    f"{STRIP}.2.1",
    f"{UPS}.6",
    f"{PRIVATE}.1.2.1",
    "2.100",
]
names = st.builds(
    lambda root, more: (*oid(root), *more), st.sampled_from(roots), st.lists(arcs, max_size=2)
)
counts = st.one_of(st.integers(0, 5), st.sampled_from([127, 128, 300]))


@st.composite
def requests(draw):
    kind = draw(st.sampled_from(["get", "next", "bulk"]))
    return wire.request(
        kind,
        draw(st.lists(names, max_size=8)),
        draw(
            st.sampled_from(["public", "public@ups", "public@pdu", "pdu-only", "nearby", "x" * 200])
        ),
        wire.V2C if kind == "bulk" else draw(st.sampled_from([wire.V1, wire.V2C])),
        draw(st.integers(-(2**31) + 1, 2**31 - 1)),
        (draw(counts), draw(counts)) if kind == "bulk" else (0, 0),
    )


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 1, 2, 3])):
        at = chance.randrange(len(data))
        byte = chance.choice([0, 1, 0x7F, 0x80, 0x81, 0x82, 0xFF, chance.randrange(256)])
        near = (data[at] + chance.choice([-1, 1])) % 256
        data[at : at + 1] = chance.choice([[byte], [byte], [near], [near], [], [byte, data[at]]])
    return bytes(data)


@pytest.fixture(scope="module")
def agree():
    with contextlib.closing(BothPaths()) as paths:
        yield lambda data: paths.ask(data, wire.reply)


@settings(max_examples=150)
@given(requests())
def test_plain_reads_take_the_fast_path_and_agree(agree, data):
    assert fast.decode(data)
    for reply in agree(data):
        assert wire.reply(reply).request_id == int(wire.pdu_of(data)[0])


@settings(max_examples=100)
@given(requests(), st.integers())
def test_malformed_requests_agree(agree, data, seed):
    chance = random.Random(seed)
    for _ in range(12):
        agree(damaged(data, chance))


@pytest.mark.parametrize("kind", ["get", "bulk"])
def test_every_cut_and_every_flipped_bit_agrees(agree, kind):
    data = wire.request(kind, [SYS_NAME, f"{STRIP}.1.2.0"], "public@pdu", request_id=300)
    for at in range(len(data)):
        assert not agree(data[:at])
        for bit in range(8):
            agree(data[:at] + bytes([data[at] ^ 1 << bit]) + data[at + 1 :])
    assert agree(data + b"\0") == agree(data)


def get_of(name, wrap=ber.wrap):
    varbinds = wrap(0x30, wrap(0x30, ber.wrap(6, name) + ber.NULL))
    pdu = wrap(0xA0, ber.integer(7) + ber.integer(0) * 2 + varbinds)
    return wrap(0x30, ber.integer(1) + wrap(4, b"public") + pdu)


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_lengths_in_long_form_are_answered(agree, size):
    def wrap(tag, content):
        return bytes([tag, 0x80 + size]) + len(content).to_bytes(size) + content

    assert wire.reply(agree(get_of(ber.name_of(oid(SYS_NAME)), wrap))[0]).values == ["box"]


@pytest.mark.parametrize(
    ("name", "is_answered"),
    [
        (b"\x2b" + b"\x01" * 126, True),
        (b"\x2b" + b"\x81\x00" * 126, True),
        (b"\x2b" + b"\x01" * 127, False),
        (b"\x2b\x8f\xff\xff\xff\x7f", True),
        (b"\x2b\x90\x80\x80\x80\x00", False),
        (b"\x2b\x80\x01", False),
        (b"\x2b\x81", False),
        (b"", False),
    ],
)
def test_oids_at_their_limits(agree, name, is_answered):
    assert bool(agree(get_of(name))) == is_answered


@given(names, st.integers(-(2**31), 2**31 - 1))
def test_pysnmp_reads_what_we_encode(name, number):
    assert tuple(decoder.decode(ber.object_id(name))[0]) == name == ber.oid_of(ber.name_of(name))
    assert decoder.decode(ber.integer(number), asn1Spec=rfc1902.Integer32())[0] == number
    value = ber.octets(bytes(number % 400))
    assert ber.split(ber.varbind(ber.name_of(name), value)) == (ber.name_of(name), value)


def test_text_is_cut_between_characters():
    assert bytes(decoder.decode(ber.text("é" * 200))[0]) == "é".encode() * 127


async def test_junk_is_counted_unlogged_and_delays_no_plain_read(caplog):
    chance = random.Random(1)
    junk = [
        b"",
        b"\x30\x80\x02\x01\x01" + b"\x30\x80" * 4000,
        b"\x30" * 65000,
        b"\x30\x84\xff\xff\xff\xff",
    ]
    junk += [b"\x30\x20\x02\x01\x01" + chance.randbytes(chance.randrange(80)) for _ in range(600)]
    async with Harness() as rig:
        replies = [rig.send(data) for data in junk]
        assert rig.send(wire.request("get", [SYS_UP_TIME]))
        await asyncio.sleep(30)
        assert not any(replies) and not caplog.messages
        assert rig.counters["snmp_malformed"] == backlog.MAX_WAITING_JOBS + 3
        assert rig.counters["snmp_dropped"] == len(junk) - backlog.MAX_WAITING_JOBS - 3
        assert await rig.get("public", SYS_NAME, slow=True) == "box"
