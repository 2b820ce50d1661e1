"""The frames and values of SEC 2.6."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.protocols.sec import codec26
from translator.protocols.sec.fields import ITEMS
from translator.protocols.sec.frames import Frame, Type

EXAMPLES = {
    b"^D010,1,,22,,82": Frame(Type.DATA, None, b",1,,22,,82"),
    b"^P003AP1": Frame(Type.GET, None, b"AP1"),
    b"^D0196,10,21,22,23,36,37": Frame(Type.DATA, None, b"6,10,21,22,23,36,37"),
    b"^0": Frame(Type.NAK),
    b"^1": Frame(Type.ACK),
    b"^D010Model 9999": Frame(Type.DATA, None, b"Model 9999"),
    b"^D025,,,,900,,,,,,04171995,750": Frame(Type.DATA, None, b",,,,900,,,,,,04171995,750"),
    b"^D015,0,,,10,90,,,35": Frame(Type.DATA, None, b",0,,,10,90,,,35"),
    b"^D007,,,1180": Frame(Type.DATA, None, b",,,1180"),
    b"^D013,,,1,,,,,,,,0": Frame(Type.DATA, None, b",,,1,,,,,,,,0"),
    b"^D0011": Frame(Type.DATA, None, b"1"),
    b"^S008UIDA UPS": Frame(Type.SET, None, b"UIDA UPS"),
    b"^S007UBR9600": Frame(Type.SET, None, b"UBR9600"),
    b"^S006PSD120": Frame(Type.SET, None, b"PSD120"),
    b"^S015NOM120,60,,,600": Frame(Type.SET, None, b"NOM120,60,,,600"),
}


@pytest.mark.parametrize(("wire", "frame"), EXAMPLES.items())
def test_the_documents_examples(wire, frame):
    assert codec26.encode(frame) == wire
    assert codec26.Decoder().feed(wire) == [frame]


@given(st.sampled_from([b"", b"\r", b"\r\n"]), st.integers(1, 40))
def test_frames_survive_any_split_and_ending(ending, size):
    wire, decoder = b"".join(wire + ending for wire in EXAMPLES), codec26.Decoder()
    pieces = [wire[at : at + size] for at in range(0, len(wire), size)]
    assert [frame for piece in pieces for frame in decoder.feed(piece)] == list(EXAMPLES.values())


@given(st.lists(st.binary(max_size=400) | st.sampled_from([b"^D249", b"^D999", b"^*"])))
def test_the_buffer_is_bounded(pieces):
    decoder = codec26.Decoder()
    for piece in pieces:
        decoder.feed(piece)
        assert len(decoder.held) < codec26.MAX_LENGTH_BYTES + 5


@pytest.mark.parametrize("wire", [b"^D007,,,180\r", b"^D007,,,180^D0011", b"^D007,,,11180"])
def test_a_frame_that_lost_or_gained_a_byte_is_corrupt(wire):
    assert codec26.Decoder().feed(wire)[0].type is Type.CORRUPT


def test_each_parameter_has_a_place_in_a_poll_or_a_set():
    placed = {xid for xids in (codec26.POLLS | codec26.SETS).values() for xid in xids}
    assert sorted(codec26.PARAMETERS.values()) == sorted(placed)
    assert [ITEMS[codec26.PARAMETERS[n]].field.name for n in (6, 10, 21, 22, 23, 36, 37, 76)] == [
        "alarm.general_fault",
        "alarm.overload",
        "battery.date",
        "battery.status",
        "battery.temperature",
        "battery.charge",
        "battery.runtime",
        "output.source",
    ]


def test_only_the_first_list_passes_for_it():
    assert codec26.is_first_list(b"6,10,21,22,23,36,37")
    assert codec26.is_first_list(b"01,02, 22,")
    others = [b"47,48,76", b"1", b"1,2,3", b"2,1,3,22,10,30", b"0,0,1,0", b"500,1,2300", b"", b"a"]
    assert not any(map(codec26.is_first_list, others))
