"""Between values and the bytes of registers. Pure: the status page and the exports use it too."""

import math
import struct

from translator.core.fields import Value
from translator.core.mapping import INTEGER_LIMITS, ModbusBinding, ModbusType, Order

_FORMATS = {
    ModbusType.INT16: struct.Struct(">h"),
    ModbusType.UINT16: struct.Struct(">H"),
    ModbusType.INT32: struct.Struct(">i"),
    ModbusType.UINT32: struct.Struct(">I"),
    ModbusType.INT64: struct.Struct(">q"),
    ModbusType.UINT64: struct.Struct(">Q"),
    ModbusType.FLOAT32: struct.Struct(">f"),
    ModbusType.FLOAT64: struct.Struct(">d"),
}

SENTINELS: dict[ModbusType, bytes] = {
    ModbusType.INT16: bytes.fromhex("8000"),
    ModbusType.UINT16: bytes.fromhex("ffff"),
    ModbusType.INT32: bytes.fromhex("8000 0000"),
    ModbusType.UINT32: bytes.fromhex("ffff ffff"),
    ModbusType.INT64: bytes.fromhex("8000 0000 0000 0000"),
    ModbusType.UINT64: bytes.fromhex("ffff ffff ffff ffff"),
    ModbusType.FLOAT32: bytes.fromhex("7fc0 0000"),
    ModbusType.FLOAT64: bytes.fromhex("7ff8 0000 0000 0000"),
}
"""SunSpec's "no value", in order ABCD. A string's is all zeros, and bits have none."""


def is_bit(binding: ModbusBinding) -> bool:
    """Whether the binding is a coil, or one bit of a register."""
    return binding.type in (ModbusType.BIT, ModbusType.COIL)


def pack(kind: ModbusType, number: float, order: Order) -> bytes:
    """A number as the bytes of its registers."""
    return arranged(_FORMATS[kind].pack(number), kind, order)


def unpack(kind: ModbusType, data: bytes, order: Order) -> float | None:
    """The number in these registers, a sentinel too. None for NaN and infinity."""
    number: float = _FORMATS[kind].unpack(arranged(data, kind, order))[0]
    if not math.isfinite(number):
        return None
    return _as_typed(number) if kind is ModbusType.FLOAT32 else number


def encode(binding: ModbusBinding, value: Value | None, device_order: Order) -> bytes:
    """The registers of a number or string: its `unknown` or sentinel if no value fits."""
    data = None if value is None else _fitted(binding, value)
    if data is None and binding.unknown is not None:
        data = _FORMATS[binding.type].pack(binding.unknown)
    if data is None:
        data = SENTINELS.get(binding.type) or bytes(2 * binding.width)
    return arranged(data, binding.type, binding.order or device_order)


def has_number(binding: ModbusBinding, value: Value | None) -> bool:
    """Whether the registers hold the value, and no stand-in for it."""
    return value is not None and _fitted(binding, value) is not None


def decode(binding: ModbusBinding, data: bytes, device_order: Order) -> float | str | None:
    """The number or string in these registers: None for a sentinel, or for what is neither."""
    data = arranged(data, binding.type, binding.order or device_order)
    if binding.type is ModbusType.STRING:
        try:
            return data.rstrip(b"\0").decode() or None
        except UnicodeDecodeError:
            return None
    return None if data == SENTINELS[binding.type] else unpack(binding.type, data, Order.ABCD)


def encode_bit(binding: ModbusBinding, value: Value | None) -> int | None:
    """0 or 1 for a coil or a register's bit: None if the value is unknown or is neither."""
    number = None if value is None else binding.conversion.integer(value)
    return number if number in (0, 1) else None


def bit_mask(binding: ModbusBinding, device_order: Order) -> int:
    """Where a register's bit lies in the word on the wire."""
    word = pack(ModbusType.UINT16, 1 << (binding.bit or 0), binding.order or device_order)
    return int.from_bytes(word)


def words(data: bytes) -> tuple[int, ...]:
    """Bytes as 16-bit registers."""
    return struct.unpack(f">{len(data) // 2}H", data)


def _fitted(binding: ModbusBinding, value: Value) -> bytes | None:
    kind, conversion = binding.type, binding.conversion
    if kind is ModbusType.STRING:
        data = (conversion.text(value) or "").encode(errors="replace")
        return data.ljust(2 * binding.width, b"\0") if len(data) <= 2 * binding.width else None
    if limits := INTEGER_LIMITS.get(kind):
        whole = conversion.integer(value)
        fits = whole is not None and limits[0] <= whole <= limits[1]
        return _FORMATS[kind].pack(whole) if fits else None
    number = conversion.number(value)
    try:
        return None if number is None else _FORMATS[kind].pack(float(number))
    except OverflowError:
        return None


def arranged(data: bytes, kind: ModbusType, order: Order) -> bytes:
    """The bytes in another word and byte order.

    From ABCD to `order`, or back. The registers of a string always run first to last.
    """
    if order is Order.ABCD:
        return data
    pairs = [data[at : at + 2] for at in range(0, len(data), 2)]
    if order is not Order.BADC and kind is not ModbusType.STRING:
        pairs.reverse()
    return b"".join(pair if order is Order.CDAB else pair[::-1] for pair in pairs)


def _as_typed(number: float) -> float:
    """The 0.1 that a client meant, where its float32 says 0.100000001490116."""
    if number.is_integer():
        return number
    single = _FORMATS[ModbusType.FLOAT32]
    exact = single.pack(number)
    for digits in (6, 7, 8):
        short = float(f"{number:.{digits}g}")
        if single.pack(short) == exact:
            return short
    return number
