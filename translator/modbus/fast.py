"""The fast path: a well-formed read of a known unit. All else is left to `wire`."""

import struct
from collections.abc import Mapping

from translator.codecs.modbus.codes import MAX_READ_BITS, MAX_READ_REGISTERS
from translator.modbus.status import touches_status
from translator.modbus.units import DeviceUnit, Unit

READ_SIZE = 12
MAX_RECENT_READS = 2048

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
    if function in (3, 4) and 0 < count <= MAX_READ_REGISTERS:
        found = unit.read_registers(address, count, function == 4)
    elif function in (1, 2) and 0 < count <= MAX_READ_BITS:
        found = unit.read_bits(address, count, function == 2)
    else:
        return None
    if isinstance(found, bytes):
        return _pack_head(transaction, len(found) + 3, unit_id, function, len(found)) + found
    return _pack_head(transaction, 3, unit_id, function | 0x80, found)


class RecentReads:
    """The latest replies, kept for as long as their values stand: clients repeat their requests."""

    def __init__(self) -> None:
        self._replies: dict[bytes, tuple[DeviceUnit, int, bytes]] = {}
        """By request: the unit, its count of changes and the reply, all without the transaction."""

    def answer(self, units: Mapping[int, Unit], data: bytes) -> bytes | None:
        """The reply to READ_SIZE bytes. None for an exception, or if they are no read."""
        asked, unit = data[2:], units.get(data[6])
        known = self._replies.get(asked)
        if known and known[0] is unit:
            state = unit.state
            state.refresh()
            if unit.changes == known[1] and state.online:
                return data[:2] + known[2]
        reply = answer_read(units, data, 0)
        if reply is None or reply[7] & 0x80:
            return None
        *_, address, count = _unpack_read(data)
        if isinstance(unit, DeviceUnit) and not touches_status(address, count):
            if len(self._replies) >= MAX_RECENT_READS:
                self._replies.clear()
            self._replies[asked] = unit, unit.changes, reply[2:]
        return reply
