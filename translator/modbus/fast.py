"""The fast path: a well-formed read of a known unit. All else is left to `wire`."""

import struct
from collections.abc import Mapping

from translator.modbus.codes import MOST_BITS, MOST_REGISTERS
from translator.modbus.units import Unit

READ_SIZE = 12

_PROTOCOL_0_LENGTH_6 = 6
_unpack_read = struct.Struct(">HIBBHH").unpack_from
_pack_head = struct.Struct(">HIBBB").pack


def answer_read(units: Mapping[int, Unit], data: bytes, at: int) -> bytes | None:
    """The reply to the READ_SIZE bytes at `at`, or None if they are no such read."""
    if len(data) - at < READ_SIZE:
        return None
    transaction, framing, unit_id, function, address, count = _unpack_read(data, at)
    unit = units.get(unit_id)
    if framing != _PROTOCOL_0_LENGTH_6 or unit is None:
        return None
    if function in (3, 4) and 0 < count <= MOST_REGISTERS:
        found = unit.read_registers(address, count, function == 4)
    elif function in (1, 2) and 0 < count <= MOST_BITS:
        found = unit.read_bits(address, count, function == 2)
    else:
        return None
    if isinstance(found, bytes):
        return _pack_head(transaction, len(found) + 3, unit_id, function, len(found)) + found
    return _pack_head(transaction, 3, unit_id, function | 0x80, found)
