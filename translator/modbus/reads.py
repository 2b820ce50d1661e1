"""Answering a decoded read."""

from translator.codecs.modbus.codes import Code
from translator.modbus.requests import Outcome, ReadBits, ReadIdentity, ReadRegisters, ReadRequest
from translator.modbus.units import Unit

_BASIC, _ONE_OBJECT = 1, 4
_LAST_BASIC_OBJECT = 2
_MAX_OBJECT_BYTES = 100


def read(unit: Unit, request: ReadRequest) -> Outcome:
    """A unit's answer to a read request."""
    match request:
        case ReadBits():
            return unit.read_bits(*request)
        case ReadRegisters():
            return unit.read_registers(*request)
        case ReadIdentity():
            return _identify(unit, *request)


def _identify(unit: Unit, read_code: int, first: int) -> Outcome:
    objects = {
        number: text.encode("ascii", "replace").decode()[:_MAX_OBJECT_BYTES]
        for number, text in unit.identity().items()
        if read_code != _BASIC or number <= _LAST_BASIC_OBJECT
    }
    if read_code == _ONE_OBJECT:
        return {first: objects[first]} if first in objects else Code.ILLEGAL_ADDRESS
    # The specification has a stream that starts at an unknown object start over.
    return {n: text for n, text in objects.items() if n >= first or first not in objects}
