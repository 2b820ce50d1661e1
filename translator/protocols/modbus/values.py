"""Between a declared field's raw value and the bytes of its registers."""

import struct

from translator.codecs.modbus.encoding import arranged, pack, unpack
from translator.core.conversion import round_half_away
from translator.core.mapping import INTEGER_LIMITS, ModbusType
from translator.core.sources import ModbusSource, Raw
from translator.core.text import device_text


def raw_in(source: ModbusSource, data: bytes, offset: int) -> Raw | None:
    """The value that lies this many bits or registers into a reply's data. None for a NaN."""
    kind = source.type
    if kind is ModbusType.COIL:
        return data[offset // 8] >> offset % 8 & 1
    own = data[2 * offset : 2 * (offset + source.width)]
    if source.bit is not None:
        return int.from_bytes(own) >> source.bit & 1
    if kind is ModbusType.STRING:
        return device_text(arranged(own, kind, source.order).rstrip(b"\xff"))
    return unpack(kind, own, source.order)


def registers_for(source: ModbusSource, raw: Raw) -> bytes:
    """The registers that hold a number or text. Raises ValueError if it does not fit."""
    kind, size = source.type, 2 * source.width
    assert not isinstance(raw, tuple)
    if isinstance(raw, str):
        if len(data := raw.encode()) > size:
            raise ValueError(f"its registers hold {size} bytes")
        return arranged(data.ljust(size, b"\0"), kind, source.order)
    try:
        return pack(kind, round_half_away(raw) if kind in INTEGER_LIMITS else raw, source.order)
    except (struct.error, OverflowError):
        raise ValueError(f"the device's {kind} cannot hold {raw:.10g}") from None
