"""The frames and values of SEC 3.0."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.protocols.sec import codec
from translator.protocols.sec.fields import GROUPS, ITEMS
from translator.protocols.sec.frames import Frame, Type
from translator.protocols.sec.items import plain_numbers

EXAMPLES = {
    b'>03A042,1,,,,,,,,,"Misc String","Hello World"0C54': Frame(
        Type.DATA, 3, b',1,,,,,,,,,"Misc String","Hello World"'
    ),
    b">03Q0040186": Frame(Type.QUERY, 3),
    b">031": Frame(Type.ACK, 3),
    b">03G00818080251": Frame(Type.GET, 3, codec.one_xid(1808)),
    b">03A005101A8": Frame(Type.DATA, 3, b"1"),
    b">05G008GR140280": Frame(Type.GET, 5, codec.whole_group(14)),
    b">05A0331,1,1,2,3,,,,,,,,,,,,,0,0,5,506AC": Frame(
        Type.DATA, 5, b"1,1,1,2,3,,,,,,,,,,,,,0,0,5,5"
    ),
    b">01X028GR2410,90,-5,105,1,1,0,00648": Frame(Type.SET, 1, b"GR2410,90,-5,105,1,1,0,0"),
    b">01X009120410288": Frame(Type.SET, 1, b"12041"),
    b">011": Frame(Type.ACK, 1),
}

frames = st.one_of(
    st.sampled_from([Frame(kind, 7) for kind in (Type.ACK, Type.NAK, Type.CHECKSUM_ERROR)]),
    st.builds(
        lambda kind, unit, data: Frame(kind, unit, data),
        st.sampled_from([Type.DATA, Type.GET, Type.SET]),
        st.integers(1, 99),
        st.binary(max_size=117),
    ),
)


@pytest.mark.parametrize(("wire", "frame"), EXAMPLES.items())
def test_the_documents_examples(wire, frame):
    assert codec.encode(frame) == wire
    assert codec.Decoder().feed(wire) == [frame]


@given(st.lists(frames, max_size=5), st.sampled_from([b"", b"\r\n", b"\xff>"]), st.integers(1, 40))
def test_frames_survive_any_split_and_noise_between_them(sent, between, size):
    wire, decoder = b"".join(between + codec.encode(frame) for frame in sent), codec.Decoder()
    pieces = [wire[at : at + size] for at in range(0, len(wire), size)]
    assert [frame for piece in pieces for frame in decoder.feed(piece)] == sent


@given(st.lists(st.binary(max_size=400) | st.sampled_from([b">01A246", b">01A999", b">0"])))
def test_the_buffer_is_bounded(pieces):
    decoder = codec.Decoder()
    for piece in pieces:
        decoder.feed(piece)
        assert len(decoder.held) < codec.MAX_LENGTH_BYTES + 7


def test_no_single_flipped_bit_changes_a_value():
    frame = Frame(Type.DATA, 1, b"0,0,1,25,30,100,545,2,25")
    wire = codec.encode(frame)
    for bit in range(len(wire) * 8):
        flipped = bytearray(wire)
        flipped[bit // 8] ^= 1 << bit % 8
        data = [found for found in codec.Decoder().feed(bytes(flipped)) if found.type is Type.DATA]
        assert data in ([], [frame])


def test_a_zero_checksum_is_valid():
    assert codec.Decoder().feed(b">03A00510000") == [Frame(Type.DATA, 3, b"1", True)]


def test_a_frame_that_lost_bytes_does_not_take_the_next_with_it():
    found = codec.Decoder().feed(b">03A0091,01A8" + b">03A005101A8")
    assert [frame.type for frame in found] == [Type.CORRUPT, Type.DATA]


def test_text_in_a_damaged_frame_is_no_acknowledgement():
    assert [f.type for f in codec.Decoder().feed(b'>01A010">011"1234')] == [Type.CORRUPT]


@pytest.mark.parametrize(
    ("data", "tokens"),
    [
        (b"1,,3", [b"1", b"", b"3"]),
        (b'1,"a,b>c",,"",4', [b"1", b"a,b>c", b"", b" ", b"4"]),
        (b'"19" rack",2', [b'19" rack', b"2"]),
        (b'1,"cut, 5,6', [b"1", b""]),
        (b'"x",', [b"x", b""]),
    ],
)
def test_positions(data, tokens):
    assert codec.split(data) == tokens


def test_only_a_set_is_broadcast():
    assert codec.encode(Frame(Type.SET, codec.BROADCAST, b'GR30,"120000"')).startswith(
        b'>00X017GR30,"120000"'
    )
    with pytest.raises(ValueError, match="broadcast"):
        codec.encode(Frame(Type.QUERY, codec.BROADCAST))
    with pytest.raises(ValueError, match="117"):
        codec.encode(Frame(Type.SET, 1, b"1" * 118))


@pytest.mark.parametrize(
    ("xid", "token", "value"),
    [
        (207, b"0545", 54.5),
        (208, b"-034", -3.4),
        (209, b" 25", 25),
        (404, b"98", 0.98),
        (503, b"2301", 230.1),
        (512, b"230", 230),
        (1603, b"212", 100),
        (401, b"7", 7),
        (206, b"", None),
        (102, b" ", ""),
    ],
)
def test_values(xid, token, value):
    assert ITEMS[xid].decode(token) == value


@pytest.mark.parametrize("token", [b"1_0", b"1e3", b"--1", b"-", b"1 2", b"9" * 100, b"\xb2"])
def test_what_is_no_number(token):
    with pytest.raises(ValueError):
        ITEMS[207].decode(token)


_TOKENS = st.from_regex(rb"\A(\d{1,5}|\d{12,13}|| 7|-3|1_0|\+2|\"5\")\Z") | st.just(b"42")


@given(st.sampled_from([2, 3, 4, 5, 6, 16]), st.lists(st.tuples(st.booleans(), _TOKENS)))
def test_a_reply_of_plain_numbers_reads_as_its_items_do_one_by_one(group, positions):
    items = tuple(
        item if has else None for item, (has, _) in zip(GROUPS[group], positions, strict=False)
    )
    tokens = codec.split(data := b",".join(token for _, token in positions))
    if quick := plain_numbers(items, data, tokens):
        slow = {i.field.name: i.decode(token) for i, token in zip(items, tokens, strict=False) if i}
        assert repr(quick) == repr(slow)


def test_only_a_whole_reply_of_plain_numbers_is_read_the_quick_way():
    def quick(data):
        return plain_numbers((ITEMS[206], None, ITEMS[208]), data, data.split(b","))

    assert quick(b"80,,25") == {"battery.charge": 80, "battery.current": 2.5}
    for data in (b"80,", b"80,,", b"80,,-25", b"80,,2_5", b"80,,1234567890123"):
        assert quick(data) == {}
