"""RackLink's frames and values."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.protocols.base.transaction import Damaged
from translator.protocols.racklink import commands, replies
from translator.protocols.racklink.codec import (
    PING,
    PONG,
    Command,
    Decoder,
    Frame,
    Nack,
    Sub,
    get,
)
from translator.protocols.racklink.fields import FIELDS
from translator.protocols.racklink.log_entry import LogEntry
from translator.protocols.racklink.replies import OUTLET_BANK


def write(name, value, **how):
    return commands.setting_for(FIELDS[name], value, **how).frame


VENDOR_FRAMES = {
    "fe14000201" + b"UserName|Password".hex() + "04ff": Frame(2, Sub.SET, b"UserName|Password"),
    "FE10000201757365727C70617373776F72643FFF": Frame(2, Sub.SET, b"user|password"),
    "FE040002100115FF": Frame(Command.LOGIN, Sub.RESPONSE, b"\x01"),
    "FE0300010103FF": PING,
    "FE0300011012FF": PONG,
    "FE040010100123FF": Frame(Command.NACK, Sub.RESPONSE, b"\x01"),
    "fe04000600fd0007ff": Frame(6, 0, b"\xff"),
    "fe090020010101303030306aff": write("outlet.1.state", 1),
    "fe090020010200303030306aff": write("outlet.2.state", 0),
    "fe0900200102023030303571ff": write("outlet.2.cycle", 5),
    "fe0900200103023030303572ff": write("outlet.3.cycle", 5),
    "FE040021020126FF": get(Command.OUTLET_NAME, 1),
    "FE0300220225FF": get(Command.OUTLET_COUNT),
    "FE0300320235FF": get(Command.CONTACT_COUNT),
    "FE08003601013030303301FF": write("sequence.up", 3),
    "FE08003601033030303505FF": write("sequence.down", 5),
    "FE0800360101303030307EFF": write("sequence.up", 3, has_own_delays=True),
    # Printed with each other's captions.
    "FE08002101016E616D654AFF": write("outlet.1.name", "name"),
    "FE08002110016E616D6559FF": Frame(Command.OUTLET_NAME, Sub.RESPONSE, b"\x01name"),
    # Printed with subcommand 00, and with checksum 74.
    "fe040020020327ff": get(Command.OUTLET, 3),
    "fe090020010802303030387aff": write("outlet.8.cycle", 8),
}


@pytest.mark.parametrize(("wire", "frame"), VENDOR_FRAMES.items())
def test_vendor_frames(wire, frame):
    assert frame.encode() == bytes.fromhex(wire)
    assert Decoder().feed(bytes.fromhex(wire)) == [frame]


@pytest.mark.parametrize(
    ("wire", "outlet", "state", "seconds"),
    [
        ("fe0900201001013030303079ff", 1, 1, 0),
        ("fe0900201002003030303079ff", 2, 0, 0),
        ("fe090020100300303030357fff", 3, 0, 5),
        ("fe0900201003023030303501ff", 3, 0, 5),
        ("fe0900201203013030303502ff", 3, 1, 5),
    ],
)
def test_vendor_outlet_replies(wire, outlet, state, seconds):
    (frame,) = Decoder().feed(bytes.fromhex(wire))
    assert replies.switch(OUTLET_BANK, frame.data) == {
        f"outlet.{outlet}.state": state,
        f"outlet.{outlet}.cycle_time": seconds,
    }


@pytest.mark.parametrize(
    ("wire", "fault"),
    [
        ("fe0900200108023030303874ff", "checksum"),
        ("fe0b008002" + b"0001|05".hex() + "2cff", "length"),
        ("fe04000600fd4107ff", "escaping"),
        ("fe0301010104ff", "address"),
        ("fe" + "41" * 5000, "length"),
    ],
)
def test_damaged_frames(wire, fault):
    assert Decoder().feed(bytes.fromhex(wire) + PING.encode()) == [Damaged(fault), PING]


@pytest.mark.parametrize(
    ("command", "data", "value"),
    [
        (Command.ENERGY, b"0000010200.1", 10200.1),
        (Command.ENERGY, b"10200.1", 10200.1),
        (Command.POWER_FACTOR, b"0.98", 0.98),
        (Command.POWER_FACTOR, b"0.9", 0.9),
        (Command.RMS_VOLTAGE, b"010", 10),
        (Command.RMS_CURRENT, b"66.1", 66.1),
        (Command.POWER, b"1234", 1234),
        (Command.THERMAL_LOAD, b"1234.5", 1234.5),
        (Command.TEMPERATURE, b"098", pytest.approx(36.667, abs=0.001)),
        (Command.TEMPERATURE, b"-04", -20),
        (Command.LOW_TEMPERATURE, b"65", pytest.approx(18.333, abs=0.001)),
        (Command.LOG_COUNT, b"0120", 120),
        (Command.IP_ADDRESS, b"192.000.002.010", "192.0.2.10"),
        (Command.MAC_ADDRESS, b"58:b0:35:6a:24:35", "58:b0:35:6a:24:35"),
    ],
)
def test_values_in_either_generations_form(command, data, value):
    assert list(replies.scalar(command, data).values()) == [value]


@pytest.mark.parametrize("data", [b"", b"nan", b"1e9", b"1_0", b"1 2", b"\xb120", b"---", b"."])
def test_what_is_no_number(data):
    with pytest.raises(ValueError):
        replies.number(data)


def test_layout_and_energy_states():
    layout = replies.layout(OUTLET_BANK, b"CCNNNNXX")
    assert layout == {1: True, 2: True, 3: False, 4: False, 5: False, 6: False}
    for data in (b"OI0OSDUUU", b"IOOSDUUUUUUUUUUU"):
        assert list(replies.all_energy_states(layout, data).values()) == [1, 0, 0, 2, 3, 4]
    with pytest.raises(ValueError):
        replies.all_energy_states(replies.layout(OUTLET_BANK, b"CCCCCCCCC"), b"OIIIIIIII")


def test_vendor_log_text():
    entry = LogEntry.parse(b"01|01|1777|09|06/29/11 11:31:04,076,0003,0.5,115,00.0,0012.2")
    assert str(entry) == (
        "log: control ping fault at 2011-06-29 11:31:04, 115 V, 0.0 A, 3 W, 24.4 degC"
    )
    assert "log.latest.occupancy" not in entry.values()
    full = LogEntry.parse(b"01|00|0002|09|06/29/2011 11:31:04,076,0003,0.5,115,00.0,0012.2,O,I,S")
    assert full.occasion == entry.occasion
    assert full.values()["log.latest.outlet.2.energy_state"] == 2
    assert full.values()["log.latest.thermal_load"] == 12.2


def test_every_nack_has_words_of_its_own():
    assert len({Nack.words(code) for code in Nack if "undocumented" not in Nack.words(code)}) == 10
    assert "0x42" in Nack.words(0x42)


def test_no_damaged_echo_of_the_login_shows_the_password():
    wire = Frame(Command.LOGIN, Sub.SET, b"user|hunter2").encode()
    for place in range(len(wire)):
        for flip in (0, 0x01, 0x80):
            damaged = bytearray(wire)
            damaged[place] ^= flip
            for event in Decoder().feed(damaged):
                assert "unt" not in f"{event} {event!r}" and "er2" not in f"{event} {event!r}"


frames = st.builds(Frame, st.integers(0, 255), st.integers(0, 255), st.binary(max_size=247))


@given(st.lists(frames, max_size=4), st.binary(max_size=40), st.integers(1, 20))
def test_frames_survive_leading_noise_and_any_split(sent, noise, size):
    decoder, wire = Decoder(), b"".join(frame.encode() for frame in sent)
    decoder.feed(noise)
    got = [event for at in range(0, len(wire), size) for event in decoder.feed(wire[at:][:size])]
    assert [event for event in got if isinstance(event, Frame)] == sent


@given(st.sampled_from([c for c in replies.SCALARS if c != Command.MODEL]), st.binary(max_size=20))
def test_no_value_comes_from_a_byte_with_its_top_bit_set(command, data):
    with pytest.raises(ValueError):
        replies.scalar(command, data[:3] + b"\xb1" + data[3:])
