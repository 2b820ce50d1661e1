"""Values as registers, and their sentinels."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.modbus.plant import bind, mapping_of
from translator.codecs.modbus.encoding import SENTINELS, bit_mask, decode, encode, encode_bit
from translator.core.mapping import INTEGER_LIMITS, Order
from translator.modbus.image import Image
from translator.modbus.layout import Layout


@pytest.mark.parametrize(
    ("kind", "value", "order", "expected"),
    [
        ("uint16", 0x0102, "CDAB", "0102"),
        ("uint16", 0x0102, "BADC", "0201"),
        ("uint32", 0x01020304, "ABCD", "0102 0304"),
        ("uint32", 0x01020304, "CDAB", "0304 0102"),
        ("uint32", 0x01020304, "BADC", "0201 0403"),
        ("uint32", 0x01020304, "DCBA", "0403 0201"),
        ("int64", 0x0102030405060708, "CDAB", "0708 0506 0304 0102"),
        ("int64", 0x0102030405060708, "DCBA", "0807 0605 0403 0201"),
        ("float32", 0.1, "ABCD", "3dcc cccd"),
        ("float64", 1234.5, "BADC", "9340 004a 0000 0000"),
        ("int16", -32767, "ABCD", "8001"),
        ("uint64", 2**64 - 2, "ABCD", "ffff ffff ffff fffe"),
    ],
)
def test_numbers(kind, value, order, expected):
    binding = bind("energy", kind, 0)
    assert encode(binding, value, Order(order)) == bytes.fromhex(expected)
    assert decode(binding, bytes.fromhex(expected), Order(order)) == value


@pytest.mark.parametrize(
    ("kind", "value", "expected"),
    [
        ("uint16", -1, "ffff"),
        ("uint16", 65536, "ffff"),
        ("int16", 32767.5, "8000"),
        ("int32", 2**31, "0000 8000"),
        ("uint32", None, "ffff ffff"),
        ("float32", 1e39, "0000 7fc0"),
        ("float32", 10**39, "0000 7fc0"),
        ("float64", float("inf"), "0000 0000 0000 7ff8"),
    ],
)
def test_what_does_not_fit_is_a_sentinel_which_means_no_value(kind, value, expected):
    binding = bind("energy", kind, 0)
    assert encode(binding, value, Order.CDAB) == bytes.fromhex(expected)
    assert decode(binding, bytes.fromhex(expected), Order.CDAB) is None


def test_strings():
    binding = bind("name", "string", 0, length=2)
    assert [encode(binding, "abc", order) for order in Order] == [b"abc\0"] * 2 + [b"ba\0c"] * 2
    assert encode(binding, "abcde", Order.ABCD) == bytes(4)
    assert decode(binding, encode(binding, "\u00e9ab", Order.DCBA), Order.DCBA) == "\u00e9ab"
    assert [decode(binding, data, Order.ABCD) for data in (bytes(4), b"\xff" * 4)] == [None] * 2
    assert encode(bind("mode", "string", 0, length=2), 0, Order.ABCD) == b"off\0"


def test_bits():
    binding = bind("mode", "bit", 0, bit=1)
    assert [encode_bit(binding, value) for value in (0, 1, 2, None)] == [0, 1, None, None]
    assert [bit_mask(binding, order) for order in Order] == [2, 2, 0x200, 0x200]


@given(
    st.sampled_from([kind for kind in SENTINELS if kind in INTEGER_LIMITS]),
    st.sampled_from(Order),
    st.integers(-(2**65), 2**65) | st.integers(-70000, 70000),
)
def test_an_integer_comes_back_whole_or_not_at_all(kind, order, value):
    binding, (low, high) = bind("energy", kind, 0), INTEGER_LIMITS[kind]
    back = decode(binding, encode(binding, value, order), order)
    assert back == (value if low <= value <= high else None)


@given(st.sets(st.integers(0, 700), max_size=8), st.integers(1, 125))
def test_any_read_of_the_compact_image_equals_one_of_the_whole_address_space(addresses, count):
    layout = Layout(mapping_of(*(bind("energy", "uint16", at, offset=at) for at in addresses)))
    image = Image(layout, Order.ABCD)
    image.draw(["energy"], {"energy": 1}, lambda _: False)
    whole = b"".join((at + 1 if at in addresses else 0).to_bytes(2) for at in range(850))
    for address in range(720):
        expected, start = whole[2 * address : 2 * (address + count)], layout.locate(address, count)
        found = None if start is None else image.registers[start : start + 2 * count]
        assert found == (expected if any(expected) else None)
