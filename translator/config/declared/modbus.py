"""A declared field of a Modbus device."""

import re
import struct
from typing import Annotated, Any

import pydantic

from translator.config.addresses import AddressKeys, read_address
from translator.config.bindings import modbus_type, stepped
from translator.config.declared.keys import Declaration, FieldKeys, plain_field
from translator.config.document import Place
from translator.config.fault import Fault
from translator.config.mapping_format import OrderSetting, RegisterLayout
from translator.core.fields import Field, Kind
from translator.core.mapping import INTEGER_LIMITS, REGISTER_WIDTHS, ModbusType, Order, Table
from translator.core.sources import ModbusSource, Raw

_BITS = (ModbusType.BIT, ModbusType.COIL)
_FLOATS = {ModbusType.FLOAT32: ">f", ModbusType.FLOAT64: ">d"}


class ModbusFieldKeys(FieldKeys, RegisterLayout, AddressKeys):
    """Where a Modbus device keeps a field. The holding table is the default."""

    order: Annotated[OrderSetting | None, pydantic.Field(description="Default: ABCD.")] = None

    def declare(self, at: Declaration) -> tuple[Field, ModbusSource]:
        first = read_address(self, at.place)
        kind = modbus_type(self, first.is_coil, at.place)
        width = self.length or REGISTER_WIDTHS.get(kind, 1)
        address = first.number + stepped(self, at.steps_taken, at.place)
        if not 0 <= address <= 65536 - width:
            raise Fault(at.place, f"{at.name} would lie at {address}, outside 0 to 65535")
        field = self.field(at, _usual_field(at, kind, width))
        if field.writable and first.table is Table.INPUT:
            raise Fault(at.place["access"], "an input cannot be written: give 'access: read'")
        source = ModbusSource(
            **self.source(at, field),
            table=first.table or Table.HOLDING,
            address=address,
            type=kind,
            width=width,
            bit=self.bit,
            order=self.order or Order.ABCD,
        )
        for code in () if source.codes or at.inherited else field.labels:
            if _held(code, kind) != code:
                raise Fault(at.place["labels"], f"a {kind} never reads {code}")
        return field, source

    def raw(self, written: str, at: Declaration, place: Place) -> Raw:
        kind = modbus_type(self, read_address(self, at.place).is_coil, at.place)
        number = super().raw(written, at, place)
        assert isinstance(number, int | float)
        if kind in _FLOATS and re.match(r"\s*(0x|16#)", written, re.IGNORECASE):
            size = struct.calcsize(_FLOATS[kind])
            number = struct.unpack(_FLOATS[kind], (int(number) % 256**size).to_bytes(size))[0]
        if (held := _held(number, kind)) is None:
            raise Fault(place, f"a {kind} cannot hold {written}: give it unscaled")
        return held


def _usual_field(at: Declaration, kind: ModbusType, width: int) -> Field:
    facts: dict[str, Any] = {"decimals": 2} if kind in _FLOATS else {}
    if kind in _BITS:
        return plain_field(at, Kind.LABEL, labels={0: "off", 1: "on"})
    if kind is ModbusType.STRING:
        return plain_field(at, Kind.TEXT, max_length=2 * width)
    return plain_field(at, Kind.NUMBER, **facts)


def _held(number: float, kind: ModbusType) -> float | None:
    """The number as this type reads it: manuals write -1 and 0xFFFF for one another."""
    if kind in _FLOATS:
        return number
    if kind in _BITS:
        return number if number in (0, 1) else None
    span = 1 << 16 * REGISTER_WIDTHS.get(kind, 1)
    if not isinstance(number, int) or not -span // 2 <= number < span:
        return None
    lowest = -span // 2 if INTEGER_LIMITS[kind][0] else 0
    return (number - lowest) % span + lowest
