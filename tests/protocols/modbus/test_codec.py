"""Modbus frames against the specification's examples, and in noise."""

from hypothesis import given
from hypothesis import strategies as st

from translator.codecs.modbus import frames
from translator.codecs.modbus.frames import Frame, RtuRequestDecoder, TcpDecoder
from translator.protocols.modbus.codec import Damaged, RtuReplyDecoder

REQUEST = bytes.fromhex("11 03 006b 0003 7687")
REPLY = bytes.fromhex("11 03 06 ae41 5652 4340 49ad")


def fed(decoder, data, size):
    return [
        frame for at in range(0, len(data), size) for frame in decoder.feed(data[at : at + size])
    ]


def test_frames_have_the_well_known_bytes():
    assert frames.read_request(0x11, 3, 107, 3).as_rtu() == REQUEST
    assert frames.coil_write(0x11, 172, True, multiple=False).as_rtu().hex() == "110500acff004e8b"
    write = frames.register_write(0x11, 1, bytes.fromhex("000a0102"), multiple=False)
    assert write.as_rtu().hex() == "11100001000204000a0102c6f0"
    assert (
        frames.read_request(0x11, 3, 107, 3)._replace(number=1).as_tcp().hex()
        == "0001000000061103006b0003"
    )


@given(st.integers(1, 30), st.sampled_from([b"", b"\0", b"\xff\xff", REPLY[5:], REQUEST]))
def test_a_reply_is_found_after_an_echo_or_stray_bytes(size, before):
    found = fed(RtuReplyDecoder(REQUEST), before + REPLY, size)
    assert found[-1] == Frame(0x11, 3, REPLY[2:-2]) and len(found) == 1 + (before == REQUEST)


@given(st.integers(0, 8 * len(REPLY) - 1))
def test_a_reply_with_a_flipped_bit_is_no_frame(bit):
    harmed = (int.from_bytes(REPLY) ^ 1 << bit).to_bytes(len(REPLY))
    assert all(isinstance(frame, Damaged) for frame in RtuReplyDecoder(REQUEST).feed(harmed))


def test_a_frame_inside_a_reply_s_data_is_data():
    reply = Frame(0x11, 3, bytes([len(REPLY) + 1]) + REPLY + b"\0")
    assert fed(RtuReplyDecoder(REQUEST), reply.as_rtu(), 1) == [reply]


@given(st.binary(max_size=2000), st.integers(1, 300))
def test_noise_breaks_no_decoder_and_is_not_kept(noise, size):
    for decoder in (RtuReplyDecoder(REQUEST), RtuRequestDecoder(), TcpDecoder()):
        fed(decoder, noise, size)
        assert len(decoder._input) <= 260


@given(st.integers(1, 30))
def test_a_server_finds_requests_among_other_units_replies(size):
    assert [
        f.as_rtu() for f in fed(RtuRequestDecoder(), REPLY + REQUEST + REPLY + REQUEST, size)
    ] == [REQUEST] * 2
