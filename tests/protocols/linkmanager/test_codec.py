"""The Link Manager's frames."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.protocols.base.transaction import Damaged
from translator.protocols.linkmanager.codec import (
    MAX_FRAME_BYTES,
    Decoder,
    Frame,
    reflected_crc16,
)

TEXT = st.text(st.characters(min_codepoint=32, max_codepoint=126), min_size=1, max_size=60)


@pytest.mark.parametrize(
    ("wire", "frame"),
    [
        (b"\x02S\r", Frame("S")),
        (b"\x01S3D40\r", Frame("S", checked=True)),
        (b"\x01CTB254F\r", Frame("CTB", checked=True)),
        (b"\x01S,6,082701111800,na3A3E\r", Frame("S,6,082701111800,na", checked=True)),
        (b"\x0709,D1-2\r", Frame("D1-2", error=9)),
    ],
)
def test_the_manuals_frames(wire, frame):
    assert frame.encode() == wire
    assert Decoder().feed(wire) == [frame]


def crc(body):
    return b"%04X" % reflected_crc16(body)


@pytest.mark.parametrize(
    "wire",
    [
        b"\x079,S\r",
        b"\x02\x0709,S\r",
        b"\x01\x0709,S" + crc(b"\x0709,S") + b"\r",
        b"\x0709,S" + crc(b"09,S") + b"\r",
    ],
)
def test_an_error_in_each_form_that_the_manual_allows(wire):
    (frame,) = Decoder().feed(wire)
    assert (frame.text, frame.error) == ("S", 9)


def test_unframed_lines_are_skipped():
    wire = b"OD - CfgSet_Sensor\r\n5428769D1B000000C30158B68E0A\r\x02VE\r\n"
    assert Decoder().feed(wire) == [Frame("VE")]


def test_an_endless_frame_is_dropped():
    decoder = Decoder()
    assert decoder.feed(b"\x02" + b"x" * (MAX_FRAME_BYTES + 1)) == [Damaged("too long")]
    assert decoder.feed(b"x" * 99999 + b"\r\x02S\r") == [Frame("S")]


def test_a_login_is_masked():
    assert str(Frame("LIsecret,2")) == "LI***"
    assert str(Frame("LIsecret", error=17)) == "LI***: wrong password (error 17)"


@given(st.binary(max_size=50), TEXT, st.booleans(), st.integers(1, 9))
def test_a_frame_survives_any_noise_before_it_and_any_split(noise, text, checked, size):
    decoder, wire = Decoder(), noise + Frame(text, checked).encode()
    frames = [f for at in range(0, len(wire), size) for f in decoder.feed(wire[at : at + size])]
    assert frames[-1] == Frame(text, checked)


@given(TEXT, st.integers(0, 999), st.integers(0, 7))
def test_no_flipped_bit_passes_the_crc(text, position, bit):
    wire = bytearray(Frame(text, checked=True).encode())
    wire[position % len(wire)] ^= 1 << bit
    assert not [f for f in Decoder().feed(bytes(wire)) if isinstance(f, Frame) and f.checked]
