"""The UDP packets of hubs and sensors."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.core.errors import BadReply
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.packets import (
    parse_datagram,
    parse_packet,
    seal,
)
from translator.protocols.linkmanager.readings import read_packet, setup_of
from translator.protocols.linkmanager.simulator.datagrams import encode_datagram

KNOWN = [
    b"5428769D1B000000C30158B68E0A",
    b"11301020024F0C0029560232B334",
    b"526035700402000625085249D1FC",
]
I_AM_HERE = b"\xc3\x3c\x00\x05\x00\x0000:90:C2:C5:1A:40" + bytes(39) + b"\r\x07" + bytes(11)


def sealed(digits):
    return seal(bytes.fromhex(digits))


def decode(digits, **options):
    packet = parse_packet(digits)
    setup = setup_of(packet, Options(**options))
    return packet.serial, [point.text for point in read_packet(packet, setup).points]


@pytest.mark.parametrize(
    ("digits", "serial", "texts"),
    [
        (KNOWN[0], "C30000001B9D7628", ["21.5"]),
        (KNOWN[1], "0000000030102000", ["Closed", "3151", "153129"]),
        (KNOWN[2], "0000000060357004", ["38.4", "25.0"]),
        (sealed("5328769D1B000000C3FEC0"), "C30000001B9D7628", ["-20.0"]),
        (sealed("11301020014F0C00295602"), "0000000030102000", ["Open", "3151", "153129"]),
        (sealed("61301020024F0C00FFF800"), "0000000030102000", ["Closed", "3151", "-0.5"]),
        (sealed("7638202550FE3D0FFF0800"), "0000000038202550", ["50.0", "85.0"]),
        (sealed("7638202550013E00000FFF"), "0000000038202550", ["185.0"]),
        (sealed("7638202550013C00000800"), "0000000038202550", [None]),
        (sealed("9938202550013C00000800"), "0000000038202550", []),
    ],
)
def test_packets(digits, serial, texts):
    assert decode(digits) == (serial, texts)


def test_the_service_button_is_the_type_less_one():
    assert parse_packet(KNOWN[0]).service is False
    assert parse_packet(sealed("5328769D1B000000C30158")).service is True


def test_options_set_the_scales():
    assert decode(KNOWN[2], humidity_sensor_max="80")[1] == ["38.4", "22.4"]
    code = {"60": {"scale": "0.0977", "offset": "-200", "unit": "degC"}}
    assert decode(sealed("7638202550013C00000800"), unit_codes=code)[1] == ["0.09"]


@pytest.mark.parametrize("digits", KNOWN)
def test_no_flipped_bit_passes(digits):
    for bit in range(14 * 8):
        with pytest.raises(BadReply):
            parse_packet(b"%028X" % (int(digits, 16) ^ 1 << bit))


def test_signs_of_life():
    assert encode_datagram(None, count=0, mac="00:90:C2:C5:1A:40") == I_AM_HERE
    for data in (I_AM_HERE, b"\xc3\x3c\x00\x02" + bytes(59)):
        assert parse_datagram(data).packet is None


def test_the_wrapper_in_both_lengths():
    short = b"\xc3\x3c\x00\x02\x01\x0200:23:b4:39:03:47\0" + b"\xaa" * 10 + KNOWN[0] + b"\r"
    datagram = parse_datagram(short)
    assert (datagram.count, datagram.mac, datagram.battery) == (258, "00:23:b4:39:03:47", None)
    assert datagram.packet.counts == (344,)
    for battery, expected in [
        ("0061A8 0186A0 012C", (75, 260)),
        ("0186A1 0186A0 012C", (0, 0)),
        ("0061A8 000000 012C", None),
    ]:
        assert parse_datagram(short + bytes.fromhex(f"00 {battery} 010203")).battery == expected


@given(st.binary(min_size=11, max_size=11), st.sampled_from([0x54, 0x52, 0x11, 0x61, 0x76, 0x28]))
def test_any_body_is_read(raw, kind):
    raw = bytes([kind]) + raw[1:]
    packet = parse_datagram(encode_datagram(raw, count=1, mac="")).packet
    setup = setup_of(packet, Options())
    assert (packet.raw, len(read_packet(packet, setup).points)) == (raw, len(setup.points))
