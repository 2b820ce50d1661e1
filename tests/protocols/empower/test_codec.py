"""Empower's frames."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.protocols.empower.captures import PAIRS
from translator.protocols.base.transaction import Damaged
from translator.protocols.empower.codec import (
    MAX_FRAME_BYTES,
    Code,
    Decoder,
    Frame,
    Mode,
    Status,
)

frames = st.builds(
    Frame,
    master=st.integers(0, 31),
    address=st.integers(0, 31),
    mode=st.sampled_from(Mode),
    status=st.integers(0, 255),
    command=st.integers(0, 255),
    data=st.binary(max_size=128),
)
TEMPERATURE = PAIRS["temperature"][1]


@pytest.mark.parametrize("name", PAIRS)
def test_captures_decode_byte_by_byte_and_encode_again(name):
    for captured in PAIRS[name]:
        decoder = Decoder()
        (frame,) = [event for byte in captured for event in decoder.feed(bytes([byte]))]
        assert captured in (frame.encode(), frame.encode() + b"\xff")


@pytest.mark.parametrize(
    ("mode", "wire"), [(Mode.BROADCAST, "02 28 03 00 07 2E"), (Mode.ECHO, "02 48 03 00 07 4E")]
)
def test_addressing_modes(mode, wire):
    frame = Frame(master=2, address=8, mode=mode, command=Code.ENABLE)
    assert frame.encode() == bytes.fromhex(wire)
    assert Decoder().feed(bytes.fromhex(wire)) == [frame]


@pytest.mark.parametrize("wire", ["00 88 03 00 07 8C", "00 68 03 00 07 6C"])
def test_reserved_modes_are_no_frames(wire):
    assert Decoder().feed(bytes.fromhex(wire)) == []


@given(st.lists(st.tuples(frames, st.booleans()), max_size=5))
def test_frames_survive_back_to_back_with_or_without_the_stray_byte(sent):
    stream = b"".join(frame.encode() + b"\xff" * stray for frame, stray in sent)
    assert Decoder().feed(stream) == [frame for frame, _ in sent]


@given(st.lists(st.binary(max_size=300), max_size=8))
def test_any_bytes_leave_a_bounded_buffer_and_printable_events(chunks):
    decoder = Decoder()
    for chunk in chunks:
        assert all(str(event).isprintable() for event in decoder.feed(chunk))
        assert len(decoder._buffer) < MAX_FRAME_BYTES


def test_a_frame_inside_a_long_reply_is_only_data():
    log = Frame(address=0, command=Code.GET_LOG, data=TEMPERATURE.ljust(62, b"\0"))
    decoder = Decoder()
    assert decoder.feed(log.encode()[:20]) + decoder.feed(log.encode()[20:]) == [log]


@pytest.mark.parametrize("noise", ["00", "00 00", "01 02 80", "00 00 79 00 55", "5E 30 0D 0A"])
def test_noise_does_not_hide_the_next_frame(noise):
    assert Decoder().feed(bytes.fromhex(noise) + TEMPERATURE)[-1].encode() == TEMPERATURE


@pytest.mark.parametrize("name", ["temperature", "alarms", "log", "identity"])
def test_no_flipped_bit_gives_a_reply_to_the_same_command(name):
    request, reply = PAIRS[name]
    for bit in range(8 * len(reply.removesuffix(b"\xff"))):
        flipped = bytearray(reply)
        flipped[bit // 8] ^= 1 << bit % 8
        good = [event for event in Decoder().feed(flipped) if not isinstance(event, Damaged)]
        assert not [frame for frame in good if frame.command == request[4]]


@pytest.mark.parametrize("wrong", [{"address": 32}, {"master": 32}, {"data": bytes(129)}])
def test_what_a_frame_cannot_carry_is_refused(wrong):
    with pytest.raises(ValueError, match="0 to 31"):
        Frame(**{"address": 0, "command": 0, **wrong}).encode()


def test_every_status_has_words_of_its_own():
    words = {Status.words(status) for status in Status}
    assert len(words) == 14
    assert not any("undocumented" in text for text in words)
    assert Status.words(0x99) == "undocumented status 0x99"
    assert str(Frame(address=3, command=0x0D, status=0x2C)) == (
        "module 3: get input power, the data is not available [00 03 03 2C 0D 21]"
    )
